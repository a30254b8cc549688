import type { Desk } from "../../src/desk/desk.ts";
import { actOnJob, type JobAction } from "../../src/desk/live/jobs.ts";
import { recordAnswers } from "../../src/desk/orders/answers.ts";
import { nextWorkingDay, serviceDay } from "../../src/domain/calendar.ts";
import { MINUTE } from "../../src/domain/time.ts";
import { bookingsOn } from "../../src/store/day/bookings.ts";
import { heldJobs, loadJob } from "../../src/store/day/jobs.ts";
import { loadRequest } from "../../src/store/day/requests.ts";
import { slackUserOf } from "../../src/store/records/links.ts";
import { MANAGER } from "./office.ts";

/** From 80 to 180 minutes, and the same each time. */
const longSession = (job: number) => 80 + ((job * 40) % 120);

/**
 * Plays the interpreters whom a visitor cannot be: they accept offers, start when they are due, and finish in time.
 * An agency's answer is left to a manager, who also clicks for the interpreters that it sends.
 */
export function playExtras(desk: Desk, isExtra: (interpreter: string) => boolean, minutesOf = longSession) {
  const as = (interpreter: string) =>
    slackUserOf(desk.db, interpreter)
      ? { id: `U${interpreter}`, manager: false }
      : { id: MANAGER.id, manager: true };
  for (const date of [serviceDay(desk.settings, desk.now()), nextWorkingDay(desk.settings, desk.now())]) {
    for (const { row, id, state, replyBy, terms } of bookingsOn(desk.db, date)) {
      const isOpen = terms.named && state === "asked" && desk.now() <= (replyBy ?? Infinity);
      if (isOpen && isExtra(id)) recordAnswers(desk, as(id), [{ row, answer: "confirmed" }]);
    }
  }
  for (const { id } of heldJobs(desk.db)) {
    // Read again, since the click before may have moved it on.
    const { interpreter, request, state, dueAt, startedAt, endedAt, assumed } = loadJob(desk.db, id)!;
    if (assumed || endedAt !== null || !isExtra(interpreter)) continue;
    const { listed, minutes } = loadRequest(desk.db, request)!;
    const click = (action: JobAction) => actOnJob(desk, as(interpreter), id, action);
    if (startedAt !== null) {
      if (desk.now() >= startedAt + (minutes ?? minutesOf(id)) * MINUTE) click("done");
    } else if (desk.now() >= dueAt) click("start");
    else if (state === "asked" || (state === "assigned" && !listed)) click("accept");
  }
}
