import { languageName } from "../../domain/language.ts";
import type { Goal, InpatientHires } from "../../domain/proposal.ts";
import { count } from "../../domain/wording.ts";
import type { GoalPlan } from "../../engine/evening/results.ts";
import { planOf } from "./figures.ts";

const OBSTACLES_NAMED = 3;

export function goalOf(
  found: GoalPlan,
  percent: number,
  inpatients: InpatientHires,
  periodMinutes: number,
): Goal {
  const obstacles = found.shortfalls.slice(0, OBSTACLES_NAMED).map(({ language, late, speakers }) => {
    const name = languageName(language);
    const waiting = late >= 0.1 ? `about ${late.toFixed(1)} emergencies a day` : "the odd emergency";
    return speakers === 0
      ? `Nobody free speaks ${name}, which leaves ${waiting} without an interpreter.`
      : `With ${speakers === 1 ? "the one" : "all"} ${count(speakers, `${name} speaker`).replace(/^1 /, "")} in, ${waiting} would still wait.`;
  });
  return {
    percent,
    met: found.met,
    plan: planOf(found.outlook, inpatients, periodMinutes),
    obstacles: found.met ? [] : obstacles,
  };
}
