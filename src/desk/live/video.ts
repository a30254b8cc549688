import { InputError } from "../../domain/errors.ts";
import type { Job, Request } from "../../domain/request.ts";
import { HELD } from "../../domain/request.ts";
import { jobsFor } from "../../store/day/jobs.ts";
import { loadRequest, updateRequest } from "../../store/day/requests.ts";
import { interpreterOf } from "../../store/records/links.ts";
import type { Actor } from "../actor.ts";
import { audit } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { dispatch } from "./dispatch.ts";
import { heldJobsOf, moveJob, moveRequest, requeue, standDown } from "./moves.ts";
import { REQUESTER } from "./requests.ts";

/** Nobody can go to a patient who is not in the hospital. */
export function canTurnDownVideo({ telehealth }: Request, jobs: readonly Job[]): boolean {
  return !telehealth && jobs.some(({ byVideo, state }) => byVideo && HELD.includes(state));
}

/**
 * Video will not do for this patient, so from now on they need a person in the room. Whoever asked can say so, and so
 * can a manager, or the interpreter, who is the only one in touch with a clinic that did not ask in Slack.
 */
export function turnDownVideo(desk: Desk, actor: Actor, id: number): void {
  desk.transact(() => {
    const { db } = desk;
    const stored = loadRequest(db, id);
    const jobs = jobsFor(db, id);
    const own = interpreterOf(db, actor.id);
    const isTheirs = stored?.requester === actor.id;
    const isOnIt = jobs.some(({ interpreter, byVideo }) => byVideo && interpreter === own);
    if (!stored || !(actor.manager || isTheirs || isOnIt))
      throw new InputError("Only whoever asked, the interpreter or a manager can change that request.");
    if (stored.inPerson && !stored.ending) return;
    if (!canTurnDownVideo(stored, jobs))
      throw new InputError(
        `${stored.ticket} is not by staff video now. If a patient needs an interpreter in the room, make a new request and mark it as in person.`,
      );
    const request = { ...stored, inPerson: true };
    updateRequest(db, request);
    for (const job of heldJobsOf(desk, request).filter(({ byVideo }) => byVideo)) {
      if (job.state !== "started") standDown(desk, job, "video will not do for this patient.");
      else
        moveJob(desk, job, "done", {
          remark:
            "Video will not do for this patient, so I have ended this and am looking for someone to go.",
        });
    }
    // In a handover, the other interpreter is in the room, or on the way there.
    const [other] = heldJobsOf(desk, request);
    if (!other) requeue(desk, request);
    else if (other.state !== "started") moveRequest(desk, request, "assigned");
    audit(desk, isTheirs ? REQUESTER : actor, "needs a person", request.ticket);
    dispatch(desk);
  });
}
