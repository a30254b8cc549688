import { attempt, InputError } from "../../domain/errors.ts";
import { unique, without } from "../../domain/lists.ts";
import { parseNumber } from "../../domain/parse/number.ts";
import {
  type DayProposal,
  type Goal,
  isForDay,
  type Plan,
  type Proposal,
  type Reasons,
} from "../../domain/proposal.ts";
import type { Case } from "../../engine/model/case.ts";
import { partTimersOf } from "../../engine/model/hires.ts";
import { addDraft, loadDraft } from "../../store/drafts.ts";
import { savedCase, savedReasons, saveReasons } from "../../store/proposals.ts";
import { type Actor, requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { answer } from "../solve.ts";
import type { Run } from "../solver/solver.ts";
import { leavingOut, withConfirmed } from "./case.ts";
import { approveHires, findProposal, undecided } from "./decide.ts";
import { effectOf, planOf } from "./figures.ts";
import { goalOf } from "./goal.ts";
import { dayInputs, hiresWho } from "./inputs.ts";

/** A plan of the manager's own, priced and waiting for their approval. */
export interface Edit {
  draft: number;
  proposal: DayProposal;
  plan: Plan;
  goal: Goal | null;
}

interface Opened {
  proposal: DayProposal;
  day: Case;
  /** The proposed hires that the case knows: all but the inpatients'. */
  hires: string[];
}

function forDay(proposal: Proposal): DayProposal {
  if (isForDay(proposal)) return proposal;
  throw new InputError("That proposal is for one more person only. Approve or reject it as it is.");
}

export function dayProposal(desk: Desk, actor: Actor, id: number): DayProposal {
  return forDay(findProposal(desk, actor, id));
}

function opened(desk: Desk, found: Proposal): Opened {
  const proposal = forDay(found);
  const day = savedCase<Case>(desk.db, proposal.id);
  if (!day)
    throw new InputError("That day's details have been purged, so its plan can no longer be worked through.");
  return { proposal, day, hires: without(proposal.offer.best.hires, proposal.offer.inpatientHires.ids) };
}

/** On the proposal's own seed, so that every figure comes from the same simulated days. */
function work<T>(desk: Desk, actor: Actor, { seed }: Proposal, job: (job: Run) => Promise<T>): Promise<T> {
  return desk.turns.ask(actor.id, () => answer(desk, { seed }, job));
}

/** The case exactly as the search had it: with the proposal's seed, it replays the plan. */
export function replayCase(desk: Desk, actor: Actor, id: number): Case {
  const { proposal, day } = opened(desk, findProposal(desk, actor, id));
  return leavingOut(day, proposal.offer.method.leftOut);
}

export async function reasonsFor(desk: Desk, actor: Actor, id: number): Promise<Reasons> {
  const { proposal, day, hires } = opened(desk, findProposal(desk, actor, id));
  const known = savedReasons(desk.db, id);
  if (known) return known;

  const { periodMinutes } = desk.settings;
  const { drops, additions, averageDay } = await work(desk, actor, proposal, (job) =>
    desk.solver.explain(day, hires, job),
  );
  const reasons: Reasons = {
    drops: drops.map(({ interpreter, effect }) => ({ interpreter, effect: effectOf(effect, periodMinutes) })),
    additions: additions.map(({ language, best }) => ({
      language,
      best: best && { interpreter: best.interpreter, effect: effectOf(best.effect, periodMinutes) },
    })),
    averageDay: {
      hires: [...proposal.offer.inpatientHires.ids, ...averageDay.hires],
      effect: effectOf(averageDay.effect, periodMinutes),
    },
  };
  saveReasons(desk.db, id, reasons);
  return reasons;
}

/** Whom a manager may take out of a proposal, and whom they may put in. */
export function editChoices(
  desk: Desk,
  actor: Actor,
  id: number,
): { proposal: DayProposal; removable: string[]; addable: string[] } {
  const { proposal, day, hires } = opened(desk, undecided(desk, actor, id));
  const confirmed = hiresWho(dayInputs(desk, proposal.date), "confirmed");
  return { proposal, removable: without(hires, confirmed), addable: without(partTimersOf(day), hires) };
}

export async function priceEdit(
  desk: Desk,
  actor: Actor,
  id: number,
  add: string[],
  remove: string[],
): Promise<Edit> {
  const { removable, addable } = editChoices(desk, actor, id);
  if (without(add, addable).length + without(remove, removable).length > 0) {
    throw new InputError("Someone in that edit can no longer be added or removed. Click Edit again.");
  }
  const { proposal, day, hires } = opened(desk, undecided(desk, actor, id));
  const edited = unique([...without(hires, remove), ...add]);
  const outlook = await work(desk, actor, proposal, (job) =>
    desk.solver.price(withConfirmed(day, []), edited, job),
  );
  return keep(
    desk,
    actor,
    proposal,
    planOf(outlook, proposal.offer.inpatientHires, desk.settings.periodMinutes),
    null,
  );
}

export function parseGoal(text: string): number {
  const percent = attempt(() => parseNumber(text.replace(/ ?%$/, "")));
  if (percent === null || percent < 1 || percent > 100)
    throw new InputError("Write a percentage from 1 to 100, such as 95.");
  return percent;
}

/** The cheapest plan that starts `percent` of emergencies at once. */
export async function planForGoal(desk: Desk, actor: Actor, id: number, percent: number): Promise<Edit> {
  const { proposal, day, hires } = opened(desk, undecided(desk, actor, id));
  const found = await work(desk, actor, proposal, (job) =>
    desk.solver.meetGoal(day, hires, percent / 100, job),
  );
  const goal = goalOf(found, percent, proposal.offer.inpatientHires, desk.settings.periodMinutes);
  return keep(desk, actor, proposal, goal.plan, goal);
}

interface EditDraft {
  proposal: number;
  choice: "edited" | "goal";
  plan: Plan;
}

function keep(desk: Desk, actor: Actor, proposal: DayProposal, plan: Plan, goal: Goal | null): Edit {
  const content: EditDraft = { proposal: proposal.id, choice: goal ? "goal" : "edited", plan };
  return { draft: addDraft(desk.db, "edit", actor.id, content, desk.now()), proposal, plan, goal };
}

export function approveEdit(desk: Desk, actor: Actor, draft: number): Proposal {
  requireManager(actor);
  const edit = loadDraft<EditDraft>(desk.db, "edit", actor.id, draft);
  if (!edit) throw new InputError("That edit has expired. Click Edit on the proposal again.");
  return approveHires(desk, actor, edit.proposal, { choice: edit.choice, ...edit.plan });
}
