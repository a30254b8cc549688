import type { Effort } from "../../common/effort.ts";

export interface Column {
  /** The rows that it uses one unit of. A row listed twice gives two. */
  rows: number[];
  gain: number;
}

const SMALLEST_PIVOT = 1e-7;
const COLUMNS_PER_ROW = { most: 6, kept: 2 };

/**
 * Maximizes the gain of columns within the rows' limits, by the revised simplex method with a dense inverse.
 * A plan solves thousands of these with a few dozen rows each, where a call into HiGHS would cost more than
 * the whole solution. No proof rests on its accuracy: any prices give a valid bound.
 */
export class PackingLp<Item extends Column> {
  readonly prices: Float64Array;
  /** One slack for each row comes first. */
  private columns: Column[];
  private readonly basis: Column[];
  private readonly values: Float64Array;
  private readonly inverse: Float64Array;
  private readonly direction: Float64Array;
  private readonly nonZeros: Int32Array;
  private readonly size: number;

  /** The limits should be slightly uneven, so that pivots do not tie and cycle. */
  constructor(
    limits: readonly number[],
    private readonly tolerance: number,
  ) {
    const size = limits.length;
    const numbers = new Float64Array(size * (size + 3));
    this.size = size;
    this.columns = limits.map((_, row) => ({ rows: [row], gain: 0 }));
    this.basis = [...this.columns];
    this.prices = numbers.subarray(0, size);
    this.values = numbers.subarray(size, 2 * size);
    this.direction = numbers.subarray(2 * size, 3 * size);
    this.inverse = numbers.subarray(3 * size);
    this.nonZeros = new Int32Array(size);
    this.values.set(limits);
    for (let row = 0; row < size; row++) this.inverse[row * size + row] = 1;
  }

  add(column: Item): void {
    this.columns.push(column);
  }

  /** What one unit of a column would add at the present prices. */
  surplus({ rows, gain }: Column): number {
    let surplus = gain;
    for (let place = 0; place < rows.length; place++) surplus -= this.prices[rows[place]!]!;
    return surplus;
  }

  optimize(effort: Effort): void {
    if (this.columns.length > COLUMNS_PER_ROW.most * this.size) this.thin();
    const { columns } = this;
    while (effort.spent < effort.limit) {
      let entering: Column | undefined;
      let most = this.tolerance;
      for (let place = 0; place < columns.length; place++) {
        const surplus = this.surplus(columns[place]!);
        if (surplus <= most) continue;
        entering = columns[place];
        most = surplus;
      }
      effort.spend(8 * columns.length);
      if (!entering) return;
      effort.spend(this.pivot(entering, most));
    }
  }

  /** The added columns that are in use, the most used first. */
  solution(): { column: Item; value: number }[] {
    const slacks = new Set(this.columns.slice(0, this.size));
    return this.basis
      .map((column, row) => ({ column: column as Item, value: this.values[row]! }))
      .filter(({ column, value }) => value > 1e-3 && !slacks.has(column))
      .sort((a, b) => b.value - a.value);
  }

  /** Forgets the least promising columns, as every pivot looks at all of them. They can be found again. */
  private thin(): void {
    const surpluses = this.columns.slice(this.size).map((column) => this.surplus(column));
    const least = Float64Array.from(surpluses)
      .sort()
      .at(-COLUMNS_PER_ROW.kept * this.size)!;
    const bar = Math.min(least, -100 * this.tolerance);
    this.columns = this.columns.filter(
      (_, place) => place < this.size || surpluses[place - this.size]! >= bar,
    );
  }

  /** Brings a column into the basis, and returns the steps that this took. */
  private pivot(entering: Column, surplus: number): number {
    const { size, inverse, direction, values, prices, nonZeros } = this;
    const { rows } = entering;
    let leaving = -1;
    let step = Infinity;
    for (let row = 0; row < size; row++) {
      let rate = 0;
      for (let place = 0; place < rows.length; place++) rate += inverse[row * size + rows[place]!]!;
      direction[row] = rate;
      if (rate > SMALLEST_PIVOT && values[row]! < step * rate) {
        leaving = row;
        step = values[row]! / rate;
      }
    }
    // A packing is bounded, so only rounding can lead here. Giving up leaves the bound valid.
    if (leaving < 0) return Infinity;

    const pivotRow = leaving * size;
    let count = 0;
    for (let column = 0; column < size; column++) {
      const entry = inverse[pivotRow + column]! / direction[leaving]!;
      const negligible = Math.abs(entry) < 1e-12;
      inverse[pivotRow + column] = negligible ? 0 : entry;
      if (negligible) continue;
      nonZeros[count++] = column;
      prices[column]! += surplus * entry;
    }
    let steps = size * (rows.length + 10);
    for (let row = 0; row < size; row++) {
      const rate = direction[row]!;
      if (row === leaving || Math.abs(rate) < 1e-12) continue;
      values[row] = Math.max(0, values[row]! - step * rate);
      for (let place = 0; place < count; place++) {
        inverse[row * size + nonZeros[place]!]! -= rate * inverse[pivotRow + nonZeros[place]!]!;
      }
      steps += 2 * count;
    }
    values[leaving] = step;
    this.basis[leaving] = entering;
    return steps;
  }
}
