import type { BookingRecord } from "../../domain/booking-life.ts";
import { groupBy } from "../../domain/lists.ts";
import type { Ending } from "../../domain/outcome.ts";
import { isWorked, OUTCOME_NAMES } from "../../domain/outcome.ts";
import type { Job, Request } from "../../domain/request.ts";
import { outcomeOfWork, WENT } from "../../domain/request.ts";
import type { IsoDate, Span } from "../../domain/time.ts";
import { MINUTE, spansOutside, spansWithin } from "../../domain/time.ts";
import { spansName } from "../../domain/wording.ts";
import { saveSheetHours } from "../../store/day/booking-hours.ts";
import { addJob, updateJob } from "../../store/day/jobs.ts";
import { addEnding } from "../../store/day/requests.ts";
import { assumedMinutes } from "../day/patients.ts";
import type { Desk } from "../desk.ts";
import type { Day, Sheeted } from "./timesheet-match.ts";
import { isTapped, recordsOn } from "./timesheet-match.ts";

/** What one row does to the records. With no `write`, they stay as they are. */
export interface Edit {
  /** It replaces what an earlier timesheet said. */
  isRevision?: boolean;
  line?: string;
  warning?: string;
  write?(): void;
}

/** A sheet is filled in from memory, so a smaller difference from the taps is not worth a word. */
const TOLERANCE = 10 * MINUTE;

function end(desk: Desk, { id }: Request, ending: Pick<Ending, "outcome" | "at"> & Partial<Ending>): void {
  addEnding(
    desk.db,
    id,
    { source: "timesheet", by: "timesheet", reason: null, call: null, ...ending },
    desk.now(),
  );
}

function withdraw({ db }: Desk, job: Job): void {
  updateJob(db, { ...job, state: "withdrawn", startedAt: null });
}

/** A timesheet replaces what was assumed or imported. What someone tapped or corrected stands. */
export function sessionEdit(desk: Desk, day: Day, sheet: Sheeted, request: Request, who: string): Edit {
  const { ticket, ending } = request;
  const zone = desk.settings.timezone;
  if (!ending || ending.outcome === "moved")
    return { warning: `${ticket} is not over. Import the sheet again once it is` };
  const jobs = day.jobs.filter((job) => job.request === request.id && WENT.includes(job.state));
  const old = jobs.findLast(({ interpreter }) => interpreter === who);
  const others = jobs.filter((job) => job !== old);
  // A sheet gives the times, and does not say whether it was by video.
  const byVideo = old?.byVideo ?? ending.outcome === "staff-video";
  const outcome = sheet.noShow
    ? "no-show"
    : isWorked(ending.outcome)
      ? ending.outcome
      : outcomeOfWork([{ byVideo }]);
  const stands = (what: string): Edit => ({
    warning: `the desk has ${ticket} ${what}, and that stands. If the sheet is right, correct it with /interpreters sessions ${day.date}`,
  });
  if (ending.source === "desk" && ending.outcome !== outcome)
    return stands(`as "${OUTCOME_NAMES[ending.outcome]}"`);
  if (old && isTapped(old, request)) {
    const tapped = { start: old.startedAt ?? sheet.start, end: old.endedAt ?? sheet.end };
    const differs =
      Math.max(Math.abs(tapped.start - sheet.start), Math.abs(tapped.end - sheet.end)) > TOLERANCE;
    return differs && !sheet.noShow ? stands(`at ${spansName([tapped], zone)}`) : {};
  }
  const hasTappedPart = others.some((job) => isTapped(job, request));
  if (!old && hasTappedPart && jobs.length >= request.interpreterCount)
    return stands("with another interpreter");

  const times = {
    state: sheet.noShow ? "no-show" : "done",
    assumed: false,
    byVideo,
    givenAt: old && !old.assumed ? Math.min(old.givenAt, sheet.start) : sheet.start,
    dueAt: sheet.noShow ? sheet.start : (old?.dueAt ?? sheet.start),
    startedAt: sheet.noShow ? null : sheet.start,
    endedAt: sheet.end,
  } as const;
  const isRevision = old !== undefined && !old.assumed && ending.source === "timesheet";
  if (
    isRevision &&
    old.state === times.state &&
    old.startedAt === times.startedAt &&
    old.endedAt === times.endedAt
  )
    return {};
  return {
    isRevision,
    line: `${ticket}: ${sheet.noShow ? "the patient did not come" : spansName([sheet], zone)}`,
    write() {
      if (old) updateJob(desk.db, { ...old, ...times });
      else
        addJob(desk.db, { request: request.id, interpreter: who, date: day.date, callOut: null, ...times });
      if (!old && request.interpreterCount === 1) for (const job of others) withdraw(desk, job);
      if (!hasTappedPart) end(desk, request, { outcome, at: sheet.end });
    },
  };
}

/** The booking is paid by these hours. Its untimed visits are cut to fit them, and one outside them is no longer known. */
export function bookingEdit(desk: Desk, day: Day, sheet: Sheeted, { id, row, terms }: BookingRecord): Edit {
  const zone = desk.settings.timezone;
  const hours: Span = { start: sheet.start, end: sheet.end };
  const old = day.hours.get(id);
  if (old?.start === hours.start && old.end === hours.end) return {};
  const visits = day.jobs.flatMap((job) => {
    const request = day.requests.find((each) => each.id === job.request);
    if (job.interpreter !== id || !job.assumed || !request?.ending) return [];
    const { outcome, source } = request.ending;
    const wasCutOff = outcome === "unknown" && source === "timesheet";
    if (!wasCutOff && !(outcome === "in-person" && job.state === "done")) return [];
    const assumed =
      old || job.startedAt === null
        ? { start: job.dueAt, end: job.dueAt + assumedMinutes(desk, request) * MINUTE }
        : { start: job.startedAt, end: job.endedAt ?? job.startedAt };
    const [part] = spansWithin([assumed], hours);
    const isShared = day.jobs.some(
      (other) => other !== job && other.request === job.request && other.state === "done",
    );
    return source === "desk" && !part
      ? []
      : { job, request, part, keepsEnding: source === "desk" || (!part && isShared) };
  });
  const missed = visits.flatMap(({ request, part, keepsEnding }) =>
    part || keepsEnding ? [] : request.ticket,
  );
  return {
    isRevision: old !== undefined,
    line: `${id}: ${spansName([hours], zone)}, booked for ${spansName([terms.window], zone)}`,
    ...(missed.length > 0 && {
      warning: `${missed.join(", ")} fell outside these hours, so how the patient was served is now not known`,
    }),
    write() {
      saveSheetHours(desk.db, row, hours);
      for (const { job, request, part, keepsEnding } of visits) {
        if (part) updateJob(desk.db, { ...job, state: "done", startedAt: part.start, endedAt: part.end });
        else withdraw(desk, job);
        if (keepsEnding) continue;
        if (part) end(desk, request, { outcome: "in-person", at: part.end });
        else end(desk, request, { outcome: "unknown", reason: "absent", at: request.arrivedAt });
      }
    },
  };
}

/** An interpreter who is known to have been with one patient is not assumed to have been with another meanwhile. */
export function trimAssumed(desk: Desk, date: IsoDate): void {
  const { jobs, requests } = recordsOn(desk, date);
  const done = jobs.flatMap((job) =>
    job.state === "done" && job.startedAt !== null
      ? { job, start: job.startedAt, end: job.endedAt ?? job.startedAt }
      : [],
  );
  for (const own of groupBy(done, ({ job }) => job.interpreter).values()) {
    const known = own.filter(({ job }) => !job.assumed);
    for (const { job, start, end } of own.filter((each) => each.job.assumed)) {
      const [part] = spansOutside([{ start, end }], known);
      if (!part || (part.start === start && part.end === end)) continue;
      updateJob(desk.db, { ...job, startedAt: part.start, endedAt: part.end });
      const ending = requests.find(({ id }) => id === job.request)?.ending;
      if (ending && isWorked(ending.outcome) && part.end !== end)
        addEnding(desk.db, job.request, { ...ending, at: part.end }, desk.now());
    }
  }
}
