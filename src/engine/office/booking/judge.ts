import type { Effort } from "../../common/effort.ts";
import { sum } from "../../common/lists.ts";
import { difference, mean } from "../../common/statistics.ts";
import type { Session } from "../rules/bill.ts";
import { billOf } from "../rules/bill.ts";
import type { Happening, Script } from "../rules/play.ts";
import { scriptOf } from "../rules/play.ts";
import type { Booking, OfficeDay } from "./day.ts";
import { Lineup } from "./lineup.ts";
import { bookingKey, feesFor } from "./offers.ts";
import { Score } from "./score.ts";

export type Bookings = readonly Booking[];

/** In cents. A smaller saving is not worth a step. */
export const LEAST_GAIN = 5;
/** A change to an order is somebody's phone call, so it must save this much as well as its fees. In cents. */
const TROUBLE = 1000;
/** A candidate plays this many days, and then three times as many for as long as it might be the better. */
const FIRST_HEAT = 8;
/** In standard errors. Missing a small gain costs little, and taking a false one misleads the search. */
const SURELY_WORSE = 0.7;
const SURELY_BETTER = 3;

/** The days whose sessions are studied for ideas, and how many sets of bookings keep theirs. */
export const DAYS_STUDIED = 24;
const SETS_REMEMBERED = 4;

const keys = new WeakMap<Bookings, string>();

export function keyOf(bookings: Bookings): string {
  const key = keys.get(bookings) ?? bookings.map(bookingKey).sort().join(";");
  keys.set(bookings, key);
  return key;
}

interface Entrant {
  lineup: Lineup;
  /** What is the same on every day: fees, the trouble of changing the order, and visits left uncovered. */
  extra: number;
  /** By day, on those that it has played so far. */
  costs: number[];
}

/** Compares sets of bookings on the same imagined days, and remembers how each did. */
export class Judge {
  private readonly entrants = new Map<string, Entrant>();
  private readonly scripts: Script[] = [];
  /** The last one used comes last. */
  private readonly played = new Map<Entrant, Session[][]>();
  readonly score: Score;

  constructor(
    readonly day: OfficeDay,
    private readonly draw: (index: number) => Happening[],
    readonly size: number,
    readonly effort: Effort,
  ) {
    this.score = new Score(day);
  }

  cost(bookings: Bookings, days = this.size): number {
    return mean(this.costs(this.enter(bookings), days).slice(0, days));
  }

  /** How much dearer `rival` is. Most are given up after a few days, so only a saving is exact. */
  rise(rival: Bookings, holder: Bookings): number {
    const [challenger, champion] = [this.enter(rival), this.enter(holder)];
    for (let heat = FIRST_HEAT; ; heat *= 3) {
      const days = Math.min(this.size, heat);
      const gap = difference(this.costs(challenger, days).slice(0, days), this.costs(champion, days));
      if (
        days === this.size ||
        gap.mean > SURELY_WORSE * gap.standardError ||
        (gap.mean < -SURELY_BETTER * gap.standardError && days >= 24)
      )
        return gap.mean;
    }
  }

  sessions(bookings: Bookings, index: number): Session[] {
    return this.playOn(this.enter(bookings), index);
  }

  /** What the visits that these bookings leave uncovered count for, by id. */
  uncovered(bookings: Bookings): Map<string, number> {
    return this.score.ofTimetable(this.enter(bookings).lineup.starts);
  }

  /** What one day costs with just these people at work, whatever was ordered. */
  costOn(coming: Bookings, index: number): number {
    // A replacement is ordered later, and so the same hours may have another price.
    const entrant = this.enter(
      coming,
      `${keyOf(coming)} ${coming.map(({ pay }) => [pay.fixed, pay.hourly])}`,
    );
    return this.costAt(entrant, index) - entrant.extra;
  }

  /** The fees and the trouble of changing the order to these bookings. */
  extraFor(bookings: Bookings): number {
    const { day } = this;
    return feesFor(day, bookings) + (day.amending ? TROUBLE * changesBetween(day.booked, bookings) : 0);
  }

  private enter(bookings: Bookings, key = keyOf(bookings)): Entrant {
    let entrant = this.entrants.get(key);
    if (!entrant) {
      const { day } = this;
      const lineup = new Lineup(day, bookings);
      this.spendOn(lineup, day.visits.length);
      const uncovered = sum([...this.score.ofTimetable(lineup.starts).values()]);
      entrant = { lineup, extra: this.extraFor(bookings) + uncovered, costs: [] };
      this.entrants.set(key, entrant);
    }
    return entrant;
  }

  private costs(entrant: Entrant, days: number): number[] {
    for (let index = 0; index < days; index++) this.costAt(entrant, index);
    return entrant.costs;
  }

  private costAt(entrant: Entrant, index: number): number {
    const { costs, lineup, extra } = entrant;
    if (costs[index] === undefined) {
      const sessions = this.playOn(entrant, index);
      costs[index] = this.score.ofDay(billOf(lineup.shifts, sessions, extra).costs, sessions);
    }
    return costs[index];
  }

  private playOn(entrant: Entrant, index: number): Session[] {
    if (index >= DAYS_STUDIED) return this.play(entrant, index);
    const { played } = this;
    const days = played.get(entrant) ?? [];
    played.delete(entrant);
    played.set(entrant, days);
    if (played.size > SETS_REMEMBERED) played.delete(played.keys().next().value!);
    days[index] ??= this.play(entrant, index);
    return days[index];
  }

  private play({ lineup }: Entrant, index: number): Session[] {
    this.scripts[index] ??= scriptOf(this.day.terms, this.draw(index));
    const script = this.scripts[index];
    this.spendOn(lineup, script.length);
    return lineup.play(script);
  }

  private spendOn({ fullTimers }: Lineup, patients: number): void {
    this.effort.spend(workOfDay(fullTimers, patients));
  }
}

/** The steps of work that it takes to play one day. */
export function workOfDay(interpreters: number, patients: number): number {
  return (patients + 2) * (interpreters + 6);
}

function changesBetween(before: Bookings, after: Bookings): number {
  const [old, fresh] = [before.map(bookingKey), after.map(bookingKey)];
  const dropped = before.filter(({ id }) => !after.some((booking) => booking.id === id));
  return dropped.length + fresh.filter((key) => !old.includes(key)).length;
}
