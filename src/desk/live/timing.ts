import type { Job, Request, Urgency } from "../../domain/request.ts";
import { wentWithout } from "../../domain/request.ts";
import { USUAL_MAX_WAIT } from "../../domain/settings/day.ts";
import type { Settings } from "../../domain/settings.ts";
import type { Instant } from "../../domain/time.ts";
import { HOUR, MINUTE } from "../../domain/time.ts";
import type { Desk } from "../desk.ts";

/** How long a patient should wait at most. Where they wait as long as it takes, a manager hears after this. */
export function patience({ maxWaitMinutes }: Settings, urgency: Urgency): number {
  return (maxWaitMinutes ?? USUAL_MAX_WAIT)[urgency] * MINUTE;
}

/** For a listed visit, Start is answer enough, so the time to answer runs from when they are due there. */
export function answerBy(
  { answerMinutes }: Settings,
  { state, givenAt, dueAt }: Job,
  { listed }: Request,
): Instant {
  return (listed && state === "assigned" ? dueAt : givenAt) + answerMinutes * MINUTE;
}

/** For someone who said that they were on their way: when they are asked where they are, and when it is given up. */
export function startBy(
  settings: Settings,
  { givenAt, dueAt }: Job,
  { urgency }: Request,
): Record<"nudge" | "lapse", Instant> {
  const wait = patience(settings, urgency);
  const nudge = Math.max(givenAt + wait, dueAt + settings.answerMinutes * MINUTE);
  return { nudge, lapse: nudge + wait };
}

/** After this, a patient whom someone was due to reach can no longer be supposed to be there. */
export const LATEST_START = 3 * HOUR;

/** It is open, or went without a person so lately that the patient may still be there. */
export function mayStillBeThere(request: Request, now: Instant): boolean {
  const { ending, state } = request;
  return !ending || ((wentWithout(request) || state === "none") && now < ending.at + LATEST_START);
}

/** A patient who is this far past the longest wait is brought up again. */
const DRAGGING = 30 * MINUTE;

export function isDragging({ settings, now }: Desk, { arrivedAt, urgency }: Request): boolean {
  return now() >= arrivedAt + patience(settings, urgency) + DRAGGING;
}
