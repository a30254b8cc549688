import type { Agency } from "./agency.ts";
import { type BookingRecord, sendingOf, wasMailed } from "./booking-life.ts";
import type { OrderLine } from "./order.ts";
import type { Instant, IsoDate } from "./time.ts";

/** Why a line has changed, where the agency could not tell. */
export type Remark = "unanswered" | "yes-taken" | "no-taken" | "not-needed";

export interface LetterLine extends OrderLine {
  /** It waits for a yes or a no. */
  asks: boolean;
  remark: Remark | null;
}

/** One mail to an agency. It restates all of that agency's day, and never changes once it is written. */
export interface Letter {
  id: number;
  date: IsoDate;
  agency: string;
  kind: "order" | "reminder";
  /** 0 for the day's first order. A reminder has the number of the order that it repeats. */
  amendment: number;
  /** The day's order that it was written from. */
  order: number;
  /** In its subject. Some servers replace the Message-ID, and none touches that. */
  code: string;
  /** The part before the @ of its Message-ID. */
  token: string;
  address: string;
  lines: LetterLine[];
  /** The number of the latest step of any booking when it was written, which says what a reply to it has seen. */
  lastStep: number;
  writtenAt: Instant;
  /** `by-hand` is one that mail could not carry, and that was given to the managers. `dropped` was taken back before it left. */
  state: "waiting" | "sent" | "by-hand" | "dropped";
  sentAt: Instant | null;
  failure: string | null;
}

/** All that it asks for has been canceled by later letters of its thread. */
export function isTakenBack(letter: Letter, thread: readonly Letter[]): boolean {
  const later = thread.filter(({ id }) => id > letter.id).flatMap(({ lines }) => lines);
  const news = letter.lines.filter(({ action, asks }) => action !== "keep" || asks);
  const isCanceled = ({ id }: LetterLine): boolean =>
    later.findLast((line) => line.id === id)?.action === "cancel";
  return news.length > 0 && news.every((line) => line.action !== "cancel" && isCanceled(line));
}

/** Its lines, each changed one with what the letters before it had said. */
export function linesWithPast(
  letter: Letter,
  thread: readonly Letter[],
): (LetterLine & { was?: OrderLine })[] {
  const told = thread.filter(({ id }) => id < letter.id).flatMap(({ lines }) => lines);
  return letter.lines.map((line) =>
    line.action === "change" ? { ...line, was: told.findLast(({ id }) => id === line.id) } : line,
  );
}

/** No vowels, so that a code spells nothing, and no look-alikes. */
export const CODE_LETTERS = "BCDFGHJKMNPQRSTVWXZ23456789";
export const CODE_LENGTH = 6;

const CODE = new RegExp(`\\bORD-[${CODE_LETTERS}]{${CODE_LENGTH}}\\b`, "gi");

export function codesIn(text: string): string[] {
  return (text.match(CODE) ?? []).map((code) => code.toUpperCase());
}

/** Whether a lowercase address may answer for an agency. */
export function belongsTo({ orderEmail, answersFrom }: Agency, address: string): boolean {
  return [orderEmail, ...answersFrom].some((entry) => entry === address || entry === address.split("@")[1]);
}

/** Why a mail that answers nothing by itself is put to the managers. */
export const DOUBTS = [
  "unclear",
  "unverified",
  "automatic",
  "absence",
  "thanks",
  "oversized",
  "unreadable",
  "stranger",
] as const;
export type Doubt = (typeof DOUBTS)[number];

/** These are shown, and ask nothing of anyone. */
export const HARMLESS: readonly Doubt[] = ["absence", "thanks"];

/** A mail from an agency that a manager has to read. */
export interface Reply {
  id: number;
  agency: string;
  date: IsoDate | null;
  /** The letter that it answers, if that is known. */
  letter: number | null;
  doubt: Doubt;
  /** What stopped it from being recorded, in a sentence. */
  why: string | null;
  from: string;
  /** What it says above the quoted order. Null where that is not to be shown. */
  words: string | null;
  /** The rows of the bookings that it may be about. */
  bookings: number[];
  /** Their time to answer stands still until it is settled. */
  holds: boolean;
  at: Instant;
  settledBy: string | null;
}

/** A reply holds up only a question that had been put by the time that it came. */
export function holdsUp({ holds, bookings, at }: Reply, record: BookingRecord): boolean {
  return holds && bookings.includes(record.row) && wasMailed(record) && (sendingOf(record)?.at ?? at) <= at;
}
