import { Lane } from "../../src/desk/solver/lane.ts";
import { Effort } from "../../src/engine/common/effort.ts";
import { leastBy } from "../../src/engine/common/lists.ts";
import type { Estimate } from "../../src/engine/common/outlook.ts";
import { difference, estimate } from "../../src/engine/common/statistics.ts";
import { dailyCosts, meanCost } from "../../src/engine/common/tally.ts";
import { playFresh } from "../../src/engine/paper/evening/price.ts";
import type { Case } from "../../src/engine/paper/model/case.ts";
import { groupsOf } from "../../src/engine/paper/model/groups.ts";
import { partTimersOf } from "../../src/engine/paper/model/hires.ts";
import { scenariosOf } from "../../src/engine/paper/model/scenarios.ts";
import { Judge } from "../../src/engine/paper/tabu/judge.ts";
import { soloRunner } from "../../src/engine/tasks.ts";
import { loadCase } from "../engine/cases.ts";
import type { Bench } from "./bench.ts";

/** Hires are chosen with one seed and judged with another. */
const [CHOOSING, JUDGING] = [1, 2];

/** What the descent's hires cost in a prototype that shares no code with the engine. */
const DESCENT_COSTS: Record<string, Estimate> = {
  "paper-day": { mean: 945, standardError: 8 },
  "multilingual-day": { mean: 855, standardError: 8 },
  "tenfold-day": { mean: 6600, standardError: 35 },
};

/** From nobody, adds or drops whichever one person helps most, until nobody does. */
function plainDescent(day: Case): string[] {
  return groupsOf(day).flatMap((group) => {
    const scenarios = scenariosOf(group, { seed: CHOOSING, purpose: "descent", size: 200 });
    const judge = new Judge(group, scenarios, new Effort(Infinity, () => Infinity));
    const cost = (hires: string[]): number => judge.cost(judge.model.staff(hires));
    for (let hires: string[] = []; ; ) {
      const flipped = partTimersOf(group).map((id) =>
        hires.includes(id) ? hires.filter((other) => other !== id) : [...hires, id],
      );
      const next = leastBy([hires, ...flipped], cost)!;
      if (next === hires) return hires;
      hires = next;
    }
  });
}

async function tabuAgainstSaa(bench: Bench, lane: Lane): Promise<void> {
  const day = loadCase("paper-day");
  const costOf = async (method: "saa" | "tabu"): Promise<number> => {
    const { hires } = await lane.run("solve", day, { method, seed: CHOOSING });
    return (await lane.run("evaluate", day, { hires, rule: "foresight", seed: JUDGING, scenarios: 2000 }))
      .cost;
  };
  const [tabu, saa] = [await costOf("tabu"), await costOf("saa")];
  bench.record({
    work: "Tabu's hires against SAA's, with foresight",
    measured: `${tabu.toFixed(1)} against ${saa.toFixed(1)}`,
    target: "within 1%",
    met: tabu <= 1.01 * saa,
  });
}

async function eveningAgainstDescent(bench: Bench, lane: Lane, name: string): Promise<void> {
  const day = loadCase(name);
  const best = await lane.run("solve", day, { method: "evening", seed: CHOOSING });
  const ours = await playFresh(day, best.hires, JUDGING, soloRunner());
  const plain = await playFresh(day, plainDescent(day), JUDGING, soloRunner());
  const excess = difference(dailyCosts(ours), dailyCosts(plain));
  bench.record({
    work: `Evening plan against descent, ${name}`,
    measured: `${meanCost(ours).toFixed(1)} against ${meanCost(plain).toFixed(1)} (s.e. ${excess.standardError.toFixed(1)})`,
    target: "no more, within 2 s.e.",
    met: excess.mean <= 2 * excess.standardError,
  });
  const { mean, standardError } = estimate(dailyCosts(ours));
  const reference = DESCENT_COSTS[name]!;
  bench.record({
    work: "  against a separate descent, on other days",
    measured: `${mean.toFixed(0)} ± ${standardError.toFixed(0)} against ${reference.mean} ± ${reference.standardError}`,
    target: "no more, within 2 s.e.",
    met: mean - reference.mean <= 2 * Math.hypot(standardError, reference.standardError),
  });
}

export async function measure(bench: Bench): Promise<void> {
  const lane = new Lane();
  await tabuAgainstSaa(bench, lane);
  for (const name of Object.keys(DESCENT_COSTS)) await eveningAgainstDescent(bench, lane, name);
  await lane.close();
}
