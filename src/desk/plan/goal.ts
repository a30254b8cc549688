import { attempt, InputError } from "../../domain/errors.ts";
import { languageName } from "../../domain/language.ts";
import { parseNumber } from "../../domain/parse/number.ts";
import type { Goal, Plan } from "../../domain/proposal.ts";
import type { GoalPlan } from "../../engine/office/booking/service-goal.ts";

const OBSTACLES_NAMED = 3;

export function goalOf({ met, shortfalls }: GoalPlan, percent: number, plan: Plan): Goal {
  const obstacles = shortfalls.slice(0, OBSTACLES_NAMED).map(({ language, late, bookable }) => {
    const name = languageName(language);
    const waiting = late >= 0.1 ? `about ${late.toFixed(1)} emergencies a day` : "an occasional emergency";
    return bookable
      ? `With every ${name} interpreter who would help, ${waiting} would still wait.`
      : `Nobody who takes jobs speaks ${name}, which leaves ${waiting} without an interpreter in person.`;
  });
  return { percent, met, plan, obstacles: met ? [] : obstacles };
}

export function parseGoal(text: string): number {
  const percent = attempt(() => parseNumber(text.replace(/ ?%$/, "")));
  if (percent === null || percent < 1 || percent > 100)
    throw new InputError("Write a percentage from 1 to 100, such as 95.");
  return percent;
}
