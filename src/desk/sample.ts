import { readFile } from "node:fs/promises";
import { nextWorkingDay, serviceDay } from "../domain/calendar.ts";
import { addDays, daysBetween, type IsoDate, weekdayOf } from "../domain/time.ts";
import type { NamedFile } from "../files/find-table.ts";
import type { Actor } from "./actor.ts";
import type { Desk } from "./desk.ts";
import { importContents } from "./records/import.ts";
import { type ImportKind, readContents } from "./records/read.ts";

const FOLDER = new URL("../../data/sample/", import.meta.url);
/** The day that the sample's files are written for. */
const SAMPLE_DATE: IsoDate = "2027-01-12";

/** One of the sample hospital's files, with its dates moved so that its day falls on `date`. */
export async function sampleFile(kind: ImportKind, date: IsoDate = SAMPLE_DATE): Promise<NamedFile> {
  const name = kind === "settings" ? "settings.json" : `${kind}.csv`;
  const days = daysBetween(SAMPLE_DATE, date);
  const text = await readFile(new URL(name, FOLDER), "utf8");
  return { name, bytes: Buffer.from(text.replace(/\d{4}-\d\d-\d\d/g, (written) => addDays(written, days))) };
}

export async function importSample(
  desk: Desk,
  actor: Actor,
  kind: ImportKind,
  date?: IsoDate,
): Promise<void> {
  importContents(desk, actor, await readContents(desk, kind, await sampleFile(kind, date)));
}

/** Loads the sample hospital with its patients on the next working day, and returns that day. */
export async function loadSample(desk: Desk, actor: Actor): Promise<IsoDate> {
  await importSample(desk, actor, "settings");
  const date = nextWorkingDay(desk.settings, desk.now());
  await importSample(desk, actor, "roster");
  await importSample(desk, actor, "patients", date);
  return date;
}

const CITY = new URL("../../data/city/", import.meta.url);
/** A Monday with seven weeks of the city's history before it. */
const CITY_MONDAY: IsoDate = "2026-11-16";

/**
 * Loads the city hospital, moved by whole weeks so that one of its days is the next working day, and returns that
 * day. It has the lists for that week and the history up to yesterday.
 */
export async function loadCity(desk: Desk, actor: Actor): Promise<IsoDate> {
  const load = async (kind: ImportKind, change: (text: string) => string = String): Promise<void> => {
    const name = kind === "settings" ? "settings.json" : `${kind}.csv`;
    const bytes = Buffer.from(change(await readFile(new URL(name, CITY), "utf8")));
    importContents(desk, actor, await readContents(desk, kind, { name, bytes }));
  };
  for (const kind of ["settings", "roster", "rates"] as const) await load(kind);
  const date = nextWorkingDay(desk.settings, desk.now());
  const today = serviceDay(desk.settings, desk.now());
  const days = daysBetween(addDays(CITY_MONDAY, weekdayOf(date) - 1), date);
  const moved = (keep: (day: IsoDate) => boolean) => (text: string) =>
    text
      .replace(/\d{4}-\d\d-\d\d/g, (written) => addDays(written, days))
      .split("\n")
      .filter((line, index) => index === 0 || keep(/\d{4}-\d\d-\d\d/.exec(line)?.[0] ?? today))
      .join("\n");
  await load(
    "patients",
    moved((day) => day !== today || day === date),
  );
  await load(
    "history",
    moved((day) => day < today),
  );
  return date;
}
