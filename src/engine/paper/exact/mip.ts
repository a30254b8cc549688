import type { Highs } from "highs";
import type { Effort } from "../../common/effort.ts";

export type Term = [variable: number, coefficient: number];

type Options = Record<string, number | string | boolean>;

export interface MipResult {
  /** The best solution found, if any. */
  values: Float64Array | undefined;
  /** No solution costs less. Infinity if there is none at all. */
  bound: number;
}

/** What HiGHS takes to start, and for each non-zero at each node, in an `Effort`'s steps. */
const START_STEPS = 5e6;
const NODE_STEPS = 300;

let loading: Promise<Highs> | undefined;

/** Most runs never need HiGHS, so it is loaded on first use. */
export function loadHighs(): Promise<Highs> {
  // The package declares its ES module as CommonJS, so TypeScript looks for the loader one level too deep.
  loading ??= import("highs").then(({ default: load }) => (load as unknown as () => Promise<Highs>)());
  return loading;
}

/** A mixed-integer program to minimize, with variables from 0 up. */
export class Mip {
  private readonly costs: number[] = [];
  private readonly uppers: number[] = [];
  private readonly integrality: number[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly starts = [0];
  private readonly indices: number[] = [];
  private readonly values: number[] = [];

  binary(cost: number): number {
    return this.variable(cost, 1, 1);
  }

  continuous(cost: number): number {
    return this.variable(cost, Infinity, 0);
  }

  atMost(limit: number, terms: readonly Term[]): void {
    this.row(-Infinity, limit, terms);
  }

  atLeast(limit: number, terms: readonly Term[]): void {
    this.row(limit, Infinity, terms);
  }

  row(lower: number, upper: number, terms: readonly Term[]): void {
    for (const [variable, coefficient] of terms) {
      if (Math.abs(coefficient) < 1e-9) continue;
      this.indices.push(variable);
      this.values.push(coefficient);
    }
    this.starts.push(this.indices.length);
    this.rowLower.push(lower);
    this.rowUpper.push(upper);
  }

  /** Solves until the best solution is within `gap` of the bound, or the effort runs out. */
  async solve(effort: Effort, gap: number, options: Options = {}): Promise<MipResult> {
    try {
      return this.solveOn(await loadHighs(), effort, gap, options);
    } catch (error) {
      // WebAssembly that has aborted is of no further use, so the next program gets a new instance.
      loading = undefined;
      throw error;
    }
  }

  private solveOn(highs: Highs, effort: Effort, gap: number, options: Options): MipResult {
    const size = { numCols: this.costs.length, numRows: this.rowLower.length };
    const program = {
      ...size,
      colCost: this.costs,
      colLower: this.costs.map(() => 0),
      colUpper: this.uppers,
      rowLower: this.rowLower,
      rowUpper: this.rowUpper,
      integrality: Int32Array.from(this.integrality),
      matrix: { format: "csr", ...size, starts: this.starts, indices: this.indices, values: this.values },
    } as const;
    const nodeSteps = NODE_STEPS * (this.values.length + 1000);

    return highs.withModel(program, (model) => {
      model.options.set({
        output_flag: false,
        mip_rel_gap: 0,
        mip_abs_gap: gap,
        mip_max_nodes: Math.ceil(Math.min(2 ** 30, Math.max(1, (effort.limit - effort.spent) / nodeSteps))),
        time_limit: Math.min(2 ** 30, Math.max(0.01, effort.timeLeft())),
        ...options,
      });
      const { modelStatus } = model.run();
      effort.spend(START_STEPS + nodeSteps * (10 + Number(model.info.get("mip_node_count"))));
      // Lets the run notice that its time is up, if that is what stopped HiGHS.
      effort.timeLeft();
      const { infeasible } = highs.constants.modelStatus;
      if (modelStatus === infeasible) return { values: undefined, bound: Infinity };
      const feasible = model.info.get("primal_solution_status") === highs.constants.solutionStatus.feasible;
      const bound = Number(model.info.get("mip_dual_bound"));
      return {
        values: feasible ? model.getSolution().colValue : undefined,
        bound: Number.isFinite(bound) && (feasible || bound !== 0) ? bound : -Infinity,
      };
    });
  }

  private variable(cost: number, upper: number, integrality: number): number {
    this.uppers.push(upper);
    this.integrality.push(integrality);
    return this.costs.push(cost) - 1;
  }
}
