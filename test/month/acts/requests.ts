// What nurses do.
import { addDays, HOUR } from "../../../src/domain/time.ts";
import { latestRequestFor } from "../../../src/store/day/requests.ts";
import { NURSE } from "../../sandbox/office.ts";
import { nth } from "../dice.ts";
import type { Month } from "../month.ts";
import { ASL, KAREN, PLACES } from "../office.ts";
import type { Kind } from "./kind.ts";
import { describe, drawTime } from "./lists.ts";

const LANGUAGES = ["Spanish", "Spanish", "Spanish", "Mandarin", "Mandarin", "Somali", ASL, KAREN];

const WAYS = {
  "On the phone": "phone",
  "On video": "video",
  "On the vendor's video": "video",
  "Bilingual clinician": "bilingual-staff",
  "Patient asked for a companion": "companion",
  "Patient refused": "refused",
  "Had nobody": "none",
};

/** The latest first. */
const withButton = ({ messages, now }: Month, kind, label: string) =>
  messages
    .of(kind)
    .filter(({ buttons, at }) => buttons.includes(label) && (kind === "visit" || at > now - 48 * HOUR))
    .reverse();

export const request: Kind = {
  draw: ({ pick, chance }) => ({
    words: `${pick(...LANGUAGES)} ${pick("ED", "ED", ...PLACES)}${chance(0.2) ? " in person" : ""}`,
  }),
  async play(month, { words }) {
    await month.type(NURSE.id, `/interpreters request ${words}`);
    return words;
  },
};

/** It names no place. */
export const halfRequest: Kind = { draw: ({ pick }) => ({ words: pick(...LANGUAGES) }), play: request.play };

export const complete: Kind = {
  async play(month) {
    const [message] = withButton(month, "request", "Complete");
    if (!message) return;
    const { slack } = month.office;
    month.touch(message.about);
    await month.click(message, "Complete");
    if (slack.modal(NURSE.id)?.submit) await slack.as(NURSE.id).submit({ place: "Radiology" });
    await month.office.settle();
    while (slack.modal(NURSE.id)) await slack.as(NURSE.id).closeModal();
    return message.about;
  },
};

export const requestLater: Kind = {
  draw: (dice) => ({
    days: dice.pick(0, 1, 1, 1, 2, 2, 9),
    time: drawTime(dice),
    language: dice.pick(...LANGUAGES),
    place: dice.pick(...PLACES),
    inPerson: dice.chance(0.4),
  }),
  async play(month, { days, time, language, place, inPerson }) {
    const date = addDays(month.calendarDate, days);
    const visit = { date, time, language, place, inPerson, minutes: 25, count: 1, reference: null };
    if (month.timeOf(visit) < month.now + HOUR / 2 || !month.clinics.isFree(visit)) return;
    month.clinics.visits.push(visit);
    const words = `${language} ${place} ${date} ${time}${inPerson ? " in person" : ""}`;
    await month.type(NURSE.id, `/interpreters request ${words}`);
    return words;
  },
};

export const cancelLater: Kind = {
  draw: ({ upTo }) => ({ which: upTo(3) }),
  async play(month, { which }) {
    const message = nth(withButton(month, "visit", "Cancel visit"), which);
    const visit = month.clinics.withTicket(message?.about ?? "");
    if (!visit || month.timeOf(visit) <= month.now) return;
    month.lose(visit);
    month.clinics.cancel(visit);
    await month.click(message!, "Cancel visit");
    return describe(visit);
  },
};

export const cancelRequest: Kind = {
  async play(month) {
    const [message] = withButton(month, "request", "Cancel request");
    if (!message) return;
    month.touch(message.about);
    month.corrects(latestRequestFor(month.desk.db, message.about!)!.date);
    await month.click(message, "Cancel request");
    month.stated.set(message.about!, "cancelled");
    return message.about;
  },
};

export const sayHowServed: Kind = {
  draw: ({ pick, upTo }) => ({ which: pick(0, 0, 1, 2), way: upTo(6) }),
  async play(month, { which, way }) {
    const message = nth(withButton(month, "request", "Patient refused"), which);
    if (!message) return;
    const ticket = message.about!;
    const label = nth(
      message.buttons.filter((each) => each in WAYS),
      way,
    )!;
    month.touch(ticket);
    month.corrects(latestRequestFor(month.desk.db, ticket)!.date);
    await month.click(message, label);
    month.stated.set(ticket, WAYS[label]);
    return `${ticket}: ${label}`;
  },
};
