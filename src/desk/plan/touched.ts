import { isDeepStrictEqual } from "node:util";
import { byId, sum, unique } from "../../domain/lists.ts";
import { isForDay } from "../../domain/proposal.ts";
import type { Language } from "../../domain/records.ts";
import type { IsoDate } from "../../domain/time.ts";
import type { Case, CaseInterpreter } from "../../engine/model/case.ts";
import { partTimersOf } from "../../engine/model/hires.ts";
import { proposalsOn, savedCase } from "../../store/proposals.ts";
import type { Desk } from "../desk.ts";

/** The forecast drifts a little with every session that ends, which is no reason to plan again. */
const DRIFT = 0.05;

/**
 * The part-timers whose languages nothing has touched since a manager last decided. Planning again leaves
 * them hired or not as they are, so it undoes no choice of the manager's.
 */
export function untouchedPartTimers(desk: Desk, date: IsoDate, day: Case): string[] {
  const last = proposalsOn(desk.db, date).findLast(
    ({ state, booked }) => state === "approved" || (state === "rejected" && booked),
  );
  const before = last && isForDay(last) ? savedCase<Case>(desk.db, last.id) : null;
  if (!before || differsThroughout(before, day)) return [];
  const touched = touchedLanguages(before, day, last?.approved?.hires ?? last?.booked ?? []);
  const interpreters = day.interpreters.filter(
    ({ languages }) => !languages.some((each) => touched.includes(each)),
  );
  return partTimersOf({ ...day, interpreters });
}

function differsThroughout(before: Case, after: Case): boolean {
  const terms = ({
    periods,
    alpha,
    waitCost,
    outpatientDuration,
    emergencyDuration,
    phone,
  }: Case): unknown[] => [
    [periods, alpha, waitCost, outpatientDuration, emergencyDuration],
    [phone?.costPerPeriod, phone?.afterPeriods],
  ];
  const usualLength = ({ recordedDurations }: Case, kind: "emergency" | "outpatient"): number => {
    const weights = recordedDurations?.[kind] ?? [];
    return sum(weights.map((weight, index) => weight * (index + 1))) / Math.max(1, sum(weights));
  };
  return (
    !isDeepStrictEqual(terms(before), terms(after)) ||
    (["emergency", "outpatient"] as const).some((kind) =>
      hasMoved(usualLength(before, kind), usualLength(after, kind)),
    )
  );
}

function touchedLanguages(before: Case, after: Case, booked: string[]): Language[] {
  const isAtWork = ({ id, type }: CaseInterpreter): boolean => type === "full-time" || booked.includes(id);
  const [was, is] = [byId(before.interpreters), byId(after.interpreters)];
  const people = [...before.interpreters, ...after.interpreters];
  const staffChanges = people.filter(
    (person) =>
      !was.has(person.id) || (isAtWork(person) && !isDeepStrictEqual(was.get(person.id), is.get(person.id))),
  );
  const demandChanges = unique(people.flatMap(({ languages }) => languages)).filter(
    (language) =>
      !isDeepStrictEqual(knownDemand(before, language), knownDemand(after, language)) ||
      hasMoved(emergenciesIn(before, language), emergenciesIn(after, language)),
  );
  const direct = [...staffChanges.flatMap(({ languages }) => languages), ...demandChanges];
  // Someone drawn towards one of their languages has less time for the others.
  const shared = after.interpreters.filter(
    (person) => isAtWork(person) && person.languages.some((language) => direct.includes(language)),
  );
  return unique([...direct, ...shared.flatMap(({ languages }) => languages)]);
}

function knownDemand({ outpatients, phone }: Case, language: Language): unknown {
  const arrivals = outpatients.filter((visit) => visit.language === language).map(({ arrival }) => arrival);
  return { arrivals: arrivals.sort((a, b) => a - b), byPhone: phone?.languages.includes(language) };
}

function emergenciesIn({ emergencyRates, periods }: Case, language: Language): number {
  const rate = Object.hasOwn(emergencyRates, language) ? emergencyRates[language] : 0;
  return Array.isArray(rate) ? sum(rate) : (rate ?? 0) * periods;
}

function hasMoved(before: number, after: number): boolean {
  return Math.abs(after - before) > DRIFT * before;
}
