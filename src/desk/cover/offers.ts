import { agencyDeadline } from "../../domain/calendar.ts";
import type { Hire } from "../../domain/hire.ts";
import type { Settings } from "../../domain/settings.ts";
import { type Instant, type IsoDate, MINUTE, type Span } from "../../domain/time.ts";
import { hiresOn, loadHire, updateHire } from "../../store/hires.ts";
import { slackUserOf } from "../../store/links.ts";
import { latestOrder } from "../../store/orders.ts";
import { isQueued } from "../../store/outbox.ts";
import type { Desk } from "../desk.ts";
import { tell } from "../tell.ts";

/** Time to find and approve a replacement before the agency closes. */
const TIME_TO_REPLACE = 15 * MINUTE;

export function offerSubject({ id, round }: Hire): string {
  return `offer:${id}:${round}`;
}

/** Safe to repeat: it also reaches those who have been linked to Slack since they were hired. */
export function sendOffers(desk: Desk, date: IsoDate): void {
  for (const hire of hiresOn(desk.db, date)) {
    const user = hire.state === "asked" && slackUserOf(desk.db, hire.interpreter);
    if (!user || isQueued(desk.db, offerSubject(hire))) continue;
    // Only someone who has had an offer can be silent about it.
    updateHire(desk.db, { ...hire, replyBy: replyTime(desk.settings, date, desk.now()) });
    tell(desk, user, { kind: "offer", id: hire.id }, offerSubject(hire));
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
  hire: Hire;
  spans: Span[];
  zone: string;
}

export function offerCard(desk: Desk, id: number): OfferCard | null {
  const hire = loadHire(desk.db, id);
  if (!hire) return null;
  const spans =
    latestOrder(desk.db, hire.date)?.lines.find((line) => line.id === hire.interpreter)?.spans ?? [];
  return { hire, spans, zone: desk.settings.timezone };
}
