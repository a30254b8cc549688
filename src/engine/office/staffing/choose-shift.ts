import { range } from "../../common/lists.ts";
import type { Runner } from "../../common/runner.ts";
import { difference, mean } from "../../common/statistics.ts";
import type { Trial } from "./try-shifts.ts";
import { tryShifts } from "./try-shifts.ts";

/** The evenings in one heat. They are taken from all over the period. */
const HEAT = 5;
/** In standard errors. A way that is this far behind the leader runs no more heats. */
const SURELY_BEHIND = 1.5;
const MOST_AFTER_A_HEAT = 12;

/**
 * Which of the ways that every trial lists is best, by its place in that list. The first wins a tie. It sees only
 * drawn days, so the winner owes nothing to the luck of the recorded days on which it is then measured.
 */
export async function chooseShift(trials: readonly Trial[], _: object, runner: Runner): Promise<number> {
  const heats = Math.ceil(trials.length / HEAT);
  let field = range(trials[0]?.ways.length ?? 1).map((way) => ({ way, scores: [] as number[] }));
  for (let heat = 0; heat < heats && field.length > 1 && runner.timeLeft() > 0; heat++) {
    const results = await Promise.all(
      trials
        .filter((_, index) => index % heats === heat)
        .map((trial) => runner.run(tryShifts, { ...trial, ways: field.map(({ way }) => trial.ways[way]!) })),
    );
    const ranked = field
      .map(({ way, scores }, place) => ({ way, scores: [...scores, ...results.map((each) => each[place]!)] }))
      .sort((a, b) => mean(a.scores) - mean(b.scores) || a.way - b.way);
    field = ranked.slice(0, MOST_AFTER_A_HEAT).filter(({ scores }) => {
      const gap = difference(scores, ranked[0]!.scores);
      return gap.mean <= SURELY_BEHIND * gap.standardError;
    });
  }
  return field[0]!.way;
}
