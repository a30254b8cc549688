import type { Crew } from "../crew.ts";
import { deskDecider, ruleOf } from "../dispatch/desk.ts";
import { hestofRule } from "../dispatch/hestof.ts";
import { Team } from "../dispatch/team.ts";
import { solveDay } from "../exact/foresight.ts";
import type { Case, Scenario } from "../model/case.ts";
import { type Session, sessionsOf } from "../model/cost.ts";
import { type Booking, Model, type Visit } from "../model/model.ts";
import { type Sample, scenariosOf } from "../model/scenarios.ts";
import { type Tally, tallyOf } from "../model/tally.ts";
import type { RuleName } from "./rules.ts";

export interface Trial {
  day: Case;
  hires: string[];
  rule: RuleName;
  sample: Sample;
  keepSessions?: boolean;
}

export interface PlayedDay extends Tally {
  /** Under `foresight`, how much less the best schedule might cost; otherwise 0. */
  gap: number;
  sessions?: Session[];
}

type Scheduler = (visits: Visit[], scenario: Scenario) => Promise<{ bookings: Booking[]; gap?: number }>;

function schedulerFor({ day, rule, sample }: Trial, team: Team, crew: Crew): Scheduler {
  switch (rule) {
    case "foresight":
      return (visits) => solveDay(team.model, team.staff, visits, "thorough", crew.timeLeft);
    case "hestof":
      return async (visits) => ({ bookings: team.schedule(visits, hestofRule(team.staff)) });
    case "simple":
      return async (visits) => ({ bookings: team.schedule(visits) });
    case "desk": {
      const decide = deskDecider(day, sample.seed);
      return async (visits, scenario) => ({ bookings: team.schedule(visits, ruleOf(decide, scenario)) });
    }
  }
}

/** Plays each day of a sample under one rule. */
export async function playDays(trial: Trial, crew: Crew): Promise<PlayedDay[]> {
  const model = new Model(trial.day);
  const staff = model.staff(trial.hires);
  const schedule = schedulerFor(trial, new Team(model, staff), crew);
  const days: PlayedDay[] = [];
  for (const scenario of scenariosOf(trial.day, trial.sample)) {
    const visits = model.visits(scenario);
    const { bookings, gap = 0 } = await schedule(visits, scenario);
    const sessions = trial.keepSessions ? sessionsOf(bookings) : undefined;
    days.push({ ...tallyOf(model, staff, visits, bookings), gap, sessions });
  }
  return days;
}
