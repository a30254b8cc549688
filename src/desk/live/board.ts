import { isOpen, serviceDay } from "../../domain/calendar.ts";
import { NO_LANGUAGE } from "../../domain/language.ts";
import { byId } from "../../domain/lists.ts";
import type { Language } from "../../domain/records.ts";
import type { Job, Request, RequestState } from "../../domain/request.ts";
import { queueOrder, WENT } from "../../domain/request.ts";
import type { Shift } from "../../domain/shift.ts";
import { isOnCall, isOnShift } from "../../domain/shift.ts";
import type { IsoDate } from "../../domain/time.ts";
import { MINUTE } from "../../domain/time.ts";
import { spansName } from "../../domain/wording.ts";
import { whoIs } from "../../store/day/bookings.ts";
import { heldJobs, jobsFor } from "../../store/day/jobs.ts";
import { openRequests, requestsBetween } from "../../store/day/requests.ts";
import { postingsOn } from "../../store/day/timetables.ts";
import type { Actor } from "../actor.ts";
import { requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { whoCouldHaveWorked } from "./corrections.ts";
import type { OnDuty } from "./floor.ts";
import { LiveFloor } from "./floor.ts";
import { reassignable } from "./jobs.ts";
import { requestOf } from "./moves.ts";
import { ownRequest } from "./requests.ts";
import { canTurnDownVideo } from "./video.ts";

type Person = Pick<Shift, "id" | "name" | "languages">;

/** Who is busy, who is free and who is waiting. */
export interface Board {
  date: IsoDate;
  open: boolean;
  waiting: Request[];
  busy: { name: string; job: Job; request: Request }[];
  free: Person[];
  onCall: Person[];
  withInpatients: Person[];
  tally: { done: number; phone: number; unserved: number; unknown: number };
  zone: string;
}

/** An agency's bookings have no names until it gives them, so each comes with its id and its hours. */
export function personOf(desk: Desk, { shift: { id, languages, window } }: Pick<OnDuty, "shift">): Person {
  const { name, bare } = whoIs(desk.db, id);
  const isUnnamed = window !== null && name !== bare;
  return {
    id,
    languages,
    name: isUnnamed ? `${id} ${spansName([window], desk.settings.timezone)}, ${bare}` : name,
  };
}

export function liveBoard(desk: Desk, actor: Actor): Board {
  requireManager(actor);
  const { db, settings } = desk;
  const date = serviceDay(settings, desk.now());
  const requests = requestsBetween(db, date);
  const free = new LiveFloor(desk).free();
  const ended = (...states: RequestState[]): number =>
    requests.filter(({ state }) => states.includes(state)).length;
  return {
    date,
    open: isOpen(settings, date, desk.now()),
    waiting: openRequests(db)
      .filter(({ state }) => state === "waiting")
      .sort(queueOrder),
    busy: heldJobs(db)
      .sort((a, b) => a.id - b.id)
      .map((job) => ({ name: whoIs(db, job.interpreter).name, job, request: requestOf(desk, job) })),
    free: free.filter(({ shift }) => !isOnCall(shift)).map((duty) => personOf(desk, duty)),
    onCall: free.filter(({ shift }) => isOnCall(shift)).map((duty) => personOf(desk, duty)),
    withInpatients: postingsOn(db, date).flatMap(({ shift, inpatient }) =>
      inpatient && isOnShift(shift, desk.now()) ? shift : [],
    ),
    tally: {
      done: ended("in-person", "staff-video"),
      phone: ended("phone", "video"),
      unserved: ended("none"),
      unknown: ended("unknown"),
    },
    zone: settings.timezone,
  };
}

export interface Reassignment {
  request: Request;
  holders: string[];
  free: (Person & { minutesAway: number; mayConnect: boolean })[];
  canTurnDownVideo: boolean;
}

export function reassignment(desk: Desk, actor: Actor, id: number): Reassignment {
  requireManager(actor);
  const { request, jobs, free, live } = reassignable(desk, id);
  return {
    request,
    canTurnDownVideo: canTurnDownVideo(request, jobs),
    holders: jobs.map((job) => whoIs(desk.db, job.interpreter).name),
    free: free
      .map((duty) => ({
        ...personOf(desk, duty),
        minutesAway: Math.round((live.dueAt(duty, request) - desk.now()) / MINUTE),
        mayConnect: live.mayConnect(duty, request),
      }))
      .sort((a, b) => a.minutesAway - b.minutesAway),
  };
}

/** A request, with those who went to it. */
export interface SessionRecord {
  request: Request;
  jobs: (Job & { name: string })[];
}

function recordOf(desk: Desk, request: Request): SessionRecord {
  const jobs = jobsFor(desk.db, request.id).filter(({ state }) => WENT.includes(state));
  return { request, jobs: jobs.map((job) => ({ ...job, name: whoIs(desk.db, job.interpreter).name })) };
}

/** The latest first, since that is what a manager most often corrects. */
export function sessionsOn(desk: Desk, actor: Actor, date: IsoDate): SessionRecord[] {
  requireManager(actor);

  return requestsBetween(desk.db, date)
    .filter(({ state }) => state !== "moved")
    .sort((a, b) => b.arrivedAt - a.arrivedAt || b.id - a.id)
    .map((request) => recordOf(desk, request));
}

export function sessionRecord(desk: Desk, actor: Actor, id: number): SessionRecord {
  requireManager(actor);
  return recordOf(desk, ownRequest(desk, actor, id));
}

/** Whom a correction can name. */
export function possibleInterpreters(desk: Desk, actor: Actor, date: IsoDate, language?: Language): Person[] {
  requireManager(actor);
  const people = whoCouldHaveWorked(desk, date).map((duty) => personOf(desk, duty));
  return [...byId(people).values()].filter(
    ({ languages }) => !language || language === NO_LANGUAGE || languages.includes(language),
  );
}
