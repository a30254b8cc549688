import { readFile } from "node:fs/promises";
import { nextWorkingDay, serviceDay } from "../../domain/calendar.ts";
import { addDays, daysBetween, type IsoDate, weekdayOf } from "../../domain/time.ts";
import type { NamedFile } from "../../files/find-table.ts";
import type { Actor } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { importContents } from "./import.ts";
import { type ImportKind, readContents } from "./read.ts";

const FOLDER = new URL("../../../data/sample/", import.meta.url);
/** The day that the sample's files are written for. */
const SAMPLE_DATE: IsoDate = "2027-01-12";

const DATES = /\d{4}-\d\d-\d\d/g;

async function readMoved(
  folder: URL,
  kind: ImportKind,
  days: number,
): Promise<{ name: string; text: string }> {
  const name = kind === "settings" ? "settings.json" : `${kind}.csv`;
  const text = await readFile(new URL(name, folder), "utf8");
  return { name, text: text.replace(DATES, (written) => addDays(written, days)) };
}

/** One of the sample hospital's files, with its dates moved so that its day falls on `date`. */
export async function sampleFile(kind: ImportKind, date: IsoDate = SAMPLE_DATE): Promise<NamedFile> {
  const { name, text } = await readMoved(FOLDER, kind, daysBetween(SAMPLE_DATE, date));
  return { name, bytes: Buffer.from(text) };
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

const CITY = new URL("../../../data/city/", import.meta.url);
/** A Monday with seven weeks of the city's history before it. */
const CITY_MONDAY: IsoDate = "2026-11-16";

/** One of the city's files, moved by whole weeks so that `date` is in its last week, with the days that `keep` likes. */
export async function cityFile(
  kind: ImportKind,
  date: IsoDate = CITY_MONDAY,
  keep: (day: IsoDate) => boolean = () => true,
): Promise<NamedFile> {
  const { name, text } = await readMoved(
    CITY,
    kind,
    daysBetween(addDays(CITY_MONDAY, weekdayOf(date) - 1), date),
  );
  const lines = text.split("\n").filter((line) => line.match(DATES)?.every(keep) ?? true);
  return { name, bytes: Buffer.from(lines.join("\n")) };
}

/**
 * Loads the city hospital so that one of its days is the next working day, and returns that day. It has the lists for
 * that week and the history up to yesterday.
 */
export async function loadCity(desk: Desk, actor: Actor): Promise<IsoDate> {
  const load = async (...[kind, ...part]: Parameters<typeof cityFile>): Promise<void> => {
    importContents(desk, actor, await readContents(desk, kind, await cityFile(kind, ...part)));
  };
  for (const kind of ["settings", "roster", "rates"] as const) await load(kind);
  const date = nextWorkingDay(desk.settings, desk.now());
  const today = serviceDay(desk.settings, desk.now());
  await load("patients", date, (day) => day !== today || day === date);
  await load("history", date, (day) => day < today);
  return date;
}
