import { choicesFor, languageName, NO_LANGUAGE } from "../../domain/language.ts";
import { groupBy } from "../../domain/lists.ts";
import { MINUTE } from "../../domain/time.ts";
import { languageList, shortDayName } from "../../domain/wording.ts";
import { sumOf } from "../../engine/office/rules/charge.ts";
import type { DayOfWork, Line, Work } from "./work.ts";

/** In minutes: how far a line's start may be from ours with no doubt, and at most. */
const BOOKING = { sure: 15, most: 60 };
const LOGGED_CALL = { sure: 2, most: 5 };
/** The desk knows when it sent someone to the phone, and not when they got through. */
const DESK_CALL = { sure: 10, most: 20 };

export interface Match {
  work: Work | null;
  doubt: string | null;
  /** Other work that fits its time and language as well, and might give another verdict. */
  rivals: Work[];
}

interface Pair {
  line: Line;
  work: Work;
  cost: number;
}

/** Finds the work that each of one agency's lines on one day is for. Several lines may come to the same. */
export class Matcher {
  readonly #bookings: Work[];
  #callsByTime: Map<number, Work[]> | undefined;

  constructor(
    private readonly day: DayOfWork,
    private readonly agency: string,
  ) {
    this.#bookings = day.bookings.filter((work) => work.agency === agency);
  }

  /** First by what was accepted and by id. Then the closest pairs go first, so that a stray line takes no other's work. */
  matchAll(lines: readonly Line[]): Map<Line, Match> {
    const matches = new Map<Line, Match>();
    const taken = new Set<Work>();
    const twins = new Map<string, Pair>();
    const take = (pair: Pair, match: Match): void => {
      matches.set(pair.line, match);
      taken.add(pair.work);
      if (!twins.has(twinKey(pair.line))) twins.set(twinKey(pair.line), pair);
    };
    for (const line of lines) {
      const match = this.#named(line);
      if (match?.work) take({ line, work: match.work, cost: 0 }, match);
    }
    const choices = new Map(
      lines.filter((line) => !matches.has(line)).map((line) => [line, this.#pairsFor(line)]),
    );
    for (const pair of [...choices.values()].flat().sort((a, b) => a.cost - b.cost)) {
      const { line, work } = pair;
      if (!matches.has(line) && !taken.has(work) && mayFollow(twins.get(twinKey(line)), pair))
        take(pair, this.#byTime(line, work, choices.get(line) ?? []));
    }
    for (const [line, pairs] of choices) {
      if (matches.has(line)) continue;
      const work = twins.get(twinKey(line))?.work ?? pairs.find((pair) => isSameAgain(pair))?.work;
      matches.set(line, { work: work ?? null, doubt: null, rivals: [] });
    }
    return matches;
  }

  /** For a line that shares its work with others, such as a fee. */
  matchOne(line: Line): Match {
    const pairs = this.#pairsFor(line);
    const isAbout = line.time !== null || line.language !== null;
    return (
      this.#named(line) ??
      (pairs[0] && isAbout
        ? this.#byTime(line, pairs[0].work, pairs)
        : { work: null, doubt: null, rivals: [] })
    );
  }

  /** Whether a line asks just what is owed for a booking that was canceled late. */
  isLateFee(line: Line): boolean {
    return this.#bookings.some(
      (work) =>
        work.lapse &&
        work.fee === line.amount &&
        gapBetween(line, work) <= BOOKING.sure &&
        speaks(work, line.language),
    );
  }

  /** The booking in whose hours a line begins, which it may go on with. */
  during({ start, language }: Line): Work[] {
    return this.#bookings.filter(
      (work) =>
        start !== null &&
        work.start < start &&
        start < work.start + (work.minutes ?? 0) * MINUTE &&
        speaks(work, language),
    );
  }

  #named(line: Line): Match | null {
    const { acceptance, booking, date, day } = line;
    const call = acceptance?.call ?? null;
    const accepted =
      call === null
        ? this.#bookings.find((work) => work.booking === acceptance?.booking)
        : this.day.calls.find(({ remote }) => remote?.id === call || remote?.call.logged === -call);
    const work = accepted ?? this.#bookings.find((each) => each.booking === booking && each.pricing);
    if (!work) return null;
    if (work.booking !== booking) return { work, doubt: null, rivals: [] };
    const isOtherDay =
      line.start !== null ? Math.abs(line.start - work.start) > 20 * 60 * MINUTE : date !== day;
    const isOtherTime =
      gapBetween(line, work) > BOOKING.sure && !this.during(line).includes(work) && !beginsAtEnd(line, work);
    const doubt = !speaks(work, line.language)
      ? `The line says ${languageName(line.language ?? "")}, but ${work.name} was for ${languageList(work.languages)}.`
      : isOtherDay
        ? `The line is dated ${shortDayName(date)}, but ${work.name} was for ${shortDayName(day)}.`
        : isOtherTime
          ? `The line's time is not that of ${work.name}.`
          : null;
    const fitsAnother = (): boolean =>
      this.#bookings.some(
        (other) => other !== work && other.start === line.start && speaks(other, line.language),
      );
    return doubt && !accepted && fitsAnother() ? null : { work, doubt, rivals: [] };
  }

  #byTime(line: Line, work: Work, pairs: Pair[]): Match {
    const gap = gapBetween(line, work);
    const rivals = pairs
      .map((pair) => pair.work)
      .filter((other) => other !== work && gapBetween(line, other) <= gap)
      .filter((other) => other.minutes !== work.minutes || other.lapse !== work.lapse);
    const doubt = line.booking
      ? `The line names ${line.booking}, which does not fit, so it was matched by its time and language.`
      : gap > limitsOf(work).sure
        ? `Its time is ${Math.round(gap)} min from that of ${work.name}, so it may be for something else.`
        : line.time === null && pairs.length > 1
          ? `It gives no time, so it may not be for ${work.name}.`
          : null;
    return { work, doubt, rivals };
  }

  /** The likeliest first. */
  #pairsFor(line: Line): Pair[] {
    const isRemote = line.mode === "phone" || line.mode === "video";
    const mayBeCall =
      isRemote || (line.mode === null && (this.day.servicesFor(line).length > 0 || !this.isOnSiteAgency));
    return [...(isRemote ? [] : this.#bookings), ...(mayBeCall ? this.#callsNear(line) : [])]
      .filter((work) => gapBetween(line, work) <= limitsOf(work).most && speaks(work, line.language))
      .map((work) => ({ line, work, cost: this.#costOf(line, work) }))
      .sort((a, b) => a.cost - b.cost);
  }

  get isOnSiteAgency(): boolean {
    return (
      this.#bookings.length > 0 ||
      this.day.rates.some(({ agency, mode }) => agency === this.agency && mode === "on-site")
    );
  }

  #callsNear({ start, minutes }: Line): Work[] {
    const slotOf = (instant: number): number => Math.floor(instant / MINUTE / DESK_CALL.most);
    this.#callsByTime ??= groupBy(
      this.day.calls.filter(({ agency }) => agency === null || agency === this.agency),
      (work) => slotOf(work.start),
    );
    const slots = this.#callsByTime;
    // With no time to go by, only its length can tell one call from another.
    if (start === null)
      return [...slots.values()]
        .flat()
        .filter((work) => work.minutes === null || Math.abs(work.minutes - (minutes ?? work.minutes)) <= 1);
    return [-1, 0, 1].flatMap((step) => slots.get(slotOf(start) + step) ?? []);
  }

  /** The start counts most. The length and the amount choose among work that begins together. */
  #costOf(line: Line, work: Work): number {
    const gap = line.start === null ? 4 * BOOKING.most : gapBetween(line, work);
    const { minutes, orderedMinutes, lapse, fee, pricing } = work;
    const lengths = [minutes, orderedMinutes].map((each) =>
      each === null ? Infinity : Math.abs(each - (line.minutes ?? each)),
    );
    if (work.remote) return gap + (minutes === null ? DESK_CALL.most : 2 * Math.min(...lengths));
    const isPriced = lapse
      ? line.amount === fee
      : pricing !== null && sumOf(pricing(line.minutes ?? minutes ?? 0)) === line.amount;
    const isExpected = (line.item === "cancellation") === (lapse !== null) || (lapse !== null && isPriced);
    return (
      4 * gap +
      Math.min(...lengths, 60) / 4 +
      (isPriced ? 0 : 5) +
      (isExpected ? 0 : 25) +
      (work.isConfirmed ? 0 : 1)
    );
  }
}

function limitsOf({ remote }: Work): typeof BOOKING {
  return remote ? (remote.call.logged === undefined ? DESK_CALL : LOGGED_CALL) : BOOKING;
}

/** In minutes. A line with no time could be at any. */
function gapBetween({ start }: Line, work: Work): number {
  if (start === null) return 0;
  const fromOrder = Math.max(0, work.start - start, start - work.latestStart);
  return Math.min(fromOrder, Math.abs(start - (work.firstSeen ?? Infinity))) / MINUTE;
}

function beginsAtEnd({ start }: Line, work: Work): boolean {
  return start === work.start + (work.minutes ?? 0) * MINUTE;
}

function speaks({ languages }: Work, language: Line["language"]): boolean {
  if (language === null || languages.includes(language) || languages.includes(NO_LANGUAGE)) return true;
  // An invoice may say Chinese where the order said Mandarin.
  const choices = choicesFor(language);
  return choices.length > 0 && languages.some((each) => choices.includes(languageName(each)));
}

export function twinKey({ start, minutes, language, item, amount }: Line): string {
  return [start, minutes, language, item, amount].join();
}

/** Two lines that are alike are both right only if there were two pieces of work that are alike. */
function mayFollow(twin: Pair | undefined, { line, work }: Pair): boolean {
  if (!twin || line.start === null) return true;
  const isAlike =
    twin.work.start === work.start &&
    (work.remote ? twin.work.minutes === work.minutes : twin.work.orderedMinutes === work.orderedMinutes);
  return isAlike && (work.lapse === null || twin.line.invoice === line.invoice);
}

/** Whether a line that found no free work is for this work a second time. Many calls begin close together. */
function isSameAgain({ line, work }: Pair): boolean {
  const gap = gapBetween(line, work);
  if (!work.remote) return gap <= BOOKING.sure;
  return (
    line.start !== null &&
    gap < 1 &&
    work.minutes !== null &&
    Math.abs(work.minutes - (line.minutes ?? 0)) < 1
  );
}
