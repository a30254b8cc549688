import { Effort } from "../../common/effort.ts";
import { range } from "../../common/lists.ts";
import { pickSome, type Random, streams } from "../../common/random.ts";
import type { Runner } from "../../common/runner.ts";
import type { Case } from "../model/case.ts";
import { hiresAmong } from "../model/model.ts";
import { type Sample, scenariosOf } from "../model/scenarios.ts";
import { Judge, type Staff } from "./judge.ts";
import { changesTo, withChange } from "./moves.ts";
import { roughStaff } from "./rough.ts";
import { smallSaas } from "./starts.ts";
import { cheapest, tabuSearch } from "./tabu.ts";

export interface Search {
  day: Case;
  /** The days on which candidates are compared. */
  sample: Sample;
  /** Hires to start from, unless a rough guess does better. */
  start?: string[];
  /** `brief` is a tabu search that stops when it stalls; `full` runs to the end. */
  style: "brief" | "full";
  /** The small SAAs that give the start and the restarts. */
  starts?: Sample;
}

const WORK = 2e10;
const PATIENCE = 10;
/** In one iteration: how many adds, drops and swaps get a rough score, and how many of those get a full one. */
const GLANCES = { adds: 20, drops: 20, swaps: 20 };
const FINALISTS = 3;

function neighborsOf(
  judge: Judge,
  staff: Staff,
  allowed: (staff: Staff) => boolean,
  random: Random,
): Staff[] {
  const { adds, drops } = changesTo(judge.model, staff);
  const someAdds = pickSome(adds, GLANCES.adds, random);
  const someDrops = pickSome(drops, GLANCES.drops, random);
  const swaps = pickSome(range(someAdds.length * someDrops.length), GLANCES.swaps, random);
  return [
    ...someAdds.map((add) => withChange(staff, add)),
    ...someDrops.map((drop) => withChange(staff, undefined, drop)),
    ...swaps.map((pair) =>
      withChange(staff, someAdds[pair % someAdds.length], someDrops[Math.floor(pair / someAdds.length)]),
    ),
  ]
    .filter(allowed)
    .map((candidate) => ({ candidate, cost: judge.effort.exhausted ? 0 : judge.glance(candidate).cost }))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, FINALISTS)
    .map(({ candidate }) => candidate);
}

/** Makes the best single add or drop until none helps. */
function descend(judge: Judge, staff: Staff): Staff {
  for (;;) {
    const { adds, drops } = changesTo(judge.model, staff);
    const next = cheapest(judge, [
      ...drops.map((drop) => withChange(staff, undefined, drop)),
      ...adds.map((add) => withChange(staff, add)),
    ]);
    if (!next || judge.cost(next) >= judge.cost(staff) - 1e-9) return staff;
    staff = next;
  }
}

/** Our search for hires, under `simple`. It adds, drops and swaps across languages, and ends with a descent. */
export async function searchHires(
  { day, sample, start, style, starts }: Search,
  runner: Runner,
): Promise<string[]> {
  const judge = new Judge(day, scenariosOf(day, sample), new Effort(WORK, runner.timeLeft));
  const random = streams(sample.seed, "moves")(starts?.from ?? 0);
  const restart = starts && smallSaas(judge, starts, runner);
  const guesses = [
    ...(start ? [judge.model.staff(start)] : []),
    restart ? await restart(0) : roughStaff(judge),
  ];
  const staff = cheapest(judge, guesses) ?? guesses[0]!;

  const neighbors = (current: Staff, allowed: (staff: Staff) => boolean): Staff[] =>
    neighborsOf(judge, current, allowed, random);
  const patience = style === "brief" ? PATIENCE : undefined;
  return hiresAmong(
    descend(judge, await tabuSearch(judge, { start: staff, neighbors, restart, patience }, random)),
  );
}
