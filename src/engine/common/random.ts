import { randomGamma } from "d3-random";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";

/** Draws uniformly from [0, 1). */
export type Random = () => number;

/** MurmurHash3's finalizer. Without hashing, neighboring seeds would give related streams. */
function mix(value: number): number {
  let hash = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** A numbered family of independent streams. The same names always give the same family. */
export function streams(...names: (string | number)[]): (index: number) => Random {
  let high = 0x243f6a88;
  let low = 0x13198a2e;
  for (const character of JSON.stringify(names)) {
    high = mix(high ^ character.codePointAt(0)!);
    low = mix(low + high);
  }
  return (index) => {
    const first = mix(high + mix(index));
    const second = mix(low ^ first);
    const generator = xoroshiro128plusFromState([first, second, mix(first + low), mix(second + high) | 1]);
    return () => uniformFloat64(generator);
  };
}

/** Up to `count` of the items, chosen without replacement. */
export function pickSome<Item>(items: readonly Item[], count: number, random: Random): Item[] {
  const left = [...items];
  if (left.length <= count) return left;
  return Array.from({ length: count }, () => left.splice(Math.floor(random() * left.length), 1)[0]!);
}

/** The items in a random order, by Fisher and Yates's method. */
export function shuffled<Item>(items: readonly Item[], random: Random): Item[] {
  const order = [...items];
  for (let last = order.length - 1; last > 0; last--) {
    const other = Math.floor(random() * (last + 1));
    [order[last], order[other]] = [order[other]!, order[last]!];
  }
  return order;
}

/** Inverts a distribution: the first index whose running total exceeds `target`, or else the last. */
export function firstAbove(totals: readonly number[], target: number): number {
  let low = 0;
  let high = totals.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (totals[middle]! > target) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** How busy a day is: a gamma factor with a mean of 1. */
export function busyness(spread: number, random: Random): number {
  return spread < 1e-6 ? 1 : randomGamma.source(random)(1 / spread ** 2, spread ** 2)();
}
