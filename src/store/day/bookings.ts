import type { BookingRecord, Step } from "../../domain/booking-life.ts";
import { isStanding, recordOf } from "../../domain/booking-life.ts";
import { groupBy } from "../../domain/lists.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { NAMES, remembered } from "../database/memory.ts";
import type { Db, Query } from "../database/sql.ts";
import { Fragment, sql } from "../database/sql.ts";
import { slackUserOf } from "../records/links.ts";
import { withIds, withNames } from "../records/names.ts";
import { nameOf } from "../records/roster.ts";
import { STEP, TEXTS } from "./schemas.ts";
import { writtenTo } from "./written.ts";

interface StepRow {
  row: number;
  date: IsoDate;
  number: number;
  at: Instant;
  by: string;
  step: Step;
  /** Of the terms, and of the question. They say something of a patient, so they are purged. */
  needs: [string[], string[]] | null;
}

const NEEDS = TEXTS.array().length(2).nullable();

const STEPS = new Fragment(`bookings.id AS row, date, steps.id AS number, at, actor AS by, step, needs
  FROM bookings JOIN booking_steps AS steps ON booking = bookings.id LEFT JOIN booking_needs ON step_id = steps.id`);

function recordsFrom(db: Db, query: Query): BookingRecord[] {
  const rows = withNames(db, query.all<StepRow>({ checked: { step: STEP, needs: NEEDS } }));
  return [...groupBy(rows, ({ row }) => row)].map(([row, own]) =>
    recordOf(
      row,
      own[0]?.date ?? "",
      own.map(({ step, needs, number, at, by }) => ({
        ...withNeeds(step, needs ?? [[], []]),
        number,
        at,
        by,
      })),
    ),
  );
}

function withNeeds(step: Step, [ofTerms, ofQuestion]: [string[], string[]]): Step {
  if (!("terms" in step)) return step;
  const terms = { ...step.terms, tags: ofTerms };
  return step.kind === "revise"
    ? { ...step, terms, question: step.question && { ...step.question, tags: ofQuestion } }
    : { ...step, terms };
}

export function bookingsOn(db: Db, date: IsoDate): BookingRecord[] {
  return remembered(db, `bookings ${date}`, ["bookings", "booking_steps", "booking_needs", ...NAMES], () =>
    recordsFrom(db, sql(db)`SELECT ${STEPS} WHERE date = ${date} ORDER BY row, number`),
  );
}

export function loadBooking(db: Db, row: number): BookingRecord | undefined {
  return recordsFrom(db, sql(db)`SELECT ${STEPS} WHERE bookings.id = ${row} ORDER BY number`)[0];
}

/** Appends a step to a day's booking, which the first one creates. */
export function addStep(db: Db, date: IsoDate, id: string, step: Step, by: string, at: Instant): void {
  sql(db)`
    INSERT INTO bookings SELECT NULL, ${date}, ${id}
    WHERE NOT EXISTS (SELECT 1 FROM bookings WHERE date = ${date} AND code = ${id})`.run();
  const number = sql(db)`
    INSERT INTO booking_steps SELECT NULL, id, ${at}, ${by}, ${withIds(db, withNeeds(step, [[], []]))}
    FROM bookings WHERE date = ${date} AND code = ${id}`.insert();
  const needs = "terms" in step ? [step.terms.tags, ("question" in step && step.question?.tags) || []] : [];
  if (needs.flat().length > 0) sql(db)`INSERT INTO booking_needs VALUES (${number}, ${needs})`.run();
  writtenTo(db).days.add(date);
}

/** The days on which a booking has had this id, or one that begins with it. */
export function idsLike(db: Db, prefix: string): { id: string; date: IsoDate }[] {
  return sql(db)`
    SELECT code AS id, date FROM bookings
    WHERE code >= ${prefix} COLLATE NOCASE AND code < ${`${prefix}\uffff`} COLLATE NOCASE ORDER BY date`.all();
}

export function datesWithBookings(db: Db, from: IsoDate, to: IsoDate = "9999"): IsoDate[] {
  return sql(
    db,
  )`SELECT DISTINCT date FROM bookings WHERE date BETWEEN ${from} AND ${to} ORDER BY date`.column();
}

/** Who stands behind a roster id or a booking's id. */
export function whoIs(db: Db, id: string): Who {
  const [date] = sql(db)`
    SELECT date FROM bookings WHERE code = ${id} COLLATE NOCASE
      AND NOT EXISTS (SELECT 1 FROM interpreters WHERE interpreters.id = ${id})
    ORDER BY date DESC LIMIT 1`.column<IsoDate>();
  const record = date && bookingsOn(db, date).find((each) => each.id === id);
  const bare = record ? (record.sent.name ?? record.terms.name) : nameOf(db, id);
  if (!record) return { name: bare, bare, slackUser: slackUserOf(db, id) };
  const isKnown = record.sent.name !== null || record.terms.named;
  return { name: isKnown ? bare : `${bare} (${id})`, bare, slackUser: record.sent.slackUser ?? undefined };
}

/** The standing bookings that an agency has filled with this Slack user, from a date on. */
export function bookingsFilledBy(db: Db, slackUser: string, from: IsoDate): BookingRecord[] {
  return sql(db)`
    SELECT DISTINCT date FROM booking_steps JOIN bookings ON bookings.id = booking
    WHERE step ->> 'slackUser' = ${slackUser} AND date >= ${from}`
    .column<IsoDate>()
    .flatMap((date) => bookingsOn(db, date))
    .filter((record) => isStanding(record) && record.sent.slackUser === slackUser)
    .sort((a, b) => a.terms.window.start - b.terms.window.start);
}

interface Who {
  /** With the booking's id until its agency names someone, since nothing else tells its interpreters apart. */
  name: string;
  /** For where the id stands beside it. */
  bare: string;
  slackUser: string | undefined;
}
