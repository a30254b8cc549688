import type { BookingLine } from "../../domain/bill.ts";
import { type BookingRecord, isStanding, lastOf } from "../../domain/booking-life.ts";
import { deskSpan } from "../../domain/calendar.ts";
import type { Charge } from "../../domain/charge.ts";
import type { Acceptance, StoredLine } from "../../domain/invoice.ts";
import { groupBy } from "../../domain/lists.ts";
import { type Rate, ratesOn } from "../../domain/rate.ts";
import type { Cents, Language } from "../../domain/records.ts";
import { type RemoteService, remoteServices, rowsFor } from "../../domain/remote.ts";
import type { Job } from "../../domain/request.ts";
import { HOUR, type Instant, type IsoDate, instantOf, MINUTE } from "../../domain/time.ts";
import { momentName, timeName } from "../../domain/wording.ts";
import { timeCharge } from "../../engine/office/rules/charge.ts";
import { billedMinutes, chargesFor } from "../../engine/office/rules/pay.ts";
import { payUnder, type Tariff } from "../../engine/office/rules/tariff.ts";
import { fixedBill } from "../../store/day/bills.ts";
import { bookingsOn } from "../../store/day/bookings.ts";
import { loadDay } from "../../store/day/days.ts";
import { jobsOn } from "../../store/day/jobs.ts";
import { callsOn, type DayCall } from "../day/day-calls.ts";
import { payOf } from "../day/frame.ts";
import { tariffOn } from "../day/tariffs.ts";
import type { Desk } from "../desk.ts";

/** The contract's lines for so many minutes. */
export type Pricing = (minutes: number) => Charge[];

/** Something that an agency could bill: a booking, a call-out or a call. */
export interface Work extends Pick<Acceptance, "booking" | "call"> {
  /** As a sentence calls it. */
  name: string;
  agency: string | null;
  languages: Language[];
  start: Instant;
  /** For someone who is paid for their time with patients, a line may give any start up to this one. */
  latestStart: Instant;
  /** When a tap or a timesheet has the interpreter begin, if that was in the first hour. */
  firstSeen: Instant | null;
  /** What we ordered or, where that is known, what was worked. Null for a call that nobody timed. */
  minutes: number | null;
  /** Null for a call. */
  orderedMinutes: number | null;
  /** Why no time is owed, as it reads after its name. */
  lapse: string | null;
  /** For canceling or shortening it late. */
  fee: Cents;
  isConfirmed: boolean;
  /** A call's price goes by whoever bills it. */
  pricing: Pricing | null;
  remote: DayCall | null;
}

/** A line with its start, if it gives one. */
export interface Line extends StoredLine {
  start: Instant | null;
}

/** One day's work and prices. The calls are read only if a line could be for one. */
export class DayOfWork {
  readonly bookings: Work[];
  readonly rates: Rate[];
  #calls: Work[] | undefined;
  readonly #services: RemoteService[];
  /** As they stood on the day. Rates with no dates may have been replaced since. */
  readonly #servicesThen: RemoteService[];
  readonly #tariffs = new Map<Rate, Tariff>();
  readonly #day: Parameters<typeof tariffOn>[0];

  constructor(
    private readonly desk: Desk,
    readonly date: IsoDate,
    rates: readonly Rate[],
  ) {
    const { db, settings } = desk;
    this.#day = { open: deskSpan(settings, date), settings };
    this.rates = ratesOn(rates, date);
    this.#services = remoteServices(settings, this.rates);
    const records = bookingsOn(db, date);
    const billed = new Map(
      (records.length > 0 ? fixedBill(db, date)?.bookings : [])?.map((line) => [line.id, line]),
    );
    const jobs = jobsOn(db, date);
    const jobsOf = groupBy(
      jobs.filter((job) => job.date === date),
      ({ interpreter }) => interpreter,
    );
    this.bookings = [
      ...records.map((record) =>
        bookingWork(record, billed.get(record.id), jobsOf.get(record.id) ?? [], settings.timezone),
      ),
      ...callOuts(jobs),
    ];
    this.#servicesThen = loadDay(db, date).terms?.remote ?? [];
  }

  get calls(): Work[] {
    this.#calls ??= callsOn(this.desk, this.date).map((call) => callWork(call, this.#day.settings.timezone));
    return this.#calls;
  }

  timed(line: StoredLine): Line {
    const { date, time } = line;
    return { ...line, start: time === null ? null : instantOf(date, time, this.#day.settings.timezone) };
  }

  /** The phone and video services of a line's agency that could have taken it. */
  servicesFor({ agency, mode, language }: Line, services = this.#services): RemoteService[] {
    const own = services.filter((each) => each.agency === agency && (!mode || each.mode === mode));
    return language ? rowsFor(own, language) : own;
  }

  /** The ways in which a line could rightly be priced. A call keeps the rate that it had, if this vendor took it. */
  pricingsFor(line: Line, work: Work | null): Pricing[] {
    if (work && !work.remote) return work.pricing ? [work.pricing] : [];
    const kept = work?.remote?.call.service;
    const own = this.servicesFor(line);
    // The settings' phone service names no vendor, so it stands for any that has no rates.
    const isTheirs = kept?.agency === undefined ? own.length === 0 : kept.agency === line.agency;
    const others = own.filter(({ mode }) => !isTheirs || mode !== kept?.mode);
    const hasKept = kept && isTheirs && (line.mode ?? kept.mode) === kept.mode;
    const services = hasKept ? [kept, ...others] : [...this.servicesFor(line, this.#servicesThen), ...own];
    const start = line.start ?? work?.start ?? this.#day.open.start;
    return services.flatMap((service) => this.#pricingOf(service, start) ?? []);
  }

  #pricingOf({ rate, perMinute }: RemoteService, at: Instant): Pricing | null {
    if (!rate)
      return perMinute === null
        ? null
        : (minutes) => [timeCharge("regular rate", minutes, 60 * perMinute, 1)];
    const tariff = this.#tariffs.get(rate) ?? tariffOn(this.#day, rate);
    this.#tariffs.set(rate, tariff);
    const pay = payUnder({ tariff, start: (at - this.#day.open.start) / MINUTE, isShortNotice: false });
    return (minutes) => (minutes > 0 ? chargesFor(pay, minutes) : []);
  }
}

/** `billed` is its line in the bill of a day that has closed. */
function bookingWork(
  record: BookingRecord,
  billed: BookingLine | undefined,
  jobs: Job[],
  zone: string,
): Work {
  const { id, terms, fee, state } = record;
  const { window, paidBy, named } = terms;
  const pay = payOf(terms);
  const ordered = billedMinutes(pay, paidBy === "clock" ? (window.end - window.start) / MINUTE : 0);
  const wasWorked = billed?.status === "billed";
  // The day's bill also counts time that the desk only assumed, which is no record to check an invoice by.
  const timed = jobs.filter(({ assumed, state }) => !assumed && (state === "done" || state === "no-show"));
  const until = Math.max(window.end, ...timed.map(({ endedAt }) => endedAt ?? 0));
  const known =
    paidBy === "clock" ? billedMinutes(pay, Math.floor((until - window.start) / MINUTE)) : Infinity;
  const firstSeen = Math.min(...timed.map(({ startedAt }) => startedAt ?? Infinity));
  return {
    booking: id,
    call: null,
    name: named ? `the booking of ${terms.name}` : id,
    agency: terms.agency,
    languages: terms.languages,
    start: window.start,
    latestStart: paidBy === "load" ? window.end : window.start,
    minutes: wasWorked ? Math.min(billed.billedMinutes, known) : ordered,
    firstSeen: firstSeen <= window.start + HOUR ? firstSeen : null,
    orderedMinutes: ordered,
    lapse: wasWorked || isStanding(record) ? null : lapseOf(record, zone),
    fee,
    isConfirmed: wasWorked || state === "confirmed",
    pricing: (minutes) => chargesFor(pay, minutes),
    remote: null,
  };
}

function lapseOf(record: BookingRecord, zone: string): string {
  if (record.state === "no-show") return "was not filled: nobody came";
  const step = lastOf(record, "decline", "cancel", "withdraw");
  const when = step ? ` at ${momentName(step.at, zone)}` : "";
  if (step?.kind === "decline") return `was declined${when}`;
  if (step?.kind === "withdraw") return `was withdrawn${when}, before it had been confirmed`;
  return `was canceled${when}${record.fee > 0 ? "" : ", in time to owe nothing"}`;
}

/** Someone from an agency who was on call. Their pay for all of a day's call-outs goes together, so no one line has a price. */
function callOuts(jobs: Job[]): Work[] {
  return jobs.flatMap(({ callOut, startedAt, givenAt }): Work | [] =>
    callOut?.agency && startedAt !== null
      ? {
          ...NO_BOOKING,
          booking: callOut.id,
          name: `the call-out of ${callOut.name}`,
          agency: callOut.agency,
          languages: callOut.languages,
          start: givenAt,
          latestStart: startedAt,
        }
      : [],
  );
}

function callWork(remote: DayCall, zone: string): Work {
  const { id, ticket, start, language, call } = remote;
  return {
    ...NO_BOOKING,
    call: id,
    name: `the call ${ticket} at ${timeName(start, zone)}`,
    // The desk only supposes which service took a call.
    agency: call.logged === undefined ? null : (call.service?.agency ?? null),
    languages: [language],
    start,
    latestStart: start,
    minutes: call.isTimed ? call.minutes : null,
    remote,
  };
}

const NO_BOOKING = {
  booking: null,
  call: null,
  firstSeen: null,
  minutes: null,
  orderedMinutes: null,
  lapse: null,
  fee: 0,
  isConfirmed: true,
  pricing: null,
  remote: null,
};
