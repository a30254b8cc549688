import { Lane } from "../../src/desk/solver/lane.ts";
import { createSolver } from "../../src/desk/solver/pool.ts";
import { scaled } from "../../src/engine/model/scale.ts";
import { ANSWERS, loadCase } from "../engine/cases.ts";
import { type Bench, recordSpeed, timed, typical } from "./bench.ts";

const job = { seed: 1 };

async function exactSaa(bench: Bench): Promise<void> {
  const lane = new Lane();
  const targets = { "paper-day-100": 60, "paper-day-5": 1000 };
  for (const [name, divisor] of Object.entries(targets)) {
    const day = loadCase(`solved/${name}`);
    // The whole of `solve`, so the time includes pricing the hires on 2,000 fresh days, which B does not.
    const { result, seconds } = await typical(() => lane.run("solve", day, { method: "saa", ...job }));
    const right = result.optimal && Math.abs(result.cost - ANSWERS[name]!.cost) < 1e-6;
    await recordSpeed(bench, `${name}, proved optimal`, seconds, divisor, right);
  }
  await lane.close();
}

async function evenings(bench: Bench): Promise<void> {
  const solver = createSolver();
  const [paper, multilingual, tenfold] = [
    loadCase("paper-day"),
    loadCase("multilingual-day"),
    loadCase("tenfold-day"),
  ];

  const plan = await typical(() => solver.plan(paper, job));
  await recordSpeed(bench, "Evening plan, paper-day", plan.seconds, 20);
  const busier = scaled(paper, "arrival-rate", 1.5);
  const whatIf = await typical(() => solver.whatIf(paper, busier, plan.result.best.hires, job));
  await recordSpeed(bench, "What-if, half as many emergencies again", whatIf.seconds, 60);
  const linked = await typical(() => solver.plan(multilingual, job));
  await recordSpeed(bench, "Evening plan, multilingual-day", linked.seconds, 10);

  const { result, seconds } = await timed(() => solver.plan(tenfold, job));
  await recordSpeed(bench, "Evening plan, tenfold-day", seconds, 2);
  const { saa } = result;
  bench.record({
    work: "  the bound for its SAA sample",
    measured: saa
      ? `${saa.lowerBound.toFixed(0)} against ${saa.cost.toFixed(0)}, on ${saa.scenarios} days`
      : "none",
    target: "proved",
    met: saa !== null && saa.lowerBound > 0 && saa.lowerBound <= saa.cost,
  });
  const megabytes = process.resourceUsage().maxRSS / 1024;
  bench.record({
    work: "  peak memory of the whole run so far",
    measured: `${megabytes.toFixed(0)} MB`,
    target: "under 1 GB",
    met: megabytes < 1000,
  });
  await solver.close();
}

export async function measure(bench: Bench): Promise<void> {
  await bench.baseline();
  await exactSaa(bench);
  await evenings(bench);
}
