import type { Holiday } from "../domain/holidays.ts";
import { groupBy, sum } from "../domain/lists.ts";
import { deviance } from "./arithmetic.ts";
import type { PastDay } from "./past-days.ts";

/** A past holiday is set against the ordinary days within this many recorded days of it. */
const NEIGHBORS = 14;
/** The shape of the gamma prior on an effect, if there is one: a standard deviation of one half. */
const PRIOR_COUNT = 4;
const ROUNDS = 20;

interface Occurrence {
  holiday: Holiday;
  observed: number;
  /** What an ordinary day would have brought. */
  expected: number;
}

/** A holiday's effect, if it has one. */
interface Evidence extends DemandFactor {
  /** The Bayes factor for there being one. */
  support: number;
}

export interface DemandFactor {
  /** What an ordinary day's volume is multiplied by. */
  factor: number;
  /** Its standard error, as a part of it. */
  doubt: number;
}

const NONE: DemandFactor = { factor: 1, doubt: 0 };

/**
 * Each holiday's own effect. `weights` are the weekdays' factors.
 * The weekday on which a holiday is observed shares its lull, which comes from closed clinics, but not its rush.
 */
export function holidayEffects(
  days: readonly PastDay[],
  weights: readonly number[],
): (holiday: Holiday | null) => DemandFactor {
  const ordinaryAround = (at: number): number => {
    const near = days
      .slice(Math.max(0, at - NEIGHBORS), at + NEIGHBORS + 1)
      .filter(({ holiday }) => !holiday);
    const exposure = sum(near.map(({ weekday }) => weights[weekday]!));
    return exposure > 0
      ? (weights[days[at]!.weekday]! * sum(near.map(({ inHours }) => inHours.length))) / exposure
      : 0;
  };
  const occurrences = days.flatMap(({ holiday, inHours }, at): Occurrence[] =>
    holiday ? [{ holiday, observed: inHours.length, expected: ordinaryAround(at) }] : [],
  );
  const byName = groupBy(
    occurrences.filter(({ expected }) => expected > 0),
    ({ holiday }) => holiday.name,
  );
  const dispersion = dispersionOf(days, weights);
  const odds = oddsOfAnEffect([...byName.values()].map((own) => evidenceOf(own, dispersion)));
  const effectOf = (own: readonly Occurrence[]): DemandFactor => {
    const { factor, doubt, support } = evidenceOf(own, dispersion);
    const chance = chanceOf(odds * support);
    // Acting on effects that are probably not there would only add noise to the office's holidays.
    return chance > 1 / 2 ? { factor: 1 + chance * (factor - 1), doubt } : NONE;
  };

  return (holiday) => {
    const all = holiday && byName.get(holiday.name);
    if (!all) return NONE;
    const lull = effectOf(all);
    if (lull.factor < 1) return lull;
    const rush = holiday.inLieu ? NONE : effectOf(all.filter((each) => !each.holiday.inLieu));
    return rush.factor > 1 ? rush : NONE;
  };
}

function evidenceOf(occurrences: readonly Occurrence[], dispersion: number): Evidence {
  const observed = PRIOR_COUNT + sum(occurrences.map((each) => each.observed)) / dispersion;
  const expected = PRIOR_COUNT + sum(occurrences.map((each) => each.expected)) / dispersion;
  // Negative binomial over Poisson, by Stirling's formula.
  const support = Math.exp(deviance(observed, expected) / 2) / Math.sqrt(observed / PRIOR_COUNT);
  return { factor: observed / expected, doubt: 1 / Math.sqrt(observed), support };
}

/** Where most holidays matter, the next takes less proof. Found by expectation-maximization, from even odds. */
function oddsOfAnEffect(holidays: readonly Evidence[]): number {
  let odds = 1;
  for (let round = 0; round < ROUNDS; round++) {
    const matter = sum(holidays.map(({ support }) => chanceOf(odds * support)));
    odds = (1 + matter) / (1 + holidays.length - matter);
  }
  return odds;
}

function chanceOf(odds: number): number {
  return 1 - 1 / (1 + odds);
}

/** How many times Poisson's variance ordinary days have, going by each against the one a week of records before. */
function dispersionOf(days: readonly PastDay[], weights: readonly number[]): number {
  const ordinary = days.filter(({ holiday }) => !holiday);
  let [found, due] = [0, 0];
  for (let day = 7; day < ordinary.length; day++) {
    const [a, b] = [ordinary[day]!, ordinary[day - 7]!];
    const [weightA, weightB] = [weights[a.weekday]!, weights[b.weekday]!];
    found += (a.inHours.length * weightB - b.inHours.length * weightA) ** 2;
    due += a.inHours.length * weightB ** 2 + b.inHours.length * weightA ** 2;
  }
  return found > due ? found / due : 1;
}
