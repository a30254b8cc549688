import type { Step } from "./booking-life.ts";

/** What these rules need of a booking's step. */
export interface BareStep {
  kind: Step["kind"];
  from?: string | null;
}

const ANSWERS: readonly Step["kind"][] = ["confirm", "decline", "no-show", "drop-out", "expire"];
const TAKEN_OFF: readonly Step["kind"][] = ["cancel", "withdraw", "decline"];

/**
 * Whether the agency filled a booking, by its last answer. Null counts for nothing: no answer is due yet, the office
 * canceled first, or the office let a silent booking stand and so may just not have recorded the yes.
 */
export function wasFilled(steps: readonly BareStep[]): boolean | null {
  const last = steps.findLastIndex(({ kind }) => ANSWERS.includes(kind));
  switch (steps[last]?.kind) {
    case "confirm":
      return true;
    case "decline":
      return steps[last]?.from === "roster" ? null : false;
    case "no-show":
      return false;
    case "expire":
      return isTakenOff(steps.slice(last).find(changesTheOrder)) ? false : null;
    default:
      return null;
  }
}

function isTakenOff(step: BareStep | undefined): boolean {
  return step !== undefined && TAKEN_OFF.includes(step.kind);
}

function changesTheOrder(step: BareStep): boolean {
  return step.kind === "ask" || isTakenOff(step);
}

/** The stated percent weighs as much as this many bookings, so that one refusal moves the chance by 9 points at most. */
const STATED_WEIGHT = 10;

/**
 * The chance that an agency fills a booking, in whole percent. Its record takes over from what the office stated. A
 * booking that stood unanswered through its day is no refusal, or an office that records only refusals would soon
 * trust nobody.
 */
export function fillPercentOf(
  stated: number | null,
  bookings: readonly { steps: readonly BareStep[]; isOver: boolean }[],
): number {
  const outcomes = bookings
    .map(
      ({ steps, isOver }) =>
        wasFilled(steps) ?? (isOver && !isTakenOff(steps.findLast(changesTheOrder)) ? true : null),
    )
    .filter((filled) => filled !== null);
  const filled = outcomes.filter(Boolean).length;
  return Math.round((STATED_WEIGHT * (stated ?? 100) + 100 * filled) / (STATED_WEIGHT + outcomes.length));
}
