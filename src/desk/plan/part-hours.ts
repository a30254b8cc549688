import { asOrdered } from "../../domain/booking-life.ts";
import { InputError } from "../../domain/errors.ts";
import { spansOutside } from "../../domain/time.ts";
import { spansName } from "../../domain/wording.ts";
import type { Actor } from "../actor.ts";
import { audit, requireManager } from "../actor.ts";
import { billed, Frame } from "../day/frame.ts";
import { dayInputs } from "../day/inputs.ts";
import type { Desk } from "../desk.ts";
import { recordAnswers } from "../orders/answers.ts";
import { askFor, bookingNumbered, isStillOpen, noLongerOpen, takeStep } from "../orders/steps.ts";
import { windowTyped } from "./by-hand.ts";

/** "Yes, but only until 2": those hours are confirmed, and the rest are refused, so that no plan asks for them again. */
export function confirmHoursTyped(desk: Desk, actor: Actor, row: number, hours: string): void {
  requireManager(actor);
  desk.transact(() => {
    const zone = desk.settings.timezone;
    const record = bookingNumbered(desk, row);
    const whole = asOrdered(record);
    if (!isStillOpen(desk, record)) throw noLongerOpen(record);
    if (whole.named)
      throw new InputError("That interpreter is on the roster. Record their time off instead.");
    const inputs = dayInputs(desk, record.date);
    const { from, to } = windowTyped(inputs, hours);
    const frame = new Frame(inputs);
    const window = { start: frame.instant(from), end: frame.instant(to) };
    if (spansOutside([window], [whole.window]).length > 0)
      throw new InputError(
        `Give hours within ${spansName([whole.window], zone)}, which is what was ordered.`,
      );
    if (spansOutside([whole.window], [window]).length === 0)
      return recordAnswers(desk, actor, [{ row, answer: "confirmed" }]);
    const terms = billed({ ...whole, spans: [window], window, leavesAt: window.end });
    takeStep(desk, actor, record, { kind: "revise", terms, question: null, fee: 0 });
    recordAnswers(desk, actor, [{ row, answer: "confirmed" }]);
    askFor(desk, actor, record.date, whole);
    recordAnswers(desk, actor, [{ row, answer: "declined" }]);
    audit(desk, actor, "confirm in part", `${record.id} on ${record.date}, ${spansName([window], zone)}`);
  });
}
