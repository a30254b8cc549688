import ical, { ICalEventStatus } from "ical-generator";
import type { Instant } from "../domain/time.ts";

export interface CalendarEvent {
  /** The same in every export, so that a calendar moves the event instead of adding another. */
  uid: string;
  start: Instant;
  end: Instant;
  summary: string;
  location: string | null;
  tentative: boolean;
  cancelled: boolean;
  /** A calendar takes a change only with a higher number than it has seen. */
  sequence: number;
}

/** An iCalendar file. Its times are in UTC, which every calendar shows in its owner's zone. */
export function writeCalendar(name: string, events: readonly CalendarEvent[], now: Instant): string {
  const calendar = ical({ name, prodId: { company: "interpreter-desk", product: "interpreter-desk" } });
  for (const { uid, start, end, summary, location, tentative, cancelled, sequence } of events) {
    calendar.createEvent({
      id: uid,
      stamp: new Date(now),
      start: new Date(start),
      end: new Date(end),
      summary,
      location,
      sequence,
      status: cancelled
        ? ICalEventStatus.CANCELLED
        : tentative
          ? ICalEventStatus.TENTATIVE
          : ICalEventStatus.CONFIRMED,
    });
  }
  return `${calendar.toString()}\r\n`;
}
