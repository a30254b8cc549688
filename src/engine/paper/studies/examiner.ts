import type { Estimate } from "../../common/outlook.ts";
import type { Runner } from "../../common/runner.ts";
import { estimate } from "../../common/statistics.ts";
import { dailyCosts, type Tally } from "../../common/tally.ts";
import { playAll, USUAL_SCENARIOS } from "../evaluation/evaluate.ts";
import type { Case } from "../model/case.ts";
import { sampleSize } from "../model/sample-size.ts";
import type { Sample } from "../model/scenarios.ts";
import type { RuleName } from "../names.ts";

/** Plays hires on the same fresh days throughout a study. Hires that come up again are not played again. */
export class Examiner {
  readonly sample: Sample;
  private readonly played = new Map<string, Tally[]>();

  constructor(
    private readonly day: Case,
    seed: number,
    size: number | undefined,
  ) {
    this.sample = { seed, purpose: "fresh", size: sampleSize(day, size, USUAL_SCENARIOS) };
  }

  async days(hires: string[], rule: RuleName, runner: Runner): Promise<Tally[]> {
    const key = JSON.stringify([rule, hires]);
    const days =
      this.played.get(key) ?? (await playAll({ day: this.day, hires, rule, sample: this.sample }, runner));
    this.played.set(key, days);
    return days;
  }

  async cost(hires: string[], rule: RuleName, runner: Runner): Promise<Estimate> {
    return estimate(dailyCosts(await this.days(hires, rule, runner)));
  }
}
