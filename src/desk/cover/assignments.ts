import type { Language } from "../../domain/records.ts";
import { arrivedTickets, HELD, type Job } from "../../domain/request.ts";
import { addDays, type IsoDate, type Span } from "../../domain/time.ts";
import { jobsBetween } from "../../store/jobs.ts";
import { requestsBetween } from "../../store/requests.ts";
import { postingsOn, slotsOn } from "../../store/timetables.ts";
import { visitsOn } from "../../store/visits.ts";
import { usualLength } from "../demand/demand.ts";
import type { Desk } from "../desk.ts";

export interface Assignment extends Span {
  interpreter: string;
  ticket: string;
  language: Language;
  place: string | null;
  status: "inpatient" | "tentative" | "now" | "done" | "no-show";
  /** The job, while it is held. */
  job?: Job;
}

/** Everyone's day: what has happened, what is happening, and what the timetable expects next. */
export function assignmentsOn(desk: Desk, date: IsoDate): Assignment[] {
  const { db } = desk;
  const requests = new Map(requestsBetween(db, date).map((request) => [request.id, request]));
  const arrived = arrivedTickets([...requests.values()]);
  const listed = [...visitsOn(db, addDays(date, 1)), ...visitsOn(db, date)];
  const visits = new Map(
    listed.map(({ ticket, language, location }) => [ticket, { ticket, language, place: location }]),
  );

  const stays = postingsOn(db, date).flatMap(({ shift, attendances }) =>
    attendances.map(
      (attendance): Assignment => ({
        ...attendance,
        place: visits.get(attendance.ticket)?.place ?? null,
        interpreter: shift.id,
        status: "inpatient",
      }),
    ),
  );
  const coming = slotsOn(db, date).flatMap((slot): Assignment | [] => {
    const visit = visits.get(slot.ticket);
    return visit && !arrived.has(slot.ticket) ? { ...slot, ...visit, status: "tentative" } : [];
  });
  const worked = jobsBetween(db, date).flatMap((job): Assignment | [] => {
    const request = requests.get(job.request);
    const held = HELD.includes(job.state);
    if (!request || !(held || job.startedAt !== null || job.state === "no-show")) return [];
    const { ticket, language, place } = request;
    const start = job.startedAt ?? job.givenAt;
    const end = job.endedAt ?? start + usualLength(desk, request);
    const status = held ? "now" : job.state === "no-show" ? "no-show" : "done";
    return {
      interpreter: job.interpreter,
      ticket,
      language,
      place,
      start,
      end,
      status,
      ...(held && { job }),
    };
  });
  return [...stays, ...coming, ...worked].sort((a, b) => a.start - b.start);
}
