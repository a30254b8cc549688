import { isOpen, serviceDay } from "../../domain/calendar.ts";
import { type Job, queueOrder, type Request } from "../../domain/request.ts";
import { isOnShift, type Shift } from "../../domain/shift.ts";
import type { IsoDate } from "../../domain/time.ts";
import { heldJobs } from "../../store/jobs.ts";
import { openRequests, requestsBetween } from "../../store/requests.ts";
import { nameOf } from "../../store/roster.ts";
import { postingsOn } from "../../store/timetables.ts";
import { type Actor, requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { reassignable } from "./jobs.ts";
import { requestOf } from "./moves.ts";
import { handsOn, isFree } from "./staff.ts";

type Person = Pick<Shift, "id" | "name" | "languages">;

/** Who is busy, who is free and who is waiting. */
export interface Board {
  date: IsoDate;
  open: boolean;
  waiting: Request[];
  busy: { name: string; job: Job; request: Request }[];
  free: Person[];
  withInpatients: Person[];
  tally: { done: number; phone: number };
  zone: string;
}

export function liveBoard(desk: Desk, actor: Actor): Board {
  requireManager(actor);
  const { db, settings } = desk;
  const date = serviceDay(settings, desk.now());
  const requests = requestsBetween(db, date);
  return {
    date,
    open: isOpen(settings, date, desk.now()),
    waiting: openRequests(db)
      .filter(({ state }) => state === "waiting")
      .sort(queueOrder),
    busy: heldJobs(db)
      .sort((a, b) => a.id - b.id)
      .map((job) => ({ name: nameOf(db, job.interpreter), job, request: requestOf(desk, job) })),
    free: handsOn(desk, date).flatMap((hand) => (isFree(hand, desk.now()) ? hand.shift : [])),
    withInpatients: postingsOn(db, date).flatMap(({ shift, inpatient }) =>
      inpatient && isOnShift(shift, desk.now()) ? shift : [],
    ),
    tally: {
      done: requests.filter(({ state }) => state === "done").length,
      phone: requests.filter(({ state }) => state === "phone").length,
    },
    zone: settings.timezone,
  };
}

export interface Reassignment {
  request: Request;
  holder: string | undefined;
  free: Person[];
}

export function reassignment(desk: Desk, actor: Actor, id: number): Reassignment {
  requireManager(actor);
  const { request, job, free } = reassignable(desk, id);
  return { request, holder: job && nameOf(desk.db, job.interpreter), free };
}
