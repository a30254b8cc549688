// What the scheduling system sends over HL7, beside the lists that the clinics still export.
import { addDays, MINUTE } from "../../../src/domain/time.ts";
import { latestRequestFor } from "../../../src/store/day/requests.ts";
import { adt } from "../../feed/messages.ts";
import type { Visit } from "../clinics.ts";
import { nth } from "../dice.ts";
import { deliver, messageAbout, stampOf } from "../engine.ts";
import type { Month } from "../month.ts";
import type { Kind } from "./kind.ts";
import { changeable, describe, drawAppointment, drawTime } from "./lists.ts";

/** A list with row numbers does not say which id is whose, so the feed can speak only of what it has booked there. */
const known = ({ clinics }: Month, visit: Visit) =>
  clinics.fed.has(visit.reference!) || (visit.reference !== null && !clinics.numbered.has(visit.date));

export const book: Kind = {
  draw: (dice) => ({
    day: dice.pick("next", "next", "after next", "today"),
    visits: Array.from({ length: 1 + dice.upTo(3) }, () => ({ ...drawAppointment(dice), count: 1 })),
  }),
  async play(month, { day, visits }) {
    const date = month.dateOf(day);
    const booked = visits.flatMap((each) =>
      month.timeOf({ date, time: each.time }) > month.now + MINUTE
        ? (month.clinics.book(date, each) ?? [])
        : [],
    );
    if (booked.length === 0) return;
    await deliver(
      month,
      booked.map((visit) => messageAbout(month, "S12", visit)),
    );
    return `${booked.length} on ${date}`;
  },
};

export const move: Kind = {
  draw: (dice) => ({ which: dice.upTo(12), time: drawTime(dice), days: dice.pick(0, 0, 1, 2) }),
  async play(month, { which, time, days }) {
    const visit = nth(
      changeable(month).filter((each) => known(month, each)),
      which,
    );
    if (!visit) return;
    const was = describe(visit);
    const date = month.timeOf(visit) > month.now ? addDays(visit.date, days) : visit.date;
    if (month.timeOf({ date, time }) <= month.now + MINUTE || !month.clinics.isFree({ ...visit, date, time }))
      return;
    month.lose(visit);
    await deliver(month, [messageAbout(month, "S13", Object.assign(visit, { date, time }))]);
    return `${was} to ${date} ${time}`;
  },
};

export const cancel: Kind = {
  draw: (dice) => ({
    which: dice.upTo(12),
    event: dice.pick("S15", "S15", "S17"),
    staleList: dice.chance(0.4),
  }),
  async play(month, { which, event, staleList }) {
    const visit = nth(
      changeable(month).filter((each) => known(month, each)),
      which,
    );
    if (!visit) return;
    const exported = month.clinics.listFor(visit.date);
    month.lose(visit);
    month.clinics.cancel(visit);
    await deliver(month, [messageAbout(month, event, visit)]);
    if (staleList) await month.import("patients", exported);
    return describe(visit) + (staleList ? ", and then a list from before" : "");
  },
};

export const noShow: Kind = {
  draw: (dice) => ({ which: dice.upTo(12) }),
  async play(month, { which }) {
    const past = month.visitsInHand.filter(
      (visit) => known(month, visit) && month.timeOf(visit) <= month.now,
    );
    const visit = nth(
      past.filter(({ ticket }) => !month.stated.has(ticket!)),
      which,
    );
    if (!visit) return;
    month.touch(visit.ticket);
    month.corrects(visit.date);
    await deliver(month, [messageAbout(month, "S26", visit)]);
    // It counts only where nobody has recorded otherwise, and must then stay.
    if (latestRequestFor(month.desk.db, visit.ticket!)?.state === "no-show")
      month.stated.set(visit.ticket!, "no-show");
    return describe(visit);
  },
};

/** The interface engine sends its last few messages again, backward. Nothing may change. */
export const replay: Kind = {
  draw: (dice) => ({ last: 1 + dice.upTo(6) }),
  async play(month, { last }) {
    const isRecent = (message: string) =>
      month.visitsInHand.some(({ reference }) => message.includes(`|${reference}|`));
    const messages = month.clinics.sent
      .filter((message) => isRecent(message))
      .slice(-last)
      .reverse();
    if (messages.length === 0) return;
    await deliver(month, messages);
    return `${messages.length} again`;
  },
};

export const admit: Kind = {
  draw: (dice) => ({ language: dice.pick("Spanish", "Mandarin") }),
  async play(month, { language }) {
    if (month.clinics.admitted) return;
    const id = `FEEDSTAY${month.now}`;
    month.clinics.admitted = { id, language };
    await deliver(month, [
      adt("A01", id, { language, place: "ED", admitted: "", msh: { 7: stampOf(month) } }),
    ]);
    return `a ${language} inpatient`;
  },
};

export const discharge: Kind = {
  async play(month) {
    const { admitted } = month.clinics;
    if (!admitted) return;
    month.clinics.admitted = null;
    await deliver(month, [adt("A03", admitted.id, { admitted: "", msh: { 7: stampOf(month) } })]);
    return `the ${admitted.language} inpatient`;
  },
};
