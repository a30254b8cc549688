// Plays MONTHS months from SEED on, and reports each that fails. The first is shrunk, unless SHRINK is 0.
// SEEDS lists the seeds instead, and REPLAY names a saved script to play.
import { readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sum } from "../../src/domain/lists.ts";
import { ACTS } from "./acts.ts";
import { drawMonth, type Script } from "./draw.ts";
import { type Played, play } from "./play.ts";
import { describeFailure, shrink } from "./shrink.ts";

const { MONTHS = "10", SEED = "1", SEEDS, SHRINK, REPLAY } = process.env;
const seeds =
  SEEDS?.split(",").map(Number) ?? Array.from({ length: Number(MONTHS) }, (_, index) => Number(SEED) + index);
if (seeds.length === 0 || ![...seeds, Number(MONTHS)].every(Number.isInteger))
  throw new Error("Give whole numbers, such as MONTHS=200 SEED=1, or SEEDS=70,76.");

if (REPLAY) {
  const { story, failure } = await play(JSON.parse(readFileSync(REPLAY, "utf8")), true);
  console.log(
    [...story, failure ? `Rule ${failure.rule}: ${failure.message}` : "No rule is broken."].join("\n"),
  );
  process.exit(failure ? 1 : 0);
}

const done = Object.fromEntries(Object.keys(ACTS).map((kind) => [kind, 0]));
const failures: { script: Script; played: Played }[] = [];
for (const seed of seeds) {
  const script = drawMonth(seed);
  const played = await play(script);
  const acts = sum(Object.values(played.done));
  for (const kind in played.done) done[kind] += played.done[kind];
  let verdict = "no rule broken";
  if (played.failure) {
    failures.push({ script, played });
    const file = join(tmpdir(), `month-${seed}.json`);
    writeFileSync(file, JSON.stringify({ ...script, acts: script.acts.slice(0, played.failure.after) }));
    verdict = `BREAKS rule ${played.failure.rule}: ${played.failure.message} (REPLAY=${file})`;
  }
  console.log(`Seed ${seed}: ${acts} acts at a ${script.hours} desk, ${verdict}`);
}
console.log(
  Object.entries(done)
    .map(([kind, times]) => `${kind} ${times}`)
    .join(", "),
);
const played = `${seeds.length} months and ${sum(Object.values(done))} acts`;
if (failures.length > 0) {
  console.log(
    `Of ${played}, these seeds broke a rule: ${failures.map(({ script }) => script.seed).join(",")}`,
  );
  if (SHRINK !== "0") console.log(describeFailure(await shrink(failures[0].script, failures[0].played)));
  process.exit(1);
}
console.log(`${played} broke no rule.`);
// A kind that the desk never takes has most likely lost its button or its wording, and tests nothing.
const unplayed = Object.keys(done).filter((kind) => done[kind] === 0);
if (seeds.length >= 20 && unplayed.length > 0)
  throw new Error(`No month got to play: ${unplayed.join(", ")}.`);
