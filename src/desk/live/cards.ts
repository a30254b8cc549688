import { isSignLanguage } from "../../domain/language.ts";
import { unique } from "../../domain/lists.ts";
import { isWorked } from "../../domain/outcome.ts";
import type { Job, Request } from "../../domain/request.ts";
import { HELD, isIncomplete, WENT } from "../../domain/request.ts";
import type { Instant } from "../../domain/time.ts";
import { bookingsOn, whoIs } from "../../store/day/bookings.ts";
import { jobsFor, loadJob } from "../../store/day/jobs.ts";
import { loadRequest } from "../../store/day/requests.ts";
import { postingOf } from "../../store/day/timetables.ts";
import { placeCalled } from "../../store/records/places.ts";
import { lineTold } from "../day/told.ts";
import { type Connection, connectionAmong } from "../day/video.ts";
import { isWished, wishFor } from "../day/wishes.ts";
import type { Desk } from "../desk.ts";
import { LiveFloor } from "./floor.ts";
import { canAdmit, canGoLate, canStartLate, canStillSend, keepsInterpreter } from "./jobs.ts";
import { adviceOn, hoursEnd, requestOf, serviceFor } from "./moves.ts";
import { canComplete } from "./requests.ts";
import type { BedsideOutcome } from "./served.ts";
import { canSayHowServed } from "./served.ts";
import { answerBy } from "./timing.ts";
import { canTurnDownVideo } from "./video.ts";
import { isTooLong } from "./watch.ts";

/** A request as whoever made it sees it, and as a manager does when it needs them. */
export interface RequestCard {
  request: Request;
  /** Those who are on it or, once it has ended, were. */
  jobs: (Job & { name: string })[];
  /** `place` is null for a patient whom nobody is likely to reach. */
  queue: { place: number | null; expectedAt: Instant | null; remoteAt: Instant | null } | undefined;
  /** For a manager: who might be reached another way. */
  leads: string[];
  advice: string;
  /** Whom to meet on video, while a job by video is in hand. */
  video: Connection | null;
  canTurnDownVideo: boolean;
  /** The name of whoever was asked for, if someone else has it. */
  unmetWish: string | null;
  /** The desk writes to its clinic itself. */
  isClinicTold: boolean;
  /** A manager could still send someone. */
  canSend: boolean;
  canComplete: boolean;
  /** Its session has gone on so long that Done was probably forgotten. */
  isTooLong: boolean;
  /** What whoever asked can say happened. */
  ways: BedsideOutcome[];
  now: Instant;
  zone: string;
}

export function requestCard(desk: Desk, id: number): RequestCard | null {
  const { db, settings } = desk;
  const request = loadRequest(db, id);
  if (!request) return null;
  const live = request.state === "waiting" && !isIncomplete(request) ? new LiveFloor(desk) : undefined;
  const all = jobsFor(db, id);
  const jobs = all.filter(({ state }) => (request.ending ? WENT : HELD).includes(state));
  const wish = request.listed ? wishFor(desk, request.ticket) : undefined;
  const isOther = ({ interpreter, date }: Job): boolean =>
    wish !== undefined && isWished(wish, interpreter, bookingsOn(db, date)) === false;
  return {
    request,
    jobs: jobs.map((job) => ({ ...job, name: whoIs(db, job.interpreter).name })),
    queue: live && placeInQueue(live, request),
    leads: live
      ? leadsFor(desk, live, request)
      : unique(all.flatMap(({ state, interpreter }) => (state === "unanswered" ? interpreter : []))).map(
          (id) => `${whoIs(db, id).name} was asked, and has not answered in Slack.`,
        ),
    advice: adviceOn(desk, request),
    video: connectionAmong(desk, all),
    canTurnDownVideo: canTurnDownVideo(request, all),
    unmetWish: wish && jobs.length > 0 && jobs.every(isOther) ? wish.name : null,
    isClinicTold: request.listed && lineTold(desk, request) !== undefined,
    canSend: canStillSend(desk, request),
    canComplete: canComplete(desk, request),
    isTooLong: jobs.some((job) => isTooLong(desk, job, request)),
    ways: canSayHowServed(desk, request) ? waysFor(desk, request) : [],
    now: desk.now(),
    zone: settings.timezone,
  };
}

function waysFor(desk: Desk, request: Request): BedsideOutcome[] {
  const { language, state, ending } = request;
  const modes = (["phone", "video"] as const).filter((mode) => serviceFor(desk, request, mode));
  const remote = modes.length > 0 ? modes : ([isSignLanguage(language) ? "video" : "phone"] as const);
  const ways: BedsideOutcome[] = [...remote, "bilingual-staff", "companion", "refused"];
  const isOver = ending !== null || state === "in-session";
  return [...ways, ...(isOver ? (["none"] as const) : [])].filter(
    (way) => way !== state || ending?.source === "assumed",
  );
}

function leadsFor(desk: Desk, live: LiveFloor, { language }: Request): string[] {
  return live.floor.speakersOf(language).flatMap(({ shift, job }) => {
    const { held, silentAt } = live.progress.get(shift.id) ?? {};
    const { name } = whoIs(desk.db, shift.id);
    if (!job)
      return silentAt !== undefined && live.dutyOf(shift.id)
        ? `${name} seems to be free, but has not answered in Slack.`
        : [];
    return held?.job.state === "started" &&
      !held.job.assumed &&
      live.minute >= job.start + job.usual + job.spread
      ? `${name} may have forgotten to click Done on ${held.request.ticket}.`
      : [];
  });
}

function placeInQueue(live: LiveFloor, request: Request): RequestCard["queue"] {
  const rule = live.ruleRequestFor(request);
  const outlook = live.outlook();
  const session = rule && outlook.get(rule);
  // Listed visits that have not become requests yet are in the same line.
  const ahead = [...outlook.values()].filter(
    (other) =>
      other !== session &&
      isWorked(other.outcome) &&
      other.request.language === request.language &&
      other.leaves <= (session?.leaves ?? 0),
  );
  const isReached = session !== undefined && isWorked(session.outcome);
  return {
    place: isReached ? ahead.length + 1 : null,
    expectedAt: isReached ? live.frame.instant(session.start) : null,
    remoteAt: rule && rule.limit < Infinity && !rule.inPerson ? live.frame.instant(rule.limit) : null,
  };
}

export interface JobCard {
  job: Job;
  request: Request;
  /** Their name, when they are not in Slack and a manager must pass the job on. */
  relayTo: string | undefined;
  answerBy: Instant;
  /** Why they are asked, and not simply sent. */
  why: "call-out" | "handover" | "break" | "end";
  /** For a job by video that is in hand. A clinic that the desk cannot write to has to be called. */
  video: { how: string | null; isBedsideTold: boolean; contact: string | null } | null;
  canTurnDownVideo: boolean;
  canStartLate: boolean;
  canGoLate: boolean;
  canAdmit: boolean;
  /** If the patient is admitted, this interpreter stays with them on the next working day. */
  keepsInterpreter: boolean;
  zone: string;
}

export function jobCard(desk: Desk, id: number): JobCard | null {
  const job = loadJob(desk.db, id);
  if (!job) return null;
  const request = requestOf(desk, job);
  const { name, slackUser } = whoIs(desk.db, job.interpreter);
  return {
    job,
    request,
    relayTo: slackUser ? undefined : name,
    answerBy: answerBy(desk.settings, job, request),
    why: whyAsked(desk, job, request),
    video: videoFor(desk, job, request),
    canTurnDownVideo: canTurnDownVideo(request, [job]),
    canStartLate: canStartLate(desk, job, request),
    canGoLate: canGoLate(desk, job, request),
    canAdmit: canAdmit(job, request),
    keepsInterpreter: keepsInterpreter(desk, job),
    zone: desk.settings.timezone,
  };
}

function videoFor(desk: Desk, job: Job, request: Request): JobCard["video"] {
  const connection = connectionAmong(desk, [job]);
  return (
    connection && {
      how: connection.how,
      isBedsideTold: request.requester !== null || lineTold(desk, request) !== undefined,
      contact: (request.place && placeCalled(desk.db, request.place).contact) || null,
    }
  );
}

function whyAsked(desk: Desk, job: Job, request: Request): JobCard["why"] {
  if (job.callOut) return "call-out";
  if (request.state === "in-session") return "handover";
  const shift = postingOf(desk.db, job.date, job.interpreter)?.shift;
  return shift && hoursEnd(shift, job.givenAt).isBreak ? "break" : "end";
}
