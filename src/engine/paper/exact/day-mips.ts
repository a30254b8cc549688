import type { Effort } from "../../common/effort.ts";
import { range, sum } from "../../common/lists.ts";
import type { DayProblem, Route } from "./day-problem.ts";
import { Mip, type Term } from "./mip.ts";

/** The best routes that HiGHS found, and a cost that nothing in its program goes below. */
export interface MipPacking {
  routes: Route[];
  bound: number;
}

/** A larger timetable would not fit in memory. */
const MOST_ENTRIES = 1e6;

/** The best packing of the given routes. */
export async function packRoutes(
  problem: DayProblem,
  routes: readonly Route[],
  effort: Effort,
): Promise<MipPacking> {
  const mip = new Mip();
  const byPatient = problem.visits.map((): Term[] => []);
  const bySort = problem.peers.map((): Term[] => []);
  for (const { sort, patients, gain } of routes) {
    const term: Term = [mip.binary(-gain), 1];
    bySort[sort]!.push(term);
    for (const patient of patients) byPatient[patient]!.push(term);
  }
  for (const terms of byPatient) mip.atMost(1, terms);
  for (const [sort, terms] of bySort.entries()) mip.atMost(problem.counts[sort]!, terms);
  const { values, bound } = await mip.solve(effort, problem.grain() / 2);
  return {
    routes: routes.filter((_, index) => values && values[index]! > 0.5),
    bound: problem.worst + bound,
  };
}

/** The periods in which a sort of interpreter could start with a patient, at a waiting cost up to the ceiling. */
function startsFor(problem: DayProblem, sort: number, patient: number, ceiling: number): number[] {
  const { nextStart } = problem.peers[sort]![0]!;
  const { arrival, waitCost } = problem.visits[patient]!;
  const starts: number[] = [];
  for (let start = nextStart[arrival]!; start <= problem.model.periods; start = nextStart[start + 1]!) {
    if (waitCost * (start - arrival) > Math.min(ceiling, problem.fallback[patient]!)) break;
    starts.push(start);
  }
  return starts;
}

/** How many variables `fillTimetable` would need. */
export function timetableSize(problem: DayProblem, ceilings: readonly number[]): number {
  const slots = problem.servable.map((patients, sort) =>
    sum(patients.map((patient) => startsFor(problem, sort, patient, ceilings[patient]!).length)),
  );
  return sum(slots.map((count, sort) => count * problem.counts[sort]!));
}

/**
 * For days whose routes are too many to list: one variable for each interpreter, patient and start, and one
 * row for each interpreter and period. No patient's wait may cost more than their ceiling.
 */
export async function fillTimetable(
  problem: DayProblem,
  ceilings: readonly number[],
  effort: Effort,
): Promise<MipPacking | undefined> {
  const { model, visits, fallback } = problem;
  const mip = new Mip();
  const byPatient = visits.map((): Term[] => []);
  const timetables: { sort: number; slots: { variable: number; patient: number; start: number }[] }[] = [];
  let entries = 0;

  for (const [sort, peers] of problem.peers.entries()) {
    for (const person of peers) {
      const byPeriod = range(model.periods + 1).map((): Term[] => []);
      const load: Term[] = [[mip.continuous(person.extraCost), -1]];
      const slots: (typeof timetables)[number]["slots"] = [];
      for (const patient of problem.servable[sort]!) {
        const { arrival, duration, waitCost } = visits[patient]!;
        for (const start of startsFor(problem, sort, patient, ceilings[patient]!)) {
          const variable = mip.binary(waitCost * (start - arrival) - fallback[patient]!);
          const during = byPeriod.slice(start, start + duration);
          for (const terms of [byPatient[patient]!, ...during]) terms.push([variable, 1]);
          load.push([variable, duration]);
          slots.push({ variable, patient, start });
          entries += during.length + 2;
        }
        if (entries > MOST_ENTRIES) return undefined;
      }
      for (const terms of byPeriod) if (terms.length > 1) mip.atMost(1, terms);
      mip.atMost(person.included, load);
      timetables.push({ sort, slots });
    }
  }
  for (const terms of byPatient) mip.atMost(1, terms);

  const { values, bound } = await mip.solve(effort, problem.grain() / 2);
  const routes = timetables.map(({ sort, slots }) => {
    const taken = slots
      .filter(({ variable }) => values && values[variable]! > 0.5)
      .sort((a, b) => a.start - b.start);
    return problem.route(
      sort,
      taken.map(({ patient }) => patient),
    );
  });
  return { routes, bound: problem.worst + bound };
}
