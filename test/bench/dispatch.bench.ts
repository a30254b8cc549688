import { Lane } from "../../src/desk/solver/lane.ts";
import type { RuleName } from "../../src/engine/paper/names.ts";
import { loadCase } from "../engine/cases.ts";
import type { Bench } from "./bench.ts";

const seed = 1;

export async function measure(bench: Bench): Promise<void> {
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
