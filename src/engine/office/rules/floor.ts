import { groupBy } from "../../common/lists.ts";
import type { Request } from "./request.ts";
import type { Shift, Stretch, Terms } from "./terms.ts";

/** Not Infinity, which would make every seat's minutes floating point and the rule slower. */
const NEVER = 1e9;

/** An interpreter as the day finds them. */
export interface Seat {
  readonly shift: Shift;
  /** Their place among the floor's seats, and when their first hours begin and their last end. */
  readonly index: number;
  readonly from: number;
  readonly until: number;
  /** Where they are, or are going. */
  site: number;
  /** Minutes of finished sessions. */
  load: number;
  /** The session that they are in or on their way to. Nobody knows when it will end. */
  job: { start: number; usual: number; spread: number } | null;
}

/** All that is known at one moment of a day. It has no room for the future. */
export class Floor {
  readonly seats: Seat[];
  /** Those who wait, and listed visits still to come, with nobody sent yet. */
  requests: Request[] = [];
  readonly hasSheets: boolean;
  /** The hours in which someone is on call. */
  readonly onCall: Stretch[];
  private readonly speakers = new Map<string, Seat[]>();

  constructor(
    readonly terms: Terms,
    shifts: readonly Shift[],
  ) {
    // Ties go by id, so the order in which people were listed or booked decides nothing.
    this.seats = shifts
      .toSorted((a, b) => (a.id < b.id ? -1 : 1))
      .map((shift, index) => ({
        shift,
        index,
        from: shift.hours[0]?.from ?? NEVER,
        until: shift.hours.at(-1)?.to ?? -NEVER,
        site: shift.site,
        load: shift.worked ?? 0,
        job: null,
      }));
    this.hasSheets = shifts.some(({ sheet }) => sheet !== null);
    this.onCall = shifts.flatMap(({ hours }) => hours.filter(({ callOut }) => callOut !== undefined));
    for (const seat of this.seats)
      for (const language of seat.shift.languages)
        this.speakers.set(language, [...this.speakersOf(language), seat]);
  }

  speakersOf(language: string): readonly Seat[] {
    return this.speakers.get(language) ?? NOBODY;
  }
}

const NOBODY: readonly Seat[] = [];

/** Someone with two shifts in reach, such as last night's and tonight's, is one person. The last gives their pay. */
export function joinShifts(shifts: readonly Shift[]): Shift[] {
  return groupBy(shifts, ({ id }) => id).map((own) => ({
    ...own.at(-1)!,
    hours: own.flatMap(({ hours }) => hours).sort((a, b) => a.from - b.from),
  }));
}
