import type { Outlook } from "../../common/outlook.ts";
import type { Runner } from "../../common/runner.ts";
import { outlookOf, type Tally } from "../../common/tally.ts";
import { playAll } from "../evaluation/evaluate.ts";
import type { Case } from "../model/case.ts";
import { checkedHires } from "../model/hires.ts";
import { unlisted } from "../model/scenarios.ts";
import { freshSample } from "./samples.ts";

/** The seed's fresh days, played under `simple`. */
export function playFresh(day: Case, hires: string[], seed: number, runner: Runner): Promise<Tally[]> {
  const trial = { day: unlisted(day), hires, rule: "simple", sample: freshSample(day, seed) } as const;
  return playAll(trial, runner, "Pricing the hires on fresh days");
}

export async function price(day: Case, hires: string[], seed: number, runner: Runner): Promise<Outlook> {
  const checked = checkedHires(day, hires);
  return outlookOf(checked, await playFresh(day, checked, seed, runner));
}
