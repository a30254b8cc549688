// Rule 1: every visit and request is on record once, with the outcome that people gave it, and reports add up.
import { bringUpToDate } from "../../../src/desk/report/closing.ts";
import { encountersOn } from "../../../src/desk/report/encounters.ts";
import { reportOn } from "../../../src/desk/report/report.ts";
import { deskSpan, serviceDay } from "../../../src/domain/calendar.ts";
import { languageName } from "../../../src/domain/language.ts";
import { groupBy, sum } from "../../../src/domain/lists.ts";
import { addDays, DAY, formatClockTime, HOUR } from "../../../src/domain/time.ts";
import { visitsOn } from "../../../src/store/records/visits.ts";
import type { Check } from "../checks.ts";
import { mayGoWithout } from "../clinics.ts";
import { BOSS, type Month } from "../month.ts";

/** Every act is checked against the days since the last check, and one in each week against the whole month. */
export const encountersAreKept: Check = (month) => {
  const first = month.today;
  /** The day of each request that a nurse has been given a ticket for. */
  const requests = new Map<string, string>();
  /** Those that someone said were canceled, and that have been so ever since, whatever else has touched them. */
  const calledOff = new Set<string>();
  let [last, lastWhole] = [first, first];
  return function* () {
    const { desk, today, touched } = month;
    const isWhole = today >= addDays(lastWhole, 7) || touched.hours;
    if (isWhole) lastWhole = today;
    const from = isWhole ? addDays(first, -1) : [addDays(last, -1), ...touched.bills].sort()[0];
    const isNewDay = last !== today;
    last = today;
    // As any report does first.
    bringUpToDate(desk);
    yield* listIsFollowed(month, from);
    for (const { about = "" } of month.messages.of("request"))
      if (about.startsWith("R") && !requests.has(about)) requests.set(about, today);
    yield* eachHasOneOutcome(month, from, requests, calledOff);
    if (!isWhole && !isNewDay) return;
    const { total, languages, days } = reportOn(desk, BOSS, { from, to: today });
    const { served, byPhone, unserved, noShows, cancelled, otherwise, unknown, open } = total;
    const sums = [
      open + sum(Object.values(total.outcomes)),
      open + served + byPhone + unserved + noShows + cancelled + otherwise + unknown,
      ...[languages, days].map((parts) => sum(parts.map(({ requests }) => requests))),
      datesFrom(from, today).flatMap((date) => encountersOn(desk, date)).length,
    ];
    if (sums.some((each) => each !== total.requests))
      yield `The report's ${total.requests} are also ${sums}.`;
  };
};

function datesFrom(from: string, to: string): string[] {
  return from > to ? [] : [from, ...datesFrom(addDays(from, 1), to)];
}

/** It also learns each visit's ticket. */
function* listIsFollowed({ desk, clinics }: Month, from: string) {
  for (const [date, own] of groupBy(
    clinics.visits.filter((visit) => visit.date >= from),
    (visit) => visit.date,
  )) {
    const listed = visitsOn(desk.db, date).filter(({ type }) => type === "outpatient");
    for (const visit of own) {
      const { time, language, place } = visit;
      visit.ticket = listed.find(
        (each) =>
          formatClockTime(each.time!) === time &&
          languageName(each.language) === language &&
          each.location === place,
      )?.ticket;
      if (!visit.ticket) yield `The list for ${date} lacks the ${language} visit at ${time}.`;
    }
    if (listed.length > own.length)
      yield `The list for ${date} has ${listed.length} visits for ${own.length}.`;
  }
}

function* eachHasOneOutcome(
  month: Month,
  from: string,
  requests: Map<string, string>,
  calledOff: Set<string>,
) {
  const { desk, now, clinics, messages, stated } = month;
  const { settings } = desk;
  const encounters = datesFrom(from, addDays(month.today, 1)).flatMap((date) => encountersOn(desk, date));
  const byTicket = groupBy(encounters, ({ request }) => request.ticket);
  const isOver = (date: string) => now >= deskSpan(settings, date).end;
  const visits = clinics.visits
    // A bot that is started within the hour still sends someone.
    .filter((visit) => visit.date >= from && month.timeOf(visit) <= now - (month.isDown ? HOUR : 0))
    .map((visit) => [visit.ticket!, serviceDay(settings, month.timeOf(visit))]);
  for (const [ticket, date] of [...visits, ...requests])
    if (date >= from && isOver(date) && !byTicket.has(ticket) && (!month.isDown || date < month.today))
      yield `${ticket} is on no report.`;
  for (const [ticket, [{ request, outcome, source }, ...again]] of byTicket) {
    const visit = clinics.withTicket(ticket);
    if (outcome !== "cancelled") calledOff.delete(ticket);
    else if (stated.get(ticket) === "cancelled") calledOff.add(ticket);
    if (again.length > 0) yield `${ticket} is counted ${again.length + 1} times.`;
    if (request.listed && !visit && outcome !== "cancelled")
      yield `${ticket} was canceled, and is counted as ${outcome}.`;
    if (visit && outcome === "cancelled" && !calledOff.has(ticket) && request.interpreterCount === 1)
      yield `${ticket} is on the list, and is counted as canceled.`;
    if (stated.has(ticket) && outcome !== stated.get(ticket))
      yield `${ticket} was said to be ${stated.get(ticket)}, and is ${outcome}.`;
    // A patient may still be waiting as the day ends, but not for a day more.
    if (
      outcome === null &&
      now > Math.max(request.arrivedAt, request.requeuedAt ?? 0) + DAY &&
      isOver(request.date)
    )
      yield `${ticket} has no outcome.`;
    const wasLeft = messages.of("request", ticket).at(-1)?.summary.includes("No interpreter is coming");
    const isAssumedServed =
      source === "assumed" && ["in-person", "staff-video", "phone", "video"].includes(outcome!);
    if (
      wasLeft &&
      !month.isDown &&
      isAssumedServed &&
      !request.listed &&
      mayGoWithout(languageName(request.language))
    )
      yield `${ticket} was told that nobody is coming, and is assumed to be served: ${outcome}.`;
  }
}
