import type { LanguageAliases } from "../domain/language.ts";
import type { DateOrder, Language } from "../domain/records.ts";
import type { Schedule } from "../domain/schedule.ts";
import type { Settings } from "../domain/settings.ts";
import type { IsoDate, TimeRange } from "../domain/time.ts";

/** What the reader knows of the office. It is plain data, since a big file is read in another thread. */
export interface Office extends Partial<Pick<Settings, "columnHeadings" | "statusWords">> {
  timezone: string;
  dateOrder: DateOrder;
  languageAliases: LanguageAliases;
  today?: IsoDate;
  /** The names and the languages to look for in an invoice's running text. */
  agencies?: string[];
  languages?: Language[];
  deskHours?: TimeRange;
  /** By interpreter's id, when they work. */
  schedules?: ReadonlyMap<string, Schedule>;
}
