// Who hears of a clinic's visits, and the nurses' weekly visits.
import { addDays, HOUR } from "../../../src/domain/time.ts";
import { NURSE } from "../../sandbox/office.ts";
import { nth } from "../dice.ts";
import { ASL, CLINIC_DESKS, KAREN, PLACES } from "../office.ts";
import type { Kind } from "./kind.ts";
import { drawTime } from "./lists.ts";

export const notify: Kind = {
  draw: ({ pick, chance }) => ({
    desks: Object.fromEntries(PLACES.map((place) => [place, chance(0.25) ? "" : pick(...CLINIC_DESKS).id])),
  }),
  async play(month, { desks }) {
    const rows = Object.entries<string>(desks);
    await month.import("places", ["place,notify", ...rows, ""].join("\n"));
    for (const [place, user] of rows) month.clinics.notified.set(place, user);
    return JSON.stringify(desks);
  },
};

export const requestWeekly: Kind = {
  draw: (dice) => ({
    days: dice.pick(0, 1, 1, 2),
    time: drawTime(dice),
    language: dice.pick("Spanish", "Spanish", "Spanish", "Mandarin", ASL, KAREN),
    place: dice.pick(...PLACES),
    minutes: dice.pick(30, 45, 90),
    weeks: dice.pick(2, 3, 4),
    inPerson: dice.chance(0.5),
    same: dice.chance(0.7),
  }),
  async play(month, { days, time, language, place, minutes, weeks, inPerson, same }) {
    const first = addDays(month.calendarDate, days);
    const visits = Array.from({ length: weeks }, (_, week) => ({
      ...{ time, language, place, minutes, inPerson, count: 1, reference: null },
      date: addDays(first, 7 * week),
    }));
    if (
      month.timeOf(visits[0]) < month.now + HOUR / 2 ||
      !visits.every((visit) => month.clinics.isFree(visit))
    )
      return;
    month.clinics.visits.push(...visits);
    const words = `${language} ${place} ${first} ${time} for ${minutes} min weekly x${weeks}${inPerson ? " in person" : ""}${same ? " same interpreter" : ""}`;
    await month.type(NURSE.id, `/interpreters request ${words}`);
    return words;
  },
};

export const cancelWeeks: Kind = {
  draw: ({ upTo, chance }) => ({ which: upTo(3), week: upTo(4), all: chance(0.4) }),
  async play(month, { which, week, all }) {
    const open = month.messages.of("series").filter(({ buttons }) => buttons.includes("Cancel all"));
    const message = nth(open, which);
    const coming = [...(message?.text.matchAll(/^(V\d+) at [^\n]+(?=: )/gm) ?? [])]
      .map(([label, ticket]) => ({ label, visit: month.clinics.withTicket(ticket)! }))
      .filter(({ visit }) => month.timeOf(visit) > month.now);
    // One that is nearly due may have begun.
    if (coming.length === 0 || month.timeOf(coming[0].visit) < month.now + HOUR) return;
    const chosen = all ? coming : [nth(coming, week)!];
    for (const { visit } of chosen) {
      month.lose(visit);
      month.clinics.cancel(visit);
    }
    await month.click(message!, all ? "Cancel all" : "Cancel some");
    if (!all) await month.office.slack.as(NURSE.id).submit({ weeks: [chosen[0].label] });
    await month.office.settle();
    return chosen.map(({ label }) => label).join(", ");
  },
};
