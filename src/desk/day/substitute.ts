import type { Booking } from "../../domain/booking.ts";
import { canWork } from "../../domain/booking.ts";
import { unique, without } from "../../domain/lists.ts";
import { numbered } from "../../engine/office/booking/offers.ts";
import { substituteFor } from "../../engine/office/booking/substitute.ts";
import type { Desk } from "../desk.ts";
import { contractsOf } from "./contracts.ts";
import { Frame } from "./frame.ts";
import type { DayInputs } from "./inputs.ts";
import { unfilledIn } from "./inputs.ts";
import { splitDay } from "./split.ts";

/**
 * The same booking from each agency that is not among those `asked`, all with the day's next id. An agency is left out if it
 * is at its limit, has refused those hours or could not come in time, or if a run sheet would be empty.
 */
export function sameFrom(
  desk: Desk,
  inputs: DayInputs,
  lost: Booking,
  asked: readonly (string | null)[],
): Booking[] {
  const contracts = contractsOf(inputs, lost.languages);
  const agencies = without(unique(contracts.map(({ agency }) => agency)), asked);
  if (agencies.length === 0) return [];
  const gone = [lost.id, ...unfilledIn(inputs)];
  const shifts = inputs.shifts.filter(({ id }) => !gone.includes(id));
  const booked = (inputs.booked ?? []).filter((each) => each.id !== lost.id && canWork(each, shifts));
  const { office } = splitDay(desk, inputs, { now: desk.now(), shifts, booked }).day;
  const frame = new Frame(inputs);
  return agencies.flatMap((agency) => {
    // Nobody may be expected in that language any more, and then the day has no contract for it.
    const day = { ...office, contracts: contracts.filter((each) => each.agency === agency).slice(0, 1) };
    const bookings = day.contracts.flatMap(
      (contract) => substituteFor(day, frame.booking(lost), contract, day.booked) ?? [],
    );
    return numbered(day, bookings).map((fresh) => frame.officeBooking(fresh, []));
  });
}
