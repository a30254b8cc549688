import { agencyDeadline } from "../../domain/calendar.ts";
import type { Hire } from "../../domain/hire.ts";
import type { Settings } from "../../domain/settings.ts";
import type { Instant, IsoDate, Span } from "../../domain/time.ts";
import { MINUTE } from "../../domain/time.ts";
import { hiresOn, loadHire, updateHire } from "../../store/day/hires.ts";
import { slotsOn } from "../../store/day/timetables.ts";
import { isQueued } from "../../store/notices/outbox.ts";
import { slackUserOf } from "../../store/records/links.ts";
import type { Desk } from "../desk.ts";
import { redraw, tell } from "../notices/tell.ts";

/** Time to find and approve a replacement before the agency closes. */
const TIME_TO_REPLACE = 15 * MINUTE;

export function offerSubject({ id, round }: Hire): string {
  return `offer:${id}:${round}`;
}

export function scheduleSubject(date: IsoDate, interpreter: string): string {
  return `timetable:${date}:${interpreter}`;
}

export function redrawHire(desk: Desk, hire: Hire): void {
  redraw(desk, offerSubject(hire));
  redraw(desk, `cover:${hire.date}`);
  redraw(desk, `chase:${hire.date}`);
}

/** Starts the time to reply, and asks those who are in Slack. It is safe to repeat, and reaches those linked since. */
export function sendOffers(desk: Desk, date: IsoDate): void {
  for (const hire of hiresOn(desk.db, date)) {
    if (hire.state !== "asked" || isQueued(desk.db, offerSubject(hire))) continue;
    const user = hire.booking.named && slackUserOf(desk.db, hire.interpreter);
    if (user || hire.replyBy === null)
      updateHire(desk.db, { ...hire, replyBy: replyTime(desk.settings, date, desk.now()) });
    if (user) tell(desk, user, { kind: "offer", id: hire.id }, offerSubject(hire));
  }
}

/** The usual time to reply, brought forward where that would leave none to act before the agency's deadline. */
function replyTime(settings: Settings, date: IsoDate, now: Instant): Instant | null {
  if (settings.replyMinutes === null) return null;
  const usual = now + settings.replyMinutes * MINUTE;
  const deadline = agencyDeadline(settings, date);
  return now >= deadline
    ? usual
    : Math.min(usual, Math.max(deadline - TIME_TO_REPLACE, Math.round((now + deadline) / 2)));
}

/** An offer as its interpreter sees it: hours, and no pay. */
export interface OfferCard {
  hire: Omit<Hire, "booking" | "fee">;
  spans: Span[];
  site: string | null;
  /** When their last likely visit ends, if that is after the booking does. */
  runsUntil: Instant | null;
  zone: string;
}

export function offerCard(desk: Desk, id: number): OfferCard | null {
  const hire = loadHire(desk.db, id);
  if (!hire) return null;
  const { spans, site, window } = hire.booking;
  const end = Math.max(
    ...slotsOn(desk.db, hire.date).flatMap((slot) => (slot.interpreter === hire.interpreter ? slot.end : [])),
  );
  return { hire, spans, site, runsUntil: end > window.end ? end : null, zone: desk.settings.timezone };
}
