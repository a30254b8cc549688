// What appointments and stays have in common: a message is laid over the visits that the desk has.

import { isDeepStrictEqual } from "node:util";
import type { Fed } from "../../domain/feed.ts";
import { ENGLISH, NO_LANGUAGE } from "../../domain/language.ts";
import { listedPlaces } from "../../domain/place.ts";
import { BLANK_VISIT, type Visit } from "../../domain/records.ts";
import { fold } from "../../domain/suggest.ts";
import { languageWanted } from "../../files/hl7/need.ts";
import type { News } from "../../files/hl7/read.ts";
import { type VisitEntry, withoutOwnId } from "../../store/records/visits.ts";
import type { Desk } from "../desk.ts";
import { looksLike } from "../records/beside-feed.ts";
import { changedFields } from "../records/merge.ts";
import { addVisit, cancelVisit, changeVisit } from "../records/visit-changes.ts";
import { type Effect, skipped } from "./effect.ts";

/** The office's own spelling of a message's place, if the office lists it. */
export function listedPlace({ settings }: Desk, { place }: News): string | undefined {
  if (!place) return undefined;
  const names = [...listedPlaces(settings).map((each) => each.place), ...settings.emergencyPlaces];
  return names.find((name) => fold(name) === fold(place));
}

/** The language and the place, as far as a message gives them. */
export function commonFacts(desk: Desk, news: News): Fed {
  const language = languageWanted(news);
  return {
    ...(language !== null && { language }),
    ...(news.place !== undefined && { location: listedPlace(desk, news) ?? news.place }),
  };
}

export function whyNoVisit({ settings }: Desk, { needed, doubt }: News): string {
  if (needed === false) return `${settings.hl7NeededField} says that no interpreter is needed`;
  if (doubt === null) return "English needs no interpreter";
  return `${settings.hl7LanguageField} ${doubt === "empty" ? "is empty" : "is no known language"}`;
}

/**
 * A visit goes when the message says that no interpreter is needed, or when the language that the feed itself gave
 * becomes English. A list may know better than the record, as when it is a parent who needs the interpreter.
 */
export function isNoLongerNeeded({ fed }: VisitEntry, { needed, language }: News): boolean {
  return needed === false || (needed === null && language === ENGLISH && fed?.language !== undefined);
}

/** A new visit, unless a list with no ids, or someone at the desk, has entered the same one already. */
export function adding(desk: Desk, news: News, fed: Fed & Pick<Visit, "date" | "language">): Effect {
  const { leftAt: _, ...facts } = fed;
  const record = { ...BLANK_VISIT, ...facts, type: news.type, reference: news.reference };
  const twin = withoutOwnId(desk.db, record.date, record.until ?? record.date).findLast((entry) =>
    looksLike(record, entry.record),
  );
  if (twin) return changing(desk, news, [twin], fed);
  return {
    result: "added",
    visits: [record],
    write: () => addVisit(desk, { record, active: true, fromDesk: false, imported: null, fed }),
  };
}

/**
 * A field follows the feed only where the feed itself has changed, so what was set at the desk stays. `isRevived`
 * brings back a visit that the feed had ended.
 */
export function changing(desk: Desk, news: News, entries: VisitEntry[], fed: Fed, isRevived = false): Effect {
  // A patient and a guardian may each have a visit, in their own language, under one id.
  const own =
    entries.find(({ record }) => record.language === fed.language) ??
    entries.find((entry) => entry.fed?.language !== undefined) ??
    entries[0];
  const pairs = entries.map((entry) => {
    const { language: _, ...shared } = fed;
    return { entry, next: overlaid(desk, news, entry, entry === own ? fed : shared, isRevived) };
  });
  const touched = pairs.filter(({ entry, next }) => !isDeepStrictEqual(entry, next));
  const write = (): undefined => {
    for (const { next } of touched) changeVisit(desk, next, next.record);
  };
  const isSeen = ({ entry, next }: (typeof pairs)[number]): boolean =>
    next.active &&
    !(entry.active && isDeepStrictEqual(entry.record, next.record) && isSameDeparture(entry, next));
  if (!touched.some(isSeen)) {
    const why = own?.active ? "the desk has it so already" : "it was taken off the list at the desk";
    return { ...skipped(why, own?.ticket), ...(touched.length > 0 && { write }) };
  }
  return {
    result: own?.active ? "changed" : "added",
    ticket: own?.ticket,
    visits: touched.flatMap(({ entry, next }) => [entry.record, next.record]),
    write,
  };
}

function isSameDeparture(one: VisitEntry, other: VisitEntry): boolean {
  return (one.fed?.leftAt ?? null) === (other.fed?.leftAt ?? null);
}

function overlaid(desk: Desk, news: News, entry: VisitEntry, fed: Fed, isRevived: boolean): VisitEntry {
  // A message that does not mark a visit as needing a person does not undo a list that does.
  const { leftAt: _, ...changes } = changedFields<Fed>(
    { inPerson: false, telehealth: false, ...entry.fed },
    fed,
  );
  if (changes.language === NO_LANGUAGE) delete changes.language;
  // Nor is a place's name given up for a code that the office has not explained.
  const isExplained = news.isPlaceMapped || listedPlace(desk, news) !== undefined;
  if (!entry.fed && entry.record.location && !isExplained) delete changes.location;
  const record = { ...entry.record, ...changes, reference: news.reference };
  const isMoved = record.date !== entry.record.date || record.time !== entry.record.time;
  return {
    ...entry,
    record: { ...record, inPerson: record.inPerson && !record.telehealth },
    active: entry.active || isRevived || isMoved,
    fed: { ...entry.fed, ...fed },
  };
}

export function removing(desk: Desk, entries: VisitEntry[]): Effect {
  const standing = entries.filter(({ active }) => active);
  if (standing.length === 0)
    return skipped(
      entries.length > 0 ? "it is off the list already" : "the desk has no such visit",
      entries[0]?.ticket,
    );
  return {
    result: "removed",
    ticket: standing[0]?.ticket,
    visits: standing.map(({ record }) => record),
    write() {
      for (const entry of standing) cancelVisit(desk, { ...entry, fed: entry.fed ?? {} });
      return undefined;
    },
  };
}

/** As `removing`, but it notes the visit as English, so that it comes back if an interpreter is needed again. */
export function waiving(desk: Desk, news: News, entries: VisitEntry[]): Effect {
  const waived = entries.map((entry) => ({ ...entry, fed: { ...entry.fed, language: ENGLISH } }));
  const effect = removing(desk, waived);
  return {
    ...(effect.write ? effect : skipped(whyNoVisit(desk, news), effect.ticket)),
    write() {
      // One that is off the list is noted too, since this message may have booked it again.
      for (const entry of waived) cancelVisit(desk, entry);
      return undefined;
    },
  };
}

export function isNeededAgain(entries: VisitEntry[], news: News): boolean {
  return languageWanted(news) !== null && entries.some(({ fed }) => fed?.language === ENGLISH);
}
