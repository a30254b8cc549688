import type { BookingRecord } from "../../domain/booking-life.ts";
import type { Problem } from "../../domain/errors.ts";
import { groupBy } from "../../domain/lists.ts";
import { pairClosest } from "../../domain/pairs.ts";
import { wordsOf } from "../../domain/parse/text.ts";
import type { Interpreter } from "../../domain/records.ts";
import type { Job, Request } from "../../domain/request.ts";
import { WENT } from "../../domain/request.ts";
import { fold } from "../../domain/suggest.ts";
import type { IsoDate, Span } from "../../domain/time.ts";
import { HOUR, MINUTE } from "../../domain/time.ts";
import type { TimesheetRow } from "../../domain/timesheet.ts";
import { sheetHoursOn } from "../../store/day/booking-hours.ts";
import { bookingsOn, idsLike } from "../../store/day/bookings.ts";
import { jobsOn } from "../../store/day/jobs.ts";
import { requestsBetween } from "../../store/day/requests.ts";
import { withPresentNames } from "../../store/records/names.ts";
import { activeRoster } from "../../store/records/roster.ts";
import { withoutLog } from "../day/day-calls.ts";
import type { Desk } from "../desk.ts";

/** A row with its number in the file, and its times as instants. */
export type Sheeted = TimesheetRow & Span & { row: number };

/** One day's records, as the desk knows them without any vendor's log. */
export interface Day {
  date: IsoDate;
  requests: Request[];
  jobs: Job[];
  bookings: BookingRecord[];
  hours: Map<string, Span>;
}

/** What a row is about. `who` is a roster id or a booking's id. A `session` with a booking is that booking's only visit, and so gives its hours too. */
export type Match = { sheet: Sheeted } & (
  | { kind: "session"; request: Request; who: string; booking?: BookingRecord }
  | { kind: "booking"; booking: BookingRecord }
  | { kind: "none"; why: string }
);

/** How far a sheet's start may be from the desk's. Where it names the interpreter, less can go wrong. */
const NEAR = { named: 2 * HOUR, unnamed: 45 * MINUTE };
/** A patient who had nobody on record is the less likely, and so is one at another place. */
const UNLIKELY = 20 * MINUTE;
const OWN_ID = /^B\d{4}/i;

export function recordsOn(desk: Desk, date: IsoDate): Day {
  const { db } = desk;
  return {
    date,
    requests: requestsBetween(db, date).flatMap((each) =>
      each.state === "moved" ? [] : withoutLog(desk, each),
    ),
    jobs: jobsOn(db, date),
    bookings: bookingsOn(db, date),
    hours: sheetHoursOn(db, date),
  };
}

/** Ids that name nothing are faults of the file. They go in `problems`. */
export function matchSheets(desk: Desk, day: Day, sheets: readonly Sheeted[], problems: Problem[]): Match[] {
  const roster = activeRoster(desk.db);
  const work = day.jobs.filter(({ state }) => WENT.includes(state));
  const jobsFor = groupBy(work, ({ request }) => request);
  const byLanguage = groupBy(day.requests, ({ language }) => language);
  const rows = withPresentNames(desk.db, sheets).map((sheet) => {
    const who = whoWorked(desk, day, roster, sheet, problems);
    const named =
      sheet.ticket && day.requests.findLast(({ ticket }) => fold(ticket) === fold(sheet.ticket ?? ""));
    if (sheet.ticket && !named) {
      const message = `${day.date} has no visit or request with that ticket so far. Check the ticket and the date.`;
      problems.push({ row: sheet.row, column: "ticket", message });
    }
    const pool = named ? [named] : sheet.language ? (byLanguage.get(sheet.language) ?? []) : day.requests;
    return {
      sheet,
      who,
      options: pool.flatMap((request) => optionsFor(day, sheet, who, request, jobsFor.get(request.id))),
    };
  });

  // A visit for two interpreters has a row for each, so what is paired is a seat at it.
  const seatOf = ({ request, who }: Seat): string =>
    `${request.id} ${request.interpreterCount > 1 || jobsFor.has(request.id) ? who : ""}`;
  const paired = pairClosest(
    rows.flatMap((row) =>
      row.options.map((option) => ({ left: row, right: seatOf(option), gap: option.gap })),
    ),
  );
  const found = rows.map((row) => {
    const seat = row.options.find((option) => seatOf(option) === paired.get(row));
    const gap = seat?.gap ?? 0;
    const rival = row.options.find(
      (each) => seat && each.who !== seat.who && !row.who && Math.abs(each.gap - gap) < MINUTE,
    );
    return { ...row, seat, rival, who: row.who ?? (seat ? seat.who : bookingAt(day, row.sheet)) };
  });
  const rowsOf = groupBy(found, ({ who }) => who);
  return found.map(({ sheet, who, seat, rival, options }): Match => {
    if (seat && rival)
      return {
        sheet,
        kind: "none",
        why: "it fits more than one interpreter's session. Add its booking or its ticket",
      };
    const booking = day.bookings.find(({ id }) => id === who);
    if (booking && booking.state !== "confirmed")
      return {
        sheet,
        kind: "none",
        why: `booking ${booking.id} is not confirmed. If its interpreter came, record a yes for it first`,
      };
    const isAlone = rowsOf.get(who)?.length === 1 && !sheet.ticket && !sheet.noShow;
    if (booking && isAlone && isForWholeBooking(day, sheet, booking, seat?.request))
      return { sheet, kind: "booking", booking };
    if (!seat && options.length > 0)
      return {
        sheet,
        kind: "none",
        why: "another row fits the same session better. Keep one, or add their tickets",
      };
    if (!seat)
      return {
        sheet,
        kind: "none",
        why: "the desk has no such session. Check the row, or record the session with /interpreters sessions",
      };
    return who
      ? {
          sheet,
          kind: "session",
          request: seat.request,
          who,
          ...(isAlone && names(sheet, booking) && { booking }),
        }
      : {
          sheet,
          kind: "none",
          why: "the desk sent nobody to that patient. Add the booking, or the interpreter's name as the roster has it",
        };
  });
}

interface Seat {
  request: Request;
  who: string | null;
}

function optionsFor(
  { bookings }: Day,
  sheet: Sheeted,
  who: string | null,
  request: Request,
  jobs: readonly Job[] = [],
): (Seat & { gap: number })[] {
  const from = (at: number | null): number => Math.abs(sheet.start - (at ?? Infinity));
  const isElsewhere = sheet.location && request.place && fold(sheet.location) !== fold(request.place);
  const agencyOf = ({ interpreter }: Job): string =>
    bookings.find(({ id }) => id === interpreter)?.terms.agency ?? "";
  const isKnownAgency = bookings.some(({ terms }) => terms.agency === sheet.agency);
  const own = jobs.filter((job) =>
    who ? job.interpreter === who : !isKnownAgency || agencyOf(job) === sheet.agency,
  );
  const isUnserved =
    jobs.length === 0 && request.state !== "cancelled" && (who === null || sheet.language !== null);
  const options =
    own.length > 0
      ? own.map((job) => ({
          who: job.interpreter,
          gap: Math.min(from(request.arrivedAt), from(job.startedAt)),
        }))
      : isUnserved || sheet.ticket
        ? [{ who, gap: from(request.arrivedAt) + UNLIKELY }]
        : [];
  return options
    .filter(({ gap }) => sheet.ticket || gap <= (who && own.length > 0 ? NEAR.named : NEAR.unnamed))
    .map((option) => ({
      ...option,
      request,
      gap: sheet.ticket ? -HOUR : option.gap + (isElsewhere ? UNLIKELY : 0),
    }));
}

function whoWorked(
  { db }: Desk,
  { bookings, date }: Day,
  roster: readonly Interpreter[],
  sheet: Sheeted,
  problems: Problem[],
): string | null {
  const typed = fold(sheet.booking ?? "");
  const booked = bookings.find(({ id }) => fold(id) === typed);
  if (booked) return booked.id;
  // Any other is the agency's own number for the job.
  if (sheet.booking && OWN_ID.test(typed)) {
    const other = idsLike(db, typed).findLast(({ id }) => fold(id) === typed);
    const message = other
      ? `That booking is for ${other.date}, and not for ${date}. Check the booking and the date.`
      : "There is no booking with that id. Check it, or leave it empty and give the language.";
    problems.push({ row: sheet.row, column: "booking", message });
  }
  if (!sheet.interpreter) return null;
  // A sheet may have the family name first.
  const keyOf = (name: string): string => wordsOf(name).sort().join(" ");
  const name = keyOf(sheet.interpreter);
  const sent = bookings.filter(
    ({ sent, terms, state }) =>
      state === "confirmed" &&
      keyOf(sent.name ?? "") === name &&
      terms.window.start - HOUR <= sheet.start &&
      sheet.start < terms.window.end,
  );
  const listed = roster.filter(
    (person) =>
      (keyOf(person.id) === name || keyOf(person.name) === name) &&
      (person.type === "full-time" || bookings.some(({ id }) => id === person.id)),
  );
  const [only, another] = sent.length > 0 ? sent : listed;
  return only && !another ? only.id : null;
}

/** The one booking that begins about then, for a row that fits no session. */
function bookingAt({ bookings }: Day, { language, agency, start }: Sheeted): string | null {
  const [only, another] = bookings.filter(
    ({ state, terms }) =>
      state === "confirmed" &&
      terms.languages.includes(language ?? "") &&
      (!agency || agency === terms.agency) &&
      Math.abs(terms.window.start - start) <= NEAR.unnamed,
  );
  return only && !another ? only.id : null;
}

function names({ booking: typed }: Sheeted, booking?: BookingRecord): boolean {
  return booking !== undefined && fold(typed ?? "") === fold(booking.id);
}

/** A booking's only row gives its hours as a whole, unless it is evidently about one visit that nobody timed. */
function isForWholeBooking(
  { jobs }: Day,
  sheet: Sheeted,
  booking: BookingRecord,
  request?: Request,
): boolean {
  // An earlier sheet may have cut an assumed visit off.
  const own = jobs.filter(
    ({ interpreter, state, assumed }) => interpreter === booking.id && (assumed || WENT.includes(state)),
  );
  const job = own.find((each) => each.request === request?.id);
  if (!request) return true;
  if (own.length < 2) return job !== undefined && isTapped(job, request);
  const met = own.filter(
    (each) => each === job || (each.dueAt < sheet.end && sheet.start < (each.endedAt ?? 0)),
  );
  return names(sheet, booking) || met.length > 1;
}

/** Its times come from Start and Done, or from a manager. */
export function isTapped({ assumed, state }: Job, { ending }: Request): boolean {
  return !assumed && (state === "done" || state === "no-show") && ending?.source !== "timesheet";
}
