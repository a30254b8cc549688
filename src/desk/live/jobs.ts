import { workingDayAfter } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import { languageName } from "../../domain/language.ts";
import { MANAGERS } from "../../domain/notice.ts";
import type { Visit } from "../../domain/records.ts";
import { type Job, type JobState, type Request, UNSTARTED } from "../../domain/request.ts";
import type { Shift } from "../../domain/shift.ts";
import { dayName } from "../../domain/wording.ts";
import { enteredAtDesk } from "../../store/entry.ts";
import { loadJob } from "../../store/jobs.ts";
import { loadRequest, updateRequest } from "../../store/requests.ts";
import { nameOf } from "../../store/roster.ts";
import { saveVisit } from "../../store/visits.ts";
import { type Actor, audit, requireManager, requireSelfOrManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { redraw, tell, tellInterpreter } from "../tell.ts";
import {
  describeRequest,
  give,
  heldJobOf,
  moveJob,
  moveRequest,
  passOn,
  requestOf,
  standDown,
} from "./moves.ts";
import { handsOn, isFree } from "./staff.ts";

export const JOB_ACTIONS = ["accept", "start", "done", "cant", "no-show", "admitted"] as const;
export type JobAction = (typeof JOB_ACTIONS)[number];

const STEPS: Record<Exclude<JobAction, "admitted">, { from: readonly JobState[]; to: JobState }> = {
  accept: { from: ["asked", "assigned"], to: "accepted" },
  start: { from: UNSTARTED, to: "started" },
  done: { from: ["started"], to: "done" },
  cant: { from: UNSTARTED, to: "declined" },
  "no-show": { from: [...UNSTARTED, "started"], to: "no-show" },
};

/** A click on a job. A repeat changes nothing, and one that comes too late is told so. */
export function actOnJob(desk: Desk, actor: Actor, id: number, action: JobAction): void {
  desk.transact(() => {
    const job = loadJob(desk.db, id);
    if (!job) throw new InputError("There is no such job.");
    requireSelfOrManager(desk, actor, job.interpreter);
    if (action === "admitted") return admit(desk, actor, job);

    const request = requestOf(desk, job);
    const { from, to } = STEPS[action];
    if (job.state === to || (action === "accept" && job.state === "started")) return;
    if (!from.includes(job.state)) throw new InputError(refusal(job, request.ticket));

    if (to === "declined") passOn(desk, job, to);
    else moveJob(desk, job, to);
    if (to === "started") moveRequest(desk, request, "in-session");
    if (to === "done" || to === "no-show") moveRequest(desk, request, to);
    audit(desk, actor, `job ${to}`, `${request.ticket}, ${job.interpreter}`);
  });
}

function refusal({ state }: Job, ticket: string): string {
  if (UNSTARTED.includes(state)) return `${ticket} has not been started. Click Start first.`;
  if (state === "started")
    return `${ticket} is under way. Click Done when it ends, or ask a manager to hand it over.`;
  return state === "done" || state === "no-show"
    ? `${ticket} is closed already.`
    : `${ticket} is no longer yours.`;
}

/** An emergency patient who stays keeps their interpreter for the next working day. */
function admit(desk: Desk, actor: Actor, job: Job): void {
  const request = requestOf(desk, job);
  if (request.admittedAs) return;
  if (request.urgency !== "emergency" || (job.state !== "started" && job.state !== "done")) {
    throw new InputError("Only an emergency patient whose session has begun can be marked as admitted.");
  }
  const date = workingDayAfter(desk.settings, request.date);
  const { language } = request;
  const stay = {
    reference: null,
    date,
    time: null,
    type: "inpatient",
    language,
    location: null,
    until: null,
    interpreter: job.interpreter,
    cover: null,
    minutes: null,
    inPerson: false,
    needs: [],
    interpreterCount: 1,
  } satisfies Visit;
  const ticket = saveVisit(desk.db, enteredAtDesk(stay));
  updateRequest(desk.db, { ...request, admittedAs: ticket });
  redraw(desk, `job:${job.id}`);
  tell(desk, MANAGERS, {
    kind: "note",
    text: `${describeRequest(request)} was admitted, and is inpatient ${ticket} on ${dayName(date)} with ${nameOf(desk.db, job.interpreter)}. Set the ward and the last day with /interpreters patients.`,
  });
  audit(desk, actor, "admit", `${request.ticket} as ${ticket}`);
  desk.changed("An emergency patient was admitted.");
}

/** An open request, with its job and the speakers who are free to take it. */
export function reassignable(
  desk: Desk,
  id: number,
): { request: Request; job: Job | undefined; free: Shift[] } {
  const request = loadRequest(desk.db, id);
  if (!request || request.closedAt !== null)
    throw new InputError("That request is closed, so it cannot be reassigned.");
  const free = handsOn(desk, request.date).flatMap((hand) =>
    isFree(hand, desk.now()) && hand.shift.languages.includes(request.language) ? hand.shift : [],
  );
  return { request, job: heldJobOf(desk, request), free };
}

/** Gives a request to someone of the manager's choosing. A session under way is handed over. */
export function reassign(desk: Desk, actor: Actor, id: number, interpreter: string): void {
  requireManager(actor);
  desk.transact(() => {
    const { request, job, free } = reassignable(desk, id);
    if (job?.interpreter === interpreter) return;
    const shift = free.find((candidate) => candidate.id === interpreter);
    if (!shift) {
      throw new InputError(
        `${nameOf(desk.db, interpreter)} is not free for ${languageName(request.language)} now. Choose someone else.`,
      );
    }
    if (job?.state === "started") {
      moveJob(desk, job, "done");
      tellInterpreter(desk, job.interpreter, {
        kind: "alert",
        text: `${shift.name} is taking over ${describeRequest(request)} from you.`,
      });
    } else if (job) standDown(desk, job, "a manager has given it to someone else.");
    give(desk, request, shift);
    audit(
      desk,
      actor,
      "reassign",
      `${request.ticket} from ${job?.interpreter ?? "the queue"} to ${interpreter}`,
    );
  });
}
