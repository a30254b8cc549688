import { parseSettings, type Settings, type SettingsFile } from "../../domain/settings.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { addDays, daysBetween } from "../../domain/time.ts";
import { remembered } from "../database/memory.ts";
import { type Db, sql } from "../database/sql.ts";
import { readMark, setMark } from "../upkeep/marks.ts";

/** Only those that the office has set. */
export function storedSettings(db: Db): SettingsFile {
  const rows = sql(db)`SELECT name, value FROM settings ORDER BY name`.all<{ name: string; value: unknown }>({
    json: ["value"],
  });
  return Object.fromEntries(rows.map(({ name, value }) => [name, value]));
}

let last: { text: string; settings: Settings } | undefined;

/** Other marks change all the time, so the settings are parsed again only when they differ. */
export function loadSettings(db: Db): Settings {
  const [text = ""] = remembered(db, "settings", ["settings", "marks"], () =>
    sql(db)`
      SELECT (SELECT coalesce(group_concat(value), '') FROM marks WHERE name IN ('closed-day', 'closed-at'))
        || json_group_object(name, value) FROM settings`.column<string>(),
  );
  if (last?.text !== text) {
    const [day, at] = [readMark(db, "closed-day"), readMark(db, "closed-at")];
    const closed = { date: addDays("1970-01-01", day), at };
    last = { text, settings: { ...parseSettings(storedSettings(db)), ...(at > 0 && { closed }) } };
  }
  return last.settings;
}

export function saveSetting(db: Db, name: string, value: unknown): void {
  sql(db)`INSERT OR REPLACE INTO settings VALUES (${name}, ${JSON.stringify(value)})`.run();
}

/** Fixes the time at which a day closed, whatever the settings say from now on. */
export function keepClosed(db: Db, date: IsoDate, at: Instant): void {
  setMark(db, "closed-day", daysBetween("1970-01-01", date));
  setMark(db, "closed-at", at);
}
