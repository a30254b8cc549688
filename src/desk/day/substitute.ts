import type { Booking } from "../../domain/booking.ts";
import { canWork } from "../../domain/booking.ts";
import { numbered } from "../../engine/office/booking/offers.ts";
import { substituteFor } from "../../engine/office/booking/substitute.ts";
import type { Desk } from "../desk.ts";
import { contractsOf } from "./contracts.ts";
import { Frame } from "./frame.ts";
import type { DayInputs } from "./inputs.ts";
import { unfilledIn } from "./inputs.ts";
import { splitDay } from "./split.ts";

/**
 * A booking that fell through, as a new one from another agency at this moment's price. It saves nothing. Null if that
 * agency has no rate for the language, is at its limit, has refused those hours or could not come in time, or if a run
 * sheet would be empty.
 */
export function sameFrom(desk: Desk, inputs: DayInputs, lost: Booking, agency: string): Booking | null {
  const contract = contractsOf(inputs, lost.languages).find((each) => each.agency === agency);
  if (!contract) return null;
  const gone = [lost.id, ...unfilledIn(inputs)];
  const shifts = inputs.shifts.filter(({ id }) => !gone.includes(id));
  const booked = (inputs.booked ?? []).filter((each) => each.id !== lost.id && canWork(each, shifts));
  const { office } = splitDay(desk, inputs, { now: desk.now(), shifts, booked }).day;
  // Nobody may be expected in that language any more, and then the day has no contract for it.
  const day = { ...office, contracts: [contract] };
  const frame = new Frame(inputs);
  const booking = substituteFor(day, frame.booking(lost), contract, day.booked);
  const [fresh] = numbered(day, booking ? [booking] : []);
  return fresh ? frame.officeBooking(fresh, []) : null;
}
