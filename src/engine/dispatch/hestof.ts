import type { Person, Visit } from "../model/model.ts";
import type { Rule } from "./team.ts";

function turn({ languages, partTime }: Person): number {
  return (languages.length > 1 ? 2 : 0) + (partTime ? 1 : 0);
}

/** The paper's heuristic (4.2.3): free interpreters take turns, and each takes the most urgent patient. */
export function hestofRule(staff: readonly Person[]): Rule {
  const inTurn = staff.toSorted((a, b) => turn(a) - turn(b));
  return (team, queue, period) => {
    const pairs = new Map<Visit, Person>();
    for (const person of inTurn) {
      if (pairs.size === queue.length) break;
      if (!team.isFree(person, period)) continue;
      const chosen = queue.find((visit) => person.languages.includes(visit.language) && !pairs.has(visit));
      if (chosen) pairs.set(chosen, person);
    }
    return pairs;
  };
}
