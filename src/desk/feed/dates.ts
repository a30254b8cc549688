import { type Instant, type IsoDate, instantOf, wallClock } from "../../domain/time.ts";
import { type News, soundSlot } from "../../files/hl7/read.ts";
import type { VisitEntry } from "../../store/records/visits.ts";
import type { Desk } from "../desk.ts";

/** By the hospital's calendar, and by default today. */
export function dateOf(desk: Desk, at = desk.now()): IsoDate {
  return wallClock(at, desk.settings.timezone).date;
}

/** The date and the time of an appointment, if its message gives them. */
export function whenOf({ settings }: Desk, news: News): ReturnType<typeof wallClock> | undefined {
  const slot = soundSlot(news);
  return slot ? wallClock(slot.start, settings.timezone) : undefined;
}

export function startOf({ settings }: Desk, { record }: VisitEntry): Instant {
  return instantOf(record.date, record.time ?? settings.opens, settings.timezone);
}

export function hasBegun(desk: Desk, entry: VisitEntry): boolean {
  return startOf(desk, entry) <= desk.now();
}
