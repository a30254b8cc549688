import { nextWorkingDay } from "../../domain/calendar.ts";
import type { NamedFile } from "../../files/find-table.ts";
import { templateOf } from "../../files/templates.ts";
import { storedSettings } from "../../store/records/settings.ts";
import { type Actor, requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import type { ImportKind } from "./read.ts";

/** A file to fill in and import. For the settings it holds the current ones, so importing it resets nothing. */
export function templateFile({ db, settings, now }: Desk, actor: Actor, kind: ImportKind): NamedFile {
  requireManager(actor);
  // Defaults are left out, so that the file shows what the office has chosen.
  const current = { timezone: settings.timezone, ...storedSettings(db) };
  return kind === "settings"
    ? { name: "settings.json", bytes: Buffer.from(`${JSON.stringify(current, null, 2)}\n`) }
    : { name: `${kind}-template.csv`, bytes: Buffer.from(templateOf(kind, nextWorkingDay(settings, now()))) };
}
