import type { Fault } from "../../domain/feed.ts";
import { HOUR, type Instant, instantOf, MINUTE, MINUTES_PER_DAY, stamp } from "../../domain/time.ts";
import { CLEARED, type Hl7Message } from "./message.ts";

const TIMESTAMP =
  /^((?:19|20)\d\d)(\d\d)(\d\d)(?:([01]\d|2[0-3])(?:([0-5]\d)([0-5]\d(?:\.\d+)?)?)?)?(?:([+-])([01]\d)([0-5]\d))?$/;

/** Where an appointment's start may be, best first, each with its end. */
const STARTS: [start: string, end?: string][] = [
  ["TQ1-7", "TQ1-8"],
  ["SCH-11.4", "SCH-11.5"],
  ["AIS-4"],
  ["AIL-6"],
];
const LENGTHS: [amount: string, ...units: string[]][] = [
  ["SCH-9", "SCH-10", "SCH-9.2"],
  ["TQ1-13", "TQ1-13.2"],
  ["AIS-7", "AIS-8"],
  ["AIL-9", "AIL-10"],
];
/** In minutes. HL7 says that a length with no unit is in seconds. */
const UNITS: [RegExp, number][] = [
  [/^(s|secs?|seconds?|)$/i, 1 / 60],
  [/^(m|mins?|minutes?)$/i, 1],
  [/^(h|hrs?|hours?)$/i, 60],
];

/** A time with no offset is on the hospital's clock. Null if it is no date; `hasTime` is false for a date alone. */
export function parseTimestamp(text: string, zone: string): { at: Instant; hasTime: boolean } | null {
  const [, year, month, day, hour, minute = 0, second = 0, sign, hours, minutes] = TIMESTAMP.exec(text) ?? [];
  const date = `${year}-${month}-${day}`;
  const midnight = Date.parse(date);
  if (!year || Number.isNaN(midnight) || new Date(midnight).getUTCDate() !== Number(day)) return null;
  const time = Number(hour ?? 0) * 60 + Number(minute);
  const offset = (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
  const at = sign && hour ? midnight + (time - offset) * MINUTE : instantOf(date, time, zone);
  return { at: at + Math.round(Number(second) * 1000), hasTime: hour !== undefined };
}

function notATime(field: string): Fault {
  return { field, kind: "unreadable", trouble: "is not a date and time. Write it like 202701120930." };
}

/** Null if the field is empty. */
export function timeAt(message: Hl7Message, field: string, zone: string): Instant | Fault | null {
  const text = message.get(field);
  return text === "" || text === CLEARED ? null : (parseTimestamp(text, zone)?.at ?? notATime(field));
}

/** MSH-7. In the hour that the fall change repeats, a message is from its second run once that has come. */
export function sentAt(message: Hl7Message, zone: string, now: Instant): Instant | Fault | null {
  const at = timeAt(message, "MSH-7", zone);
  if (typeof at !== "number" || /[+-]/.test(message.get("MSH-7"))) return at;
  return at + HOUR <= now + 5 * MINUTE && stamp(at, zone) === stamp(at + HOUR, zone) ? at + HOUR : at;
}

export interface Slot {
  /** The field that gave it. */
  field: string;
  start: Instant;
  minutes: number | null;
}

/** Null if the message gives no start. A start that cannot be read is not passed over for one that may disagree. */
export function slotOf(message: Hl7Message, zone: string): Slot | Fault | null {
  const [field, endField] = STARTS.find(([start]) => ![CLEARED, ""].includes(message.get(start))) ?? [];
  if (!field) return null;
  const start = parseTimestamp(message.get(field), zone);
  if (!start?.hasTime) return notATime(field);
  const end = endField ? parseTimestamp(message.get(endField), zone) : null;
  const lengths = [
    end?.hasTime ? (end.at - start.at) / MINUTE : 0,
    ...LENGTHS.map(([amount, ...units]) => {
      const unit = units.map((path) => message.get(path)).find(Boolean) ?? "";
      return Number(message.get(amount)) * (UNITS.find(([name]) => name.test(unit))?.[1] ?? 0);
    }),
  ];
  // "30" with no unit would be half a minute, which no clinic means. The usual length is used instead.
  const minutes = lengths.find((length) => length > 2 && length <= MINUTES_PER_DAY);
  return { field, start: start.at, minutes: minutes ? Math.round(minutes) : null };
}
