import { cannotUse, type InputError } from "../../domain/errors.ts";
import { languageName } from "../../domain/language.ts";
import { groupBy } from "../../domain/lists.ts";
import type { Job, Request } from "../../domain/request.ts";
import { addDays, wallClock } from "../../domain/time.ts";
import { dayName, listed } from "../../domain/wording.ts";
import { settleWish } from "../../store/day/askers.ts";
import { whoIs } from "../../store/day/bookings.ts";
import { jobsFor } from "../../store/day/jobs.ts";
import { latestRequestFor, requestsBetween } from "../../store/day/requests.ts";
import type { Desk } from "../desk.ts";

/** The same interpreter as on the first of some weekly visits, as last time, or as on a ticket. */
export type Same = "each week" | "last time" | { ticket: string };

/** How far back "last time" reaches, in days. */
const LATELY = 60;

function refusal(message: string): InputError {
  return cannotUse("same", message);
}

/** After a handover, it is whoever began the session. */
function sessionOf({ db }: Desk, { id }: Request): Job | undefined {
  return jobsFor(db, id).find(({ startedAt }) => startedAt !== null);
}

/**
 * The job whose interpreter is wanted again. The desk does not know one patient from another, so "last time" will do
 * only if all of that place's recent patients in that language had the same person.
 */
export function jobToRepeat(
  desk: Desk,
  same: Exclude<Same, "each week">,
  { language, place }: Pick<Request, "language" | "place">,
): number {
  const { db, settings } = desk;
  if (same !== "last time") {
    const request = /^[A-Z]\d+$/.test(same.ticket) ? latestRequestFor(db, same.ticket) : undefined;
    const job = request?.language === language ? sessionOf(desk, request) : undefined;
    if (job) return job.id;
    throw refusal(
      `Give the ticket of a ${languageName(language)} visit that has had an interpreter in person, such as V12.`,
    );
  }
  const today = wallClock(desk.now(), settings.timezone).date;
  const sessions = requestsBetween(db, addDays(today, -LATELY), today)
    .filter((request) => request.language === language && request.place === place)
    .flatMap((request) => {
      const job = sessionOf(desk, request);
      return job ? { request, job, name: whoIs(db, job.interpreter).name } : [];
    })
    .reverse();
  const latest = [...groupBy(sessions, ({ name }) => name).values()].flatMap((own) => own.slice(0, 1));
  if (latest[0] && latest.length === 1) return latest[0].job.id;
  const choices = latest.map(({ request, name }) => `${name} (${request.ticket}, ${dayName(request.date)})`);
  throw refusal(
    latest.length === 0
      ? `I know of no ${languageName(language)} interpreter at ${place} in the last ${LATELY} days. Give the earlier visit's ticket, or leave this out.`
      : `Several have been there lately: ${listed(choices, 5)}. Give the ticket of the one that you mean.`,
  );
}

/** Weekly visits that want the same interpreter take the first one that they get. */
export function learnWish(desk: Desk, request: Request): void {
  const job = request.listed && request.requester ? sessionOf(desk, request) : undefined;
  if (job && settleWish(desk.db, request.ticket, job.id))
    desk.changed("Weekly visits have had their first interpreter.");
}
