import type { WorkedOutcome } from "../../domain/outcome.ts";
import type { Request } from "../../domain/request.ts";
import { outcomeOfWork } from "../../domain/request.ts";
import type { Instant } from "../../domain/time.ts";
import { jobsFor, updateJob } from "../../store/day/jobs.ts";
import { unconfirmedOn } from "../day/at-work.ts";
import type { Desk } from "../desk.ts";

/**
 * Puts back the assumed session that an earlier outcome set aside, once the visit is said to have been served that way
 * after all. Gives its end, or null if there was none.
 */
export function restoreAssumedWork(
  desk: Desk,
  { id, interpreterCount }: Request,
  outcome: WorkedOutcome,
): Instant | null {
  const jobs = jobsFor(desk.db, id);
  if (jobs.some(({ startedAt }) => startedAt !== null)) return null;
  // Someone who was stood down beforehand was told why, and has a remark.
  const setAside = jobs
    .filter(({ assumed, state, remark }) => assumed && state === "withdrawn" && remark === null)
    .filter((job) => outcomeOfWork([job]) === outcome)
    .filter(({ dueAt, endedAt }) => dueAt < (endedAt ?? 0))
    .filter(({ interpreter, date }) => !unconfirmedOn(desk, date).includes(interpreter))
    .slice(-interpreterCount);
  for (const job of setAside) updateJob(desk.db, { ...job, state: "done", startedAt: job.dueAt });
  return setAside.at(-1)?.endedAt ?? null;
}
