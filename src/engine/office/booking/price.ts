import type { Estimate, Outlook } from "../../common/outlook.ts";
import type { Runner } from "../../common/runner.ts";
import { difference } from "../../common/statistics.ts";
import type { Tally } from "../../common/tally.ts";
import { dailyCash, dailyCosts, outlookOf } from "../../common/tally.ts";
import type { Booking, OfficeDay, Part } from "./day.ts";
import { bookingsIn, partsOf } from "./day.ts";
import { isInDoubt } from "./fills.ts";
import type { Bookings } from "./judge.ts";
import { keyOf } from "./judge.ts";
import { numbered } from "./offers.ts";
import type { Tallies } from "./tally.ts";
import { freshDays, tallyPart, wholeDays } from "./tally.ts";
import { likelySlots } from "./timetable.ts";

/** A set of bookings, and what it is likely to bring. Its money is in dollars and its waits are in minutes. */
export interface Priced extends Outlook {
  bookings: Booking[];
  /** The listed visits that the timetable gives nobody. */
  unattended: string[];
  /** When each of the others is likely to start. */
  starts: Record<string, number>;
  /** If any booking may go unfilled, which the figures count. */
  doubt?: {
    ifFilled: Outlook;
    /** By listed visit: the chance that it has nobody in person. */
    lacking: Record<string, number>;
  };
}

/** Prices sets of bookings on the seed's fresh days. A part of the day that two sets share is played once. */
export class Pricer {
  readonly parts: Part[];

  constructor(
    readonly day: OfficeDay,
    private readonly seed: number,
    private readonly runner: Runner,
    readonly size = freshDays(day),
    private readonly played = new Map<string, Promise<Tallies>>(),
  ) {
    this.parts = partsOf(day);
  }

  /** The same days, with every booking filled. */
  ifFilled(): Pricer {
    const { fills, ...day } = this.day;
    return fills ? new Pricer(day, this.seed, this.runner, this.size, this.played) : this;
  }

  async days(all: Bookings): Promise<Tally[]> {
    return wholeDays(await this.tallies(all), this.size);
  }

  private tallies(all: Bookings): Promise<Tallies[]> {
    const { seed, size } = this;
    const parts = this.parts.map((day) => {
      const bookings = bookingsIn(day, all);
      const key = `${day.languages} ${isInDoubt(day, bookings)} ${keyOf(bookings)}`;
      const tallies = this.played.get(key) ?? this.runner.run(tallyPart, { day, bookings, seed, size });
      this.played.set(key, tallies);
      return tallies;
    });
    return Promise.all(parts);
  }

  async price(given: Bookings): Promise<Priced> {
    const bookings = numbered(this.day, given);
    const starts = new Map(likelySlots(this.day, bookings).map(({ visit, start }) => [visit, start]));
    const hires = this.day.partTimers.flatMap(({ id }) =>
      bookings.some((booking) => booking.id === id) ? id : [],
    );
    const [parts, ifFilled] = await Promise.all([
      this.tallies(given),
      isInDoubt(this.day, given) && this.ifFilled().days(given),
    ]);
    return {
      ...outlookOf(hires, wholeDays(parts, this.size)),
      bookings,
      unattended: this.day.visits.flatMap(({ id, listed }) => (listed && !starts.has(id) ? id : [])),
      starts: Object.fromEntries(starts),
      ...(ifFilled && {
        doubt: {
          ifFilled: outlookOf(hires, ifFilled),
          lacking: Object.assign({}, ...parts.map(({ lacking }) => lacking)),
        },
      }),
    };
  }

  /** What going from one set to another does, on the same days: after less before. */
  async effect(before: Bookings, after: Bookings): Promise<Effect> {
    return effectOf(...(await Promise.all([this.days(after), this.days(before)])));
  }

  /** What `bookings` save against `others`, as a manager is told it: penalties count only where they are the goal. */
  async saving(bookings: Bookings, others: Bookings): Promise<Estimate> {
    const { cash, cost } = await this.effect(bookings, others);
    return this.day.terms.goal ? cash : cost;
  }

  /** What `bookings` save against the present order, if all are filled. A first plan for a day to come has nothing to save against. */
  async savingOnOrder(bookings: Bookings): Promise<Estimate> {
    const { amending, orderedAt, booked } = this.day;
    return amending || orderedAt > 0
      ? this.ifFilled().saving(bookings, booked)
      : { mean: 0, standardError: 0 };
  }

  /** By day, what the search makes least. */
  async scores(bookings: Bookings): Promise<number[]> {
    return (await this.days(bookings)).map(({ office }) => office!.score);
  }

  /** The day's bookings, with those of one part replaced. */
  static with(all: Bookings, part: Part, bookings: Bookings): Bookings {
    return [...all.filter(({ language }) => !part.languages.includes(language)), ...bookings];
  }
}

export interface Effect {
  cost: Estimate;
  cash: Estimate;
  /** Minutes, added up over the day's patients. */
  waited: Estimate;
  unserved: Estimate;
  remote: Estimate;
  withoutPerson: Estimate;
}

export function effectOf(after: readonly Tally[], before: readonly Tally[]): Effect {
  const change = (measure: (tally: Tally) => number): Estimate =>
    difference(after.map(measure), before.map(measure));
  const both = (read: (counts: Tally["emergency"]) => number): Estimate =>
    change(({ outpatient, emergency }) => read(outpatient) + read(emergency));
  return {
    cost: difference(dailyCosts(after), dailyCosts(before)),
    cash: difference(dailyCash(after), dailyCash(before)),
    waited: both(({ waited }) => waited),
    unserved: both(({ patients, served }) => patients - served),
    remote: both(({ byPhone }) => byPhone),
    withoutPerson: change(({ office }) => office!.withoutPerson),
  };
}

export function priceBookings(
  day: OfficeDay,
  { bookings, seed }: { bookings: Bookings; seed: number },
  runner: Runner,
): Promise<Priced> {
  return new Pricer(day, seed, runner).price(bookings);
}
