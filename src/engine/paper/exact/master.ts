import type { Effort } from "../../common/effort.ts";
import { runningTotals } from "../../common/lists.ts";
import { Mip, type Term } from "./mip.ts";

/** How many are hired from each set of peers, lowest fees first. */
export type MasterSolution = number[];

/** The mean day costs at least `constant`, less the savings of the first, second… hire from each set. */
export interface Cut {
  constant: number;
  savings: number[][];
}

/** The master problem of Benders' method: which hires look cheapest, given all that is known. */
export interface Master {
  add(cut: Cut): void;
  /** No choice's fees and mean day cost less than `bound`. There is no choice if the effort ran out. */
  lowest(): Promise<{ choice: MasterSolution | undefined; bound: number }>;
}

/** Up to here, going through every choice is quicker than a call into HiGHS. */
const MOST_LISTED = 2 ** 20;

/** A master problem that keeps a bound for every choice. */
class ListedMaster implements Master {
  private readonly bounds: Float64Array;
  private readonly scratch: Float64Array;

  constructor(
    private readonly fees: readonly number[][],
    private readonly effort: Effort,
  ) {
    this.bounds = new Float64Array(choicesAmong(fees));
    this.scratch = new Float64Array(this.bounds.length);
    this.add({ constant: 0, savings: fees.map((set) => set.map(() => 0)) });
  }

  add({ constant, savings }: Cut): void {
    const { bounds, scratch } = this;
    scratch[0] = constant;
    let filled = 1;
    for (const [set, fees] of this.fees.entries()) {
      const steps = runningTotals(fees.map((fee, rank) => fee - savings[set]![rank]!));
      for (const [rank, step] of steps.entries()) {
        const offset = (rank + 1) * filled;
        for (let index = 0; index < filled; index++) scratch[offset + index] = scratch[index]! + step;
      }
      filled *= fees.length + 1;
    }
    for (let index = 0; index < filled; index++)
      if (scratch[index]! > bounds[index]!) bounds[index] = scratch[index]!;
    this.effort.spend(4 * filled);
  }

  async lowest(): Promise<{ choice: MasterSolution; bound: number }> {
    const { bounds } = this;
    let best = 0;
    for (let index = 1; index < bounds.length; index++) if (bounds[index]! < bounds[best]!) best = index;
    let digits = best;
    const choice = this.fees.map(({ length }) => {
      const count = digits % (length + 1);
      digits = (digits - count) / (length + 1);
      return count;
    });
    return { choice, bound: bounds[best]! };
  }
}

/** A master problem that leaves the choice to HiGHS. */
class MipMaster implements Master {
  private readonly mip = new Mip();
  private readonly dayCost = this.mip.continuous(1);
  private readonly hired: number[][];

  constructor(
    fees: readonly number[][],
    private readonly effort: Effort,
  ) {
    this.hired = fees.map((set) => set.map((fee) => this.mip.binary(fee)));
    for (const set of this.hired) {
      for (let rank = 1; rank < set.length; rank++) {
        this.mip.atMost(0, [
          [set[rank]!, 1],
          [set[rank - 1]!, -1],
        ]);
      }
    }
  }

  add({ constant, savings }: Cut): void {
    const terms = this.hired.flatMap((variables, set) =>
      variables.map((variable, rank): Term => [variable, savings[set]![rank]!]),
    );
    this.mip.atLeast(constant, [[this.dayCost, 1], ...terms]);
  }

  async lowest(): Promise<{ choice: MasterSolution | undefined; bound: number }> {
    const { values, bound } = await this.mip.solve(this.effort, 1e-7, { mip_feasibility_tolerance: 1e-9 });
    return {
      choice: values && this.hired.map((set) => set.filter((hire) => values[hire]! > 0.5).length),
      bound,
    };
  }
}

function choicesAmong(fees: readonly number[][]): number {
  return fees.reduce((choices, { length }) => choices * (length + 1), 1);
}

/** `fees` lists the optional part-timers of each set of peers, lowest first. */
export function masterFor(fees: readonly number[][], effort: Effort): Master {
  return choicesAmong(fees) <= MOST_LISTED ? new ListedMaster(fees, effort) : new MipMaster(fees, effort);
}
