// What the clinics do to their appointments.
import { enterVisit, removeVisit, visitForm } from "../../../src/desk/records/visits.ts";
import { addDays, formatClockTime, MINUTE } from "../../../src/domain/time.ts";
import { visitRowOf } from "../../../src/store/day/askers.ts";
import type { Appointment, Visit } from "../clinics.ts";
import { type Dice, nth } from "../dice.ts";
import { followInFeed } from "../engine.ts";
import { BOSS, type Month } from "../month.ts";
import { ASL, KAREN, PLACES } from "../office.ts";
import type { Kind } from "./kind.ts";

/** Mostly in office hours, and often together. None is in the hours that a clock change skips or repeats. */
export const drawTime = ({ chance, pick, upTo }: Dice) =>
  chance(0.12)
    ? pick("00:20", "06:45", "07:15", "16:30", "19:15", "23:40")
    : chance(0.4)
      ? pick("09:00", "11:00", "14:00")
      : formatClockTime(8 * 60 + 15 * upTo(32));

export function drawAppointment(dice: Dice): Appointment {
  const { chance, pick } = dice;
  const language = pick("Spanish", "Spanish", "Spanish", "Mandarin", "Somali", ASL, ASL, KAREN);
  return {
    time: drawTime(dice),
    language,
    place: pick(...PLACES),
    minutes: pick(20, 30, 45, 60, 90),
    inPerson: chance(language === ASL ? 0.9 : 0.35),
    count: chance(0.04) ? 2 : 1,
  };
}

export const describe = ({ ticket, language, date, time }: Visit) =>
  `${ticket} (${language}, ${date} ${time})`;

/** Those that are to come, or were due a moment ago and have had nobody. */
export function changeable(month: Month) {
  return month.clinics.visits.filter(
    (visit) =>
      visit.reference !== null &&
      month.timeOf(visit) > month.now - 30 * MINUTE &&
      !month.stated.has(visit.ticket!) &&
      !month.messages
        .of("job", visit.ticket)
        .some(({ summary, buttons }) => buttons.includes("Done") || /Done,|no-show/.test(summary)),
  );
}

const importList = (month: Month, ...dates: string[]) =>
  month.import("patients", month.clinics.listFor(...dates));

export const list: Kind = {
  draw: (dice) => ({
    day: dice.pick("next", "next", "after next", "today", "yesterday"),
    rowNumbers: dice.chance(0.25),
    inpatient: dice.chance(0.08) ? dice.pick("Spanish", "Mandarin") : null,
    visits: Array.from({ length: 1 + dice.upTo(3) }, () => drawAppointment(dice)),
  }),
  async play(month, { day, rowNumbers, inpatient, visits }) {
    const { clinics } = month;
    const date = month.dateOf(day);
    const isNew = !clinics.visits.some((visit) => visit.date === date && visit.reference);
    if (rowNumbers && isNew) clinics.numbered.add(date);
    if (inpatient && date > month.today) clinics.stays.set(date, clinics.stays.get(date) ?? inpatient);
    for (const visit of visits) clinics.book(date, visit);
    await importList(month, date);
    return `the list for ${date}`;
  },
};

export const addVisit: Kind = {
  draw: (dice) => ({ day: dice.pick("next", "next", "today"), visits: [drawAppointment(dice)] }),
  play: list.play,
};

export const moveVisit: Kind = {
  draw: (dice) => ({
    which: dice.upTo(12),
    time: drawTime(dice),
    days: dice.pick(0, 0, 0, 1, 2),
    byHand: dice.chance(0.3),
  }),
  async play(month, { which, time, days, byHand }) {
    const visit = nth(changeable(month), which);
    if (!visit) return;
    const [from, was] = [visit.date, describe(visit)];
    // On another date, a reference whose time has passed is a new visit.
    const date = month.timeOf(visit) > month.now ? addDays(from, days) : from;
    if (month.timeOf({ date, time }) <= month.now || !month.clinics.isFree({ ...visit, date, time })) return;
    const { desk } = month;
    const row = visitRowOf(desk.db, visit.ticket!)!;
    const isByHand = byHand && !month.isDown && date === from;
    if (isByHand) enterVisit(desk, BOSS, { ...visitForm(desk, BOSS, row), time }, row);
    month.lose(visit);
    Object.assign(visit, { date, time });
    await followInFeed(month, "S13", visit);
    await importList(month, from, date);
    return `${was} to ${date} ${time}`;
  },
};

export const cancelVisit: Kind = {
  draw: (dice) => ({ which: dice.upTo(12), byHand: dice.chance(0.3) }),
  async play(month, { which, byHand }) {
    const visit = nth(changeable(month), which);
    if (!visit) return;
    month.lose(visit);
    month.clinics.cancel(visit);
    await followInFeed(month, "S15", visit);
    if (byHand && !month.isDown && !month.clinics.fed.has(visit.reference!))
      removeVisit(month.desk, BOSS, visitRowOf(month.desk.db, visit.ticket!)!);
    else await importList(month, visit.date);
    return describe(visit);
  },
};
