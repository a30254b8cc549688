import type { Booking } from "../../domain/booking.ts";
import { idsOf } from "../../domain/booking.ts";
import { sum } from "../../domain/lists.ts";
import type { Costs } from "../../domain/proposal.ts";
import type { Reservations } from "../../domain/reservations.ts";
import type { Shift } from "../../domain/shift.ts";
import { extentOf } from "../../domain/time.ts";
import type { OfficeCase } from "../../engine/office/booking/day.ts";
import { partTimersOf } from "../../engine/paper/model/hires.ts";
import { demandOn } from "../demand/demand.ts";
import type { Desk } from "../desk.ts";
import { caseOf, checked } from "./case.ts";
import { fillsOn, withFills } from "./fills.ts";
import { wholeDayBooking } from "./frame.ts";
import { reservationsAmong, wholeDayPay } from "./inpatients.ts";
import type { DayInputs } from "./inputs.ts";
import type { Situation } from "./office.ts";
import { officeDayOf } from "./office.ts";

/** A day split in two: the inpatients with their interpreters, and the case that is left to plan. */
export interface SplitDay {
  reservations: Reservations;
  /** The part-timers among them, each booked for all of their hours. */
  reserved: Booking[];
  day: OfficeCase;
}

/** Gives the inpatients their interpreters, and makes a case of the rest. No plan may drop those in `kept`. */
export function splitDay(
  desk: Desk,
  inputs: DayInputs,
  situation: Situation,
  kept: readonly string[] = [],
): SplitDay {
  const { now, booked = [] } = situation;
  const present = situation.shifts.filter(({ spans }) => extentOf(spans).end > now);
  const reservations = reservationsAmong(desk, inputs, present, idsOf(booked));
  const taken = Object.values(reservations);
  const isFree = ({ id }: Shift): boolean => !taken.includes(id);
  const shifts = situation.shifts.filter(isFree);
  const office = officeDayOf(desk, inputs, { ...situation, shifts, booked: booked.filter(isFree) });
  const periods = checked(caseOf(inputs, shifts, demandOn(desk, inputs.date)));
  // The paper's model has no amendments, so whoever is on the order is in every one of its answers.
  const confirmed = partTimersOf(periods).filter((id) => kept.includes(id) || idsOf(booked).includes(id));
  return {
    reservations,
    reserved: present
      .filter((shift) => !isFree(shift) && shift.type === "part-time")
      .map(
        (shift) =>
          booked.find(({ id, paidBy }) => id === shift.id && paidBy === "load") ??
          wholeDayBooking(
            shift,
            Math.min(now, booked.find(({ id }) => id === shift.id)?.window.start ?? now),
          ),
      ),
    day: {
      ...periods,
      ...(confirmed.length > 0 && { confirmed }),
      office: { ...office, kept: [...kept] },
    },
  };
}

/** The same, with the agencies' chances. Those take months of bookings to work out, so only a plan asks for them. */
export function splitToPlan(...given: Parameters<typeof splitDay>): SplitDay {
  const [desk, inputs] = given;
  const split = splitDay(...given);
  const { office } = split.day;
  return { ...split, day: { ...split.day, office: withFills(office, fillsOn(desk, inputs, office)) } };
}

/** What the inpatients' part-timers add to a day's costs. */
export function reservedPay(reserved: readonly Booking[]): Pick<Costs, "fixed" | "variable"> {
  const fixed = sum(reserved.map(({ bill }) => bill));
  return { fixed, variable: sum(reserved.map(wholeDayPay)) - fixed };
}
