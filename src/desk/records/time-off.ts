import { isDeepStrictEqual } from "node:util";
import { isOpen, serviceDay } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import { MANAGERS } from "../../domain/notice.ts";
import { formatHours } from "../../domain/parse/clock.ts";
import type { Absence } from "../../domain/records.ts";
import { nextOnShift } from "../../domain/shift.ts";
import type { Span } from "../../domain/time.ts";
import {
  addDays,
  daysBetween,
  formatClockTime,
  instantOf,
  MINUTE,
  MINUTES_PER_DAY,
  wallClock,
} from "../../domain/time.ts";
import { dayName } from "../../domain/wording.ts";
import { postingOf } from "../../store/day/timetables.ts";
import { absenceEntries, activeAbsences, deleteAbsence, saveAbsence } from "../../store/records/absences.ts";
import { enteredAtDesk } from "../../store/records/entry.ts";
import { activeRoster, nameOf } from "../../store/records/roster.ts";
import { type Actor, audit, requireInterpreter, requireSelfOrManager } from "../actor.ts";
import { whoHasWorked } from "../day/at-work.ts";
import { dayInputs } from "../day/inputs.ts";
import type { Desk } from "../desk.ts";
import { tell } from "../notices/tell.ts";
import { findInterpreter } from "./roster.ts";

const LONGEST_DAYS = 366;

function describeTimeOff({ date, until, hours }: Omit<Absence, "id">): string {
  const days = until && until !== date ? `${dayName(date)} to ${dayName(until)}` : dayName(date);
  if (!hours) return days;
  const [only, ...others] = hours;
  return only && others.length === 0 && only.to > MINUTES_PER_DAY
    ? `${days}, from ${formatClockTime(only.from)} until ${formatClockTime(only.to)} the next day`
    : `${days}, ${formatHours(hours)}`;
}

/** Records time off: the actor's own or, for a manager, that of `who`. Returns it in words. */
export function reportTimeOff(desk: Desk, actor: Actor, when: Omit<Absence, "id">, who?: string): string {
  // Checked before the roster is searched, so that an error cannot tell a stranger who is on it.
  if (who !== undefined && !actor.manager)
    throw new InputError(
      "Only a manager can record someone else's time off. For your own, give only the day: /interpreters off tomorrow",
    );
  const id =
    who === undefined ? requireInterpreter(desk, actor) : findInterpreter(activeRoster(desk.db), who).id;
  const days = daysBetween(when.date, when.until ?? when.date);
  if (days < 0 || days > LONGEST_DAYS)
    throw new InputError("The last day must come after the first, and within a year of it.");
  if ((when.until ?? when.date) < serviceDay(desk.settings, desk.now()))
    throw new InputError("That day is over. Give today or a later one.");

  const sentence = `${nameOf(desk.db, id)} is off ${describeTimeOff(when)}.`;
  desk.transact(() => {
    const known = activeAbsences(desk.db, when.date);
    const fresh = [...restOfNight(desk, { id, ...when }), ...sparingWorkDone(desk, { id, ...when })].filter(
      (absence) => !known.some((other) => isDeepStrictEqual(other, absence)),
    );
    if (fresh.length === 0) return;
    for (const absence of fresh) saveAbsence(desk.db, enteredAtDesk(absence));
    announce(
      desk,
      actor,
      "time off",
      sentence,
      fresh.some((absence) => coversNow(desk, absence)) ? [id] : [],
    );
  });
  return sentence;
}

function coversNow({ settings, now }: Desk, absence: Absence): boolean {
  return spansOff(absence, settings.timezone).some(({ start, end }) => start <= now() && now() < end);
}

export function spansOff({ date, until, hours }: Omit<Absence, "id">, zone: string): Span[] {
  return Array.from({ length: daysBetween(date, until ?? date) + 1 }, (_, days) =>
    addDays(date, days),
  ).flatMap((day) =>
    (hours ?? [{ from: 0, to: MINUTES_PER_DAY }]).map(({ from, to }) => ({
      start: instantOf(day, from, zone),
      end: instantOf(day, to, zone),
    })),
  );
}

/** Someone who goes home sick at noon keeps the morning that they worked. */
function sparingWorkDone(desk: Desk, absence: Absence): Absence[] {
  const { settings } = desk;
  const { id, date, until, hours } = absence;
  const hasWorked = whoHasWorked(desk, date).includes(id);
  const now = wallClock(desk.now(), settings.timezone);
  if (hours || !hasWorked || !isOpen(settings, date, desk.now())) return [absence];

  // Until the desk next opens, so that they are not called out in the night either.
  const to = settings.opens > now.time ? settings.opens : settings.opens + MINUTES_PER_DAY;
  const restOfDay = { id, date: now.date, until: null, hours: [{ from: now.time, to }] };
  return until && until > date
    ? [restOfDay, { id, date: addDays(date, 1), until, hours: null }]
    : [restOfDay];
}

/** A night, at work or on call, goes by the date on which it began. So "off today" must also end the one in hand. */
function restOfNight(desk: Desk, { id, date, hours }: Absence): Absence[] {
  const { db, settings } = desk;
  const now = desk.now();
  const wall = wallClock(now, settings.timezone);
  if (hours || date !== wall.date) return [];
  const shift = postingOf(db, addDays(date, -1), id)?.shift;
  const onCall = dayInputs(desk, date).onCall.find((each) => each.id === id)?.spans ?? [];
  const midnight = instantOf(date, 0, settings.timezone);
  const end = Math.max(
    shift && nextOnShift(shift, now) !== null ? shift.leavesAt : 0,
    ...onCall.flatMap((span) => (span.start < midnight ? span.end : [])),
  );
  if (end <= now) return [];
  const to = wall.time + Math.min(MINUTES_PER_DAY, Math.ceil((end - now) / MINUTE));
  return [{ id, date, until: null, hours: [{ from: wall.time, to }] }];
}

export interface TimeOff {
  row: number;
  name: string;
  when: string;
}

/** Time off that has not ended: everyone's for a manager, and otherwise the actor's own. */
export function comingTimeOff(desk: Desk, actor: Actor): TimeOff[] {
  const own = actor.manager ? undefined : requireInterpreter(desk, actor);
  return absenceEntries(desk.db, serviceDay(desk.settings, desk.now()))
    .filter(({ active, record }) => active && (own === undefined || record.id === own))
    .map(({ row = 0, record }) => ({ row, name: nameOf(desk.db, record.id), when: describeTimeOff(record) }));
}

export function cancelTimeOff(desk: Desk, actor: Actor, row: number): void {
  desk.transact(() => {
    const entry = absenceEntries(desk.db).find((candidate) => candidate.row === row && candidate.active);
    if (!entry) throw new InputError("That time off has already been canceled.");
    requireSelfOrManager(desk, actor, entry.record.id);
    if (entry.imported) saveAbsence(desk.db, { ...entry, active: false });
    else deleteAbsence(desk.db, row);
    announce(
      desk,
      actor,
      "cancel time off",
      `${nameOf(desk.db, entry.record.id)} is no longer off ${describeTimeOff(entry.record)}.`,
    );
  });
}

function announce(desk: Desk, actor: Actor, action: string, sentence: string, leavers: string[] = []): void {
  audit(desk, actor, action, sentence);
  if (!actor.manager) tell(desk, MANAGERS, { kind: "note", text: sentence });
  desk.changed(sentence, ...leavers);
}
