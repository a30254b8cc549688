import type { Language } from "../../domain/records.ts";
import type { Job, Request } from "../../domain/request.ts";
import { HELD, WENT } from "../../domain/request.ts";
import type { Instant, IsoDate, Span } from "../../domain/time.ts";
import { MINUTE } from "../../domain/time.ts";
import { jobsOn } from "../../store/day/jobs.ts";
import { loadRequest } from "../../store/day/requests.ts";
import { postingOf, postingsOn, slotsOn } from "../../store/day/timetables.ts";
import { dayVisits } from "../day/inputs.ts";
import { lengthOf, stillListed } from "../day/patients.ts";
import type { Desk } from "../desk.ts";

export interface Assignment extends Span {
  interpreter: string;
  ticket: string;
  language: Language;
  place: string | null;
  status: "inpatient" | "tentative" | "now" | "done" | "no-show";
  byVideo?: boolean;
  /** A coming visit's own time, which its start may be later than. */
  due?: Instant;
  /** The job, while it is held. */
  job?: Job;
  listed?: boolean;
}

/** Everyone's day, or `only` one person's: what has happened, what is happening, and what the timetable expects next. */
export function assignmentsOn(desk: Desk, date: IsoDate, only?: string): Assignment[] {
  const { db } = desk;
  const isWanted = ({ interpreter }: { interpreter: string }): boolean =>
    only === undefined || interpreter === only;
  const { appointments, inpatients } = dayVisits(desk, date);
  const postings = only === undefined ? postingsOn(db, date) : [postingOf(db, date, only) ?? []].flat();
  const stays = postings.flatMap(({ shift, attendances }) =>
    attendances.map(
      (attendance): Assignment => ({
        ...attendance,
        place: inpatients.find(({ ticket }) => ticket === attendance.ticket)?.location ?? null,
        interpreter: shift.id,
        status: "inpatient",
      }),
    ),
  );
  const visits = new Map(stillListed(desk, date, appointments).map((visit) => [visit.ticket, visit]));
  const coming = slotsOn(db, date).flatMap((slot): Assignment | [] => {
    const visit = visits.get(slot.ticket);
    return visit
      ? { ...slot, language: visit.language, place: visit.location, due: visit.at, status: "tentative" }
      : [];
  });
  const worked = jobsOn(db, date).flatMap((job): Assignment | [] => {
    if (!isWanted(job) || !WENT.includes(job.state)) return [];
    const request = loadRequest(db, job.request) as Request;
    const { ticket, language, place } = request;
    const held = HELD.includes(job.state);
    const start = job.startedAt ?? job.dueAt;
    const end = Math.max(start, job.endedAt ?? start + Math.round(lengthOf(desk, request).usual) * MINUTE);
    const status = held ? "now" : job.state === "no-show" ? "no-show" : "done";
    return {
      interpreter: job.interpreter,
      ticket,
      language,
      place,
      start,
      end,
      status,
      byVideo: job.byVideo,
      ...(held && { job, listed: request.listed }),
    };
  });
  return [...stays, ...coming, ...worked].filter(isWanted).sort((a, b) => a.start - b.start);
}
