import type { Script } from "./draw.ts";
import { type Played, play } from "./play.ts";

/** Takes away acts, and then the visits in them, for as long as the same rule still breaks. */
export async function shrink(script: Script, played: Played): Promise<{ script: Script; played: Played }> {
  const { rule, after } = played.failure!;
  let best = { script, played };

  async function stillFails(acts: Script["acts"]) {
    const attempt = acts.length > 0 && (await play({ ...script, acts }));
    if (!attempt || attempt.failure?.rule !== rule) return false;
    best = { script: { ...script, acts: acts.slice(0, attempt.failure.after) }, played: attempt };
    return true;
  }

  // The cause is seldom more than a few days back, and a short script is quick to try.
  for (let length = 8; length < 2 * after; length *= 2)
    if (await stillFails(script.acts.slice(Math.max(0, after - length), after))) break;
  for (
    let size = Math.ceil(best.script.acts.length / 2);
    size >= 1;
    size = size === 1 ? 0 : Math.ceil(size / 2)
  ) {
    for (let end = best.script.acts.length; end > 0; end -= size)
      await stillFails(best.script.acts.filter((_, index) => index < end - size || index >= end));
  }
  for (let index = best.script.acts.length - 1; index >= 0; index--) {
    for (const visit of best.script.acts[index]?.visits ?? []) {
      const { acts } = best.script;
      const visits = acts[index]?.visits?.filter((other) => other !== visit);
      if (visits?.length) await stillFails(acts.with(index, { ...acts[index], visits }));
    }
    await stillFails(best.script.acts.filter((_, other) => other !== index));
  }
  return best;
}

export function describeFailure({ script, played }: { script: Script; played: Played }) {
  const { seed, hours, byLoad = false, acts } = script;
  return [
    `Seed ${seed} breaks rule ${played.failure?.rule} in ${acts.length} acts: ${played.failure?.message}`,
    ...played.story.map((line) => `  ${line}`),
    "To see every message, save this in a file and run: REPLAY=FILE npm run test:month",
    `{"seed":${seed},"hours":"${hours}","byLoad":${byLoad},"acts":[\n${acts.map((act) => JSON.stringify(act)).join(",\n")}]}`,
  ].join("\n");
}
