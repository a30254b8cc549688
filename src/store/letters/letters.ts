import { z } from "zod";
import type { Letter } from "../../domain/letter.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { type Db, Fragment, type Query, sql } from "../database/sql.ts";
import { ORDER_LINES } from "../day/schemas.ts";
import { writtenTo } from "../day/written.ts";
import { withIds, withNames } from "../records/names.ts";

const LINES = ORDER_LINES.element.extend({ asks: z.boolean() }).array();

const LETTERS =
  new Fragment(`id, date, agency, kind, amendment, order_number AS "order", code, token, address, lines,
  last_step AS lastStep, written_at AS writtenAt, state, sent_at AS sentAt, failure FROM letters`);

function lettersFrom(db: Db, query: Query): Letter[] {
  return withNames(db, query.all<Letter>({ checked: { lines: LINES } }));
}

export function loadLetter(db: Db, id: number): Letter | undefined {
  return lettersFrom(db, sql(db)`SELECT ${LETTERS} WHERE id = ${id}`)[0];
}

/** A day's letters, oldest first. One agency's are a thread. */
export function lettersOn(db: Db, date: IsoDate, agency?: string): Letter[] {
  const letters = lettersFrom(db, sql(db)`SELECT ${LETTERS} WHERE date = ${date} ORDER BY id`);
  return letters.filter((letter) => agency === undefined || letter.agency === agency);
}

/** The latest of those that have one of these codes or tokens. */
export function letterAmong(db: Db, marks: readonly string[]): Letter | undefined {
  return lettersFrom(
    db,
    sql(db)`
      WITH marks AS (SELECT value FROM json_each(${marks}))
      SELECT ${LETTERS} WHERE code IN marks OR token IN marks ORDER BY id DESC LIMIT 1`,
  )[0];
}

export type NewLetter = Omit<Letter, "id" | "lastStep" | "state" | "sentAt" | "failure">;

export function addLetter(db: Db, letter: NewLetter): number {
  const { date, agency, kind, amendment, order, code, token, address, lines, writtenAt } = withIds(
    db,
    letter,
  );
  writtenTo(db).days.add(date);
  return sql(db)`
    INSERT INTO letters (date, agency, kind, amendment, order_number, code, token, address, lines, last_step, written_at)
    VALUES (${date}, ${agency}, ${kind}, ${amendment}, ${order}, ${code}, ${token}, ${address}, ${lines},
      (SELECT max(id) FROM booking_steps), ${writtenAt})`.insert();
}

export function saveFate(db: Db, { id, date, state, sentAt, failure }: Letter): void {
  sql(
    db,
  )`UPDATE letters SET state = ${state}, sent_at = ${sentAt}, failure = ${failure} WHERE id = ${id}`.run();
  writtenTo(db).days.add(date);
}

export function waitingLetters(db: Db, from: IsoDate): Letter[] {
  return lettersFrom(db, sql(db)`SELECT ${LETTERS} WHERE date >= ${from} AND state = 'waiting' ORDER BY id`);
}

/** Each change puts the amendment off to `dueAt`, but never past the `latest` that any of them set. */
export function oweLetter(db: Db, date: IsoDate, agency: string, dueAt: Instant, latest: Instant): void {
  sql(db)`
    INSERT INTO letters_owed VALUES (${date}, ${withIds(db, { agency }).agency}, ${dueAt}, ${latest})
    ON CONFLICT DO UPDATE SET due_at = excluded.due_at, latest = min(latest, excluded.latest)`.run();
}

export function lettersOwed(db: Db): { date: IsoDate; agency: string; dueAt: Instant }[] {
  return withNames(db, sql(db)`SELECT date, agency, min(due_at, latest) AS dueAt FROM letters_owed`.all());
}

export function clearOwed(db: Db, date: IsoDate, agency: string): void {
  sql(db)`
    DELETE FROM letters_owed WHERE date = ${date} AND agency IN (SELECT id FROM agencies WHERE name = ${agency})`.run();
}
