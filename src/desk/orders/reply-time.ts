import { afterOpenTime } from "../../domain/agency-hours.ts";
import type { Booking } from "../../domain/booking.ts";
import { agencyDeadline } from "../../domain/calendar.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { HOUR, MINUTE } from "../../domain/time.ts";
import { agencyCalled } from "../../store/records/agencies.ts";
import { slackUserOf } from "../../store/records/links.ts";
import type { Desk } from "../desk.ts";
import { canMail } from "../notices/tell.ts";

/** Null if a manager carries its orders. */
export function mailAddressOf(desk: Desk, agency: string | null): string | null {
  return agency !== null && canMail(desk) ? agencyCalled(desk.db, agency).orderEmail : null;
}

/** An agency's interpreter who is in Slack gets the offer too, and it is their answer that is waited for. */
export function answersForThemselves({ db }: Desk, { id, named }: Pick<Booking, "id" | "named">): boolean {
  return named && slackUserOf(db, id) !== undefined;
}

export function isAskedByMail(desk: Desk, terms: Booking): boolean {
  return !answersForThemselves(desk, terms) && mailAddressOf(desk, terms.agency) !== null;
}

/** A long time to answer ends this long before the booking, so that another agency can come. It is never cut below `LEAST`. */
const TIME_TO_PASS_ON = 3 * HOUR;
const LEAST = 45;

/** For a mail that leaves now. The evening's deadline does not shorten it, since silence loses the agency its booking. */
export function replyTimeByMail(
  { db, settings, now }: Desk,
  { agency: name, window }: Booking,
): Instant | null {
  const agency = agencyCalled(db, name ?? "");
  const minutes = agency.answerMinutes ?? settings.replyMinutes;
  if (minutes === null) return null;
  const after = (length: number): Instant => afterOpenTime(agency, settings, now(), length * MINUTE);
  return Math.min(after(minutes), Math.max(after(LEAST), window.start - TIME_TO_PASS_ON));
}

/** Time to find and approve a replacement before the agency closes. */
const TIME_TO_REPLACE = 15 * MINUTE;

/** For an offer or a pasted order: the usual time, brought forward where that would leave none to act before the deadline. */
export function replyTime(desk: Desk, date: IsoDate, terms: Booking): Instant | null {
  const { db, settings } = desk;
  const now = desk.now();
  const agency =
    terms.agency === null || answersForThemselves(desk, terms) ? null : agencyCalled(db, terms.agency);
  const minutes = agency?.answerMinutes ?? settings.replyMinutes;
  if (minutes === null) return null;
  const usual = agency?.hours
    ? afterOpenTime(agency, settings, now, minutes * MINUTE)
    : now + minutes * MINUTE;
  const deadline = agencyDeadline(settings, date);
  return now >= deadline
    ? usual
    : Math.min(usual, Math.max(deadline - TIME_TO_REPLACE, Math.round((now + deadline) / 2)));
}
