import type { Language } from "./records.ts";
import type { ClockTime, IsoDate } from "./time.ts";

/** The real times of one session, or of one booking as a whole. It has a booking, a ticket or a language. */
export interface TimesheetRow {
  booking: string | null;
  ticket: string | null;
  date: IsoDate;
  time: ClockTime;
  /** Null only where the patient did not come. */
  minutes: number | null;
  language: Language | null;
  /** A name, or an id on the roster. */
  interpreter: string | null;
  agency: string | null;
  location: string | null;
  noShow: boolean;
}
