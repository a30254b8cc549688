import { type Job, queueOrder, type Request } from "../../domain/request.ts";
import { nextOnShift } from "../../domain/shift.ts";
import { type Instant, MINUTE } from "../../domain/time.ts";
import { jobsFor, loadJob } from "../../store/jobs.ts";
import { slackUserOf } from "../../store/links.ts";
import { loadRequest, openRequests } from "../../store/requests.ts";
import { nameOf } from "../../store/roster.ts";
import { usualLength } from "../demand/demand.ts";
import type { Desk } from "../desk.ts";
import { patienceEnds, phoneAdvice, requestOf, whyPhone } from "./moves.ts";
import { handsOn, speakersFor } from "./staff.ts";

/** A session that has passed its usual length is still not about to end this minute. */
const SOONEST = 10 * MINUTE;

/** A request as whoever made it sees it. */
export interface RequestCard {
  request: Request;
  job: (Job & { name: string }) | undefined;
  queue: { place: number; someoneIsFree: boolean; expectedAt: Instant | null; phoneAt: Instant } | undefined;
  phone: { advice: string; why: string };
  zone: string;
}

export function requestCard(desk: Desk, id: number): RequestCard | null {
  const request = loadRequest(desk.db, id);
  if (!request) return null;
  const job = jobsFor(desk.db, id).at(-1);
  return {
    request,
    job: job && { ...job, name: nameOf(desk.db, job.interpreter) },
    queue: request.state === "waiting" ? placeInQueue(desk, request) : undefined,
    phone: { advice: phoneAdvice(desk.settings), why: whyPhone(request) },
    zone: desk.settings.timezone,
  };
}

/** Plays the queue forward, with every session at its usual length. */
function placeInQueue(desk: Desk, request: Request): RequestCard["queue"] {
  const now = desk.now();
  const usual = (other: Request): number => usualLength(desk, { ...other, date: request.date });
  const ahead = openRequests(desk.db)
    .filter(
      (other) =>
        other.state === "waiting" && other.language === request.language && queueOrder(other, request) < 0,
    )
    .sort(queueOrder);
  const speakers = speakersFor(desk, request, handsOn(desk, request.date)).map(({ shift, job }) => ({
    shift,
    freeAt:
      nextOnShift(
        shift,
        job ? Math.max(now + SOONEST, (job.startedAt ?? now) + usual(requestOf(desk, job))) : now,
      ) ?? Infinity,
  }));
  const first = () => speakers.sort((a, b) => a.freeAt - b.freeAt || 0)[0];
  for (const other of ahead) {
    const speaker = first();
    if (speaker) speaker.freeAt = nextOnShift(speaker.shift, speaker.freeAt + usual(other)) ?? Infinity;
  }
  const expectedAt = first()?.freeAt ?? Infinity;
  return {
    place: ahead.length + 1,
    someoneIsFree: expectedAt <= now,
    expectedAt: Number.isFinite(expectedAt) ? expectedAt : null,
    phoneAt: patienceEnds(desk.settings, request),
  };
}

export interface JobCard {
  job: Job;
  request: Request;
  /** Their name, when they are not in Slack and a manager must pass the job on. */
  relayTo: string | undefined;
  answerBy: Instant;
  zone: string;
}

export function jobCard(desk: Desk, id: number): JobCard | null {
  const job = loadJob(desk.db, id);
  if (!job) return null;
  return {
    job,
    request: requestOf(desk, job),
    relayTo: slackUserOf(desk.db, job.interpreter) ? undefined : nameOf(desk.db, job.interpreter),
    answerBy: job.givenAt + desk.settings.answerMinutes * MINUTE,
    zone: desk.settings.timezone,
  };
}
