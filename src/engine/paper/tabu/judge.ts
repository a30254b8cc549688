import type { Effort } from "../../common/effort.ts";
import { hestofRule } from "../dispatch/hestof.ts";
import { Play } from "../dispatch/play.ts";
import type { Case, Scenario } from "../model/case.ts";
import { workPerDay } from "../model/demand.ts";
import { type Arrival, feesOf, type Interpreter, Model } from "../model/model.ts";

/** Everyone at work, in the case's order. */
export type Staff = readonly Interpreter[];

/** Means over days. `cost` includes `waiting`. */
export interface Score {
  cost: number;
  waiting: number;
  /** Emergencies started with no wait. */
  atOnce: number;
}

export function keyOf(staff: Staff): string {
  return staff.map(({ index }) => index).join();
}

/** Scores candidate staffs on the same days, and remembers the scores. */
export class Judge {
  readonly model: Model;
  private readonly days: Arrival[][];
  private readonly work: number;
  private readonly scores = new Map<string, Score>();

  constructor(
    day: Case,
    scenarios: readonly Scenario[],
    readonly effort: Effort,
    private readonly rule: "simple" | "hestof" = "simple",
  ) {
    this.model = new Model(day);
    this.days = scenarios.map((scenario) => this.model.visits(scenario));
    this.work = workPerDay({ ...day, scenarios: scenarios.slice(0, 10) });
  }

  cost(staff: Staff): number {
    return this.score(staff).cost;
  }

  /** The score on an eighth of the days: enough to pass over most poor candidates. */
  glance(staff: Staff): Score {
    return this.score(staff, Math.min(this.days.length, Math.max(25, Math.ceil(this.days.length / 8))));
  }

  score(staff: Staff, days = this.days.length): Score {
    const key = `${days}:${keyOf(staff)}`;
    const known = this.scores.get(key);
    if (known) return known;

    const play = new Play(this.model, staff);
    const rule = this.rule === "hestof" ? hestofRule(staff) : undefined;
    let cost = 0;
    let waiting = 0;
    let atOnce = 0;
    for (let day = 0; day < days; day++) {
      cost += play.reset().play(this.days[day]!, 1, rule);
      waiting += play.waiting;
      atOnce += play.atOnce;
    }
    const score = { cost: feesOf(staff) + cost / days, waiting: waiting / days, atOnce: atOnce / days };
    this.scores.set(key, score);
    this.effort.spend(days * this.work + 100 * this.model.people.length);
    return score;
  }
}
