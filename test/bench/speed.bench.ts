import { openDesk } from "../../src/desk/open.ts";
import { planOnRequest } from "../../src/desk/plan/propose.ts";
import { loadSample } from "../../src/desk/records/sample.ts";
import { Lane } from "../../src/desk/solver/lane.ts";
import { readQuestion, whatIf } from "../../src/desk/whatif/what-if.ts";
import { ANSWERS, loadCase } from "../engine/cases.ts";
import { OFFICE } from "../real-day.ts";
import { type Bench, recordSpeed, timed, typical } from "./bench.ts";

const job = { seed: 1 };

async function exactSaa(bench: Bench): Promise<void> {
  const lane = new Lane();
  // A fifth under the first release's ratios, 359 and 1,663.
  const targets = { "paper-day-100": 287, "paper-day-5": 1330 };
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
  const desk = openDesk({ database: ":memory:", now: () => Date.parse("2027-01-11T18:00Z") });
  const date = await loadSample(desk, OFFICE);
  const plan = await typical(() => planOnRequest(desk, OFFICE, date));
  await recordSpeed(bench, "Evening plan, the paper's hospital", plan.seconds, 150);
  const asked = await typical(() => whatIf(desk, OFFICE, readQuestion(desk, OFFICE, "arrival-rate 1.5")));
  await recordSpeed(bench, "What-if, half as many emergencies again", asked.seconds, 60);
  await desk.close();

  const lane = new Lane();
  const evening = (name: string) => () => lane.run("solve", loadCase(name), { method: "evening", ...job });
  await recordSpeed(
    bench,
    "solve --method evening, paper-day",
    (await typical(evening("paper-day"))).seconds,
    150,
  );
  await recordSpeed(
    bench,
    "solve --method evening, multilingual-day",
    (await typical(evening("multilingual-day"))).seconds,
    10,
  );
  const { result, seconds } = await timed(evening("tenfold-day"));
  await recordSpeed(bench, "solve --method evening, tenfold-day", seconds, 2, result.lowerBound! > 0);
  await lane.close();
}

export async function measure(bench: Bench): Promise<void> {
  await bench.baseline();
  await exactSaa(bench);
  await evenings(bench);
}
