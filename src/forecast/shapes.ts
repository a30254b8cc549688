import { sum } from "../domain/lists.ts";
import type { TimeRange } from "../domain/time.ts";
import { zeros } from "./arithmetic.ts";
import { HOURS, openPart } from "./desk-day.ts";
import type { PastDay, PastEncounter } from "./past-days.ts";
import { shrunkRatios } from "./shrink.ts";

export function hourOf({ time }: PastEncounter): number {
  return Math.floor(time / 60);
}

/** For each hour of the wall clock, the part for which the desk is open. */
function openParts(desk: TimeRange): number[] {
  return zeros(HOURS).map((_, hour) => openPart(hour, desk) + openPart(hour + HOURS, desk));
}

/**
 * For each weekday, each hour's rate as a share of the requests in the desk's day. The shape of all days
 * is refined for the working week and the weekend, and then for each weekday, as far as the counts bear out.
 */
export function hourShapes(days: readonly PastDay[], desk: TimeRange): number[][] {
  const open = openParts(desk);
  const counts = zeros(7).map(() => zeros(HOURS));
  for (const { weekday, inHours } of days) for (const each of inHours) counts[weekday]![hourOf(each)]!++;
  const pooled = (from: number, to: number): number[] =>
    open.map((_, hour) => sum(counts.slice(from, to).map((hours) => hours[hour]!)));

  const [common] = refine([pooled(0, 7)], [open.map(() => 1 / sum(open))], open);
  const [working, weekend] = refine([pooled(0, 5), pooled(5, 7)], [common!, common!], open);
  const shapes = refine(
    counts,
    counts.map((_, weekday) => (weekday < 5 ? working! : weekend!)),
    open,
  );
  const closed = closedHourShares(days, open);
  return shapes.map((shape) => shape.map((share, hour) => (open[hour]! > 0 ? share : closed[hour]!)));
}

/** Bends each shape toward its own counts, and scales it to add up to 1 over the desk's day. */
function refine(counts: number[][], shapes: number[][], open: number[]): number[][] {
  const tallies = counts.map((observed, index) => {
    const total = sum(observed);
    return { observed, expected: shapes[index]!.map((share, hour) => total * share * open[hour]!) };
  });
  return shrunkRatios(tallies).map((ratios, index) => {
    const bent = shapes[index]!.map((share, hour) => share * ratios[hour]!);
    const total = sum(bent.map((share, hour) => share * open[hour]!));
    return bent.map((share) => share / total);
  });
}

/** Only imported weeks that have requests outside the desk's hours can say how many to expect there. */
function closedHourShares(days: readonly PastDay[], open: number[]): number[] {
  const imported = days.filter((day) => !day.live);
  const counts = zeros(HOURS);
  let inHours = 0;
  for (let start = 0; start < imported.length; start += 7) {
    const week = imported.slice(start, start + 7);
    if (week.every((day) => day.outOfHours.length === 0)) continue;
    for (const day of week) {
      inHours += day.inHours.length;
      for (const each of day.outOfHours) counts[hourOf(each)]!++;
    }
  }
  return counts.map((count, hour) => (inHours > 0 && open[hour] === 0 ? count / inHours : 0));
}
