// The clinic's day, with what these tests ask of it again and again. Every test ends with the seven rules intact.

import { expect, onTestFinished } from "vitest";
import { recordTypedAnswer } from "../../src/desk/orders/typed-answer.ts";
import { changeSettings } from "../../src/desk/records/settings.ts";
import { exportOf, jsonOf } from "../../src/desk/report/export.ts";
import { checkRules } from "../../src/desk/upkeep/rules.ts";
import { pendingProposal } from "../../src/store/day/proposals.ts";
import { CLINIC, visits } from "../clinic.ts";
import { at, BOSS, DAY, load } from "../hospital.ts";
import { eveOfDay } from "../slack/live/day.ts";

export const NEXT_DAY = "2027-01-13";

export async function clinicEve(options: Parameters<typeof eveOfDay>[0] = {}) {
  const day = await eveOfDay({
    ...CLINIC,
    ...options,
    settings: { ...CLINIC.settings, ...options.settings },
  });
  let isBroken = false;
  onTestFinished(() => {
    if (day.desk.db.open && !isBroken) expect(checkRules(day.desk)).toEqual([]);
  });
  const rows = (kind, date) => jsonOf(exportOf(day.desk, BOSS, kind, { date })) as any[];
  const settled = async (work: () => unknown) => {
    await work();
    await day.settle();
  };
  const helpers = {
    /** For a test that damages the records on purpose. */
    breakRules() {
      isBroken = true;
    },
    bookings: (date = DAY) => rows("bookings", date),
    encounters: (date = DAY) => rows("encounters", date),
    order: (date = DAY) => rows("order", date),
    outcomes: (date = DAY) =>
      rows("encounters", date).map((row) => `${row.ticket} ${row.outcome} ${row["known from"]}`),
    pending: (date = DAY) => pendingProposal(day.desk.db, date),
    answer: (which: string, word: "yes" | "no", more = {}) =>
      settled(() =>
        recordTypedAnswer(day.desk, BOSS, {
          which,
          date: DAY,
          answer: word === "yes" ? "confirmed" : "declined",
          ...more,
        }),
      ),
    load: (kind: string, text: string) => settled(() => load(day.desk, kind, text, { force: true })),
    relist: (...lines: string[]) => helpers.load("patients", visits(...lines)),
    set: (settings: object) => settled(() => changeSettings(day.desk, BOSS, settings as any)),
    approvePending: () => day.manager.forge("approve", { id: helpers.pending()?.id, choice: "best" }),
    /** The bot is stopped until then. */
    async downUntil(time: string, date = DAY) {
      await day.stop();
      day.setClock(at(time, date));
      await day.start();
    },
    /** The text of what reaches the managers' channel during `act`. */
    async news(act: () => Promise<unknown>) {
      const before = new Set(day.channel().map(({ ts }) => ts));
      await settled(act);
      return day.channel().flatMap((message) => (before.has(message.ts) ? [] : (message.text ?? "")));
    },
  };
  return Object.assign(day, helpers);
}

/** Approved and confirmed: B0112-1 is Somali 10:00–12:00 at Main for $120, and B0112-2 signs 13:00–15:00 at East for $185. */
export async function bookedClinic(options: Parameters<typeof clinicEve>[0] = {}) {
  const day = await clinicEve(options);
  await day.covered();
  return day;
}
