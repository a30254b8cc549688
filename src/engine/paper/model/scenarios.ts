import { range, runningTotals, split } from "../../common/lists.ts";
import { busyness, firstAbove, streams } from "../../common/random.ts";
import type { Case, Patient, Scenario } from "./case.ts";
import { ratesOf } from "./demand.ts";
import { durationsOf, wholePeriods } from "./durations.ts";

/** Names a run of possible days. Any thread can draw them from this alone. */
export interface Sample {
  seed: number;
  /** Samples with different purposes are independent. */
  purpose: string;
  size: number;
  /** The number of its first day, if not 0. */
  from?: number;
}

function emergency(language: string, number: number, arrival: number, duration: number): Patient {
  return { id: `emergency-${language}-${number}`, kind: "emergency", language, arrival, duration };
}

/**
 * Draws the numbered days of a sample. Each outpatient and each language has a stream of its own, so a
 * change to one leaves the others' draws alone, and part of a case draws its part of the same days.
 */
export function drawer(day: Case, seed: number, purpose: string): (index: number) => Scenario {
  const durations = durationsOf(day);
  const weather = streams(seed, purpose, "busyness");
  const booked = day.outpatients.map(({ id }) => streams(seed, purpose, "outpatient", id));
  const sources = ratesOf(day).map(([language, rates]) => ({
    language,
    totals: runningTotals(rates),
    stream: streams(seed, purpose, "emergencies", language),
  }));

  return (index) => {
    const patients: Scenario = day.outpatients.map(({ id, language, arrival }, position) => {
      const duration = durations.outpatient.at(booked[position]!(index)());
      return { id, kind: "outpatient", language, arrival, duration };
    });
    const factor = busyness(day.demandSpread ?? 0, weather(index));
    for (const { language, totals, stream } of sources) {
      const random = stream(index);
      const expected = totals.at(-1)!;
      // Counting the points of a unit Poisson process below the mean makes a higher rate only add patients.
      let point = -Math.log(1 - random());
      for (let number = 1; point < expected * factor; number++) {
        const arrival = 1 + firstAbove(totals, random() * expected);
        patients.push(emergency(language, number, arrival, durations.emergency.at(random())));
        point -= Math.log(1 - random());
      }
    }
    return patients;
  };
}

/** The days of a sample. A case that lists its own scenarios gives those, and draws none. */
export function scenariosOf(day: Case, { seed, purpose, size, from = 0 }: Sample): Scenario[] {
  if (day.scenarios) return day.scenarios.slice(from, from + size);
  const draw = drawer(day, seed, purpose);
  return range(size).map((index) => draw(from + index));
}

export function splitSample(sample: Sample, parts: number): Sample[] {
  return split(range(sample.size), parts).map((days) => ({
    ...sample,
    from: (sample.from ?? 0) + days[0]!,
    size: days.length,
  }));
}

/** The case without its listed scenarios, so that its days are drawn. */
export function unlisted({ scenarios: _, ...day }: Case): Case {
  return day;
}

/** The one scenario of the expected value problem: mean durations, and emergencies evenly spaced. */
export function averageDay(day: Case): Scenario {
  const durations = durationsOf(day);
  // The stated mean, since raising the normal's lower tail to one period lifts the mean of the draws.
  const stated = day.outpatientDuration.mean * (day.durationFactor ?? 1);
  const duration = wholePeriods(day.recordedDurations?.outpatient ? durations.outpatient.mean : stated);
  const outpatients = day.outpatients.map(
    (patient): Patient => ({ ...patient, kind: "outpatient", duration }),
  );
  const emergencies = ratesOf(day).flatMap(([language, rates]) => {
    const totals = runningTotals(rates);
    const expected = totals.at(-1)!;
    const count = Math.round(expected);
    return range(count).map((index) => {
      const arrival = 1 + firstAbove(totals, ((index + 0.5) / count) * expected);
      return emergency(language, index + 1, arrival, wholePeriods(durations.emergency.mean));
    });
  });
  return [...outpatients, ...emergencies];
}
