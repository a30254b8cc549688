import { linkLanguages } from "../../common/links.ts";
import { groupBy, sum } from "../../common/lists.ts";
import type { Tariff } from "../rules/tariff.ts";
import type { Cancellation, Patient, Pay, Shift, Terms, Urgency, Window } from "../rules/terms.ts";
import type { Periods } from "./start.ts";

/** What is ordered: a named part-timer, or whoever an agency sends. */
export interface Booking extends Window {
  /** A named part-timer's roster id. Empty for an agency's booking that has no number yet. */
  id: string;
  named: boolean;
  agency: string | null;
  language: string;
  site: number;
  sheet: string[] | null;
  needs: string[];
  pay: Pay;
  cancellation: Cancellation | null;
  /** The cheaper booking that was passed over, since its agency is less likely to fill it. */
  insteadOf?: Booking;
}

/** An agency's terms for one language on one day. */
export interface Contract {
  agency: string;
  language: string;
  mostAtOnce: number | null;
  takesJobs: boolean;
  tariff: Tariff;
}

/** A part-timer who could be booked, with all of their hours. */
export interface PartTimer extends Shift {
  agency: string | null;
  /** Whether they can be booked for a site that is not their own. */
  anySite: boolean;
}

export interface ExpectedVisit extends Patient {
  /** The booked length, if the list gives one. */
  minutes: number | null;
}

/** Unlisted requests of one kind. */
export interface Stream extends Pick<Patient, "urgency" | "language" | "site" | "inPerson" | "remote"> {
  /** How many to expect in each quarter of an hour from the opening. */
  rates: number[];
}

/** Where an agency stands with the office, in one language. */
export interface Standing {
  agency: string;
  language: string;
  /** That it fills a booking. */
  chance: number;
  /** 1 is asked first. */
  rank: number | null;
  /** How long by the clock an order may wait for its answer. */
  answerMinutes: number;
}

export interface Fills {
  agencies: Standing[];
  /** The bookings that are confirmed. */
  certain: string[];
  /** How much more the desk may spend to replace a booking by itself. Null if it never does. */
  replaceWithin: number | null;
}

/** A real office's day, as the planner gets it. */
export interface OfficeDay {
  terms: Terms;
  sites: number;
  /** At work whatever the plan. */
  staff: Shift[];
  partTimers: PartTimer[];
  contracts: Contract[];
  visits: ExpectedVisit[];
  streams: Stream[];
  /** Equally likely lengths, shortest first. `outpatient` is for a listed visit with no booked length. */
  lengths: Record<Urgency | "outpatient", number[]>;
  /** Equally likely ratios of a real length to the booked one. */
  overBooked: number[];
  noShowShare: number;
  /** Busy and quiet days: the standard deviation of a factor, of mean 1, on the unlisted requests. */
  demandSpread: number;
  /** Notice runs from here. Before the opening it is below 0. */
  orderedAt: number;
  /** The hours in which a new booking may start, the first minute on a quarter hour, and the latest end. */
  bookable: Window & { quarter: number; latest: number };
  /** By id, for a day that has begun. */
  underWay: Record<string, Partial<Pick<Shift, "site" | "worked" | "busyUntil">>>;
  /** Whether an order has been approved, even one for nobody. */
  amending: boolean;
  /** Already on the order. */
  booked: Booking[];
  /** Those of them that no plan may drop or shorten, or take a visit from. */
  kept: string[];
  /** Those of them whose agency has refused other hours. No plan takes them outside their present ones. */
  fixedHours?: string[];
  /** Languages whose bookings a manager has settled, and nothing has touched since. */
  settled: string[];
  /** Bookings that a manager has turned down. No agency is booked again for those hours, language and site. */
  refused?: (Window & Pick<Booking, "language" | "site">)[];
  /** What agencies could not fill. In those hours and that language, they are asked only for a much shorter booking. */
  declined?: (Window & { agency: string; language: string })[];
  /** Without it, every booking is filled. */
  fills?: Fills;
  /** New bookings are numbered on from here. */
  numbering: { prefix: string; next: number };
}

/** Languages that share no interpreter with the rest, as a day of their own. */
export interface Part extends OfficeDay {
  languages: string[];
}

/** Splits a day into separate problems whose costs add up to its own, the busiest first. */
export function partsOf(day: OfficeDay): Part[] {
  const people = [...day.staff, ...day.partTimers];
  const languages = [
    ...new Set([
      ...[...day.visits, ...day.streams, ...day.booked].map(({ language }) => language),
      ...people.map(({ languages: [first] }) => first!),
    ]),
  ].sort();
  const leaderOf = linkLanguages(languages, people);
  return groupBy(languages, (language) => leaderOf([language]))
    .map((linked): Part => {
      const has = ({ language }: { language: string }): boolean => linked.includes(language);
      const speaks = (shift: Shift): boolean => shift.languages.some((language) => linked.includes(language));
      return {
        ...day,
        languages: linked,
        staff: day.staff.filter(speaks),
        partTimers: day.partTimers.filter(speaks),
        contracts: day.contracts.filter(has),
        visits: day.visits.filter(has),
        streams: day.streams.filter(has),
        booked: day.booked.filter(has),
      };
    })
    .sort((a, b) => patientsIn(b) - patientsIn(a));
}

export function bookingsIn({ languages }: Part, bookings: readonly Booking[]): Booking[] {
  return bookings.filter(({ language }) => languages.includes(language));
}

export function patientsIn({ visits, streams }: OfficeDay): number {
  return visits.length + sum(streams.map(({ rates }) => sum(rates)));
}

/** A case that an office wrote: its day in the paper's periods, and in the minutes that the evening plan works on. */
export type OfficeCase = Periods & { office: OfficeDay };
