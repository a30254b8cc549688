import { range, runningTotals } from "../../common/lists.ts";
import { busyness, firstAbove, streams } from "../../common/random.ts";
import { mean } from "../../common/statistics.ts";
import type { Happening } from "../rules/play.ts";
import type { Request } from "../rules/request.ts";
import { requestFor } from "../rules/request.ts";
import type { OfficeDay, Stream } from "./day.ts";

export const QUARTER = 15;

type Lengths = Pick<OfficeDay, "lengths" | "overBooked">;

const described = new WeakMap<readonly number[], { usual: number; spread: number }>();

function describe(values: readonly number[]): { usual: number; spread: number } {
  let known = described.get(values);
  if (!known) {
    const usual = mean(values);
    known = { usual, spread: Math.sqrt(mean(values.map((value) => (value - usual) ** 2))) };
    described.set(values, known);
  }
  return known;
}

/** What the desk expects of a session's length. */
export function expectedLength(
  { lengths, overBooked }: Lengths,
  kind: keyof Lengths["lengths"],
  booked: number | null = null,
): { usual: number; spread: number } {
  if (booked === null) return describe(lengths[kind]);
  const { usual, spread } = describe(overBooked);
  return { usual: Math.max(1, usual * booked), spread: spread * booked };
}

const NO_NEEDS: string[] = [];

function unlistedAt(
  day: OfficeDay,
  { urgency, language, site, inPerson, remote }: Stream,
  id: string,
  time: number,
): Request {
  const { usual, spread } = expectedLength(day, urgency);
  return requestFor(day.terms, {
    id,
    language,
    site,
    time,
    urgency,
    listed: false,
    inPerson,
    needs: NO_NEEDS,
    count: 1,
    theirs: null,
    preferred: null,
    usual,
    spread,
    remote,
  });
}

/**
 * Draws the numbered days of a sample. Each visit and each stream has random numbers of its own, so a change
 * to one leaves the others alone, and a part of a day draws its part of the same days.
 */
export function dayDrawer(day: OfficeDay, seed: number, purpose: string): (index: number) => Happening[] {
  const weather = streams(seed, purpose, "busyness");
  const pick = (values: readonly number[], quantile: number): number =>
    values[Math.floor(quantile * values.length)]!;
  const visits = day.visits.map((visit) => ({
    visit,
    request: requestFor(day.terms, visit),
    random: streams(seed, purpose, "visit", visit.id),
  }));
  const sources = day.streams.map((stream) => {
    const name = `${stream.urgency}-${stream.language}-${stream.site}`;
    return { stream, name, totals: runningTotals(stream.rates), random: streams(seed, purpose, name) };
  });
  return (index) => {
    const happenings = visits.map(({ visit, request, random: randoms }): Happening => {
      const random = randoms(index);
      const quantile = random();
      const length =
        visit.minutes === null
          ? pick(day.lengths[visit.listed ? "outpatient" : visit.urgency], quantile)
          : visit.minutes * pick(day.overBooked, quantile);
      return {
        request,
        minutes: visit.listed && random() < day.noShowShare ? null : Math.max(1, Math.round(length)),
      };
    });
    const factor = busyness(day.demandSpread, weather(index));
    for (const { stream, name, totals, random: randoms } of sources) {
      const random = randoms(index);
      const expected = totals.at(-1) ?? 0;
      // Counting the points of a unit Poisson process below the mean makes a higher rate only add patients.
      for (let point = -Math.log(1 - random()), number = 1; point < expected * factor; number++) {
        const quarter = firstAbove(totals, random() * expected);
        const time = Math.min(day.terms.length - 1, QUARTER * quarter + Math.floor(QUARTER * random()));
        const request = unlistedAt(
          day,
          stream,
          `${name}-${number}`,
          Math.max(time, Math.ceil(day.orderedAt)),
        );
        happenings.push({ request, minutes: pick(day.lengths[stream.urgency], random()) });
        point -= Math.log(1 - random());
      }
    }
    return happenings;
  };
}

/** The listed visits alone, each at its usual length. */
export function listedDay({ terms, visits }: OfficeDay): Happening[] {
  return visits.map((visit) => ({
    request: requestFor(terms, visit),
    minutes: Math.max(1, Math.round(visit.usual)),
  }));
}

/** The paper's expected value problem: usual lengths, and the expected requests evenly spaced. */
export function meanDay(day: OfficeDay): Happening[] {
  const unlisted = day.streams.flatMap((stream) => {
    const totals = runningTotals(stream.rates);
    const expected = totals.at(-1) ?? 0;
    const count = Math.round(expected);
    return range(count).map((index) => {
      const time = QUARTER * firstAbove(totals, ((index + 0.5) / count) * expected);
      const request = unlistedAt(
        day,
        stream,
        `${stream.urgency}-${stream.language}-${stream.site}-${index}`,
        time,
      );
      return { request, minutes: Math.round(request.usual) };
    });
  });
  return [...listedDay(day), ...unlisted];
}
