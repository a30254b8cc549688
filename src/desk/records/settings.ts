import { isDeepStrictEqual } from "node:util";
import { deskSpan, isOver, serviceDay } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import { fixedZoneTrouble } from "../../domain/fixed-zone.ts";
import { parseLanguage } from "../../domain/language.ts";
import { listedPlaces } from "../../domain/place.ts";
import { parseSettings, type Settings, type SettingsFile, toSettingsFile } from "../../domain/settings.ts";
import { linkWarning, strayLinkWarning } from "../../domain/staff-video.ts";
import { fold } from "../../domain/suggest.ts";
import { listed } from "../../domain/wording.ts";
import { decodeText } from "../../files/decode.ts";
import type { NamedFile } from "../../files/find-table.ts";
import { doubtAbout } from "../../files/languages.ts";
import { loadDay } from "../../store/day/days.ts";
import { keepCallsIn } from "../../store/day/logged-calls.ts";
import { storedPlaces } from "../../store/records/places.ts";
import { activeRoster } from "../../store/records/roster.ts";
import { keepClosed, saveSetting, storedSettings } from "../../store/records/settings.ts";
import { type Actor, audit, requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import type { Changes } from "./changes.ts";
import { checkTimes } from "./doubtful-times.ts";
import { applyRenames, describeRename, siteRenames } from "./renames.ts";
import { rezoneBookings } from "./rezone.ts";

/** These name places on the server's disk, so they are set from its terminal only. */
const FOLDERS = ["dropFolder", "backupFolder"];

export function readSettingsFile({ name, bytes }: NamedFile): SettingsFile {
  const text = decodeText(bytes, name);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    // The parser's own message quotes the file, which may be the wrong one and full of names.
    const position = /position (\d+)/.exec((error as Error).message)?.[1];
    const line = position ? ` near line ${text.slice(0, Number(position)).split("\n").length}` : "";
    throw new InputError(
      `${name} is not valid JSON${line}. Look for a missing or extra comma, and use straight double quotes.`,
    );
  }
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value as SettingsFile;
  throw new InputError(`${name} must hold one JSON object, such as {"timezone": "America/Chicago"}.`);
}

export function settingsChanges(desk: Desk, file: SettingsFile, source: string): Changes {
  const { db, settings, now } = desk;
  const stored = storedSettings(db);
  const parsed = parseSettings({ ...stored, ...file }, source);
  const next = toSettingsFile(parsed);
  const names = Object.keys(file).filter((name) => !isDeepStrictEqual(stored[name], next[name]));
  // Refused here and not by the schema, so that a database which already has such a zone still opens.
  const fixedZone = names.includes("timezone") && fixedZoneTrouble(String(next.timezone));
  if (fixedZone)
    throw new InputError(`${source} cannot be used.`, [{ setting: "timezone", message: fixedZone }]);
  const renames = siteRenames(settings.sites, parsed.sites);
  const added = names.filter((name) => !(name in stored)).length;
  return {
    added,
    changed: names.length - added,
    removed: 0,
    warnings: [
      ...renames.map(describeRename),
      ...droppedPlaces(desk, parsed),
      ...checkTimes(file, settings, parsed, source),
      ...languageWarnings(parsed, names),
      ...(names.some((name) => name.startsWith("staffVideo")) ? [strayLinkWarning, linkWarning] : []).flatMap(
        (warning) => warning(parsed, activeRoster(db)) || [],
      ),
    ],
    lines: names.map((name) => `Set ${name} to ${JSON.stringify(next[name])}`),
    danger: null,
    write() {
      const today = serviceDay(settings, now());
      if (loadDay(db, today).opened && isOver(settings, today, now()))
        keepClosed(db, today, deskSpan(settings, today).end);
      if (parsed.timezone !== settings.timezone) {
        rezoneBookings(desk, parsed.timezone);
        keepCallsIn(db, settings.timezone);
      }
      for (const name of names) saveSetting(db, name, next[name]);
      applyRenames(db, "site", renames, Object.keys(parsed.sites));
    },
  };
}

/** Their details are kept, so that a slip in the settings loses nothing. */
function droppedPlaces({ db }: Desk, next: Settings): string[] {
  const staying = new Set(listedPlaces(next).map(({ place }) => fold(place)));
  const dropped = storedPlaces(db).filter(
    ({ place, site, ...details }) => !staying.has(fold(place)) && Object.values(details).some(Boolean),
  );
  if (dropped.length === 0) return [];
  return [
    `The settings no longer list ${listed(dropped.map(({ place }) => place))}. A place's address, contact, notices and cost center are out of use until it is listed again.`,
  ];
}

/** A misspelled language matches no patient, so its setting would quietly do nothing. */
function languageWarnings(settings: Settings, changed: readonly string[]): string[] {
  const { inPersonLanguages, phoneLanguages, emergenciesPerHour, languageAliases } = settings;
  const lists = { inPersonLanguages, phoneLanguages, emergenciesPerHour: Object.keys(emergenciesPerHour) };
  return Object.entries(lists).flatMap(([name, languages]) =>
    (changed.includes(name) ? (languages ?? []) : [])
      .filter((language) => !parseLanguage(language, languageAliases).known)
      .map((language) => `In ${name}, ${doubtAbout(language, false)}`),
  );
}

export function refuseFolders(desk: Desk, file: SettingsFile): void {
  const current = toSettingsFile(desk.settings);
  const folder = FOLDERS.find((name) => name in file && file[name] !== current[name]);
  if (folder)
    throw new InputError(
      `${folder} names a folder on the server, so it is set there: interpreter-desk import settings FILE.`,
    );
}

export function viewSettings(desk: Desk, actor: Actor): Settings {
  requireManager(actor);
  return desk.settings;
}

/** Settings changed in a form. */
export function changeSettings(
  desk: Desk,
  actor: Actor,
  file: SettingsFile,
): Pick<Changes, "lines" | "warnings"> {
  requireManager(actor);
  refuseFolders(desk, file);
  return desk.transact(() => {
    const { lines, warnings, write } = settingsChanges(desk, file, "Those settings");
    if (lines.length === 0) return { lines, warnings };
    write();
    audit(desk, actor, "change settings", lines.join("; "));
    desk.changed("The settings have changed.");
    return { lines, warnings };
  });
}
