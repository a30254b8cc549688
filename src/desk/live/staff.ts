import { HELD, type Job, type Request } from "../../domain/request.ts";
import { isOnShift, type Shift } from "../../domain/shift.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { heldJobs, jobsFor } from "../../store/jobs.ts";
import { postingsOn } from "../../store/timetables.ts";
import type { Desk } from "../desk.ts";

/** Someone whom the desk can send today. */
export interface Hand {
  shift: Shift;
  job: Job | undefined;
}

/** Everyone at work who is not with an inpatient. */
export function handsOn(desk: Desk, date: IsoDate): Hand[] {
  const jobs = new Map(heldJobs(desk.db).map((job) => [job.interpreter, job]));
  return postingsOn(desk.db, date).flatMap(({ shift, inpatient }) =>
    inpatient ? [] : { shift, job: jobs.get(shift.id) },
  );
}

export function isFree(hand: Hand, now: Instant): boolean {
  return !hand.job && isOnShift(hand.shift, now);
}

/** Those who have had this request and let it go. They are not given it again. */
export function passedOn(desk: Desk, request: Request): string[] {
  return jobsFor(desk.db, request.id)
    .filter(({ state }) => !HELD.includes(state) && state !== "withdrawn")
    .map(({ interpreter }) => interpreter);
}

export function speakersFor(desk: Desk, request: Request, hands: Hand[]): Hand[] {
  const passed = passedOn(desk, request);
  return hands.filter(
    ({ shift }) => shift.languages.includes(request.language) && !passed.includes(shift.id),
  );
}
