import type { Booking } from "../../domain/booking.ts";
import { idsOf, nextNumber } from "../../domain/booking.ts";
import { hasFixedHours, refusedHours } from "../../domain/booking-life.ts";
import { runsIntoNextDay } from "../../domain/calendar.ts";
import { unique } from "../../domain/lists.ts";
import { isIncomplete } from "../../domain/request.ts";
import type { Shift } from "../../domain/shift.ts";
import { isStaff } from "../../domain/shift.ts";
import { siteNamed } from "../../domain/sites.ts";
import type { Instant } from "../../domain/time.ts";
import { extentOf, MINUTE, wallClock } from "../../domain/time.ts";
import type { OfficeDay } from "../../engine/office/booking/day.ts";
import { QUARTER } from "../../engine/office/booking/draw.ts";
import { SOONEST_ARRIVAL } from "../../engine/office/booking/offers.ts";
import { joinShifts } from "../../engine/office/rules/floor.ts";
import { minutesLeft } from "../../engine/office/rules/guess.ts";
import { idsLike } from "../../store/day/bookings.ts";
import type { NewRequest } from "../../store/day/requests.ts";
import { openRequests } from "../../store/day/requests.ts";
import type { Slot } from "../../store/day/timetables.ts";
import type { Demand } from "../demand/demand.ts";
import { demandOn } from "../demand/demand.ts";
import type { Desk } from "../desk.ts";
import { neighborsOf } from "./at-work.ts";
import { remoteOf } from "./calls.ts";
import { contractsOf } from "./contracts.ts";
import { Frame } from "./frame.ts";
import type { DayInputs } from "./inputs.ts";
import { asRequest, heldAsRule, patientMaker, stillListed } from "./patients.ts";
import { progressOn } from "./progress.ts";
import { ruleTermsOf, termsOf } from "./terms.ts";

/** On a desk that never closes, how far a booking may run into the next day. */
const LONGEST_OVERHANG = 240;

export interface Situation {
  /** Notice runs from here, and what is earlier is past. */
  now: Instant;
  /** Those who work whatever the plan, and the part-timers who could be booked. None is with an inpatient. */
  shifts: readonly Shift[];
  /** Already ordered, and still expected. */
  booked?: readonly Booking[];
  /** On a desk that never closes, yesterday's shifts if they are not the stored ones. */
  yesterdays?: readonly Shift[];
  /** The timetable that people have been told. */
  slots?: readonly Slot[];
  /** Tickets of the visits whose clinics were told to use the phone or video. */
  remote?: ReadonlySet<string>;
  /** In place of the forecast's. */
  streams?: Demand["streams"];
}

/** A day as the planner gets it: all of it before the opening, and afterwards what is left. */
export function officeDayOf(
  desk: Desk,
  inputs: DayInputs,
  { now, shifts, booked = [], yesterdays, slots, remote, streams: given }: Situation,
): OfficeDay {
  const { date, settings, open } = inputs;
  const frame = new Frame(inputs);
  const demand = demandOn(desk, date);
  const terms = ruleTermsOf(termsOf(inputs), inputs.onCall);
  const orderedAt = frame.wholeMinute(now);
  const hasBegun = now > open.start;

  const fullTimers = shifts.filter(isStaff);
  const patientOf = patientMaker(desk, inputs, [...fullTimers, ...booked], slots, remote);
  const visits = (
    hasBegun ? stillToServe(desk, inputs, now) : inputs.appointments.map((visit) => asRequest(date, visit))
  ).map(patientOf);
  const streams = streamsOf(inputs, given ?? demand.streams, orderedAt);
  // Another day pays for its own shifts.
  const neighbors = neighborsOf(desk, inputs, yesterdays).map(({ shift }) =>
    frame.shift(shift.window ? { ...shift, fixedCost: 0, hourlyRate: 0, quote: undefined } : shift),
  );
  const prefix = `B${date.slice(5).replace("-", "")}-`;

  return {
    terms,
    sites: frame.sites.length,
    staff: joinShifts([
      ...inputs.onCall.map((shift) => frame.shift(shift)),
      ...neighbors,
      ...fullTimers.map((shift) => frame.shift(shift)),
    ]),
    partTimers: shifts
      .filter(({ type, spans }) => type === "part-time" && extentOf(spans).end > now)
      .map((shift) => ({
        ...frame.shift(shift),
        agency: shift.agency,
        anySite: siteNamed(settings, shift.site) === undefined,
      })),
    contracts: contractsOf(inputs, unique([...visits, ...streams].map(({ language }) => language))),
    declined: inputs.bookings.flatMap((record) => {
      const { named, agency, languages } = record.terms;
      const hours = refusedHours(record);
      return named || !agency || !hours
        ? []
        : languages.map((language) => ({ agency, language, ...frame.window(hours) }));
    }),
    fixedHours: idsOf(inputs.bookings.filter(hasFixedHours)),
    visits,
    streams,
    lengths: demand.lengths,
    overBooked: demand.overBooked,
    noShowShare: demand.noShowShare,
    demandSpread: demand.spread,
    orderedAt,
    bookable: {
      from: Math.max(0, orderedAt + SOONEST_ARRIVAL),
      to: terms.length,
      quarter: (QUARTER - (settings.opens % QUARTER)) % QUARTER,
      latest: terms.length + (runsIntoNextDay(settings, date) ? LONGEST_OVERHANG : 0),
    },
    underWay: hasBegun ? underWayAt(desk, inputs, orderedAt) : {},
    amending: inputs.booked !== null,
    booked: booked.filter(({ window }) => window.end > now).map((booking) => frame.booking(booking)),
    kept: [],
    settled: [],
    // The numbers go on from those of the same date in other years, so that no id is ever used twice.
    numbering: { prefix, next: nextNumber(prefix, idsLike(desk.db, prefix)) },
  };
}

function stillToServe(desk: Desk, { date, appointments }: DayInputs, now: Instant): NewRequest[] {
  const waiting = openRequests(desk.db).filter(
    (request) => request.state === "waiting" && !isIncomplete(request),
  );
  const coming = stillListed(desk, date, appointments).filter(({ at }) => at >= now - MINUTE);
  return [...waiting, ...coming.map((visit) => asRequest(date, visit))];
}

function streamsOf(inputs: DayInputs, streams: Demand["streams"], from: number): OfficeDay["streams"] {
  const { date, open, settings } = inputs;
  const frame = new Frame(inputs);
  const length = frame.minute(open.end);
  const quarters = Array.from({ length: Math.ceil(length / QUARTER) }, (_, index) => {
    const wall = wallClock(frame.instant(QUARTER * index), settings.timezone);
    const minutes = Math.min(length, QUARTER * (index + 1)) - Math.max(from, QUARTER * index);
    return {
      hour: Math.floor(wall.time / 60) + (wall.date === date ? 0 : 24),
      hours: Math.max(0, minutes) / 60,
    };
  });
  return streams.map(({ urgency, language, site, perHour }) => {
    return {
      urgency,
      language,
      site: frame.siteCalled(site),
      inPerson: settings.inPersonLanguages.includes(language),
      remote: remoteOf(inputs, language),
      rates: quarters.map(({ hour, hours }) => Number(((perHour[hour] ?? 0) * hours).toPrecision(6))),
    };
  });
}

function underWayAt(desk: Desk, inputs: DayInputs, now: number): OfficeDay["underWay"] {
  const frame = new Frame(inputs);
  const demand = demandOn(desk, inputs.date);
  return Object.fromEntries(
    [...progressOn(desk, inputs)].map(([id, { place, worked, held }]) => {
      const job = held && heldAsRule(frame, demand, held);
      return [
        id,
        {
          worked,
          ...(place !== undefined && { site: frame.siteAt(place) }),
          ...(job && { busyUntil: now + Math.ceil(minutesLeft(job, now)) }),
        },
      ];
    }),
  );
}
