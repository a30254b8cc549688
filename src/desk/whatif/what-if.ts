import { nextWorkingDay } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import { unique } from "../../domain/lists.ts";
import type { Estimate, Plan } from "../../domain/proposal.ts";
import type { People } from "../../domain/records.ts";
import type { IsoDate } from "../../domain/time.ts";
import { partTimersOf } from "../../engine/model/hires.ts";
import { pendingProposal } from "../../store/proposals.ts";
import { activeRoster } from "../../store/roster.ts";
import { type Actor, requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { people } from "../plan/cards.ts";
import { inpatientHiresOf } from "../plan/case.ts";
import { centsEstimate, planOf } from "../plan/figures.ts";
import { dayInputs } from "../plan/inputs.ts";
import { latestSeed, requirePlannable } from "../plan/propose.ts";
import { findInterpreter } from "../records/roster.ts";
import { languageNamed } from "../records/vocabulary.ts";
import { answer, type RunOptions } from "../solve.ts";
import { suppose } from "./suppose.ts";
import { type Change, describeChange, parseQuestion, type Question, subjectOf } from "./words.ts";

const SWEEP_FACTORS = [1, 1.2, 1.4, 1.6, 1.8, 2];

/** Three plans, priced on the same simulated days. */
export interface Comparison {
  base: Plan;
  /** The best plan after the change. */
  changed: Plan;
  /** The present hires, if the change comes true. */
  unchangedHires: Plan;
  /** What planning for the change saves. */
  saving: Estimate;
}

/** For a sweep, the comparison is that of its last step. */
export interface Answer extends Comparison {
  date: IsoDate;
  /** The question, in words. */
  question: string;
  notes: string[];
  people: People;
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
): Promise<Answer> {
  requireManager(actor);
  const inputs = dayInputs(desk, date);
  const job = { ...options, seed: options.seed ?? latestSeed(desk, date) };
  const base = suppose(desk, inputs, []);
  const steps = (sweep ? SWEEP_FACTORS : [1]).map((factor) => {
    const swept: Change[] = sweep ? [{ kind: "scale", ...sweep, factor }] : [];
    return { factor, ...suppose(desk, inputs, [...changes, ...swept]) };
  });

  const results = await desk.turns.ask(actor.id, async () => {
    const proposed = inputs.booked ?? pendingProposal(desk.db, date)?.offer.best.hires;
    const current =
      proposed ?? (await answer(desk, job, (work) => desk.solver.plan(base.day, work))).best.hires;
    const hires = partTimersOf(base.day).filter((id) => current.includes(id));
    const compared: NonNullable<Answer["sweep"]> = [];
    for (const { factor, day, reserved } of steps) {
      // Someone hired for an inpatient is still hired if the change frees them for other patients.
      const freed = partTimersOf(day).filter((id) => base.reserved.some((hire) => hire.id === id));
      const found = await answer(desk, job, (work) =>
        desk.solver.whatIf(base.day, day, [...hires, ...freed], work),
      );
      const { periodMinutes } = inputs.settings;
      compared.push({
        factor,
        base: planOf(found.base, inpatientHiresOf(base.reserved), periodMinutes),
        changed: planOf(found.changed, inpatientHiresOf(reserved), periodMinutes),
        unchangedHires: planOf(found.unchangedHires, inpatientHiresOf(reserved), periodMinutes),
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
    people: people(desk),
    notes: unique(steps.flatMap(({ notes }) => notes)),
    ...(sweep && { sweep: results }),
  };
}
