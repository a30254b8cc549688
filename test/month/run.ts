// Plays MONTHS months from SEED on, and shrinks the first that fails. REPLAY names a saved script to play instead.
import { readFileSync } from "node:fs";
import { sum } from "../../src/domain/lists.ts";
import { ACTS } from "./acts.ts";
import { drawMonth } from "./draw.ts";
import { play } from "./play.ts";
import { describeFailure, shrink } from "./shrink.ts";

const { MONTHS = "10", SEED = "1", REPLAY } = process.env;
const [months, first] = [Number(MONTHS), Number(SEED)];
if (!Number.isInteger(months) || months < 1 || !Number.isInteger(first))
  throw new Error("MONTHS and SEED must be whole numbers, such as MONTHS=200 SEED=1.");

if (REPLAY) {
  const { story, failure } = await play(JSON.parse(readFileSync(REPLAY, "utf8")), true);
  console.log(
    [...story, failure ? `Rule ${failure.rule}: ${failure.message}` : "No rule is broken."].join("\n"),
  );
  process.exit(failure ? 1 : 0);
}

const done = Object.fromEntries(Object.keys(ACTS).map((kind) => [kind, 0]));
for (let seed = first; seed < first + months; seed++) {
  const script = drawMonth(seed);
  const played = await play(script);
  if (played.failure) {
    console.log(`Seed ${seed} breaks rule ${played.failure.rule}: ${played.failure.message}\nShrinking...`);
    console.log(describeFailure(await shrink(script, played)));
    process.exit(1);
  }
  const acts = sum(Object.values(played.done));
  for (const kind in played.done) done[kind] += played.done[kind];
  console.log(`Seed ${seed}: ${acts} acts at a ${script.hours} desk`);
}
console.log(
  Object.entries(done)
    .map(([kind, times]) => `${kind} ${times}`)
    .join(", "),
);
console.log(`${months} months and ${sum(Object.values(done))} acts broke no rule.`);
// A kind that the desk never takes has most likely lost its button or its wording, and tests nothing.
const unplayed = Object.keys(done).filter((kind) => done[kind] === 0);
if (months >= 20 && unplayed.length > 0) throw new Error(`No month got to play: ${unplayed.join(", ")}.`);
