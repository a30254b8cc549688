import type { Language } from "./records.ts";
import { extraPay, nextOnShift, type Shift } from "./shift.ts";
import { type Instant, MINUTE, type Span } from "./time.ts";

export interface Appointment {
  ticket: string;
  language: Language;
  at: Instant;
}

/** Who is likely to take a known visit, and when. */
export interface Slot extends Span {
  ticket: string;
  interpreter: string;
}

export interface TimetableInput {
  appointments: Appointment[];
  staff: Shift[];
  visitMinutes: number;
  /** The timetable that people have been told. */
  previous: Slot[];
  /** Sessions under way. They steer the visits that must move, and dislodge no others. */
  begun: Slot[];
}

/**
 * Places each visit as early as it can go, with whoever costs least. A slot that still works is kept, so that
 * one change disturbs few people. A visit that nobody can take is left out.
 */
export function likelyTimetable({
  appointments,
  staff,
  visitMinutes,
  previous,
  begun,
}: TimetableInput): Slot[] {
  const length = Math.round(visitMinutes) * MINUTE;
  const diaries = staff.map((shift) => ({ shift, slots: [] as Slot[] }));
  const told = new Map(previous.map((slot) => [slot.ticket, slot]));
  const placed = new Map<string, Slot>();
  type Diary = (typeof diaries)[number];

  const earliest = ({ shift, slots }: Diary, from: Instant): Instant | null => {
    let start = nextOnShift(shift, from);
    for (const slot of slots.toSorted((a, b) => a.start - b.start)) {
      if (start !== null && start < slot.end && slot.start < start + length)
        start = nextOnShift(shift, slot.end);
    }
    return start;
  };
  const place = ({ ticket }: Appointment, diary: Diary, start: Instant): void => {
    const slot = { ticket, interpreter: diary.shift.id, start, end: start + length };
    diary.slots.push(slot);
    placed.set(ticket, slot);
  };
  const speakers = ({ language }: Appointment): Diary[] =>
    diaries.filter(({ shift }) => shift.languages.includes(language));
  const addedPay = ({ shift, slots }: Diary): number =>
    extraPay(shift, (slots.length + 1) * visitMinutes) - extraPay(shift, slots.length * visitMinutes);

  const inOrder = appointments.toSorted((a, b) => a.at - b.at);
  for (const visit of inOrder) {
    const slot = told.get(visit.ticket);
    const diary = speakers(visit).find(({ shift }) => shift.id === slot?.interpreter);
    if (diary && slot?.start === visit.at && earliest(diary, visit.at) === visit.at)
      place(visit, diary, visit.at);
  }
  for (const { shift, slots } of diaries)
    slots.push(...begun.filter((slot) => slot.interpreter === shift.id));
  for (const visit of inOrder.filter(({ ticket }) => !placed.has(ticket))) {
    const isNew = ({ shift }: Diary): number => Number(shift.id !== told.get(visit.ticket)?.interpreter);
    const [best] = speakers(visit)
      .flatMap((diary) => {
        const start = earliest(diary, visit.at);
        return start === null ? [] : { diary, start };
      })
      .sort(
        (a, b) =>
          a.start - b.start ||
          isNew(a.diary) - isNew(b.diary) ||
          addedPay(a.diary) - addedPay(b.diary) ||
          a.diary.slots.length - b.diary.slots.length,
      );
    if (best) place(visit, best.diary, best.start);
  }
  return [...placed.values()];
}
