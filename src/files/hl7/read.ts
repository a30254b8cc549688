// What one message says that the desk has a use for. Nothing else of it leaves this folder.

import { createHash } from "node:crypto";
import type { Fault, Header } from "../../domain/feed.ts";
import type { Visit } from "../../domain/records.ts";
import { LONGEST_PLACE } from "../../domain/settings/kinds.ts";
import type { Settings } from "../../domain/settings.ts";
import { fold } from "../../domain/suggest.ts";
import type { Instant } from "../../domain/time.ts";
import { CLEARED, Hl7Message } from "./message.ts";
import { type Need, needIn } from "./need.ts";
import { type Slot, sentAt, slotOf, timeAt } from "./times.ts";

const APPOINTMENT_ACTS = {
  S12: "book",
  S13: "move",
  S14: "change",
  S15: "cancel",
  S16: "cancel",
  S17: "cancel",
  S26: "no-show",
} as const;
const STAY_ACTS = {
  A01: "admit",
  A06: "admit",
  A13: "admit",
  A02: "change",
  A08: "change",
  A12: "change",
  A03: "discharge",
  A07: "discharge",
  A11: "cancel",
} as const;
const ID_FIELDS = { outpatient: ["SCH-2", "SCH-1"], inpatient: ["PV1-19"] };
const LONGEST_ID = 200;

interface About extends Need {
  /** The appointment's id, or the stay's. Empty if the message gives none. */
  reference: string;
  sentAt: Instant | null;
  /** Undefined if the message gives none, and null if it clears it. */
  place: string | null | undefined;
  /** `hl7Places` has the place's code. */
  isPlaceMapped: boolean;
}

export interface Appointment extends About, Pick<Visit, "inPerson" | "telehealth"> {
  type: "outpatient";
  act: (typeof APPOINTMENT_ACTS)[keyof typeof APPOINTMENT_ACTS];
  /** A fault here counts only if the time is needed. */
  slot: Slot | Fault | null;
  /** Its code. Empty if the message gives none. */
  visitType: string;
  /** Its status says that it is on. */
  isBooked: boolean;
}

export interface Stay extends About {
  type: "inpatient";
  act: (typeof STAY_ACTS)[keyof typeof STAY_ACTS];
  /** By the patient class. Null if the message gives none. */
  isInpatient: boolean | null;
  admittedAt: Instant | Fault | null;
  dischargedAt: Instant | Fault | null;
}

export type News = Appointment | Stay;

export interface Reading {
  /** Null for bytes that are no message. */
  header: Header | null;
  /** MSH-10, by which the interface team finds a message. Null unless it is safe to show. */
  label: string | null;
  digest: string;
  /** Null for an event that is of no use to the desk. */
  news: News | null;
  fault: Fault | null;
}

/** For bytes that were not read as a message. */
export function unread(fault: Fault): Reading {
  return { header: null, label: null, digest: "", news: null, fault };
}

export function readMessage(bytes: Buffer, settings: Settings, now: Instant): Reading {
  const message = Hl7Message.of(bytes);
  if (!(message instanceof Hl7Message)) return unread(message);
  const header = headerOf(message);
  const sent = sentAt(message, settings.timezone, now);
  const news = newsIn(message, header, settings, isFault(sent) ? null : sent);
  const fault = faultIn(message, header) ?? (news && (isFault(sent) ? sent : faultInNews(message, news)));
  return { header, label: labelOf(message, header), digest: message.digest, news, fault };
}

export function isFault(value: unknown): value is Fault {
  return typeof value === "object" && value !== null && "trouble" in value;
}

/** Null unless it is an appointment with a start that could be read. */
export function soundSlot(news: News): Slot | null {
  return news.type === "outpatient" && !isFault(news.slot) ? news.slot : null;
}

function headerOf(message: Hl7Message): Header {
  const code = (path: string): string => message.get(path).toUpperCase();
  return {
    from: [message.get("MSH-3"), message.get("MSH-4")],
    to: [message.get("MSH-5"), message.get("MSH-6")],
    type: /^[A-Z]{3}$/.exec(code("MSH-9.1"))?.[0] ?? "",
    event: /^[A-Z]\d\d$/.exec(code("MSH-9.2") || code("EVN-1"))?.[0] ?? "",
    controlId: message.get("MSH-10").slice(0, LONGEST_ID),
    processing: /^[PTD]$/.exec(code("MSH-11"))?.[0] ?? "",
    version: /^2(\.\d+){1,2}/.exec(message.get("MSH-12"))?.[0] ?? "",
    accept: code("MSH-15"),
    application: code("MSH-16"),
  };
}

/** Some senders build MSH-10 from the appointment's id, or from the record number. */
function labelOf(message: Hl7Message, { controlId }: Header): string | null {
  const ids = [...ID_FIELDS.outpatient, ...ID_FIELDS.inpatient].flatMap((field) => message.all(field));
  const isSafe = !ids.some((id) => controlId.includes(id)) && !isPersonal(message, controlId);
  return /^[\w.:-]{1,40}$/.test(controlId) && isSafe ? controlId : null;
}

function faultIn(message: Hl7Message, { type, event, processing, version }: Header): Fault | null {
  const unsupported = (field: string, trouble: string): Fault => ({ field, trouble, kind: "unsupported" });
  if (message.count("MSH") > 1)
    return { field: "MSH", kind: "unreadable", trouble: "comes twice. Send each message in its own frame." };
  if (!type || (!event && ["SIU", "ADT"].includes(type)))
    return { field: "MSH-9", kind: "missing", trouble: "must name a type and an event, such as SIU^S12." };
  if (type !== "SIU" && type !== "ADT") return unsupported("MSH-9", "is neither SIU nor ADT.");
  if (processing !== "P") return unsupported("MSH-11", "is not P. Only production messages are taken.");
  return version ? null : unsupported("MSH-12", "is not a version of HL7 v2.");
}

function faultInNews(message: Hl7Message, { type, reference }: News): Fault | null {
  if (type === "outpatient" && message.count("SCH") === 0)
    return { field: "SCH", kind: "missing", trouble: "is missing, so the message names no appointment." };
  return reference.length > LONGEST_ID
    ? { ...missingId(type), kind: "unreadable", trouble: `is over ${LONGEST_ID} characters long.` }
    : null;
}

export function missingId(type: Visit["type"]): Fault {
  return type === "outpatient"
    ? { field: "SCH-2", kind: "missing", trouble: "and SCH-1 are empty, so the appointment has no id." }
    : { field: "PV1-19", kind: "missing", trouble: "is empty, so the stay has no id." };
}

function newsIn(message: Hl7Message, header: Header, settings: Settings, sent: Instant | null): News | null {
  const { type, event } = header;
  const about = (ids: string[], places: string[]): About => ({
    ...needIn(message, settings),
    ...placeIn(message, places, settings),
    reference: referenceIn(message, ids),
    sentAt: sent,
  });
  const isAmong = (codes: string[], given: string[]): boolean =>
    given.some((each) => codes.some((code) => fold(code) === fold(each)));

  if (type === "SIU" && event in APPOINTMENT_ACTS) {
    const status = fold(message.parts("SCH-25", 2).join(" "));
    const typeFields = settings.hl7VisitTypeField
      ? [settings.hl7VisitTypeField]
      : ["SCH-8", "AIS-3", "SCH-7"];
    const types = typeFields.flatMap((field) => message.all(field));
    const telehealth = isAmong(settings.hl7TelehealthTypes, types);
    return {
      ...about(ID_FIELDS.outpatient, ["AIL-3", "PV1-3"]),
      type: "outpatient",
      // Some systems send a cancellation as a change of status, and a no-show as a cancellation. Nobody comes for a place on a wait list.
      act: /\bno[ _-]?show/.test(status)
        ? "no-show"
        : /\b(cancel|deleted|discontinued|dc\b|wait[ _-]?list)/.test(status) && event !== "S26"
          ? "cancel"
          : APPOINTMENT_ACTS[event as keyof typeof APPOINTMENT_ACTS],
      isBooked: /\b(booked|overbook|scheduled|confirmed|arrived|check(ed)?[ _-]?in|started)/.test(status),
      slot: slotOf(message, settings.timezone),
      visitType: types[0] ?? "",
      telehealth,
      inPerson: !telehealth && isAmong(settings.hl7InPersonTypes, types),
    };
  }
  if (type !== "ADT" || !(event in STAY_ACTS)) return null;
  const patientClass = message.get("PV1-2");
  return {
    ...about(ID_FIELDS.inpatient, ["PV1-3"]),
    type: "inpatient",
    act: STAY_ACTS[event as keyof typeof STAY_ACTS],
    isInpatient: patientClass ? isAmong(settings.hl7InpatientClasses, [patientClass]) : null,
    admittedAt: timeAt(message, "PV1-44", settings.timezone),
    dischargedAt: timeAt(message, "PV1-45", settings.timezone),
  };
}

function holdsRecordNumber(message: Hl7Message, text: string): boolean {
  return ["PID-2", "PID-3", "PID-4", "PID-19"]
    .flatMap((field) => message.all(field))
    .some((number) => number.length > 4 && text.includes(number));
}

/** Whether a text holds the patient's record number, surname or birth date. */
function isPersonal(message: Hl7Message, text: string): boolean {
  const words = fold(text).split(/[^\p{L}\d]+/u);
  const own = [...message.all("PID-5"), message.get("PID-7").slice(0, 8)];
  return (
    holdsRecordNumber(message, text) || own.some((each) => each.length > 3 && words.includes(fold(each)))
  );
}

/** Some systems build an id from the patient's record number. That one is replaced by a digest of it. */
function referenceIn(message: Hl7Message, fields: string[]): string {
  const id = fields.map((field) => message.get(field)).find((each) => each && each !== CLEARED) ?? "";
  return holdsRecordNumber(message, id)
    ? `H${createHash("sha256").update(id).digest("hex").slice(0, 20)}`
    : id;
}

const placesByCode = new WeakMap<object, Map<string, string>>();

/** A hospital may list thousands, so they are folded once. */
function meaningsOf(places: Settings["hl7Places"]): Map<string, string> {
  const meanings =
    placesByCode.get(places) ?? new Map(Object.entries(places).map(([code, place]) => [fold(code), place]));
  placesByCode.set(places, meanings);
  return meanings;
}

/** Only a place's codes are read. Its description is free text, and for a home visit may name the patient. */
function placeIn(
  message: Hl7Message,
  fields: string[],
  { hl7Places }: Settings,
): Pick<About, "place" | "isPlaceMapped"> {
  const given = fields.map((field) => message.parts(field, 4)).find((parts) => parts[0] || parts[3]);
  if (!given) return { place: undefined, isPlaceMapped: false };
  const [unit = "", room = "", , facility = ""] = given;
  if (unit === CLEARED) return { place: null, isPlaceMapped: false };
  const meanings = meaningsOf(hl7Places);
  const mapped = [
    `${unit}^${room}^^${facility}`,
    `${unit}^${room}`,
    `${unit}^^^${facility}`,
    unit || facility,
  ]
    .map((code) => meanings.get(fold(code)))
    .find(Boolean);
  if (mapped) return { place: mapped, isPlaceMapped: true };
  const code = unit || facility;
  return {
    place: isPersonal(message, code) ? undefined : code.slice(0, LONGEST_PLACE),
    isPlaceMapped: false,
  };
}
