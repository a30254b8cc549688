import { parseSettings, type Settings, type SettingsFile } from "../domain/settings.ts";
import { type Db, sql } from "./sql.ts";

/** Only those that the office has set. */
export function storedSettings(db: Db): SettingsFile {
  const rows = sql(db)`SELECT name, value FROM settings ORDER BY name`.all<{ name: string; value: unknown }>({
    json: ["value"],
  });
  return Object.fromEntries(rows.map(({ name, value }) => [name, value]));
}

let last: { text: string; settings: Settings } | undefined;

/** Read each time, since another process may change them; parsed again only when they differ. */
export function loadSettings(db: Db): Settings {
  const stored = storedSettings(db);
  const text = JSON.stringify(stored);
  if (last?.text !== text) last = { text, settings: parseSettings(stored) };
  return last.settings;
}

export function saveSetting(db: Db, name: string, value: unknown): void {
  sql(db)`INSERT OR REPLACE INTO settings VALUES (${name}, ${JSON.stringify(value)})`.run();
}
