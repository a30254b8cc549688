import type { Crew } from "../crew.ts";
import { deskDecider, ruleOf } from "../dispatch/desk.ts";
import { hestofRule } from "../dispatch/hestof.ts";
import { type Rule, Team } from "../dispatch/team.ts";
import type { Case, Scenario } from "../model/case.ts";
import { sessionsOf } from "../model/cost.ts";
import { Model } from "../model/model.ts";
import { type Sample, scenariosOf } from "../model/scenarios.ts";
import { type Tally, tallyOf } from "../model/tally.ts";
import type { RuleName } from "../names.ts";

export interface Trial<Name = RuleName> {
  day: Case;
  hires: string[];
  rule: Name;
  sample: Sample;
  keepSessions?: boolean;
}

type LiveTrial = Trial<Exclude<RuleName, "foresight">>;

function rulesFor({ day, rule, sample }: LiveTrial, team: Team): (scenario: Scenario) => Rule | undefined {
  switch (rule) {
    case "simple":
      return () => undefined;
    case "hestof":
      return () => hestofRule(team.staff);
    case "desk": {
      const decide = deskDecider(day, sample.seed);
      return (scenario) => ruleOf(decide, scenario);
    }
  }
}

/**
 * Plays each day of a sample under a rule that knows only the present. Looking ahead can take seconds a day,
 * so `desk` stops at the time limit, though not before the whole sample has one day played.
 */
export function playDays(trial: LiveTrial, crew: Crew): Tally[] {
  const { day, rule, sample, hires, keepSessions } = trial;
  const model = new Model(day);
  const team = new Team(model, model.staff(hires));
  const ruleFor = rulesFor(trial, team);
  const tallies: Tally[] = [];
  for (const scenario of scenariosOf(day, sample)) {
    if (rule === "desk" && (sample.from ?? 0) + tallies.length > 0 && crew.timeLeft() <= 0) break;
    const visits = model.visits(scenario);
    const bookings = team.schedule(visits, ruleFor(scenario));
    const tally = tallyOf(model, team.staff, visits, bookings);
    tallies.push(keepSessions ? { ...tally, sessions: sessionsOf(bookings) } : tally);
  }
  return tallies;
}
