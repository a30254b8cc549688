import { formatClockTime, type IsoDate } from "../../domain/time.ts";
import { timeName } from "../../domain/wording.ts";
import type { Sheet } from "../../files/write-table.ts";
import { whoIs } from "../../store/day/bookings.ts";
import { referencesByTicket, visitsOn } from "../../store/records/visits.ts";
import type { Desk } from "../desk.ts";
import { assignmentsOn } from "./assignments.ts";

/** The one place where tickets stand beside the hospital's references. It never goes to Slack. */
export function assignmentsSheet(desk: Desk, date: IsoDate): Sheet {
  const references = referencesByTicket(desk.db);
  const zone = desk.settings.timezone;
  const assignments = assignmentsOn(desk, date);
  const assigned = new Set(assignments.map(({ ticket }) => ticket));
  const unassigned = visitsOn(desk.db, date).filter(({ ticket }) => !assigned.has(ticket));
  const visit = (ticket: string) => ({ date, ticket, reference: references.get(ticket) ?? null });
  return {
    name: "Assignments",
    columns: [
      "date",
      "ticket",
      "reference",
      "language",
      "location",
      "interpreter",
      "name",
      "start",
      "end",
      "status",
      "mode",
    ],
    rows: [
      ...assignments.map(({ ticket, language, place, interpreter, start, end, status, byVideo }) => ({
        ...visit(ticket),
        language,
        location: place,
        interpreter,
        name: whoIs(desk.db, interpreter).bare,
        start: timeName(start, zone),
        end: timeName(end, zone),
        status,
        mode: byVideo ? "staff-video" : "in-person",
      })),
      ...unassigned.map(({ ticket, language, location, time }) => ({
        ...visit(ticket),
        language,
        location,
        interpreter: null,
        name: null,
        start: time === null ? null : formatClockTime(time),
        end: null,
        status: "unassigned",
        mode: null,
      })),
    ],
  };
}
