import { languageName } from "../../domain/language.ts";
import { MANAGERS } from "../../domain/notice.ts";
import { HELD, type Job, type PhoneReason, type Request } from "../../domain/request.ts";
import type { Settings } from "../../domain/settings.ts";
import type { Shift } from "../../domain/shift.ts";
import { type Instant, MINUTE } from "../../domain/time.ts";
import { addJob, jobsFor, updateJob } from "../../store/jobs.ts";
import { slackUserOf } from "../../store/links.ts";
import { loadRequest, openRequests, updateRequest } from "../../store/requests.ts";
import { usualLength } from "../demand/demand.ts";
import type { Desk } from "../desk.ts";
import { alertManagers, redraw, tell, tellInterpreter } from "../tell.ts";

// The only writers of a request's or a job's state. Each runs inside its caller's transaction.

/** "R7 (Somali, ED)" */
export function describeRequest({ ticket, language, place }: Request): string {
  return `${ticket} (${[languageName(language), place].filter(Boolean).join(", ")})`;
}

export function phoneAdvice({ phoneService }: Settings): string {
  return `Use the hospital's phone or video interpreting service${phoneService ? `: ${phoneService}` : "."}`;
}

/** When the desk stops waiting for a person and turns to the phone. */
export function patienceEnds(settings: Settings, request: Request): Instant {
  return request.arrivedAt + settings.maxWaitMinutes[request.urgency] * MINUTE;
}

export function requestOf(desk: Desk, job: Job): Request {
  return loadRequest(desk.db, job.request) as Request;
}

export function heldJobOf(desk: Desk, request: Request): Job | undefined {
  return jobsFor(desk.db, request.id).find(({ state }) => HELD.includes(state));
}

export function moveRequest(desk: Desk, request: Request, state: Request["state"]): void {
  const open = state === "waiting" || state === "assigned" || state === "in-session";
  updateRequest(desk.db, { ...request, state, closedAt: open ? null : desk.now() });
  redraw(desk, `request:${request.id}`);
  // Everyone else in the queue may have moved up.
  for (const other of openRequests(desk.db)) {
    if (other.state === "waiting" && other.requester) redraw(desk, `request:${other.id}`);
  }
}

export function moveJob(desk: Desk, job: Job, state: Job["state"]): void {
  const now = desk.now();
  updateJob(desk.db, {
    ...job,
    state,
    startedAt: state === "started" ? now : job.startedAt,
    endedAt: HELD.includes(state) ? null : now,
  });
  redraw(desk, `job:${job.id}`);
  redraw(desk, `request:${job.request}`);
}

/** Work likely to run past the end of their hours is asked, not assigned. */
export function give(desk: Desk, request: Request, shift: Shift): void {
  const now = desk.now();
  const span = shift.spans.find(({ end }) => end > now);
  const leaves = span && span !== shift.spans.at(-1) ? span.end : shift.leavesAt;
  const runsOver = now + usualLength(desk, request) > leaves;
  const id = addJob(desk.db, request.id, shift.id, runsOver ? "asked" : "assigned", now);
  moveRequest(desk, request, "assigned");
  // For someone who is not in Slack, a manager passes the job on and clicks for them.
  tell(desk, slackUserOf(desk.db, shift.id) ?? MANAGERS, { kind: "job", id }, `job:${id}`);
}

/** Ends a job that was never started, and puts its request back in the queue. */
export function passOn(desk: Desk, job: Job, state: "declined" | "unanswered" | "withdrawn"): void {
  moveJob(desk, job, state);
  moveRequest(desk, requestOf(desk, job), "waiting");
}

/** An edited message makes no sound, so someone on their way is also told in a new one. */
export function standDown(desk: Desk, job: Job, why: string): void {
  passOn(desk, job, "withdrawn");
  tellInterpreter(desk, job.interpreter, {
    kind: "alert",
    text: `You are no longer needed for ${describeRequest(requestOf(desk, job))}: ${why}`,
  });
}

const PHONE_REASONS: Record<PhoneReason, string> = {
  closed: "the desk is closed",
  nobody: "nobody who speaks the language is available",
  waited: "nobody was free in time",
  unanswered: "whoever I sent did not answer, or did not start, in time",
};

export function whyPhone({ phoneReason }: Request): string {
  return PHONE_REASONS[phoneReason ?? "nobody"];
}

export function sendToPhone(desk: Desk, waiting: Request, phoneReason: PhoneReason): void {
  const request = { ...waiting, phoneReason };
  moveRequest(desk, request, "phone");
  const news = `No interpreter is coming for ${describeRequest(request)}: ${whyPhone(request)}.`;
  if (request.requester && desk.now() > request.arrivedAt + MINUTE / 60) {
    tell(desk, request.requester, { kind: "alert", text: `${news} ${phoneAdvice(desk.settings)}` });
  }
  const next = request.requester
    ? "Whoever asked has been sent to the phone service."
    : `It is a listed visit, so please tell the clinic. ${phoneAdvice(desk.settings)}`;
  alertManagers(desk, `${news} ${next}`);
}
