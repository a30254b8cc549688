import type { IsoDate } from "./time.ts";

/** The recipient that stands for the managers' channel. Any other is a Slack user's id. */
export const MANAGERS = "managers";

/**
 * Something that people are to be told. Most name a subject and hold no words: the message is drawn from the
 * store when it is sent, and again whenever its subject changes.
 */
export type Notice =
  | { kind: "proposal" | "reminder" | "order" | "order-file" | "offer" | "request" | "job"; id: number }
  | { kind: "cover"; date: IsoDate }
  | { kind: "timetable"; date: IsoDate; interpreter: string; changed: boolean }
  | { kind: "calendar-file"; date: IsoDate; interpreter: string }
  | { kind: "report-file"; from: IsoDate; to: IsoDate }
  | { kind: "note" | "alert"; text: string }
  /** Already drawn, by the side that sends it. */
  | { kind: "drawn"; message: unknown };
