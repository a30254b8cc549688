import { Effort } from "../../common/effort.ts";
import { dot, leastBy, split, sum } from "../../common/lists.ts";
import type { Runner } from "../../common/runner.ts";
import { mean } from "../../common/statistics.ts";
import { meanCost } from "../../common/tally.ts";
import type { Case, Scenario } from "../model/case.ts";
import { hiresIn } from "../model/hires.ts";
import { feesOf, type Interpreter, Model, peersAmong } from "../model/model.ts";
import type { DayCut } from "./bound-days.ts";
import { boundDays } from "./bound-days.ts";
import type { Depth } from "./foresight.ts";
import { type Cut, type Master, type MasterSolution, masterFor } from "./master.ts";
import { type Days, solveAllDays } from "./solve-days.ts";

export interface SaaSolution {
  hires: string[];
  /** The hires' mean cost on the sample, under `foresight`. */
  cost: number;
  /** No hires cost less on the sample. */
  lowerBound: number;
  optimal: boolean;
}

export interface SaaLimits {
  depth: Depth;
  /** In an `Effort`'s steps, for each group of languages. */
  work: number;
}

/** The share of the time for bounds. The rest is kept for scheduling the best hires. */
const BOUNDING_SHARE = 0.7;

function tolerance(cost: number): number {
  return 1e-6 + 1e-9 * Math.abs(cost);
}

/**
 * Finds the best hires for one group of languages. It keeps looking at the hires with the lowest bound:
 * first with the cuts that it has, then by relaxing every day, then by solving every day. When that bound
 * is a cost that some hires attain, they are optimal.
 */
export class Benders {
  /** By set of peers: the part-timers who may be hired, lowest fee first, and how many are at work anyway. */
  private readonly optional: Interpreter[][];
  private readonly settled: number[];
  private readonly settledFees: number;
  private readonly bounders: Runner;
  private readonly effort: Effort;
  private readonly master: Master;
  /** Every cut that each day has given. */
  private readonly cuts: DayCut[][];
  private readonly relaxed = new Map<string, { choice: MasterSolution; bound: number }>();
  private readonly solved = new Map<string, { choice: MasterSolution; cost: number }>();

  constructor(
    private readonly day: Case,
    private readonly scenarios: Scenario[],
    private readonly limits: SaaLimits,
    private readonly runner: Runner,
  ) {
    const model = new Model(day);
    const always = new Set(model.staff([]));
    const peers = peersAmong(model.people);
    this.optional = peers.map((alike) => alike.filter((person) => !always.has(person)));
    this.settled = peers.map((alike, set) => alike.length - this.optional[set]!.length);
    this.settledFees = feesOf([...always]);
    this.bounders = runner.limitedTo(BOUNDING_SHARE);
    this.effort = new Effort(limits.work, this.bounders.timeLeft);
    this.master = masterFor(
      this.optional.map((alike) => alike.map(({ fixedCost }) => fixedCost)),
      this.effort,
    );
    this.cuts = scenarios.map(() => []);
  }

  async solve(start: readonly string[]): Promise<SaaSolution> {
    const hired = new Set(start);
    let lowerBound = this.settledFees;
    const first = this.optional.map((alike) => alike.filter(({ id }) => hired.has(id)).length);
    await this.relax(first);

    for (let last = false; !last; ) {
      last = this.effort.exhausted;
      const lowest = await this.master.lowest();
      const { choice } = lowest;
      lowerBound = Math.max(lowerBound, this.settledFees + lowest.bound);
      if (last || !choice || this.meets(lowerBound)) break;

      const { cut, bound } = this.strongestCut(choice);
      if (bound > this.settledFees + lowest.bound + tolerance(bound) / 2) this.master.add(cut);
      else if (!this.relaxed.has(choice.join())) await this.relax(choice);
      else if (!this.solved.has(choice.join())) await this.schedule(choice);
      // Some day of these hires could not be proved, so the bound can rise no further.
      else break;
    }

    // An unfinished bound can make poor hires look good, so the starting hires are tried too.
    for (const choice of [this.mostPromising(), first]) {
      if (!this.meets(lowerBound) && this.mayImprove(choice)) await this.schedule(choice);
    }
    const { choice, cost } = leastBy([...this.solved.values()], ({ cost }) => cost)!;
    const optimal = this.meets(lowerBound);
    return { hires: this.hiresOf(choice), cost, lowerBound: optimal ? cost : lowerBound, optimal };
  }

  private meets(bound: number): boolean {
    return [...this.solved.values()].some(({ cost }) => cost <= bound + tolerance(cost));
  }

  private mayImprove(choice: MasterSolution): boolean {
    return !this.solved.has(choice.join()) && !this.meets(this.strongestCut(choice).bound);
  }

  private mostPromising(): MasterSolution {
    return leastBy([...this.relaxed.values()], ({ bound }) => bound)!.choice;
  }

  private async relax(choice: MasterSolution): Promise<void> {
    const best = this.relaxed.size > 0 ? this.mostPromising() : choice;
    const center = best.map(
      (count, set) => this.settled[set]! + 0.8 * count + 0.1 * this.optional[set]!.length,
    );
    const days = this.daysWith(choice);
    const parts = split(this.scenarios, this.runner.threads).map((scenarios) =>
      this.bounders.run(boundDays, { ...days, scenarios, center }),
    );
    for (const [scenario, cut] of (await Promise.all(parts)).flat().entries()) {
      this.cuts[scenario]!.push(cut);
      this.effort.spend(cut.work);
    }
    const { cut, bound } = this.strongestCut(choice);
    this.master.add(cut);
    this.relaxed.set(choice.join(), { choice, bound });
  }

  private async schedule(choice: MasterSolution): Promise<void> {
    const days = await solveAllDays(this.daysWith(choice), this.runner.silent());
    this.effort.spend(sum(days.map(({ work }) => work)));
    const cost = meanCost(days);
    this.solved.set(choice.join(), { choice, cost });
    // With foresight, fewer people never make a day cheaper, so this bounds every subset of these hires.
    const constant = cost - mean(days.map(({ gap }) => gap)) - this.feesOf(choice);
    const savings = this.optional.map((alike, set) =>
      alike.map((_, rank) => (rank < choice[set]! ? 0 : constant)),
    );
    this.master.add({ constant, savings });
  }

  /** The mean of each day's highest cut at a choice, and the cost that it proves there. */
  private strongestCut(choice: MasterSolution): { cut: Cut; bound: number } {
    const counts = choice.map((count, set) => count + this.settled[set]!);
    const highest = this.cuts.map((cuts) => leastBy(cuts, (cut) => dot(cut.savings, counts) - cut.constant)!);
    const savings = counts.map((_, set) => mean(highest.map((cut) => cut.savings[set]!)));
    const constant = mean(highest.map((cut) => cut.constant)) - dot(savings, this.settled);
    this.effort.spend(2 * this.cuts.length * this.relaxed.size * counts.length);
    return {
      cut: { constant, savings: this.optional.map((alike, set) => alike.map(() => savings[set]!)) },
      bound: this.feesOf(choice) + constant - dot(savings, choice),
    };
  }

  private daysWith(choice: MasterSolution): Days {
    return {
      day: this.day,
      scenarios: this.scenarios,
      hires: this.hiresOf(choice),
      depth: this.limits.depth,
    };
  }

  private chosen(choice: MasterSolution): Interpreter[] {
    return this.optional.flatMap((alike, set) => alike.slice(0, choice[set]));
  }

  private feesOf(choice: MasterSolution): number {
    return this.settledFees + feesOf(this.chosen(choice));
  }

  private hiresOf(choice: MasterSolution): string[] {
    return hiresIn(
      this.day,
      this.chosen(choice).map(({ id }) => id),
    );
  }
}
