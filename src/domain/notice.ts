import type { IsoDate } from "./time.ts";

/** The recipient that stands for the managers' channel. Any other is a Slack user's id. */
export const MANAGERS = "managers";

/**
 * Something that people are to be told. Most name a subject and hold no words: the message is drawn from the
 * store when it is sent, and again whenever its subject changes.
 */
export type Notice =
  | { kind: "proposal" | "reminder" | "offer" | "job" | "attention"; id: number }
  /** `news` is what has changed since they were last told. */
  | { kind: "request"; id: number; news?: string }
  /** Without an agency, it is the whole order. */
  | { kind: "order" | "order-file"; id: number; agency?: string | null }
  | { kind: "visit"; ticket: string }

  /** Bookings that nobody has confirmed. */
  | { kind: "chase"; date: IsoDate }
  | { kind: "cover" | "remote-list" | "uncovered" | "unknown"; date: IsoDate }
  | {
      kind: "timetable";
      date: IsoDate;
      interpreter: string;
      changed: boolean;

      news?: string[];
    }
  | { kind: "calendar-file"; date: IsoDate; interpreter: string }
  | { kind: "report-file"; from: IsoDate; to: IsoDate }
  | { kind: "note" | "alert"; text: string }
  /** A message that its sender has already drawn. */
  | { kind: "drawn"; message: unknown };
