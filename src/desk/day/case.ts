import { InputError } from "../../domain/errors.ts";
import { unique } from "../../domain/lists.ts";
import type { Shift } from "../../domain/shift.ts";
import { type Instant, MINUTE } from "../../domain/time.ts";
import type { Case, CaseInterpreter } from "../../engine/paper/model/case.ts";
import { CaseError, parseCase } from "../../engine/paper/model/parse-case.ts";
import { type Demand, periodStarts } from "../demand/demand.ts";
import type { DayInputs } from "./inputs.ts";

function periodOf({ open, settings }: DayInputs, instant: Instant): number {
  return Math.floor((instant - open.start) / (settings.periodMinutes * MINUTE)) + 1;
}

/** The day in the paper's model, which gives the search its start and lets `solve` and `study` read it: periods and dollars. Patients go by their tickets. */
export function caseOf(inputs: DayInputs, shifts: readonly Shift[], demand: Demand): Case {
  const { settings: s, date, appointments } = inputs;
  const starts = periodStarts(s, date);
  const perPeriod = (hourly: number): number => (hourly * s.periodMinutes) / 60;
  const wholePeriods = (minutes: number): number => Math.max(1, Math.round(minutes / s.periodMinutes));
  const recorded = Object.entries(demand.minutes).map(([kind, minutes]) => [
    kind,
    tally(minutes.map(wholePeriods)),
  ]);

  return {
    format: 1,
    periods: starts.length,
    alpha: s.alpha,
    waitCost: {
      outpatient: perPeriod(s.waitCostPerHour.outpatient),
      emergency: perPeriod(s.waitCostPerHour.emergency),
    },
    interpreters: shifts.map((shift) => inPeriods(inputs, starts, shift)),
    outpatients: appointments.map(({ ticket, language, at }) => ({
      id: ticket,
      language,
      arrival: periodOf(inputs, at),
    })),
    outpatientDuration: {
      mean: s.outpatientMinutes.mean / s.periodMinutes,
      sd: s.outpatientMinutes.sd / s.periodMinutes,
    },
    emergencyRates: demand.rates,
    emergencyDuration: {
      min: wholePeriods(s.emergencyMinutes.min),
      max: wholePeriods(s.emergencyMinutes.max),
    },
    ...(demand.spread > 0 && { demandSpread: demand.spread }),
    ...(recorded.length > 0 && { recordedDurations: Object.fromEntries(recorded) }),
    ...(s.phonePricePerMinute !== null &&
      s.maxWaitMinutes && {
        phone: {
          costPerPeriod: s.phonePricePerMinute * s.periodMinutes,
          languages:
            s.phoneLanguages ??
            unique([...Object.keys(demand.rates), ...appointments.map((visit) => visit.language)]),
          afterPeriods: {
            emergency: Math.ceil(s.maxWaitMinutes.emergency / s.periodMinutes),
            outpatient: Math.ceil(s.maxWaitMinutes.routine / s.periodMinutes),
          },
        },
      }),
  };
}

function inPeriods(
  { settings: { periodMinutes } }: DayInputs,
  starts: Instant[],
  shift: Shift,
): CaseInterpreter {
  const startsBefore = (instant: Instant): number => starts.filter((start) => start < instant).length;
  return {
    id: shift.id,
    type: shift.type,
    languages: shift.languages,
    available: shift.spans
      .map(({ start, end }): [number, number] => [startsBefore(start) + 1, startsBefore(end)])
      .filter(([first, last]) => first <= last),
    fixedCost: shift.fixedCost / 100,
    includedPeriods: shift.includedMinutes / periodMinutes,
    extraCost: (shift.hourlyRate * periodMinutes) / 6000,
  };
}

/** How often 1, 2, 3… occur. */
function tally(values: number[]): number[] {
  const counts: number[] = [];
  for (const value of values) counts[value - 1] = (counts[value - 1] ?? 0) + 1;
  return Array.from(counts, (count) => count ?? 0);
}

export function checked<Day extends Case>(day: Day): Day {
  try {
    parseCase(day);
    return day;
  } catch (error) {
    throw error instanceof CaseError
      ? new InputError(`This day is beyond what can be planned. ${error.message}`)
      : error;
  }
}
