import { Play } from "../dispatch/play.ts";
import type { Interpreter, Model } from "../model/model.ts";
import { type Sample, scenariosOf } from "../model/scenarios.ts";
import { type Tally, tallyOf } from "../model/tally.ts";

/** Draws a sample once, to play it under `simple` with one staff after another. */
export function tallier(model: Model, sample: Sample): (staff: readonly Interpreter[]) => Tally[] {
  const days = scenariosOf(model.day, sample).map((scenario) => model.visits(scenario));
  return (staff) => {
    const play = new Play(model, staff);
    return days.map((visits) => tallyOf(model, staff, visits, play.schedule(visits)));
  };
}
