import { monitorEventLoopDelay } from "node:perf_hooks";
import { Lane } from "../../src/desk/solver/lane.ts";
import { createSolver } from "../../src/desk/solver/pool.ts";
import type { Floor } from "../../src/engine/dispatch/floor.ts";
import type { Case } from "../../src/engine/model/case.ts";
import { range } from "../../src/engine/model/lists.ts";
import type { RuleName } from "../../src/engine/names.ts";
import { loadCase } from "../engine/cases.ts";
import { type Bench, timed } from "./bench.ts";

const seed = 1;

async function rules(bench: Bench): Promise<void> {
  const lane = new Lane();
  const day = loadCase("paper-day");
  const { hires } = await lane.run("solve", day, { method: "saa", seed });
  const costUnder = async (rule: RuleName): Promise<number> =>
    (await lane.run("evaluate", day, { hires, rule, seed: seed + 1, scenarios: 2000 })).cost;
  const desk = await costUnder("desk");
  const margins = { simple: 2, hestof: 12, foresight: undefined };

  for (const [rule, margin] of Object.entries(margins)) {
    const other = await costUnder(rule as RuleName);
    const below = (100 * (other - desk)) / other;
    bench.record({
      work: `desk against ${rule}, 2,000 paper days`,
      measured: `${desk.toFixed(1)} against ${other.toFixed(1)}: ${Math.abs(below).toFixed(1)}% ${below > 0 ? "less" : "more"}`,
      ...(margin && { target: `${margin}% less`, met: below >= margin }),
    });
  }
  await lane.close();
}

/** The first period, with some of the outpatients already there, and no two interpreters' loads alike. */
function rush(day: Case, hires: string[], queued: number): Floor {
  const staff = day.interpreters.filter(({ id, type }) => type === "full-time" || hires.includes(id));
  return {
    period: 1,
    staff: staff.map(({ id }, place) => ({ id, load: place / staff.length })),
    waiting: day.outpatients
      .slice(0, queued)
      .map((patient) => ({ ...patient, kind: "outpatient", arrival: 1 })),
    expected: day.outpatients.slice(queued).map(({ id }) => id),
  };
}

async function liveDecisions(bench: Bench): Promise<void> {
  const solver = createSolver();
  const day = loadCase("tenfold-day");
  const { hires } = (await solver.quickPlan(day, { seed })).best;
  const decide = (queued: number) => timed(() => solver.dispatch(day, rush(day, hires, queued), { seed }));
  bench.record({
    work: "The first decision, which starts its thread",
    measured: `${(await decide(1)).seconds.toFixed(2)} s`,
  });

  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  let slowest = 0;
  for (const queued of [...range(10).map((index) => 1 + 3 * index), 60, 140]) {
    slowest = Math.max(slowest, (await decide(queued)).seconds);
  }
  delay.disable();
  bench.record({
    work: "Slowest live decision, tenfold-day, 1 to 140 waiting",
    measured: `${slowest.toFixed(2)} s`,
    target: "under 1 s",
    met: slowest < 1,
  });
  bench.record({
    work: "  longest pause of the main thread",
    measured: `${(delay.max / 1e6).toFixed(0)} ms`,
  });
  await solver.close();
}

export async function measure(bench: Bench): Promise<void> {
  await rules(bench);
  await liveDecisions(bench);
}
