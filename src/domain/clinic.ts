import type { Language } from "./records.ts";
import type { ClockTime, IsoDate } from "./time.ts";

/** What a clinic is to do about a visit. `nobody` is for one that needs a person and has none. */
export type Way = "person" | "staff-video" | "phone" | "video" | "nobody" | "gone";

/** One visit as its clinic is told of it. The time is on the hospital's clock, which a change of zone leaves alone. */
export interface ClinicLine {
  ticket: string;
  date: IsoDate;
  time: ClockTime;
  language: Language;
  way: Way;
  /** How to connect by staff video. Someone's own link is given only once they have the job. */
  how?: string;
  /** How the person stands. A change in this alone is no news, since the clinic would do nothing else. */
  person?: {
    standing: "planned" | "sent" | "asked" | "on-call" | "sought";
    names: string[];
    /** When they are likely to start, if that is late. */
    from?: ClockTime;
  };
}

/** What one clinic was last told of one day. */
export interface ClinicDay {
  place: string;
  lines: ClinicLine[];
  /** The tickets that its latest message was sent for. The day's first has none. */
  changed: string[];
}

/** Whether a clinic that knew `before` would do something else. */
export function isNews(line: ClinicLine, before: ClinicLine | undefined): boolean {
  return (["date", "time", "language", "way", "how"] as const).some((key) => line[key] !== before?.[key]);
}
