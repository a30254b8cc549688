import type { BookingRecord } from "../../domain/booking-life.ts";
import { awaitsAnswer, isStanding, isUnfilled } from "../../domain/booking-life.ts";
import { isOver, nextWorkingDay } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import { unique } from "../../domain/lists.ts";
import { tidy } from "../../domain/parse/text.ts";
import { fold } from "../../domain/suggest.ts";
import type { IsoDate } from "../../domain/time.ts";
import { listed } from "../../domain/wording.ts";
import { bookingsOn, idsLike } from "../../store/day/bookings.ts";
import { withPresentNames } from "../../store/records/names.ts";
import type { Actor } from "../actor.ts";
import { requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import type { Answer } from "./answers.ts";
import { recordAnswers, recordSent } from "./answers.ts";
import { bookingNumbered } from "./steps.ts";

/** An agency's answer as it is typed: `which` is a booking's id, or `all`. */
export interface TypedAnswer {
  which: string;
  answer: Answer;
  date?: IsoDate;
  agency?: string;
  /** Whom the agency is sending. */
  name?: string;
}

/** Records it, and gives the bookings that it was about as they now stand. */
export function recordTypedAnswer(desk: Desk, actor: Actor, typed: TypedAnswer): BookingRecord[] {
  requireManager(actor);
  const { which, answer } = typed;
  const name = typed.name === undefined ? undefined : tidy(typed.name);
  const isAll = fold(which) === "all";
  if (name !== undefined && (isAll || answer === "declined" || name === "" || name.length > LONGEST_NAME))
    throw new InputError(`A name goes with one booking's yes, and has 1 to ${LONGEST_NAME} characters.`);
  return desk.transact(() => {
    const records = isAll ? allMeant(desk, typed) : [oneMeant(desk, typed)];
    recordAnswers(
      desk,
      actor,
      records.map(({ row }) => ({ row, answer })),
    );
    for (const { row, sent } of name ? records : [])
      recordSent(desk, actor, row, {
        name: name ?? null,
        slackUser: sent.name === name ? sent.slackUser : null,
      });
    return records.map(({ row }) => bookingNumbered(desk, row));
  });
}

const LONGEST_NAME = 80;

/** Those that wait for an answer. If none does and all have had the same one, it is a change of mind about them all. */
function allMeant(
  desk: Desk,
  { date = nextWorkingDay(desk.settings, desk.now()), agency }: TypedAnswer,
): BookingRecord[] {
  const live = bookingsOn(desk.db, date).filter(({ state }) => state !== "cancelled");
  if (live.length === 0)
    throw new InputError(
      `Nothing is on order for ${date}. Name another day with --date, or approve a plan first.`,
    );
  const wanted =
    agency === undefined
      ? undefined
      : agencyAmong(
          desk,
          date,
          live.map(({ terms }) => terms),
          agency,
        );
  const own = live.filter(({ terms }) => wanted === undefined || terms.agency === wanted);
  if (own.some(awaitsAnswer)) return own.filter(awaitsAnswer);
  return own.every(isUnfilled) ? own : own.filter(isStanding);
}

function oneMeant(desk: Desk, { which, date, agency }: TypedAnswer): BookingRecord {
  const { db, settings } = desk;
  const found = idsLike(db, which.trim()).filter(({ id }) => fold(id) === fold(which));
  // A named interpreter has the same id on every day.
  const coming = found.filter((each) => !isOver(settings, each.date, desk.now()));
  const [meant, ...others] = date
    ? found.filter((each) => each.date === date)
    : coming.length > 0
      ? coming
      : found;
  if (!meant) {
    const day = date ?? nextWorkingDay(settings, desk.now());
    throw new InputError(
      found.length > 0
        ? `${which} is not booked on ${day}. It is booked on ${listed(found.slice(-3).map((each) => each.date))}.`
        : `There is no booking ${which}. To see a day's ids, run: interpreter-desk export bookings --date ${day}`,
    );
  }
  if (others.length > 0)
    throw new InputError(
      `${meant.id} is booked on ${listed(
        [meant, ...others].map((each) => each.date),
        5,
      )}. Say which with --date.`,
    );
  const records = bookingsOn(db, meant.date);
  const record = records.find(({ id }) => id === meant.id) as BookingRecord;
  if (
    agency !== undefined &&
    agencyAmong(
      desk,
      meant.date,
      records.map(({ terms }) => terms),
      agency,
    ) !== record.terms.agency
  )
    throw new InputError(`${record.id} is ${record.terms.agency ?? "the hospital"}'s booking. Check its id.`);
  return record;
}

/** The agency that is meant, by its present name or a former one. */
export function agencyAmong(
  desk: Desk,
  date: IsoDate,
  lines: readonly { agency: string | null }[],
  typed: string,
): string {
  const agencies = unique(lines.flatMap(({ agency }) => agency ?? []));
  const { agency } = withPresentNames(desk.db, { agency: typed });
  if (agencies.includes(agency)) return agency;
  throw new InputError(
    `That agency is not on the order for ${date}. ${agencies.length > 0 ? `Choose from ${listed(agencies)}.` : "Leave --agency out."}`,
  );
}
