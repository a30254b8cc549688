import { Effort } from "../../src/engine/common/effort.ts";
import { sum } from "../../src/engine/common/lists.ts";
import { Mip, type Term } from "../../src/engine/paper/exact/mip.ts";
import type { Case, Scenario } from "../../src/engine/paper/model/case.ts";

/** The paper's x and y: an interpreter starts with a patient in a period. */
interface Start {
  variable: number;
  patient: number;
  period: number;
  duration: number;
}

const ones = (starts: Start[]): Term[] => starts.map(({ variable }) => [variable, 1]);

/**
 * The paper's SAA model, (33) to (59), row for row. The variables that (35), (36) and (43) to (50) fix at
 * zero are left out, which only helps it.
 */
export async function solveAsInPaper(day: Case, scenarios: Scenario[]): Promise<number> {
  const mip = new Mip();
  const costs = new Map<number, number>();
  const priced = (kind: "binary" | "continuous", cost: number): number => {
    const variable = mip[kind](cost);
    costs.set(variable, cost);
    return variable;
  };
  const hired = day.interpreters.map(({ type, fixedCost }) =>
    type === "part-time" ? priced("binary", fixedCost) : -1,
  );
  const everStarted = day.interpreters.map((): Start[] => []);
  const never = day.alpha * day.periods;

  for (const patients of scenarios) {
    const everyStart = day.interpreters.flatMap(
      ({ languages, available, includedPeriods, extraCost }, person) => {
        const starts: Start[] = [];
        for (const [patient, { language, arrival, duration }] of patients.entries()) {
          for (let period = arrival; period <= day.periods && languages.includes(language); period++) {
            if (!available.some(([first, last]) => first <= period && period <= last)) continue;
            starts.push({ variable: mip.binary(0), patient, period, duration });
          }
        }
        // (35), (36): one start in a period.
        for (let period = 1; period <= day.periods; period++) {
          mip.atMost(1, ones(starts.filter((start) => start.period === period)));
        }
        // (37) to (40): one row for each pair of overlapping sessions.
        for (const first of starts) {
          for (const second of starts) {
            const overlaps = second.period > first.period && second.period < first.period + first.duration;
            if (overlaps && second.patient !== first.patient) mip.atMost(1, ones([first, second]));
          }
        }
        // (51), (52), (54), (55): the load, and the part of it that is paid extra.
        const load = mip.continuous(0);
        const extra = priced("continuous", extraCost / scenarios.length);
        mip.row(0, 0, [[load, -1], ...starts.map(({ variable, duration }): Term => [variable, duration])]);
        mip.atMost(includedPeriods, [
          [load, 1],
          [extra, -1],
        ]);
        everStarted[person]!.push(...starts);
        return starts;
      },
    );

    for (const [patient, { kind, arrival }] of patients.entries()) {
      const starts = everyStart.filter((start) => start.patient === patient);
      const wait = priced("continuous", day.waitCost[kind] / scenarios.length);
      // (34): one session at most. (41), (42): the wait.
      mip.atMost(1, ones(starts));
      mip.atLeast(never - arrival, [
        [wait, 1],
        ...starts.map(({ variable, period }): Term => [variable, never - period]),
      ]);
    }
  }

  // (53), (56), (57): a part-timer is hired exactly if they are ever used.
  for (const [person, starts] of everStarted.entries()) {
    const hire = hired[person]!;
    if (hire < 0) continue;
    mip.atMost(0, [[hire, -Math.max(1, starts.length)], ...ones(starts)]);
    mip.atLeast(0, [[hire, -1], ...ones(starts)]);
    for (const start of starts) mip.atMost(0, [[hire, -1], ...ones([start])]);
  }

  // HiGHS's default gap, as the paper left its solver's settings alone.
  const { values } = await mip.solve(new Effort(Infinity, () => Infinity), 1e-6, { mip_rel_gap: 1e-4 });
  return sum([...costs].map(([variable, cost]) => cost * values![variable]!));
}
