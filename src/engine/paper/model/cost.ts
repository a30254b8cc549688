import { CaseError } from "../../common/case-error.ts";
import type { Costs } from "../../common/outlook.ts";
import { type Arrival, extraPay, type Interpreter, type Model, type Placement } from "./model.ts";

export interface Session {
  patient: string;
  /** Null for the phone service. */
  interpreter: string | null;
  start: number;
}

/** Why a session breaks the model's rules, if it does. `freeAt` is 0 for someone who is not at work. */
function faultIn(model: Model, { visit, person, start }: Placement, freeAt: number[]): string | undefined {
  if (!Number.isInteger(start) || start > model.periods) return "that is not a period of the day";
  if (start < visit.arrival) return `they arrive in period ${visit.arrival}`;
  if (!person) return visit.phoneAfter === Infinity ? "no phone service covers their language" : undefined;
  if (freeAt[person.index] === 0) return `${person.id} is not hired`;
  if (!person.languages.includes(visit.language)) return `${person.id} does not speak their language`;
  if (person.nextStart[start] !== start) return `${person.id} is not available then`;
  if (start < freeAt[person.index]!) return `${person.id} is busy until period ${freeAt[person.index]}`;
  return undefined;
}

/**
 * The cost function of the paper's model. Every cost of a case comes from here, and no infeasible schedule passes.
 * Each person's placements come in order of time.
 */
export function costOfPlacements(
  model: Model,
  staff: readonly Interpreter[],
  visits: readonly Arrival[],
  placements: readonly Placement[],
): Costs {
  const costs = { fixed: 0, variable: 0, overtime: 0, waiting: 0 };
  const loads = model.people.map(() => 0);
  const freeAt = model.people.map(() => 0);
  for (const { index } of staff) freeAt[index] = 1;
  const unserved = new Set(visits);
  let phone = 0;

  for (const placement of placements) {
    const { visit, person, start } = placement;
    const fault = unserved.delete(visit) ? faultIn(model, placement, freeAt) : "they already have a session";
    if (fault) throw new CaseError(`Patient ${visit.id} cannot start in period ${start}: ${fault}.`);
    costs.waiting += visit.waitCost * (start - visit.arrival);
    if (person) {
      freeAt[person.index] = start + visit.duration;
      loads[person.index]! += visit.duration;
    } else {
      phone += model.phoneCost * visit.duration;
    }
  }
  for (const visit of unserved) costs.waiting += model.unservedCost(visit);
  for (const person of staff) {
    costs.fixed += person.fixedCost;
    costs[person.partTime ? "variable" : "overtime"] += extraPay(person, loads[person.index]!);
  }
  return model.day.phone ? { ...costs, phone } : costs;
}

export function sessionsOf(placements: readonly Placement[]): Session[] {
  return placements
    .map(({ visit, person, start }) => ({ patient: visit.id, interpreter: person?.id ?? null, start }))
    .sort((a, b) => a.start - b.start);
}
