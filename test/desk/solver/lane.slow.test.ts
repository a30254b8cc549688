import { afterAll, expect, test } from "vitest";
import { Lane } from "../../../src/desk/solver/lane.ts";
import type { Progress } from "../../../src/desk/solver/solver.ts";
import { InputError } from "../../../src/domain/errors.ts";
import { groupBy, range } from "../../../src/engine/common/lists.ts";
import { briskCase, largeCase, loadCase } from "../../engine/cases.ts";

const [one, two] = [new Lane(1), new Lane(2)];
afterAll(() => Promise.all([one.close(), two.close()]));

const day = loadCase("paper-day");

test.each(["saa", "tabu", "evening"] as const)(
  "%s gives the same answer on one thread and two",
  async (method) => {
    const options = { method, seed: 3, scenarios: 12 };
    const [alone, shared] = await Promise.all([
      one.run("solve", day, options),
      two.run("solve", day, options),
    ]);
    expect({ ...shared, seconds: 0 }).toEqual({ ...alone, seconds: 0 });
  },
);

test("so does the desk rule, and another seed gives other days", async () => {
  const play = (lane: Lane, seed: number) =>
    lane.run("evaluate", day, { hires: ["PT13", "PT14"], rule: "desk", seed, scenarios: 5 });
  const alone = await play(one, 3);
  expect(await play(two, 3)).toEqual(alone);
  expect((await play(two, 4)).days).not.toEqual(alone.days);
});

test("every stage counts from nothing to its total before the answer comes", async () => {
  const updates: Progress[] = [];
  const onProgress = (update: Progress) => updates.push(update);
  await two.run("solve", day, { method: "saa", seed: 1, scenarios: 2 }, { onProgress });
  const counts = groupBy(updates, ({ stage }) => stage).map((stage) =>
    stage.map(({ done, total }) => `${done}/${total}`),
  );
  // Five languages, then one part of the fresh days for each thread.
  expect(counts).toEqual([5, 2].map((total) => range(total + 1).map((done) => `${done}/${total}`)));
});

test("a refusal arrives as an input error", async () => {
  const pricing = one.run("evaluate", day, { hires: ["PT99"], rule: "simple", seed: 1 });
  await expect(pricing).rejects.toThrow(InputError);
  await expect(pricing).rejects.toThrow('no interpreter "PT99"');
});

test("2,000 interpreters, 5,000 patients and 288 periods fit in a thread", async () => {
  const { days } = await one.run("evaluate", largeCase(), {
    hires: [],
    rule: "simple",
    seed: 1,
    scenarios: 1,
  });
  // Each of the 572 full-timers has a queue for all 96 periods of their shift, at about 12 periods a session.
  expect(days[0]!.sessions.length).toBeGreaterThan(572 * 6);
});

test("a day of a thousand short sessions fits too, and ends at its time limit with no claim of a proof", async () => {
  const run = { timeLimit: 0.5 };
  const found = await one.run(
    "evaluate",
    briskCase(720),
    { hires: ["P"], rule: "foresight", seed: 1, scenarios: 1 },
    run,
  );
  expect(found).toMatchObject({ optimal: false, cutShort: true });
  expect(found.lowerBound).toBeLessThan(found.cost);
});

test("a run of hours can be canceled, and the next one runs", async () => {
  const controller = new AbortController();
  const run = { signal: controller.signal, onProgress: () => controller.abort(new Error("Never mind.")) };
  const endless = two.run("solve", loadCase("tenfold-day"), { method: "saa", seed: 1, scenarios: 1000 }, run);
  await expect(endless).rejects.toThrow("Never mind.");
  expect((await two.run("evaluate", day, { hires: ["PT01"], rule: "simple", seed: 1 })).costs.fixed).toBe(45);
});
