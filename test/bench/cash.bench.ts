// The invented city hospital, replayed under each goal: what the plan saves, and whether it keeps its promise.

import { openDesk } from "../../src/desk/open.ts";
import { changeSettings } from "../../src/desk/records/settings.ts";
import { replay } from "../../src/desk/replay/replay.ts";
import { summaryOf } from "../../src/desk/replay/summary.ts";
import { aboutDollars } from "../../src/domain/plan-wording.ts";
import { dollars } from "../../src/domain/wording.ts";
import { importCity, OFFICE } from "../real-day.ts";
import type { Bench } from "./bench.ts";
import { PENALTIES, PERIOD, percent, THRIFTY } from "./goals.ts";

export async function measure(bench: Bench): Promise<void> {
  const desk = openDesk({ database: ":memory:", now: () => Date.parse("2026-09-01") });
  await importCity(desk);
  for (const { name, settings, saves } of [...THRIFTY, { ...PENALTIES, saves: undefined }]) {
    changeSettings(desk, OFFICE, settings);
    const { policies, promise } = summaryOf(await replay(desk, OFFICE, PERIOD));
    for (const { policy, bookings, cash, cost, withoutPerson, meanWaitMinutes, inPerson } of policies)
      bench.record({
        work: `${name}: ${policy}`,
        measured: `cash ${aboutDollars(cash)}; with penalties ${aboutDollars(cost)}; ${bookings.toFixed(1)} bookings; ${inPerson.toFixed(1)} in person; ${withoutPerson.toFixed(2)} without a person; ${meanWaitMinutes.toFixed(1)} min wait`,
      });
    const [plan, perVisit] = policies;
    const saved = -perVisit.cashDifference.mean / perVisit.cash.mean;
    bench.record({
      work: "  cash against one booking per visit",
      measured: `${aboutDollars(perVisit.cashDifference)}: ${percent(saved)} less; with penalties ${aboutDollars(perVisit.difference)}  `,
      ...(saves && {
        target: `${percent(saves)} less, and cover no worse`,
        met: saved >= saves && plan.withoutPerson <= perVisit.withoutPerson,
      }),
    });
    const { promised, actual, difference } = promise.cash;
    bench.record({
      work: "  cash promised, and replayed",
      measured: `${dollars(promised)}, ${dollars(actual)}: ${aboutDollars(difference)}`,
      target: "within 2% and the margin",
      met: Math.abs(difference.mean) <= 0.02 * promised + difference.margin,
    });
  }
  await desk.close();
}
