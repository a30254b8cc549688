import { linkLanguages } from "../../common/links.ts";
import { groupBy } from "../../common/lists.ts";
import type { Case } from "./case.ts";
import { demandOf, ratesOf } from "./demand.ts";

/** Languages that share no interpreter with the rest, as a case of their own. */
export interface Group extends Case {
  languages: string[];
}

function partOf(day: Case, languages: string[], interpreters: Case["interpreters"]): Group {
  const needed = new Set(languages);
  const ids = new Set(interpreters.map(({ id }) => id));
  const belongs = ({ language }: { language: string }): boolean => needed.has(language);
  return {
    ...day,
    languages,
    interpreters,
    outpatients: day.outpatients.filter(belongs),
    emergencyRates: Object.fromEntries(ratesOf(day).filter(([language]) => needed.has(language))),
    confirmed: (day.confirmed ?? []).filter((id) => ids.has(id)).sort(),
    ...(day.scenarios && { scenarios: day.scenarios.map((patients) => patients.filter(belongs)) }),
  };
}

/**
 * Splits a case into separate problems whose costs add up to its own, the busiest first. A language that
 * nobody needs links nothing; interpreters who speak only such languages form a last group with no patients.
 */
export function groupsOf(day: Case, alsoNeeded: readonly string[] = []): Group[] {
  const demand = demandOf(day);
  const languages = [...new Set([...demand.keys(), ...alsoNeeded])].sort();
  const leaderOf = linkLanguages(languages, day.interpreters);
  const homes = day.interpreters.map((interpreter) => leaderOf(interpreter.languages));
  const speakersOf = (leader?: string) => day.interpreters.filter((_, index) => homes[index] === leader);
  const size = (linked: string[]): number =>
    linked.reduce((total, code) => total + (demand.get(code) ?? 0), 0);
  const groups = groupBy(languages, (language) => leaderOf([language]))
    .sort((a, b) => size(b) - size(a))
    .map((linked) => partOf(day, linked, speakersOf(leaderOf(linked))));
  const idle = speakersOf(undefined);
  return idle.length > 0 ? [...groups, partOf(day, [], idle)] : groups;
}
