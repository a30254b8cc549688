// Rule 2: every coming visit that needs a person has one who was told of it, or the managers were told that it has none.
import { deskSpan, isOpen, serviceDay } from "../../../src/domain/calendar.ts";
import { DAY, MINUTE } from "../../../src/domain/time.ts";
import { dayName } from "../../../src/domain/wording.ts";
import { undecided } from "../acts/plans.ts";
import type { Check } from "../checks.ts";
import { needsPerson, type Visit } from "../clinics.ts";
import { names } from "../heard.ts";
import type { Month } from "../month.ts";
import { ON_CALL, STAFF_LANGUAGES } from "../office.ts";

export const visitsHaveSomeone: Check = (month) => {
  /** A warning that was held back goes with a later change, which must come in good time. */
  const heldBack = new Set<Visit>();
  return function* () {
    const { desk, now, messages } = month;
    const { settings } = desk;
    if (month.isMailInHand) return;
    for (const visit of month.visitsInHand.filter(needsPerson)) {
      const at = month.timeOf(visit);
      const date = serviceDay(settings, at);
      if (at <= now || month.stated.has(visit.ticket!)) continue;
      // Once someone has been sent, the patient is in the live queue, which has its own checks.
      if (messages.of("job", visit.ticket).some((job) => job.at > now - 30 * MINUTE)) continue;
      const day = dayName(date);
      const isApproved = messages.of("proposal", day).some(({ summary }) => summary.startsWith("Approved"));
      // On a day that opens with no plan, the staff get jobs and no schedules.
      const isSettled =
        isApproved || (isOpen(settings, date, now) && !STAFF_LANGUAGES.includes(visit.language));
      const isShut = !isOpen(settings, date, at);
      if (
        isShut
          ? ON_CALL.includes(visit.language) && visit.count === 1
          : !isSettled || hasSomeone(month, visit, day)
      )
        continue;
      if (!isShut && isBeingDecided(month, date) && isOfferedSomeone(month, visit, day)) continue;
      if (isListedWithNone(month, visit.ticket!, day)) continue;
      if (isBeyondWarnings(month, date)) heldBack.add(visit);
      else if (!heldBack.has(visit) || at < now + 2 * DAY)
        yield `${visit.ticket} at ${visit.time} on ${day} needs a person, has none, and is on no list.`;
    }
  };
};

/** The managers hear of five such days at a time, and of the rest as they come nearer. */
function isBeyondWarnings(month: Month, date: string) {
  const nearer = month.visitsInHand
    .filter((visit) => month.timeOf(visit) > month.now)
    .map((visit) => ({ ticket: visit.ticket!, on: serviceDay(month.desk.settings, month.timeOf(visit)) }))
    .filter(({ ticket, on }) => on < date && isListedWithNone(month, ticket, dayName(on)));
  return new Set(nearer.map(({ on }) => on)).size >= 5;
}

/** A proposal either covers a visit or names it. On the day, it has half an hour to be decided. */
export function isBeingDecided(month: Month, date: string) {
  const opens = deskSpan(month.desk.settings, date).start;
  return undecided(month, dayName(date)).some(({ at }) => month.now < Math.max(opens, at + 30 * MINUTE));
}

function isOfferedSomeone(month: Month, { language }: Visit, day: string) {
  return undecided(month, day).some(({ text }) =>
    new RegExp(`^\\*((Add|Change), )?${language} |listed visits? that needs? a person ha\\w+ one`, "m").test(
      text,
    ),
  );
}

export function hasSomeone({ messages, books }: Month, { ticket = "", language, time }: Visit, day: string) {
  return (
    messages.liveJobs(ticket).length > 0 ||
    messages.of("schedule", day).some(({ text }) => new RegExp(`· ${ticket}\\b`).test(text)) ||
    [...books.on(day).values()].some(
      (entry) =>
        entry.stops.includes(`${time} ${ticket}`) ||
        // Someone whom an agency has not named gets no schedule.
        (entry.stops.length === 0 && entry.language === language && reaches(entry.hours, time)),
    )
  );
}

function isListedWithNone({ messages }: Month, ticket: string, day: string) {
  return (
    [...messages.of("uncovered", day), ...messages.of("clinics", day)].some(({ text }) =>
      names(text, ticket),
    ) ||
    messages
      .of("proposal", day)
      .some(({ text }) => names(/a person and ha\w+ none:.*/.exec(text)?.[0] ?? "", ticket)) ||
    messages.all.some(
      ({ to, summary }) =>
        to === "managers" &&
        new RegExp(`is coming for ${ticket} |^${ticket} .* needs a person`).test(summary),
    )
  );
}

/** Someone who sets off within their hours takes the visit, and is paid for running over. */
function reaches(hours: string, time: string) {
  const end = hours.slice(-5);
  return time <= end || end < hours.slice(0, 5);
}
