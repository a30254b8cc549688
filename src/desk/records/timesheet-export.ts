import type { IsoDate, Span } from "../../domain/time.ts";
import { MINUTE, wallClock } from "../../domain/time.ts";
import type { TimesheetRow } from "../../domain/timesheet.ts";
import { datesWithTimesheets } from "../../store/day/booking-hours.ts";
import type { Desk } from "../desk.ts";
import { recordsOn } from "./timesheet-match.ts";

/** What the records have from timesheets, as a timesheet. */
export function storedTimesheets(desk: Desk, only?: IsoDate): TimesheetRow[] {
  return datesWithTimesheets(desk.db, only ?? "", only ?? "9999").flatMap((date) => {
    const { requests, jobs, bookings, hours } = recordsOn(desk, date);
    const rowFor = (who: string, { start, end }: Span): Omit<TimesheetRow, "ticket" | "noShow"> => {
      const booking = bookings.find(({ id }) => id === who);
      return {
        ...wallClock(start, desk.settings.timezone),
        minutes: Math.round((end - start) / MINUTE),
        booking: booking?.id ?? null,
        language: booking?.terms.languages[0] ?? null,
        interpreter: booking ? booking.sent.name : who,
        agency: booking?.terms.agency ?? null,
        location: null,
      };
    };
    const sessions = jobs.flatMap(({ request, interpreter, assumed, state, dueAt, startedAt, endedAt }) => {
      const { ticket, language, ending } = requests.find(({ id }) => id === request) ?? {};
      if (ending?.source !== "timesheet" || assumed || (state !== "done" && state !== "no-show")) return [];
      const row = rowFor(interpreter, { start: startedAt ?? dueAt, end: endedAt ?? dueAt });
      return { ...row, ticket: ticket ?? null, language: language ?? null, noShow: state === "no-show" };
    });
    return [
      ...[...hours].map(([id, span]) => ({ ...rowFor(id, span), ticket: null, noShow: false })),
      ...sessions,
    ];
  });
}
