import { groupBy } from "../../domain/lists.ts";
import type { FillAssumptions, FillChance, OfferFills } from "../../domain/proposal.ts";
import type { Shift } from "../../domain/shift.ts";
import type { OfficeDay } from "../../engine/office/booking/day.ts";
import { chanceOf } from "../../engine/office/booking/fills.ts";
import type { Bookings } from "../../engine/office/booking/judge.ts";
import { Frame } from "../day/frame.ts";
import type { DayInputs } from "../day/inputs.ts";

/** What the figures of these bookings take for granted. */
export function assumptionsFor(day: OfficeDay, bookings: Bookings): FillAssumptions {
  const chances = bookings.flatMap((booking): FillChance | [] => {
    const { agency, language } = booking;
    const chance = chanceOf(day, booking);
    return agency !== null && chance < 1 ? { agency, language, chance } : [];
  });
  const alike = groupBy(chances, ({ agency, language }) => `${language} ${agency}`);
  return {
    chances: [...alike.values()].flatMap((own) => own.slice(0, 1)),
    replaceWithin: day.fills?.replaceWithin ?? null,
  };
}

/** What a proposal has to say of refusals, if anything. */
export function fillsBehind(
  inputs: DayInputs,
  day: OfficeDay,
  bookings: Bookings,
  shifts: readonly Shift[],
): { fills?: OfferFills } {
  const frame = new Frame(inputs);
  const assumptions = assumptionsFor(day, bookings);
  const surer = bookings.flatMap((booking) => {
    const { id, agency, insteadOf } = booking;
    return insteadOf
      ? {
          id,
          agency,
          chance: chanceOf(day, booking),
          cheaper: frame.officeBooking(insteadOf, shifts),
          cheaperChance: chanceOf(day, insteadOf),
        }
      : [];
  });
  return assumptions.chances.length + surer.length > 0 ? { fills: { ...assumptions, surer } } : {};
}
