// Saved messages, read as the listener would read them.

import { InputError } from "../../domain/errors.ts";
import { describeFault } from "../../domain/feed.ts";
import { languageName } from "../../domain/language.ts";
import { groupBy } from "../../domain/lists.ts";
import { listedPlaces } from "../../domain/place.ts";
import { type Instant, stamp } from "../../domain/time.ts";
import { count, listed } from "../../domain/wording.ts";
import { bufferOf } from "../../files/decode.ts";
import type { NamedFile } from "../../files/find-table.ts";
import { messagesIn } from "../../files/hl7/message.ts";
import { type News, type Reading, readMessage, soundSlot } from "../../files/hl7/read.ts";
import { setMoment } from "../../store/upkeep/moments.ts";
import { type Actor, audit, requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { feedPulse } from "../records/feed-pulse.ts";
import type { Result } from "./effect.ts";
import { listedPlace } from "./entries.ts";
import { weigh } from "./take.ts";

/** What was read from a message. Times are on the hospital's clock, and null is a value that it does not give. */
export interface Read {
  reference: string | null;
  language: string | null;
  needed: boolean | null;
  place: string | null;
  start: string | null;
  /** The field that gave the start. */
  startField: string | null;
  minutes: number | null;
  discharged: string | null;
  visitType: string | null;
  inPerson: boolean;
  telehealth: boolean;
}

export interface MessageReport {
  /** Its place in the file, from 1. */
  number: number;
  event: string;
  read: Read | null;
  result: Result;
  /** Why it was skipped or refused. */
  reason: string | null;
  /** Null in a dry run, for a visit that is new. */
  ticket: string | null;
}

export interface FeedImport {
  added: number;
  changed: number;
  removed: number;
  noShows: number;
  skipped: number;
  refused: number;
  warnings: string[];
  messages: MessageReport[];
}

/** A faulty message is reported, and the others are stored. They are one change, so they bring one new proposal. */
export function importMessages(desk: Desk, actor: Actor, file: NamedFile, dryRun = false): FeedImport {
  requireManager(actor);
  const { db, settings } = desk;
  const readings = messagesIn(bufferOf(file.bytes)).map((bytes) => readMessage(bytes, settings, desk.now()));
  if (readings.length === 0)
    throw new InputError(
      `${file.name} holds no HL7 message. Each must begin a line with MSH, such as MSH|^~\\&|.`,
    );

  const takeAll = (): MessageReport[] =>
    readings.map((reading, index) => {
      const { result, why, fault, ticket, save } = weigh(desk, reading);
      const saved = save();
      return {
        number: index + 1,
        event: [reading.header?.type, reading.header?.event].filter(Boolean).join(" "),
        read: reading.news && readOf(desk, reading.news),
        result,
        reason: fault ? describeFault(fault) : (why ?? null),
        ticket: (dryRun ? ticket : saved) ?? null,
      };
    });
  const messages = desk.transact(() => {
    if (dryRun) return desk.rehearse(takeAll);
    // First, so that a no-show on a closed day is the last act, and its new bill is known as a correction.
    audit(desk, actor, "import hl7", count(readings.length, "message"));
    // A file says nothing of whether the listener's sender is alive.
    if (!feedPulse(desk)?.isOn) setMoment(db, "feed-heard", desk.now());
    return takeAll();
  });
  const total = (wanted: Result): number => messages.filter(({ result }) => result === wanted).length;
  return {
    added: total("added"),
    changed: total("changed"),
    removed: total("removed"),
    noShows: total("no-show"),
    skipped: total("skipped"),
    refused: total("refused"),
    warnings: warningsAbout(desk, readings, messages),
    messages,
  };
}

function readOf(desk: Desk, news: News): Read {
  const time = (at: Instant | object | null): string | null =>
    typeof at === "number" ? stamp(at, desk.settings.timezone) : null;
  const appointment = news.type === "outpatient" ? news : null;
  const slot = soundSlot(news);
  return {
    reference: news.reference || null,
    language: news.language && languageName(news.language),
    needed: news.needed,
    place: listedPlace(desk, news) ?? news.place ?? null,
    start: time(news.type === "inpatient" ? news.admittedAt : (slot?.start ?? null)),
    startField: news.type === "inpatient" ? "PV1-44" : (slot?.field ?? null),
    minutes: slot?.minutes ?? null,
    discharged: news.type === "inpatient" ? time(news.dischargedAt) : null,
    visitType: appointment?.visitType || null,
    inPerson: appointment?.inPerson ?? false,
    telehealth: appointment?.telehealth ?? false,
  };
}

function warningsAbout(desk: Desk, readings: Reading[], messages: MessageReport[]): string[] {
  const { hl7LanguageField, hl7NeededField } = desk.settings;
  const which = (some: MessageReport[]): string =>
    `${some.length === 1 ? "Message" : "Messages"} ${listed(some.map(({ number }) => String(number)))}`;
  const about = (isSo: (news: News, report: MessageReport) => boolean, words: string): string[] => {
    const some = messages.filter((report, index) => {
      const news = readings[index]?.news;
      return news && isSo(news, report);
    });
    return some.length > 0 ? [`${which(some)}: ${words}`] : [];
  };
  const refusals = groupBy(
    messages.filter(({ result }) => result === "refused"),
    ({ reason }) => reason,
  );
  const hasPlaces = listedPlaces(desk.settings).length > 0;
  return [
    ...[...refusals].map(([reason, some]) => `${which(some)}: ${reason}`),
    ...about(
      ({ doubt, needed }) => doubt === "empty" && needed !== false,
      `the language in ${hl7LanguageField} is empty. If it is in another field, set hl7LanguageField.`,
    ),
    ...about(
      ({ doubt, needed }) => doubt === "unknown" && needed !== false,
      `the language in ${hl7LanguageField} is unknown. Add its code to languageAliases.`,
    ),
    ...(hl7NeededField && readings.every(({ news }) => (news?.needed ?? null) === null)
      ? [
          `${hl7NeededField} says neither yes nor no in any message, so the language decides. Check hl7NeededField.`,
        ]
      : []),
    ...about(
      (news, { result }) =>
        hasPlaces && result === "added" && Boolean(news.place) && !listedPlace(desk, news),
      "the place is not one of the office's, so it counts as at the first site. In hl7Places, give its code a place that the office has.",
    ),
  ];
}
