// Does the lowest bill save as much in other hospitals? Their days are replayed with `replay`'s seeds, but not priced beforehand.

import { seedFor } from "../../src/desk/day/plannable.ts";
import type { Desk } from "../../src/desk/desk.ts";
import { openDesk } from "../../src/desk/open.ts";
import { changeSettings } from "../../src/desk/records/settings.ts";
import { meanOf } from "../../src/desk/replay/beside.ts";
import { playOut } from "../../src/desk/replay/play-out.ts";
import { recordedDays } from "../../src/desk/replay/replay.ts";
import { eveningOf } from "../../src/desk/replay/replay-day.ts";
import { lacksPerson } from "../../src/desk/replay/summary.ts";
import { sum } from "../../src/domain/lists.ts";
import { cashOf } from "../../src/domain/proposal.ts";
import { dollars } from "../../src/domain/wording.ts";
import { onePerVisit } from "../../src/engine/office/booking/per-visit.ts";
import { OFFICE } from "../real-day.ts";
import type { Bench } from "./bench.ts";
import { PERIOD, percent, THRIFTY } from "./goals.ts";
import type { Hospital } from "./hospitals.ts";
import { importHospital, REDRAWN, UNLIKE } from "./hospitals.ts";

type Day = { cash: number; withoutPerson: number; patients: number };

async function replayed(desk: Desk, policy: "plan" | "per-visit"): Promise<Day[]> {
  const days: Day[] = [];
  for (const recorded of (await recordedDays(desk, PERIOD)).recorded) {
    const seed = seedFor(recorded.inputs.date);
    const evening = eveningOf(desk, recorded, policy);
    const ordered =
      policy === "plan"
        ? (await desk.solver.bookDays([evening.split.day], { seed })).bookings[0]!
        : onePerVisit(evening.split.day.office);
    const { actual, sessions } = playOut(desk, evening, ordered, seed, new Map()).day;
    days.push({
      cash: cashOf(actual),
      withoutPerson: sessions.filter(lacksPerson).length,
      patients: sessions.length,
    });
  }
  return days;
}

/** One booking per visit's days, and then those of each of `THRIFTY`. */
async function daysOf(hospital: Hospital): Promise<Day[][]> {
  const desk = openDesk({ database: ":memory:", now: () => Date.parse("2026-09-01") });
  await importHospital(desk, hospital);
  const all = [await replayed(desk, "per-visit")];
  for (const { settings } of THRIFTY) {
    changeSettings(desk, OFFICE, settings);
    all.push(await replayed(desk, "plan"));
  }
  await desk.close();
  return all;
}

function record(bench: Bench, name: string, [perVisit, ...plans]: Day[][], hasTarget = false) {
  const mean = (days: Day[], figure: keyof Day) => sum(days.map((day) => day[figure])) / days.length;
  const [cash, lacking] = [mean(perVisit, "cash"), mean(perVisit, "withoutPerson")];
  bench.record({
    work: `${name}: per visit`,
    measured: `${dollars(cash)}; ${lacking.toFixed(2)} of ${mean(perVisit, "patients").toFixed(0)} without a person`,
  });
  for (const [index, days] of plans.entries()) {
    const { name, saves } = THRIFTY[index];
    const saved = meanOf(days.map((day, place) => (perVisit[place].cash - day.cash) / cash));
    bench.record({
      work: `  ${name}`,
      measured: `${percent(saved.mean)} ± ${percent(saved.margin)} less; ${mean(days, "withoutPerson").toFixed(2)} without  `,
      ...(hasTarget && {
        target: `${percent(saves)} less, and cover no worse`,
        met: saved.mean >= saves && mean(days, "withoutPerson") <= lacking,
      }),
    });
  }
}

export async function measure(bench: Bench): Promise<void> {
  const together: Day[][] = [[], ...THRIFTY.map(() => [])];
  for (const hospital of REDRAWN) {
    const all = await daysOf(hospital);
    record(bench, hospital.name, all);
    for (const [index, days] of all.entries()) together[index].push(...days);
  }
  record(bench, `Those ${REDRAWN.length} together`, together, true);
  for (const hospital of UNLIKE) record(bench, hospital.name, await daysOf(hospital));
}
