import type { Arrival, Interpreter } from "../model/model.ts";
import type { Rule } from "./play.ts";

function turn({ languages, partTime }: Interpreter): number {
  return (languages.length > 1 ? 2 : 0) + (partTime ? 1 : 0);
}

/** The paper's heuristic (4.2.3): free interpreters take turns, and each takes the most urgent patient. */
export function hestofRule(staff: readonly Interpreter[]): Rule {
  const inTurn = staff.toSorted((a, b) => turn(a) - turn(b));
  return (play, queue, period) => {
    const pairs = new Map<Arrival, Interpreter>();
    for (const person of inTurn) {
      if (pairs.size === queue.length) break;
      if (!play.isFree(person, period)) continue;
      const chosen = queue.find((visit) => person.languages.includes(visit.language) && !pairs.has(visit));
      if (chosen) pairs.set(chosen, person);
    }
    return pairs;
  };
}
