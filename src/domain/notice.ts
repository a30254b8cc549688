import type { IsoDate } from "./time.ts";

/** The recipient that stands for the managers' channel. Any other is a Slack user's or channel's id, or a `mailto:` address. */
export const MANAGERS = "managers";

const MAILTO = "mailto:";

export function byMail(address: string): string {
  return MAILTO + address;
}

/** Null for a recipient in Slack. */
export function addressOf(recipient: string): string | null {
  return recipient.startsWith(MAILTO) ? recipient.slice(MAILTO.length) : null;
}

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
  /** A mail to an agency; the same for the managers, when mail has not carried it; an agency's reply for them to read. */
  | { kind: "letter" | "unmailed" | "reply"; id: number; quiet?: boolean }
  | { kind: "visit"; ticket: string }
  /** A nurse's weekly visits. `date` is the last one's. */
  | { kind: "series"; ticket: string; date: IsoDate }
  | { kind: "clinic"; date: IsoDate; place: string }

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
  | { kind: "report-file"; from: IsoDate; to: IsoDate; log?: boolean }
  /** A note that is `inTurn` keeps its place among the alerts, which go ahead of other notes. */
  | { kind: "note" | "alert"; text: string; inTurn?: boolean }
  /** A message that its sender has already drawn. */
  | { kind: "drawn"; message: unknown };
