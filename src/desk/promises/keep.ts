import { unique } from "../../domain/lists.ts";
import type { Request } from "../../domain/request.ts";
import { wentWithout } from "../../domain/request.ts";
import type { IsoDate } from "../../domain/time.ts";
import { bookingsOn } from "../../store/day/bookings.ts";
import { jobsFor } from "../../store/day/jobs.ts";
import { pendingIds } from "../../store/day/proposals.ts";
import { loadRequest, openRequests } from "../../store/day/requests.ts";
import { takeWritten } from "../../store/day/written.ts";
import { openReplies } from "../../store/letters/inbox.ts";
import { reviseNotice } from "../../store/notices/outbox.ts";
import { toldAbout } from "../../store/notices/promises.ts";
import { clinicsSubject, directLines, lineTold } from "../day/told.ts";
import { connectionAmong } from "../day/video.ts";
import type { Desk } from "../desk.ts";
import { LATEST_START } from "../live/timing.ts";
import type { Word } from "../notices/word.ts";
import { keepTold } from "../notices/word.ts";
import { keepClinicsTold } from "../timetable/clinics.ts";
import { uncoveredSubject } from "../timetable/uncovered.ts";
import { wordAboutBooking, wordAboutJob } from "./interpreter.ts";
import { wordToRequester } from "./requester.ts";
import { tellAskers } from "./visit.ts";

/**
 * The last step of every transaction. For each row that it wrote, it sets what is true beside what people were last
 * told, and sends a new message where they would act on the difference. Every other message about it is redrawn.
 */
export function keepPromises(desk: Desk): void {
  const written = takeWritten(desk.db);
  const requests = [...written.requests].flatMap((id) => loadRequest(desk.db, id) ?? []);
  const words = wordsAbout(desk, requests, [...written.days]);
  for (const word of words) keepTold(desk, word);
  tellAskers(
    desk,
    requests.flatMap(({ ticket, listed, requester }) => (listed && requester ? ticket : [])),
  );
  for (const date of unique(
    requests.filter((request) => surprisesClinic(desk, request)).map(({ date }) => date),
  )) {
    keepClinicsTold(desk, date);
    written.days.add(date);
  }
  const subjects = [
    ...words.map(({ subject }) => subject),
    ...requests.flatMap(({ id, date }) => [`attention:${id}`, `unknown:${date}`]),
    ...queueMates(desk, requests).map(({ id }) => `request:${id}`),
    ...[...written.proposals].flatMap(subjectsOfProposal),
    ...[...written.days].flatMap((date) => subjectsOfDay(desk, date)),
  ];
  for (const subject of unique(subjects)) reviseNotice(desk.db, subject);
}

export function wordsAbout(desk: Desk, requests: readonly Request[], dates: readonly IsoDate[]): Word[] {
  const aboutRequests = requests.flatMap((request) => {
    const jobs = jobsFor(desk.db, request.id);
    return [wordToRequester(desk, request, jobs), ...jobs.map((job) => wordAboutJob(desk, job, request))];
  });
  const aboutBookings = dates
    .flatMap((date) => bookingsOn(desk.db, date))
    .map((record) => wordAboutBooking(desk, record));
  return [...aboutRequests, ...aboutBookings].filter((word) => word !== null);
}

/** A listed visit has got a person when its clinic was told of none, or has lost the one that was planned, or is to do with video. */
function surprisesClinic(desk: Desk, request: Request): boolean {
  if (!request.listed) return false;
  const line = lineTold(desk, request);
  if (line?.way === "person")
    return wentWithout(request) || connectionAmong(desk, jobsFor(desk.db, request.id)) !== null;
  if (line) return !request.ending || (line.way === "staff-video" && wentWithout(request));
  // Its clinic's message left it out as past, and it has been taken up again.
  if (!request.ending && directLines(desk, request.date)(request.place)) return true;
  const told =
    desk.now() < request.arrivedAt + LATEST_START && toldAbout(desk.db, clinicsSubject(request.date));
  if (!told) return false;
  return told.gist.includes(JSON.stringify(request.origin))
    ? request.state === "assigned"
    : wentWithout(request);
}

/** Everyone else who waits for the same language may have moved up. */
function queueMates({ db }: Desk, requests: readonly Request[]): Request[] {
  const languages = new Set(requests.map(({ language }) => language));
  return languages.size === 0
    ? []
    : openRequests(db).filter(
        ({ state, requester, language }) => state === "waiting" && requester && languages.has(language),
      );
}

function subjectsOfProposal(id: number): string[] {
  return [`proposal:${id}`, `reminder:${id}`];
}

function subjectsOfDay({ db }: Desk, date: IsoDate): string[] {
  return [
    ...["cover", "chase"].map((kind) => `${kind}:${date}`),
    clinicsSubject(date),
    uncoveredSubject(date),
    ...openReplies(db, date).map(({ id }) => `reply:${id}`),
    ...pendingIds(db, date).flatMap(subjectsOfProposal),
  ];
}
