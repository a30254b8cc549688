import { groupBy } from "./lists.ts";
import { HOUR, type Instant, type Span } from "./time.ts";

/** One way of joining two records. The smaller its gap, the likelier it is. */
export interface Pairing<A, B> {
  left: A;
  right: B;
  gap: number;
}

/** Takes the likeliest first, and uses each record at most once. */
export function pairClosest<A, B>(pairings: readonly Pairing<A, B>[]): Map<A, B> {
  const pairs = new Map<A, B>();
  const taken = new Set<B>();
  for (const { left, right } of pairings.toSorted((a, b) => a.gap - b.gap)) {
    if (pairs.has(left) || taken.has(right)) continue;
    pairs.set(left, right);
    taken.add(right);
  }
  return pairs;
}

/** Finds the records of one language within a span, without looking at the rest. */
export function timeIndex<T extends { language: string; at: Instant }>(
  records: readonly T[],
): (language: string, span: Span) => T[] {
  const byHour = groupBy(records, ({ language, at }) => `${language} ${Math.floor(at / HOUR)}`);
  return (language, { start, end }) => {
    const near: T[] = [];
    for (let hour = Math.floor(start / HOUR); hour <= end / HOUR; hour++)
      near.push(...(byHour.get(`${language} ${hour}`) ?? []));
    return near.filter(({ at }) => start <= at && at <= end);
  };
}

/** Two records of one session agree on its length to within this many minutes. */
export function lengthSlack(minutes: number): number {
  return Math.max(5, minutes / 4);
}
