// Rule 6: a confirmed booking, or a job that someone has accepted, changes only for a cause that touches it.
import type { BookingRecord } from "../../../src/domain/booking-life.ts";
import { languageName } from "../../../src/domain/language.ts";
import { HOUR, MINUTE } from "../../../src/domain/time.ts";
import { spansName } from "../../../src/domain/wording.ts";
import { bookingsOn, datesWithBookings, loadBooking } from "../../../src/store/day/bookings.ts";
import { loadJob } from "../../../src/store/day/jobs.ts";
import type { Check } from "../checks.ts";
import { hasAgreed, hasStarted } from "../heard.ts";

export const agreementsHold: Check = (month) => {
  const [bookings, jobs] = [bookingsHold(month), jobsHold(month)];
  return () => [...bookings(), ...(month.isDown ? [] : jobs())];
};

const bookingsHold: Check = (month) => {
  let agreed: { record: BookingRecord; terms: string; since: number }[] = [];
  let hoursChangedAt = 0;
  const termsOf = ({ state, terms }: BookingRecord) =>
    `${state} ${spansName(terms.spans, month.desk.settings.timezone)} at ${terms.site === "Main" ? "Main" : "the second site"} for ${terms.bill}`;

  /** A plan may give up a booking that has lost a visit, to the list or to the booking that it replaced, or whose day has other hours. */
  const isLoose = ({ date, terms }: BookingRecord, since: number) =>
    hoursChangedAt >= since ||
    month.returns.some(
      (back) => back.date === date && terms.languages.includes(back.language) && back.when >= since,
    ) ||
    month.lost.some(
      (visit) =>
        visit.when >= since &&
        terms.languages.map(languageName).includes(visit.language) &&
        month.timeOf(visit) >= terms.window.start - 90 * MINUTE &&
        month.timeOf(visit) <= terms.window.end,
    );

  return function* () {
    const { desk, touched, now } = month;
    if (touched.hours) hoursChangedAt = now;
    for (const { record, terms, since } of agreed) {
      const { id, date, row } = record;
      const after = loadBooking(desk.db, row)!;
      if (record.terms.window.start <= month.zoneChangedAt && touched.hours) continue;
      const isPlanned = touched.plans.has(date);
      if (
        touched.people.has(id) ||
        (touched.hours && record.terms.named) ||
        (isPlanned && isLoose(record, since))
      )
        continue;
      if (termsOf(after) !== terms) yield `${id} on ${date} was ${terms}, and is ${termsOf(after)}.`;
      for (const ticket of record.terms.sheet ?? [])
        if (!after.terms.sheet?.includes(ticket) && !touched.encounters.has(ticket) && !isPlanned)
          yield `${id} on ${date} has lost ${ticket} from its run sheet.`;
    }
    agreed = datesWithBookings(desk.db, month.dateOf("yesterday"))
      .flatMap((date) => bookingsOn(desk.db, date))
      .filter(({ state }) => state === "confirmed")
      .map((record) => ({
        record,
        terms: termsOf(record),
        since: agreed.find((old) => old.record.row === record.row)?.since ?? record.orderedAt,
      }));
  };
};

const jobsHold: Check = (month) => {
  let taken: { id: number; ticket: string; lapsesAt: number }[] = [];
  return function* () {
    const { desk, messages, touched, now } = month;
    const live = messages.liveJobs();
    for (const { id, ticket, lapsesAt } of taken) {
      const { interpreter, state } = loadJob(desk.db, id)!;
      const isTouched = touched.encounters.has(ticket) || touched.people.has(interpreter) || touched.hours;
      const hasLapsed =
        now >= lapsesAt &&
        (state === "unanswered" || state === "unfinished" || (state === "withdrawn" && now > lapsesAt));
      if (!live.some((job) => job.id === id) && !isTouched && !hasLapsed)
        yield `${interpreter} had accepted ${ticket}, and it is ${state}.`;
    }
    taken = live
      .filter((job) => hasAgreed(job) || hasStarted(job))
      .map((job) => ({
        id: job.id!,
        ticket: job.about!,
        lapsesAt:
          messages.of("job", job.about).find(({ id }) => id === job.id)!.at +
          (hasStarted(job) ? 3 * HOUR : 40 * MINUTE),
      }));
  };
};
