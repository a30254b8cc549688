import type { DayBill } from "../../domain/bill.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import { isStanding } from "../../domain/booking-life.ts";
import { isOver } from "../../domain/calendar.ts";
import { byId, unique } from "../../domain/lists.ts";
import type { Period } from "../../domain/period.ts";
import type { Cents } from "../../domain/records.ts";
import type { Job } from "../../domain/request.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { addDays, stamp } from "../../domain/time.ts";
import type { Sheet } from "../../files/write-table.ts";
import { bookingsOn } from "../../store/day/bookings.ts";
import { jobsOn } from "../../store/day/jobs.ts";
import { loggedCalls } from "../../store/day/logged-calls.ts";
import { nameOf } from "../../store/records/roster.ts";
import { referencesByTicket } from "../../store/records/visits.ts";
import { callTicket } from "../day/day-calls.ts";
import type { Desk } from "../desk.ts";
import { billOn } from "./bill.ts";
import { bringUpToDate } from "./closing.ts";
import { chargedIn } from "./departments.ts";
import { datesWithEncounters, type Encounter, encountersOn, neededPerson, termsOn } from "./encounters.ts";
import { inDollars, sheetOf } from "./sheets.ts";

/** A day's bookings, each where it stands and with its bill so far. */
export function bookingsSheet(desk: Desk, date: IsoDate): Sheet {
  const { db, settings } = desk;
  bringUpToDate(desk);
  const lines = byId(billOn(desk, date).bookings);
  const isPast = isOver(settings, date, desk.now());
  const billOf = (record: BookingRecord): Cents => {
    const line = lines.get(record.id);
    const isExpected = !isPast && line?.status !== "billed" && isStanding(record);
    return isExpected ? record.terms.bill + record.fee : (line?.total ?? 0);
  };
  return sheetOf("Bookings", bookingsOn(db, date), {
    id: ({ id }) => id,
    agency: ({ terms }) => terms.agency,
    language: ({ terms }) => terms.languages[0] ?? null,
    site: ({ terms }) => terms.site,
    from: ({ terms }) => stamp(terms.window.start, settings.timezone),
    to: ({ terms }) => stamp(terms.window.end, settings.timezone),
    state: ({ state }) => state,
    interpreter: ({ terms, sent }) => (terms.named ? terms.name : sent.name),
    bill: (record) => inDollars(billOf(record)),
  });
}

/** Every visit and request whose time has come. It has the hospital's references, so it never goes to Slack. */
export function encountersSheet(desk: Desk, period: Period): Sheet {
  const { settings } = desk;
  bringUpToDate(desk);
  const references = referencesIn(desk, period);
  const chargedFor = chargedIn(desk, period);
  const at = (instant: Instant | null): string | null => stamp(instant, settings.timezone);
  const rows = datesWithEncounters(desk, period).flatMap((date) => {
    const shares = sharesOn(desk, date);
    const { remote } = termsOn(desk, date);
    return encountersOn(desk, date).map((encounter) => ({
      ...encounter,
      cost: shares(encounter),
      needsPerson: neededPerson(encounter.request, remote),
    }));
  });
  return sheetOf(
    "Encounters",
    rows.sort((a, b) => a.request.arrivedAt - b.request.arrivedAt),
    {
      ticket: ({ request }) => request.ticket,
      reference: ({ request }) => references.get(request.ticket) ?? null,
      time: ({ request }) => at(request.arrivedAt),
      language: ({ request }) => request.language,
      location: ({ request }) => request.place,
      "cost center": ({ request }) => chargedFor(request.id).costCenter,
      "needs person": ({ needsPerson }) => (needsPerson ? "yes" : "no"),
      outcome: ({ outcome }) => outcome,
      provider: (encounter) => providerOf(desk, encounter),
      start: ({ start }) => at(start),
      end: ({ end }) => at(end),
      "known from": ({ source }) => source,
      cost: ({ cost }) => inDollars(cost),
    },
  );
}

/** An encounter's part of the cash. One that was worked in the last day's shift is on that day's bill. */
export function sharesOn(
  desk: Desk,
  date: IsoDate,
  bill: DayBill = billOn(desk, date),
): (encounter: Encounter) => Cents {
  const eve = addDays(date, -1);
  const earlier = jobsOn(desk.db, date).some((job) => job.date === eve) ? billOn(desk, eve).shares : {};
  return ({ request: { id } }) => (bill.shares[id] ?? 0) + (earlier[id] ?? 0);
}

/** The hospital's own references, by ticket. */
export function referencesIn({ db }: Desk, { from, to }: Period): Map<string, string | null> {
  const logged = loggedCalls(db, from, to).map(({ row, reference }) => [callTicket(row), reference] as const);
  return new Map([...referencesByTicket(db), ...logged]);
}

export function providerOf(desk: Desk, { request, jobs }: Encounter): string | null {
  if (request.ending?.call) return request.ending.call.service?.agency ?? null;
  return unique(jobs.map((job) => interpreterName(desk, job))).join("; ") || null;
}

export function interpreterName({ db }: Desk, { interpreter, date }: Job): string {
  const record = bookingsOn(db, date).find(({ id }) => id === interpreter);
  if (!record || record.terms.named) return nameOf(db, interpreter);
  return record.sent.name ? `${record.sent.name} (${record.terms.agency})` : String(record.terms.agency);
}
