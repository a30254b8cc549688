import { range, split } from "../../common/lists.ts";
import type { Runner } from "../../common/runner.ts";
import { totalOf } from "../../common/tally.ts";
import { Play } from "../dispatch/play.ts";
import type { Case, Scenario } from "../model/case.ts";
import { sessionsOf } from "../model/cost.ts";
import { Model } from "../model/model.ts";
import type { PlayedDay } from "../model/tally.ts";
import { tallyOf } from "../model/tally.ts";
import { type Depth, solveDay } from "./foresight.ts";

/** Some of a sample's days, with one set of hires. */
export interface Days {
  day: Case;
  scenarios: Scenario[];
  hires: string[];
  depth: Depth;
  keepSessions?: boolean;
}

export interface SolvedTally extends PlayedDay {
  /** How much less the best schedule might cost. 0 when this one is proved best. */
  gap: number;
  work: number;
}

export async function solveDays(input: Days, runner: Runner): Promise<SolvedTally[]> {
  const model = new Model(input.day);
  const staff = model.staff(input.hires);
  const solved: SolvedTally[] = [];
  for (const scenario of input.scenarios) {
    const visits = model.visits(scenario);
    // A day that the time limit leaves no room for gets the schedule of `simple`, and no bound but the fees.
    const best =
      runner.timeLeft() > 0 ? await solveDay(model, staff, visits, input.depth, runner.timeLeft) : null;
    const placements = best?.placements ?? new Play(model, staff).schedule(visits);
    const tally = tallyOf(model, staff, visits, placements);
    solved.push({
      ...tally,
      sessions: input.keepSessions ? sessionsOf(placements) : undefined,
      gap: best?.gap ?? totalOf(tally.costs) - tally.costs.fixed,
      work: best?.work ?? 0,
    });
  }
  return solved;
}

/** Days differ widely in work, so each thread gets several parts. */
const PARTS_PER_THREAD = 4;

/** Every day gets a quick try first, so that a few hard ones cannot use up the time of all the others. */
export async function solveAllDays(input: Days, runner: Runner): Promise<SolvedTally[]> {
  const tries = split(input.scenarios, runner.threads * PARTS_PER_THREAD).map((scenarios) =>
    runner.run(solveDays, { ...input, scenarios, depth: "quick" }),
  );
  const days = (await runner.stage("Scheduling each day with foresight", tries)).flat();
  const hard = range(days.length).filter((index) => days[index]!.gap > 0);
  if (input.depth === "quick" || hard.length === 0 || runner.timeLeft() <= 0) return days;

  const proofs = hard.map(async (index) => {
    const first = days[index]!;
    const second = (await runner.run(solveDays, { ...input, scenarios: [input.scenarios[index]!] }))[0]!;
    // The time limit may leave the second try with less than the first had found.
    const [better, other] = totalOf(second.costs) <= totalOf(first.costs) ? [second, first] : [first, second];
    const gap = Math.min(better.gap, Math.max(0, totalOf(better.costs) - totalOf(other.costs) + other.gap));
    days[index] = { ...better, gap, work: first.work + second.work };
  });
  await runner.stage("Proving the hardest days", proofs);
  return days;
}
