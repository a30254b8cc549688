import { canWork, idsOf } from "../../domain/booking.ts";
import { nextWorkingDay } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import { describeAssumptions } from "../../domain/fill-wording.ts";
import { unique } from "../../domain/lists.ts";
import type { Estimate, Plan } from "../../domain/proposal.ts";
import type { IsoDate } from "../../domain/time.ts";
import { pendingProposal } from "../../store/day/proposals.ts";
import { storedRates } from "../../store/records/rates.ts";
import { activeRoster } from "../../store/records/roster.ts";
import { type Actor, requireManager } from "../actor.ts";
import { Frame } from "../day/frame.ts";
import { dayInputs, unfilledIn } from "../day/inputs.ts";
import { latestSeed, planningMoment, requirePlannable } from "../day/plannable.ts";
import type { Desk } from "../desk.ts";
import { alternativeTo, centsEstimate, planOf } from "../plan/figures.ts";
import { assumptionsFor } from "../plan/fills.ts";
import { findInterpreter } from "../records/roster.ts";
import { languageNamed } from "../records/vocabulary.ts";
import { answer, type RunOptions } from "../solver/solve.ts";
import { suppose } from "./suppose.ts";
import { type Change, describeChange, parseQuestion, type Question, subjectOf } from "./words.ts";

const SWEEP_FACTORS = [1, 1.2, 1.4, 1.6, 1.8, 2];

/** Three plans, priced on the same simulated days. */
export interface Comparison {
  base: Plan;
  /** The plan that would be proposed after the change. */
  changed: Plan;
  /** The present bookings, if the change comes true. */
  unchangedHires: Plan;
  /** What planning for the change saves. */
  saving: Estimate;
}

/** For a sweep, the comparison is that of its last step. */
export interface WhatIfAnswer extends Comparison {
  date: IsoDate;
  /** The question, in words. */
  question: string;
  notes: string[];
  zone: string;
  sweep?: (Comparison & { factor: number })[];
}

/** Reads the words, so that a slip is reported at once and not after a wait for the solver. */
export function readQuestion(
  desk: Desk,
  actor: Actor,
  text: string,
  date?: IsoDate,
): Question & { date: IsoDate } {
  requireManager(actor);
  const roster = activeRoster(desk.db);
  const question = parseQuestion(text, {
    person: (typed) => findInterpreter(roster, typed),
    language: (typed) => languageNamed(desk, typed),
    agencies: unique(
      [...storedRates(desk.db).filter(({ mode }) => mode === "on-site"), ...roster].flatMap(
        ({ agency }) => agency ?? [],
      ),
    ),
    settings: desk.settings,
    now: desk.now(),
  });
  if (date && question.date && date !== question.date)
    throw new InputError("That names two days. Ask about one at a time.");
  const day = question.date ?? date ?? nextWorkingDay(desk.settings, desk.now());
  requirePlannable(desk, day);
  return { ...question, date: day };
}

/** Changes nothing that is stored. */
export async function whatIf(
  desk: Desk,
  actor: Actor,
  { date, changes, sweep }: Question & { date: IsoDate },
  options: Partial<RunOptions> = {},
): Promise<WhatIfAnswer> {
  requireManager(actor);
  const inputs = dayInputs(desk, date);
  const run = { ...options, seed: options.seed ?? latestSeed(desk, date) };
  const base = suppose(desk, inputs, [], run.seed);
  const steps = (sweep ? SWEEP_FACTORS : [1]).map((factor) => {
    const swept: Change[] = sweep ? [{ kind: "scale", ...sweep, factor }] : [];
    return { factor, ...suppose(desk, inputs, [...changes, ...swept], run.seed) };
  });

  let assumed: string | null = null;
  const results = await desk.turns.ask(actor.id, async () => {
    const frame = new Frame(inputs);
    const proposed = inputs.booked ?? pendingProposal(desk.db, date)?.offer.best.bookings;
    const current = proposed
      ? proposed
          .filter(
            (booking) => canWork(booking, base.shifts) && booking.window.end > planningMoment(desk, inputs),
          )
          .filter(({ id }) => ![...idsOf(base.reserved), ...unfilledIn(inputs)].includes(id))
          .map((booking) => frame.booking(booking))
      : (await answer(desk, run, (work) => desk.solver.plan(base.day, work))).best.bookings;
    const compared: NonNullable<WhatIfAnswer["sweep"]> = [];
    for (const { factor, day, inputs: supposed, reserved, shifts } of steps) {
      // Someone booked for an inpatient is still booked if the change frees them for other patients.
      const freed = base.reserved
        .filter(({ id }) => !idsOf(reserved).includes(id))
        .map((booking) => frame.booking(booking));
      const found = await answer(desk, run, (work) =>
        desk.solver.whatIf(base.day.office, day, { present: current, freed }, work),
      );
      const inPlay = [...found.changed.bookings, ...found.unchanged.bookings];
      assumed = describeAssumptions(assumptionsFor(day.office, inPlay));
      const unchangedHires = planOf(supposed, found.unchanged, reserved, shifts);
      compared.push({
        factor,
        base: planOf(inputs, found.base, base.reserved),
        changed: alternativeTo(inputs, unchangedHires, planOf(supposed, found.changed, reserved, shifts)),
        unchangedHires,
        saving: centsEstimate(found.saving),
      });
    }
    return compared;
  });

  const { factor: _, ...last } = results.at(-1) as Comparison & { factor: number };
  return {
    ...last,
    date,
    question: [
      ...changes.map(describeChange),
      ...(sweep ? [`${subjectOf(sweep)} from today's level up to double`] : []),
    ].join(", "),
    zone: inputs.settings.timezone,
    notes: unique([assumed ?? [], ...steps.map(({ notes }) => notes)].flat()),
    ...(sweep && { sweep: results }),
  };
}
