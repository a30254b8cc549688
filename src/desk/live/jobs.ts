import { workingDayAfter } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import { languageName } from "../../domain/language.ts";
import { MANAGERS } from "../../domain/notice.ts";
import { BLANK_VISIT } from "../../domain/records.ts";
import type { Job, JobState, Request } from "../../domain/request.ts";
import { describeRequest, HELD, isIncomplete, UNSTARTED } from "../../domain/request.ts";
import { dayName, timeName } from "../../domain/wording.ts";
import { whoIs } from "../../store/day/bookings.ts";
import { heldJobs, loadJob } from "../../store/day/jobs.ts";
import { loadRequest, updateRequest } from "../../store/day/requests.ts";
import { enteredAtDesk } from "../../store/records/entry.ts";
import { activeRoster, nameOf } from "../../store/records/roster.ts";
import type { Actor } from "../actor.ts";
import { audit, requireManager, requireSelfOrManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { tell } from "../notices/tell.ts";
import { addVisit } from "../records/visit-changes.ts";
import type { OnDuty } from "./floor.ts";
import { LiveFloor } from "./floor.ts";
import {
  beganShort,
  finish,
  give,
  heldJobsOf,
  markNoShow,
  moveJob,
  moveRequest,
  passOn,
  remind,
  requestOf,
  standDown,
} from "./moves.ts";
import { LATEST_START, mayStillBeThere } from "./timing.ts";

export const JOB_ACTIONS = ["accept", "start", "done", "cant", "no-show", "admitted"] as const;
export type JobAction = (typeof JOB_ACTIONS)[number];

const STEPS: Record<Exclude<JobAction, "admitted">, { from: readonly JobState[]; to: JobState }> = {
  accept: { from: ["asked", "assigned"], to: "accepted" },
  start: { from: UNSTARTED, to: "started" },
  done: { from: ["started"], to: "done" },
  cant: { from: UNSTARTED, to: "declined" },
  "no-show": { from: HELD, to: "no-show" },
};

/** A click on a job. A repeat changes nothing, and one that comes too late is told so. */
export function actOnJob(desk: Desk, actor: Actor, id: number, action: JobAction): void {
  desk.transact(() => {
    const stored = loadJob(desk.db, id);
    if (!stored) throw new InputError("There is no such job.");
    requireSelfOrManager(desk, actor, stored.interpreter);
    if (action === "admitted") return admit(desk, actor, stored);
    const { from, to } = STEPS[action];
    if (stored.state === to || (action === "accept" && stored.state === "started")) return;
    // Once someone taps for a run sheet's visit, its times are no longer assumed.
    const job = { ...stored, assumed: false };
    const request = requestOf(desk, job);
    if (to === "accepted" && canGoLate(desk, job, request)) return goLate(desk, actor, job, request);
    if (to === "started" && canStartLate(desk, job, request)) takeBack(desk, job, request);
    else if (!from.includes(job.state)) throw new InputError(refusal(job, request.ticket));
    if (to === "no-show" && desk.now() < request.arrivedAt)
      throw new InputError(
        `${request.ticket} is not due until ${timeName(request.arrivedAt, desk.settings.timezone)}. Please wait for the patient until then, at least.`,
      );
    if (to === "no-show") spareOthers(desk, job, request);
    if (to === "done") spareRelief(desk, job, request);
    if (to === "declined") passOn(desk, job, to);
    else if (to === "done" || to === "no-show") finish(desk, job, to);
    else moveJob(desk, job, to);
    if (to === "started") {
      moveRequest(desk, request, "in-session");
      relieve(desk, job, request);
      if (request.state === "waiting" && heldJobsOf(desk, request).length < request.interpreterCount)
        beganShort(desk, request, "all of them");
    }

    audit(desk, actor, `job ${to}`, `${request.ticket}, ${job.interpreter}`);
  });
}

/** A job that has lapsed can still be started, unless someone else has started or the patient has gone. */
export function canStartLate(desk: Desk, job: Job, request: Request): boolean {
  const started = heldJobsOf(desk, request).filter(({ state }) => state === "started");
  return (
    job.state === "unanswered" &&
    !heldJobsOf(desk, request).some(({ interpreter }) => interpreter === job.interpreter) &&
    desk.now() < job.dueAt + LATEST_START &&
    !(job.byVideo && request.inPerson) &&
    !["in-person", "staff-video", "no-show", "cancelled", "moved"].includes(request.state) &&
    started.length < request.interpreterCount
  );
}

/** A late yes is welcome while nobody else has the patient, and a call is no answer for them. */
export function canGoLate(desk: Desk, job: Job, request: Request): boolean {
  const { state } = request;
  return (
    canStartLate(desk, job, request) &&
    mayStillBeThere(request, desk.now()) &&
    (state === "waiting" || state === "none" || state === "unknown") &&
    heldJobsOf(desk, request).length === request.interpreterCount - 1
  );
}

function goLate(desk: Desk, actor: Actor, job: Job, request: Request): void {
  const live = new LiveFloor(desk);
  const duty = live.free().find(({ shift }) => shift.id === job.interpreter);
  if (!duty)
    throw new InputError(
      `You have another job, or your hours are over, so I cannot give you ${request.ticket}.`,
    );
  moveJob(desk, { ...job, givenAt: desk.now(), dueAt: live.dueAt(duty, request, job.byVideo) }, "accepted");
  moveRequest(desk, request, "assigned");

  audit(desk, actor, "job accepted", `${request.ticket}, ${job.interpreter}`);
}

/** In a visit for two, whoever finds no patient answers for the other, unless the other is with them. */
function spareOthers(desk: Desk, job: Job, request: Request): void {
  const others = heldJobsOf(desk, request).filter(({ id }) => id !== job.id);
  if (others.some(({ state, assumed }) => state === "started" && !assumed)) return;
  for (const other of others) markNoShow(desk, other);
}

/** In a handover, the first interpreter is free only once the second is with the patient. */
function relieve(desk: Desk, job: Job, request: Request): void {
  const started = heldJobsOf(desk, request).filter(({ id, state }) => state === "started" && id !== job.id);
  const [first] = started;
  if (!first || started.length < request.interpreterCount) return;
  moveJob(desk, first, "done", {
    remark: `${whoIs(desk.db, job.interpreter).name} has taken over, so you are free.`,
  });
}

/** A session that ends before it is handed over needs nobody else. */
function spareRelief(desk: Desk, job: Job, request: Request): void {
  const held = heldJobsOf(desk, request);
  const relief = held.findLast(({ state }) => state !== "started");
  if (relief && held.length > request.interpreterCount)
    standDown(desk, relief, `${whoIs(desk.db, job.interpreter).name} has finished the session.`);
}

/** Makes way for a late Start: whoever was sent instead stands down, and so does this interpreter from any newer job. */
function takeBack(desk: Desk, job: Job, request: Request): void {
  const { name } = whoIs(desk.db, job.interpreter);
  const other = heldJobs(desk.db).find(({ interpreter }) => interpreter === job.interpreter);
  if (other?.state === "started")
    throw new InputError(`${requestOf(desk, other).ticket} is still under way. Click Done on it first.`);
  if (other) passOn(desk, other, "withdrawn");
  const held = heldJobsOf(desk, request);
  const spare = held.findLast(({ state }) => state !== "started");
  if (spare && held.length >= request.interpreterCount)
    standDown(desk, spare, `${name} is with the patient after all.`);
}

function refusal({ state }: Job, ticket: string): string {
  if (UNSTARTED.includes(state)) return `${ticket} has not been started. Click Start first.`;
  if (state === "started")
    return `${ticket} is under way. Click Done when it ends, or ask a manager to hand it over.`;
  return state === "done" || state === "no-show" || state === "unfinished"
    ? `${ticket} is closed already. If that is wrong, a manager can correct it.`
    : `${ticket} is no longer yours. If you did interpret for it, ask a manager to record the session.`;
}

export function canAdmit({ state }: Job, { urgency, admittedAs }: Request): boolean {
  return urgency === "emergency" && !admittedAs && (state === "started" || state === "done");
}

/** An emergency patient who stays is on the next working day's list and, where inpatients are attended all day, keeps their interpreter. */
function admit(desk: Desk, actor: Actor, job: Job): void {
  const request = requestOf(desk, job);
  if (request.admittedAs) return;
  if (!canAdmit(job, request))
    throw new InputError("Only an emergency patient whose session has begun can be marked as admitted.");
  const date = workingDayAfter(desk.settings, request.date);
  const isKept = keepsInterpreter(desk, job);
  const ticket = addVisit(
    desk,
    enteredAtDesk({
      ...BLANK_VISIT,
      date,
      type: "inpatient",
      language: request.language,
      interpreter: isKept ? job.interpreter : null,
    }),
  );
  updateRequest(desk.db, { ...request, admittedAs: ticket });

  if (desk.settings.inpatientCover === "day") {
    tell(desk, MANAGERS, {
      kind: "note",
      text: `${describeRequest(request)} was admitted, and is inpatient ${ticket} on ${dayName(date)}${isKept ? ` with ${nameOf(desk.db, job.interpreter)}` : ""}. Set the ward and the last day with /interpreters patients.`,
    });
  }
  audit(desk, actor, "admit", `${request.ticket} as ${ticket}`);
  desk.changed("An emergency patient was admitted.");
}

export function keepsInterpreter({ db, settings }: Desk, { interpreter }: Job): boolean {
  return settings.inpatientCover === "day" && activeRoster(db).some(({ id }) => id === interpreter);
}

/** A request that someone could still be sent to, with those who hold it and the speakers who are free. */
export function reassignable(
  desk: Desk,
  id: number,
): { request: Request; jobs: Job[]; free: OnDuty[]; live: LiveFloor } {
  const request = loadRequest(desk.db, id);
  if (!request || !canStillSend(desk, request))
    throw new InputError("That request is closed, so it cannot be reassigned.");
  const live = new LiveFloor(desk);
  const free = live.free().filter(({ shift }) => shift.languages.includes(request.language));
  return { request, jobs: heldJobsOf(desk, request), free, live };
}

/** A manager can overrule the phone for a while. */
export function canStillSend(desk: Desk, request: Request): boolean {
  return !isIncomplete(request) && mayStillBeThere(request, desk.now());
}

/** Gives a request to someone of the manager's choosing. Whoever is with the patient stays until they have come. */
export function reassign(desk: Desk, actor: Actor, id: number, interpreter: string, byVideo = false): void {
  requireManager(actor);
  desk.transact(() => {
    const { request, jobs, free, live } = reassignable(desk, id);
    if (jobs.some((job) => job.interpreter === interpreter)) return;
    const duty = free.find(({ shift }) => shift.id === interpreter);
    const { name } = whoIs(desk.db, interpreter);
    if (!duty)
      throw new InputError(
        `${name} is not free for ${languageName(request.language)} now. Choose someone else.`,
      );
    if (byVideo && !live.mayConnect(duty, request))
      throw new InputError(
        `${name} cannot take ${request.ticket} by video. That is only for staff who are on shift, and for a patient who does not need a person in the room.`,
      );
    const job =
      jobs.length < request.interpreterCount
        ? undefined
        : (jobs.find(({ state }) => state !== "started") ?? jobs[0]);
    if (job?.state === "started")
      remind(desk, job, `I am asking ${name} to take over. Please stay until they are there.`);
    else if (job) standDown(desk, job, "a manager has given it to someone else.");
    give(desk, request, duty, { dueAt: live.dueAt(duty, request, byVideo), byVideo });
    audit(
      desk,
      actor,
      "reassign",
      `${request.ticket} from ${job?.interpreter ?? "the queue"} to ${interpreter}${byVideo ? " by video" : ""}`,
    );
  });
}
