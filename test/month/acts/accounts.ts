// What comes in after the day: a vendor's log, a timesheet, and the closing of a month.
import { closeMonth } from "../../../src/desk/report/close-month.ts";
import { encountersOn } from "../../../src/desk/report/encounters.ts";
import { parsePeriod } from "../../../src/desk/report/period.ts";
import { languageName } from "../../../src/domain/language.ts";
import { isRemote } from "../../../src/domain/outcome.ts";
import { addDays, MINUTE, stamp } from "../../../src/domain/time.ts";
import { fixedBill } from "../../../src/store/day/bills.ts";
import { nth } from "../dice.ts";
import { BOSS, type Month } from "../month.ts";
import type { Kind } from "./kind.ts";

/** A day that has its bill, and its encounters. */
function pastDay(month: Month, daysAgo: number) {
  const date = addDays(month.today, -daysAgo);
  return { date, encounters: fixedBill(month.desk.db, date) ? encountersOn(month.desk, date) : [] };
}

/** Most of a day's calls, and one in a language that nobody asks the desk for. It may well come twice. */
export const callLog: Kind = {
  draw: ({ pick, upTo }) => ({
    daysAgo: pick(1, 1, 2, 4, 12),
    lacks: upTo(4),
    minutes: pick(4, 17),
    amount: pick("", 9.5),
  }),
  async play(month, { daysAgo, lacks, minutes, amount }) {
    const { date, encounters } = pastDay(month, daysAgo);
    if (encounters.length === 0) return;
    const calls = encounters.filter(
      ({ request, outcome }, index) =>
        request.id > 0 && isRemote(outcome!) && request.language !== "und" && index % 4 !== lacks,
    );
    const rows = calls.map(({ request: { arrivedAt, language }, outcome }) => {
      const time = stamp(arrivedAt + 3 * MINUTE, month.zone);
      return `${time},${languageName(language)},${minutes},${outcome},Wirevoice,${amount}`;
    });
    const stray = `${date} 12:00,Icelandic,${minutes},phone,Wirevoice,${amount}`;
    // The log says by which means, whatever anyone remembered.
    for (const { request } of encounters) month.touch(request.ticket);
    await month.import("history", ["time,language,minutes,mode,provider,amount", stray, ...rows].join("\n"));
    month.corrects(date);
    month.corrects(addDays(date, 1));
    const strays = encountersOn(month.desk, date).filter(({ request }) => request.language === "isl");
    if (strays.length !== 1) throw new Error(`The call in Icelandic is counted ${strays.length} times.`);
    return `${rows.length + 1} calls on ${date}`;
  },
};

/** The real times of one session that nobody timed, by its ticket or by its time and language. */
export const timesheet: Kind = {
  draw: ({ pick, upTo }) => ({
    daysAgo: pick(1, 1, 2, 4, 12),
    which: upTo(6),
    late: pick(0, 10),
    minutes: pick(15, 50, 170),
    by: pick("ticket", "language"),
  }),
  async play(month, { daysAgo, which, late, minutes, by }) {
    const { date, encounters } = pastDay(month, daysAgo);
    const untimed = encounters.filter(({ jobs, isEstimated }) => jobs.length === 1 && isEstimated);
    const { request, start, jobs } = nth(untimed, which) ?? {};
    if (!request || start! + (late + minutes) * MINUTE > month.now) return;
    // With no ticket, a row that spans several visits is for their booking as a whole.
    const hasOthers = encounters.some(
      (other) => other.request !== request && other.jobs[0]?.interpreter === jobs![0].interpreter,
    );
    const cell = by === "ticket" || hasOthers ? `${request.ticket},` : `,${languageName(request.language)}`;
    month.touch(request.ticket);
    await month.import(
      "timesheets",
      `start,minutes,ticket,language\n${stamp(start! + late * MINUTE, month.zone)},${minutes},${cell}`,
    );
    month.corrects(date);
    return `${request.ticket} on ${date}: ${minutes} minutes`;
  },
};

export const close: Kind = {
  async play(month) {
    if (month.isDown) await month.terminal("close", "--yes");
    else if (!closeMonth(month.desk, BOSS, parsePeriod(month.desk, "last month"))) return "again";
    return "last month";
  },
};
