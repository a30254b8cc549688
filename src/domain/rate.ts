import type { Cents, DailyHours, Language } from "./records.ts";

/** One row of an agency's rate card. */
export interface Rate {
  agency: string;
  mode: "on-site" | "phone" | "video";
  /** `spoken` is every spoken language that no other row of this mode names. */
  languages: Language[] | "spoken";
  /** Exactly one of these two prices is set. */
  hourlyRate: Cents | null;
  perMinute: Cents | null;
  minimumMinutes: number | null;
  incrementMinutes: number | null;
  tripFee: Cents | null;
  /** How many interpreters the agency can send at once in one language. Null is no limit. */
  mostAtOnce: number | null;
  /** Whether its interpreters take jobs from the desk. If not, they work from a run sheet. */
  takesJobs: boolean;
  regularHours: DailyHours[] | null;
  offHoursRate: Cents | null;
  noticeHours: number | null;
  shortNoticeRate: Cents | null;
  cancelHours: number | null;
  cancelPercent: number | null;
}
