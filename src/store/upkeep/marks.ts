import { randomInt } from "node:crypto";
import { type Db, sql } from "../database/sql.ts";

/** Single numbers that the desk keeps about itself: counters, and the times of things. */
export type Mark =
  | "history-revision"
  | "corrections"
  | "roster-revision"
  | "visit-tickets"
  | "request-tickets"
  | "first-served"
  | "closed-day"
  | "closed-at"
  | "recorded-from"
  | "upgraded"
  | "pay-confirmed"
  | "heartbeat"
  | "no-mail"
  | "mail-read"
  | "housekeeping";

export function readMark(db: Db, name: Mark): number {
  return sql(db)`SELECT value FROM marks WHERE name = ${name}`.column<number>()[0] ?? 0;
}

export function setMark(db: Db, name: Mark, value: number): void {
  sql(db)`INSERT OR REPLACE INTO marks VALUES (${name}, ${value})`.run();
}

export function advanceMark(db: Db, name: Mark): number {
  const next = readMark(db, name) + 1;
  setMark(db, name, next);
  return next;
}

/**
 * For a mark that says whether something remembered is still true. A count would not do: once a change is undone,
 * the next one would get its number.
 */
export function renewMark(db: Db, name: "history-revision" | "corrections"): void {
  setMark(db, name, randomInt(1, 2 ** 48));
}
