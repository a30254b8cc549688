import { InputError } from "../../domain/errors.ts";
import { sum, unique } from "../../domain/lists.ts";
import type { InpatientHires } from "../../domain/proposal.ts";
import { type Reservations, reserve } from "../../domain/reservations.ts";
import { type Shift, shiftMinutes } from "../../domain/shift.ts";
import { type Instant, MINUTE } from "../../domain/time.ts";
import type { Case, CaseInterpreter } from "../../engine/model/case.ts";
import { partTimersOf } from "../../engine/model/hires.ts";
import { CaseError, parseCase } from "../../engine/model/parse-case.ts";
import { type Demand, demandOn, periodStarts } from "../demand/demand.ts";
import type { Desk } from "../desk.ts";
import { toCents } from "./figures.ts";
import { type DayInputs, staysOf } from "./inputs.ts";

/** A day split in two: the inpatients with their interpreters, and the case that is left to optimise. */
export interface SplitDay {
  reservations: Reservations;
  /** The part-timers among them, each with the periods they will be paid for. */
  reserved: (CaseInterpreter & { periods: number })[];
  day: Case;
}

/** Gives the inpatients their interpreters from `shifts`, and makes a case of the rest. */
export function splitDay(desk: Desk, inputs: DayInputs, shifts: Shift[], confirmed: string[] = []): SplitDay {
  const reservations = reserve(staysOf(desk, inputs), shifts, [...(inputs.booked ?? []), ...confirmed]);
  const taken = new Set(Object.values(reservations));
  const starts = periodStarts(inputs.settings, inputs.date);
  const day = caseOf(
    inputs,
    shifts.filter(({ id }) => !taken.has(id)),
    demandOn(desk, inputs.date),
  );
  return {
    reservations,
    reserved: shifts
      .filter(({ id, type }) => taken.has(id) && type === "part-time")
      .map((shift) => ({
        ...inPeriods(inputs, starts, shift),
        periods: shiftMinutes(shift) / inputs.settings.periodMinutes,
      })),
    day: checked(withConfirmed(day, confirmed)),
  };
}

export function withConfirmed({ confirmed: _, ...day }: Case, ids: string[]): Case {
  const confirmed = partTimersOf(day).filter((id) => ids.includes(id));
  return confirmed.length > 0 ? { ...day, confirmed } : day;
}

export function leavingOut(day: Case, ids: string[]): Case {
  return { ...day, interpreters: day.interpreters.filter(({ id }) => !ids.includes(id)) };
}

export function inpatientHiresOf(reserved: SplitDay["reserved"]): InpatientHires {
  return {
    ids: reserved.map(({ id }) => id),
    fixed: toCents(sum(reserved.map(({ fixedCost }) => fixedCost))),
    variable: toCents(
      sum(reserved.map((hire) => hire.extraCost * Math.max(0, hire.periods - hire.includedPeriods))),
    ),
  };
}

export function periodOf({ open, settings }: DayInputs, instant: Instant): number {
  return Math.floor((instant - open.start) / (settings.periodMinutes * MINUTE)) + 1;
}

/** The day in the engine's units: periods and dollars. Patients go by their tickets. */
export function caseOf(inputs: DayInputs, shifts: Shift[], demand: Demand): Case {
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
    ...(s.phonePricePerMinute !== null && {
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

export function checked(day: Case): Case {
  try {
    parseCase(day);
    return day;
  } catch (error) {
    throw error instanceof CaseError
      ? new InputError(`This day is beyond what can be planned. ${error.message}`)
      : error;
  }
}
