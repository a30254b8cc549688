import type { Booking, RunSheet } from "./booking.ts";
import { deskSpan, isWorkingDay, runsIntoNextDay } from "./calendar.ts";
import { groupBy, sum } from "./lists.ts";
import type { Quote } from "./quote.ts";
import type { Absence, CallBack, Cents, Interpreter } from "./records.ts";
import { hasOwnHours, hoursOn, isEmployed, tagsOn, weekdayHours } from "./schedule.ts";
import { openMinutes, type Settings } from "./settings.ts";
import type { ClockTime } from "./time.ts";
import {
  addDays,
  extentOf,
  type Instant,
  type IsoDate,
  instantOf,
  joinSpans,
  MINUTE,
  type Span,
  spansOutside,
  spansWithin,
  type TimeRange,
} from "./time.ts";

/** What an interpreter costs on one day: `fixedCost` for the included minutes, and `hourlyRate` for the rest. */
export interface Pay extends Pick<Interpreter, "paidBy" | "hourlyRate"> {
  fixedCost: Cents;
  includedMinutes: number;
  incrementMinutes: number;
  /** Only an agency's booking has one. */
  quote?: Quote;
  callBack?: CallBack;
}

/** What every kind of interpreter has on a service day. */
export interface AtWork
  extends Pay,
    Pick<Interpreter, "id" | "name" | "type" | "languages" | "agency" | "site" | "tags"> {
  /** The hours in which they may leave for a patient. */
  spans: Span[];
  /** When their own hours end, which may be after the desk closes. */
  leavesAt: Instant;
}

/** Hours on the roster: a staff interpreter's, or those for which a part-timer could be booked. */
export interface Rostered extends AtWork {
  window: null;
  sheet: null;
  callOutMinutes: null;
}

export interface OnCall extends Omit<Rostered, "callOutMinutes"> {
  /** How long they take to come in. */
  callOutMinutes: number;
}

/** An interpreter on one service day. */
export type Shift = Rostered | OnCall | Booking;

export function isStaff(shift: Shift): shift is Rostered {
  return shift.type === "full-time" && !isOnCall(shift);
}

export function isOnCall(shift: Shift): shift is OnCall {
  return shift.callOutMinutes !== null;
}

export function isRunSheet(shift: Shift): shift is RunSheet {
  return shift.sheet !== null;
}

/** The call-out time of someone on call whose roster row gives none. */
const USUAL_CALL_OUT_MINUTES = 30;

/** The roster's hours around one date, with everyone's absences taken out. */
export class Rota {
  private readonly absencesOf: Map<string, Absence[]>;

  constructor(
    private readonly settings: Settings,
    private readonly roster: readonly Interpreter[],
    absences: readonly Absence[],
  ) {
    this.absencesOf = groupBy(absences, (absence) => absence.id);
  }

  /**
   * Everyone who could work on a day. On a desk that never closes, a shift belongs whole to the day in which
   * it starts, so that it is ordered and billed once.
   */
  shiftsOn(date: IsoDate, people: readonly Interpreter[] = this.roster): Rostered[] {
    const { settings } = this;
    if (!isWorkingDay(settings, date)) return [];
    const open = deskSpan(settings, date);
    const [before, after] = [-1, 0].map((days) => runsIntoNextDay(settings, addDays(date, days)));
    const reach = { start: open.start, end: after ? Infinity : open.end };

    return people.flatMap((person) => {
      if (this.isOff(person, date)) return [];
      const hoursOf = (day: IsoDate): TimeRange[] => hoursOn(person, day) ?? [];
      const isOwn = hasOwnHours(person);
      const turns = isOwn ? this.turnsAround(person, date, hoursOf) : hoursOn(person, date) ? [] : [[open]];
      const rostered = turns.filter((turn) => {
        const { start, end } = extentOf(turn);
        return start < open.end && (before ? start >= open.start : end > open.start);
      });
      const own = spansOutside(joinSpans(rostered.flat()), this.awayAround(person, date));
      const spans = spansWithin(own, reach);
      const usualMinutes = isOwn ? shiftMinutes({ spans: rostered[0] ?? [] }) : openMinutes(settings);
      return spans.length === 0 ? [] : shiftOf(person, date, spans, extentOf(own).end, usualMinutes);
    });
  }

  /** Who can be called out on a date or in the nights on either side, whether or not the desk is open. */
  onCallAround(date: IsoDate): OnCall[] {
    return this.roster.flatMap((person) => {
      if (!person.onCall) return [];
      const callOutMinutes = person.callOutMinutes ?? USUAL_CALL_OUT_MINUTES;
      const own = nearDays(date)
        .flatMap((day) => this.shiftsOn(day, [person]))
        .filter(({ type }) => type === "full-time" || hasOwnHours(person));
      const daysOff = nearDays(date).flatMap((day) =>
        this.isOff(person, day) && isEmployed(person, day) ? this.usualHours(person, day) : [],
      );
      const turns = this.turnsAround(person, date, (day) => weekdayHours(person.onCall ?? [], day));
      const spans = spansOutside(joinSpans(turns.flat()), [
        // Nobody is called out only to arrive in hours that they have off.
        ...[...this.awayAround(person, date), ...daysOff].map(({ start, end }) => ({
          start: start - callOutMinutes * MINUTE,
          end,
        })),
        ...own.flatMap((shift) => shift.spans),
      ]);
      if (spans.length === 0) return [];
      return {
        ...shiftOf(person, date, spans, extentOf(spans).end, 0),
        callOutMinutes,
      };
    });
  }

  /** Those that they would work on a day, but for time off. */
  private usualHours(person: Interpreter, day: IsoDate): Span[] {
    return new Rota(this.settings, [person], []).shiftsOn(day).flatMap(({ spans }) => spans);
  }

  /** Hours may cross midnight, so the days on either side can reach into this one. */
  private turnsAround(person: Interpreter, date: IsoDate, hoursOf: (day: IsoDate) => TimeRange[]): Span[][] {
    return nearDays(date)
      .filter((day) => !this.isOff(person, day))
      .map((day) => this.spansOn(day, hoursOf(day)))
      .filter((turn) => turn.length > 0);
  }

  private awayAround(person: Interpreter, date: IsoDate): Span[] {
    return nearDays(date).flatMap((day) =>
      this.awayOn(person, day).flatMap(({ hours }) => this.spansOn(day, hours ?? [])),
    );
  }

  private awayOn({ id }: Interpreter, day: IsoDate): Absence[] {
    return (this.absencesOf.get(id) ?? []).filter(({ date, until }) => date <= day && day <= (until ?? date));
  }

  private isOff(person: Interpreter, day: IsoDate): boolean {
    return !isEmployed(person, day) || this.awayOn(person, day).some(({ hours }) => hours === null);
  }

  private spansOn(day: IsoDate, hours: readonly TimeRange[]): Span[] {
    const at = (time: ClockTime): Instant => instantOf(day, time, this.settings.timezone);
    return hours.map(({ from, to }) => ({ start: at(from), end: at(to) })).sort((a, b) => a.start - b.start);
  }
}

function nearDays(date: IsoDate): IsoDate[] {
  return [addDays(date, -1), date, addDays(date, 1)];
}

function shiftOf(
  person: Interpreter,
  date: IsoDate,
  spans: Span[],
  leavesAt: Instant,
  usualMinutes: number,
): Rostered {
  const { id, name, type, languages, agency, site, paidBy, hourlyRate } = person;
  const includedMinutes = person.includedMinutes ?? (type === "full-time" ? usualMinutes : 0);
  return {
    id,
    name,
    type,
    languages,
    agency,
    site,
    tags: tagsOn(person, date),
    spans,
    leavesAt,
    window: null,
    sheet: null,
    callOutMinutes: null,
    paidBy,
    fixedCost: type === "full-time" ? 0 : (person.fixedCost ?? (hourlyRate * includedMinutes) / 60),
    includedMinutes,
    hourlyRate,
    incrementMinutes: person.incrementMinutes ?? 0,
    ...(person.callBack && { callBack: person.callBack }),
  };
}

export function shiftMinutes({ spans }: Pick<Shift, "spans">): number {
  return sum(spans.map(({ start, end }) => end - start)) / MINUTE;
}

/** The first moment from `from` on at which they are on shift, or null when their day is over. */
export function nextOnShift({ spans }: Shift, from: Instant): Instant | null {
  const span = spans.find(({ end }) => end > from);
  return span ? Math.max(span.start, from) : null;
}

export function isOnShift(shift: Shift, now: Instant): boolean {
  return nextOnShift(shift, now) === now;
}
