import { Effort } from "../effort.ts";
import type { Case } from "../model/case.ts";
import { range } from "../model/lists.ts";
import { hiresAmong } from "../model/model.ts";
import { pickSome, type Random, streams } from "../model/random.ts";
import { type Sample, scenariosOf } from "../model/scenarios.ts";
import type { Runner } from "../runner.ts";
import { Judge, type Score, type Staff } from "./judge.ts";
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
  /** `descent` only adds and drops. `brief` is a tabu search that stops when it stalls; `full` runs to the end. */
  style: "descent" | "brief" | "full";
  /** The small SAAs that give the start and the restarts. */
  starts?: Sample;
}

/** One person more or fewer, and what that adds to the cost. */
export interface Step {
  interpreter: string;
  rise: number;
}

export interface Found {
  hires: string[];
  /** The drops that save cash and the adds that save waiting, the least costly first. */
  leaner: Step[];
  safer: Step[];
}

/** In dollars. A leaner plan serves patients worse, so its saving must at least show. */
export const LEAST_SAVING = 1;
const WORK = 2e10;
const PATIENCE = 10;
/** In one iteration: how many adds, drops and swaps get a rough score, and how many of those get a full one. */
const GLANCES = { adds: 20, drops: 20, swaps: 20 };
const FINALISTS = 3;

function neighboursOf(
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

function stepsFrom(judge: Judge, staff: Staff): Pick<Found, "leaner" | "safer"> {
  const { adds, drops } = changesTo(judge.model, staff);
  // After a descent these are all scored already. Otherwise the effort has run out, and a rough score of one must do.
  const hurried = judge.effort.exhausted;
  const scoreOf = (candidate: Staff): Score => (hurried ? judge.glance(candidate) : judge.score(candidate));
  const here = scoreOf(staff);
  const steps = (
    people: Staff,
    change: (person: Staff[number]) => Staff,
    gain: (score: Score) => number,
    least = 1e-9,
  ): Step[] =>
    people
      .slice(0, hurried ? 1 : undefined)
      .map((person) => ({ interpreter: person.id, score: scoreOf(change(person)) }))
      .filter(({ score }) => gain(score) < gain(here) - least)
      .map(({ interpreter, score }) => ({ interpreter, rise: score.cost - here.cost }))
      .sort((a, b) => a.rise - b.rise);
  return {
    leaner: steps(
      drops,
      (drop) => withChange(staff, undefined, drop),
      ({ cost, waiting }) => cost - waiting,
      LEAST_SAVING,
    ),
    safer: steps(
      adds,
      (add) => withChange(staff, add),
      ({ waiting }) => waiting,
    ),
  };
}

/** Our search for hires, under `simple`. It adds, drops and swaps across languages, and ends with a descent. */
export async function searchHires(
  { day, sample, start, style, starts }: Search,
  runner: Runner,
): Promise<Found> {
  const judge = new Judge(day, scenariosOf(day, sample), new Effort(WORK, runner.timeLeft));
  const random = streams(sample.seed, "moves")(starts?.from ?? 0);
  const restart = starts && smallSaas(judge, starts, runner);
  const guesses = [
    ...(start ? [judge.model.staff(start)] : []),
    restart ? await restart(0) : roughStaff(judge),
  ];
  let staff = cheapest(judge, guesses) ?? guesses[0]!;

  if (style !== "descent") {
    const neighbours = (current: Staff, allowed: (staff: Staff) => boolean): Staff[] =>
      neighboursOf(judge, current, allowed, random);
    const patience = style === "brief" ? PATIENCE : undefined;
    staff = await tabuSearch(judge, { start: staff, neighbours, restart, patience }, random);
  }
  staff = descend(judge, staff);
  return { hires: hiresAmong(staff), ...stepsFrom(judge, staff) };
}
