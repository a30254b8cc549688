// The invented city hospital: how long a replay and a live decision take, and whether HiGHS gives its search a better start.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { dayInputs } from "../../src/desk/day/inputs.ts";
import type { Desk } from "../../src/desk/desk.ts";
import { openDesk } from "../../src/desk/open.ts";
import { currentSplit } from "../../src/desk/plan/search.ts";
import { replay } from "../../src/desk/replay/replay.ts";
import { planTime } from "../../src/domain/calendar.ts";
import { range } from "../../src/engine/common/lists.ts";
import { mean, percentile } from "../../src/engine/common/statistics.ts";
import { meanCost } from "../../src/engine/common/tally.ts";
import { bookingsIn } from "../../src/engine/office/booking/day.ts";
import { book } from "../../src/engine/office/booking/offers.ts";
import { onePerVisit } from "../../src/engine/office/booking/per-visit.ts";
import { planPart } from "../../src/engine/office/booking/plan-part.ts";
import { Pricer } from "../../src/engine/office/booking/price.ts";
import { exactHires } from "../../src/engine/office/booking/start.ts";
import { soloRunner } from "../../src/engine/tasks.ts";
import { bookDay, importCity, OFFICE, recordedRows, workDay } from "../real-day.ts";
import type { Bench } from "./bench.ts";
import { recordSpeed, timed } from "./bench.ts";
import { PERIOD } from "./goals.ts";

const DAYS = ["2026-10-26", "2026-11-04", "2026-11-13"];

async function liveDecisions(bench: Bench) {
  const folder = mkdtempSync(join(tmpdir(), "desk-city-"));
  const clock = { time: Date.parse("2026-09-01") };
  const desk = openDesk({ database: join(folder, "desk.db"), now: () => clock.time });
  await importCity(desk);
  await bookDay(desk, clock, PERIOD.to);
  const times: number[] = [];
  workDay(desk, clock, PERIOD.to, recordedRows(desk, PERIOD.to), (milliseconds) => times.push(milliseconds));
  bench.record({
    work: `Slowest of a day's ${times.length} live decisions, saved`,
    measured: `${Math.max(...times).toFixed(0)} ms; median ${percentile(times, 0.5).toFixed(1)} ms`,
    target: "under 300 ms",
    met: Math.max(...times) < 300,
  });
  await desk.close();
  rmSync(folder, { recursive: true });
}

/** The search from the simple starts, against the search from whole days that the paper's SAA chooses on HiGHS. */
async function starts(bench: Bench, desk: Desk, clock: { time: number }) {
  const costs = { simple: [] as number[], exact: [] as number[] };
  for (const date of DAYS) {
    clock.time = planTime(desk.settings, date);
    const { office, ...periods } = currentSplit(desk, dayInputs(desk, date)).day;
    const contracts = office.contracts
      .filter(({ takesJobs }) => takesJobs)
      .flatMap((contract) => range(contract.mostAtOnce!).map(() => contract));
    const wholeDays = contracts.map(({ language, tariff: { hourly } }, index) => ({
      ...{
        id: String(index),
        type: "part-time" as const,
        languages: [language],
        available: [[1, periods.periods]] as [number, number][],
      },
      ...{ fixedCost: (2 * hourly) / 100, includedPeriods: 6, extraCost: hourly / 300 },
    }));
    const hires = await exactHires(
      { ...periods, interpreters: [...periods.interpreters, ...wholeDays] },
      1,
      soloRunner(),
    );
    const exact = hires.map((id) =>
      book(office, contracts[Number(id)]!, { from: 0, to: office.terms.length, site: 0 }),
    );
    const pricer = new Pricer(office, 1, soloRunner());
    for (const name of ["simple", "exact"] as const) {
      const bookings = pricer.parts.flatMap((day) => {
        const from = name === "simple" ? [[], onePerVisit(day)] : [bookingsIn(day, exact)];
        return planPart({ day, seed: 1, starts: from }, soloRunner());
      });
      costs[name].push(meanCost(await pricer.days(bookings)));
    }
  }
  bench.record({
    work: "Search from simple starts, and from HiGHS's",
    measured: `$${mean(costs.simple).toFixed(0)}, $${mean(costs.exact).toFixed(0)}`,
  });
}

export async function measure(bench: Bench): Promise<void> {
  const clock = { time: Date.parse("2026-09-01") };
  const desk = openDesk({ database: ":memory:", now: () => clock.time });
  await importCity(desk);
  await bench.baseline();
  const { seconds } = await timed(() => replay(desk, OFFICE, PERIOD));
  await recordSpeed(bench, "Replay of 20 days, with all three policies", seconds, 1);
  await starts(bench, desk, clock);
  await desk.close();
  await liveDecisions(bench);
}
