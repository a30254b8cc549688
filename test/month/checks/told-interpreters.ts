// Rule 5, for interpreters: their jobs, their offers and their schedules.
import { isStanding } from "../../../src/domain/booking-life.ts";
import { isOver } from "../../../src/domain/calendar.ts";
import { HOUR } from "../../../src/domain/time.ts";
import { dayName, spansName } from "../../../src/domain/wording.ts";
import { bookingsOn } from "../../../src/store/day/bookings.ts";
import { heldJobs } from "../../../src/store/day/jobs.ts";
import { openRequests } from "../../../src/store/day/requests.ts";
import type { Check } from "../checks.ts";
import type { Month } from "../month.ts";

export const interpretersKnow: Check = (month) =>
  function* () {
    const { desk, messages, now } = month;
    const held = heldJobs(desk.db).filter(({ assumed }) => !assumed);
    const live = messages.liveJobs();
    for (const { id, ticket, state, interpreterCount } of openRequests(desk.db)) {
      const { length } = heldJobs(desk.db).filter(({ request }) => request === id);
      if (state === "waiting" ? length >= interpreterCount : length === 0)
        yield `${ticket} is ${state}, with ${length} sent.`;
    }
    for (const { id, interpreter } of held) {
      const { length } = live.filter((message) => message.id === id);
      if (length !== 1)
        yield `${interpreter} is counted on for job ${id}, and has ${length} messages to act on.`;
    }
    for (const { to, about, at } of live) {
      const visit = month.clinics.withTicket(about);
      if (
        visit &&
        at > Math.max(month.timeOf(visit), month.reopened.get(about!) ?? 0) + 16 * HOUR &&
        !month.touched.encounters.has(about!) &&
        at === now
      )
        yield `${to} is sent to ${about}, which was yesterday.`;
    }
    for (const { id, to, summary } of live)
      if (!held.some((job) => job.id === id)) yield `${to} is not counted on, and has "${summary}"`;
    for (const { to, summary, pushed } of messages.of("job").slice(-20))
      if (/no longer needed for this: /.test(summary) && !/no longer needed/.test(pushed.summary))
        yield `${to} was stood down by an edit alone: "${summary}"`;
    for (const date of new Set([month.today, month.dateOf("next"), month.dateOf("after next")])) {
      if (isOver(desk.settings, date, now)) continue;
      yield* offers(month, date);
      yield* schedules(month, date);
    }
  };

function* offers({ desk, messages }: Month, date: string) {
  for (const record of bookingsOn(desk.db, date).filter(({ terms }) => terms.named)) {
    const { id, state, terms, question } = record;
    const { summary = "nothing" } =
      messages.of("offer", dayName(date)).findLast(({ to }) => to === `U${id}`) ?? {};
    const hours = spansName((question ?? terms).spans, desk.settings.timezone);
    const claim = !isStanding(record)
      ? /not booked|canceled/
      : new RegExp(`^${state === "confirmed" && !question ? "You are booked" : "Can you"}.*${hours}`);
    if (!claim.test(summary)) yield `${id} is ${state} for ${hours} on ${date}, and has "${summary}"`;
  }
}

function* schedules(month: Month, date: string) {
  const sent = month.messages.of("schedule", dayName(date));
  for (const message of sent) {
    const { to, text, pushed } = message;
    if (pushed.summary.includes("has changed") && sent.find((other) => other.to === to) === message)
      yield `${to} is told that a schedule for ${date} has changed, and never had one.`;
    const coming = /\*Next \(tentative\)\*([^*]*)/.exec(text)?.[1] ?? "";
    for (const [line, time, place, ticket] of coming.matchAll(/(\d\d:\d\d) · [^·]+ · (\w+) · (\w+)/g)) {
      const visit = month.clinics.withTicket(ticket);
      if (visit?.time !== time || visit.place !== place)
        yield `${to} has "${line}" on ${date}, for a visit that is ${visit ? `at ${visit.time}` : "canceled"}.`;
    }
  }
}
