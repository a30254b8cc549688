import type { Runner } from "../../common/runner.ts";
import { hestofRule } from "../dispatch/hestof.ts";
import { lookAhead, ruleOf } from "../dispatch/look-ahead.ts";
import { Play, type Rule } from "../dispatch/play.ts";
import type { Case, Scenario } from "../model/case.ts";
import { sessionsOf } from "../model/cost.ts";
import { Model } from "../model/model.ts";
import { type Sample, scenariosOf } from "../model/scenarios.ts";
import type { PlayedDay } from "../model/tally.ts";
import { tallyOf } from "../model/tally.ts";
import type { RuleName } from "../names.ts";

export interface Trial<Name = RuleName> {
  day: Case;
  hires: string[];
  rule: Name;
  sample: Sample;
  keepSessions?: boolean;
}

type LiveTrial = Trial<Exclude<RuleName, "foresight">>;

function rulesFor({ day, rule, sample }: LiveTrial, play: Play): (scenario: Scenario) => Rule | undefined {
  switch (rule) {
    case "simple":
      return () => undefined;
    case "hestof":
      return () => hestofRule(play.staff);
    case "desk": {
      const decide = lookAhead(day, sample.seed);
      return (scenario) => ruleOf(decide, scenario);
    }
  }
}

/**
 * Plays each day of a sample under a rule that knows only the present. Looking ahead can take seconds a day,
 * so `desk` stops at the time limit, though not before the whole sample has one day played.
 */
export function playDays(trial: LiveTrial, runner: Runner): PlayedDay[] {
  const { day, rule, sample, hires, keepSessions } = trial;
  const model = new Model(day);
  const play = new Play(model, model.staff(hires));
  const ruleFor = rulesFor(trial, play);
  const tallies: PlayedDay[] = [];
  for (const scenario of scenariosOf(day, sample)) {
    if (rule === "desk" && (sample.from ?? 0) + tallies.length > 0 && runner.timeLeft() <= 0) break;
    const visits = model.visits(scenario);
    const placements = play.schedule(visits, ruleFor(scenario));
    const tally = tallyOf(model, play.staff, visits, placements);
    tallies.push(keepSessions ? { ...tally, sessions: sessionsOf(placements) } : tally);
  }
  return tallies;
}
