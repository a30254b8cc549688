// Rule 7: a past day's bill changes only by a correction, and each booking's part of it is what its rate card gives.
import { billOn } from "../../../src/desk/report/bill.ts";
import { reportOn } from "../../../src/desk/report/report.ts";
import type { BookingRecord } from "../../../src/domain/booking-life.ts";
import { deskSpan } from "../../../src/domain/calendar.ts";
import { sum } from "../../../src/domain/lists.ts";
import { addDays, HOUR, joinSpans, MINUTE, type Span } from "../../../src/domain/time.ts";
import { sheetHoursOn } from "../../../src/store/day/booking-hours.ts";
import { bookingsOn, datesWithBookings } from "../../../src/store/day/bookings.ts";
import { heldJobs, jobsOn } from "../../../src/store/day/jobs.ts";
import { openRequests } from "../../../src/store/day/requests.ts";
import { postingOf } from "../../../src/store/day/timetables.ts";
import { paidFor } from "../acts/invoices.ts";
import type { Check } from "../checks.ts";
import { BOSS, type Month } from "../month.ts";
import { FREELANCER, MINIMUM_MINUTES, PART_TIMER } from "../office.ts";

type Card = { hourly: number; tripFee: number; step: number };

export const billsStay: Check = (month) => {
  const fixed = new Map<string, string>();
  /** The rates on the day that each booking was ordered. */
  const cards = new Map<number, Card>();
  let [next, lastRead] = [month.today, ""];
  const figuresOf = ({ actual, bookings }) =>
    JSON.stringify([actual, bookings.map(({ id, total }) => [id, total])]);

  return function* () {
    const { desk, touched, agencies } = month;
    for (const { row, terms } of datesWithBookings(desk.db, next).flatMap((date) =>
      bookingsOn(desk.db, date),
    ))
      if (!cards.has(row))
        cards.set(
          row,
          terms.named
            ? PART_TIMER
            : { ...[...agencies, FREELANCER].find(({ name }) => name === terms.agency)! },
        );

    const due = [...touched.bills].filter((date) => fixed.has(date));
    for (; isPast(month, next); next = addDays(next, 1)) due.push(next);
    for (const date of due) {
      const { actual, bookings } = reportOn(desk, BOSS, { from: date, to: date });
      const expected = bookingsOn(desk.db, date).map(
        (record) =>
          [
            record.id,
            paidFor(month, date, record.id, priceOf(month, record, cards.get(record.row)!)),
          ] as const,
      );
      for (const [id, price] of expected) {
        const total = bookings.find((line) => line.id === id)?.total ?? 0;
        if (total !== price) yield `${id} on ${date} is billed ${total} for ${price}.`;
      }
      if (actual.fixed + actual.variable !== sum(expected.map(([, price]) => price)))
        yield `The bookings on ${date} do not add up to its bill.`;
      fixed.set(date, figuresOf(billOn(desk, date)));
    }

    // The last days after every act, and all of them each day and whenever the office's terms change.
    const read = JSON.stringify([month.today, agencies, month.perMinute, desk.settings]);
    for (const [date, before] of [...fixed].slice(read === lastRead ? -2 : 0)) {
      const after = figuresOf(billOn(desk, date));
      if (after !== before) yield `The bill for ${date} was ${before}, and is ${after}.`;
    }
    lastRead = read;
  };
};

/** Its date has gone, with its last night shift, and nobody is still at work on it. */
function isPast({ desk, now, today }: Month, date: string) {
  return (
    date < today &&
    (desk.settings.opens !== desk.settings.closes || now >= deskSpan(desk.settings, date).end + HOUR) &&
    ![...openRequests(desk.db), ...heldJobs(desk.db)].some((each) => each.date === date)
  );
}

/** In cents, from the rate card and the sessions' times, by other arithmetic than the desk's. */
function priceOf({ desk: { db } }: Month, record: BookingRecord, { hourly, tripFee, step }: Card) {
  const { id, date, state, fee, terms } = record;
  const jobs = jobsOn(db, date).filter(
    (job) =>
      job.interpreter === id && job.date === date && ["done", "no-show", "unfinished"].includes(job.state),
  );
  const stays = postingOf(db, date, id)?.attendances ?? [];
  const sessions = jobs.flatMap(({ startedAt: start, endedAt: end }) =>
    start === null ? [] : { start, end: end! },
  );
  if (jobs.length === 0 && state !== "confirmed" && minutesIn(stays) <= 60) return fee;
  const end = Math.max(terms.window.end, ...jobs.map(({ endedAt }) => endedAt!));
  // By a timesheet for the whole booking, staying on is paid for, and coming late is not.
  const sheet = sheetHoursOn(db, date).get(id);
  const byClock = sheet
    ? Math.max(
        terms.window.end - terms.window.start,
        Math.max(end, sheet.end) - Math.max(terms.window.start, sheet.start),
      )
    : end - terms.window.start;
  const minutes = terms.paidBy === "load" ? minutesIn(joinSpans([...sessions, ...stays])) : byClock / MINUTE;
  return (
    fee +
    Math.round(100 * (tripFee + (hourly * Math.max(MINIMUM_MINUTES, step * Math.ceil(minutes / step))) / 60))
  );
}

const minutesIn = (spans: Span[]) => sum(spans.map(({ start, end }) => end - start)) / MINUTE;
