import { isDeepStrictEqual } from "node:util";
import type { DayBill } from "../../domain/bill.ts";
import { deskSpan, isOver } from "../../domain/calendar.ts";
import { MANAGERS } from "../../domain/notice.ts";
import type { IsoDate } from "../../domain/time.ts";
import { addDays, DAY, extentOf, HOUR, wallClock } from "../../domain/time.ts";
import {
  addBill,
  billsOn,
  closedDates,
  fixedBill,
  markSettled,
  markUnsettled,
  recordedFrom,
  unsettledDates,
} from "../../store/day/bills.ts";
import { bookingsOn } from "../../store/day/bookings.ts";
import { takeCostCenterNews } from "../../store/day/cost-centers.ts";
import { loadDay } from "../../store/day/days.ts";
import { heldJobs, jobsFor } from "../../store/day/jobs.ts";
import { timeNewListings } from "../../store/day/listings.ts";
import { datesWithCalls } from "../../store/day/logged-calls.ts";
import { openRequests, releaseOrigin, requestsBetween } from "../../store/day/requests.ts";
import { postingsOn } from "../../store/day/timetables.ts";
import { reviseNotice } from "../../store/notices/outbox.ts";
import { acceptedOn } from "../../store/records/invoices.ts";
import { visitsOn } from "../../store/records/visits.ts";
import { renewMark } from "../../store/upkeep/marks.ts";
import { SCHEDULE } from "../actor.ts";
import { allVisits, dayVisits } from "../day/inputs.ts";
import { stillListed } from "../day/patients.ts";
import type { Desk } from "../desk.ts";
import { catchUp } from "../live/catch-up.ts";
import { endRequest, setAside } from "../live/moves.ts";
import { isMissed } from "../live/overdue.ts";
import { tell } from "../notices/tell.ts";
import { takeStep } from "../orders/steps.ts";
import { type Act, adjustClosedMonth } from "./adjustments.ts";
import { workOutBill } from "./bill.ts";
import { fixCostCenters } from "./departments.ts";

/**
 * Closes each day that is over, however late: every visit gets its outcome, and the bill is fixed. A closed day whose
 * records `act` has changed gets another bill, beside the first.
 */
export function closeDays(desk: Desk, act: Act = CLOSING): void {
  const { db } = desk;
  const today = wallClock(desk.now(), desk.settings.timezone).date;
  timeNewListings(db, desk.now());
  if (takeCostCenterNews(db)) fixCostCenters(desk, recordedFrom(db), addDays(today, -1));
  for (const date of closedDates(db, today)) reopenIfEarly(desk, date);
  const tried = new Set<IsoDate>();
  for (;;) {
    // Closing a day can bring up the next, if an inpatient's daily visits go on.
    const date = unsettledDates(db, addDays(today, -1)).find((each) => !tried.has(each));
    if (!date) return;
    tried.add(date);
    if (isOver(desk.settings, date, desk.now())) closeDay(desk, date, act);
  }
}

const CLOSING: Act = { actor: SCHEDULE.id, action: "close day" };

function closeDay(desk: Desk, date: IsoDate, act: Act): void {
  const { db } = desk;
  catchUp(desk, date);
  if (isStillWorked(desk, date)) return;
  const records = bookingsOn(db, date);
  for (const record of records)
    if (record.state === "asked") takeStep(desk, SCHEDULE, record, { kind: "expire" });
  const { terms } = loadDay(db, date);
  const requests = requestsBetween(db, date);
  const last = fixedBill(db, date);
  if (
    last ||
    terms ||
    records.length +
      requests.length +
      datesWithCalls(db, date, date).length +
      acceptedOn(db, date).others.length >
      0
  ) {
    const bill = workOutBill(desk, date);
    const { actor, action } = last ? act : CLOSING;
    if (!last || !isSameBill(last, bill)) addBill(db, { date, at: desk.now(), actor, cause: action, bill });
    fixCostCenters(desk, date, date);
    adjustClosedMonth(desk, date, bill, act);
    renewMark(db, "corrections");
  }
  // Their buttons are of no more use.
  if (!last) for (const { id } of requests) reviseNotice(db, `attention:${id}`);
  const isRecent = desk.now() < deskSpan(desk.settings, date).end + 7 * DAY;
  if (terms && isRecent && date >= recordedFrom(db) && requests.some(({ state }) => state === "unknown"))
    tell(desk, MANAGERS, { kind: "unknown", date }, `unknown:${date}`);
  markSettled(db, date);
  if (visitsOn(db, date).some(({ cover, until }) => cover === "visit" && until !== null && until > date))
    markUnsettled(db, addDays(date, 1));
}

/** On a desk that never closes, a day's patients and shifts can outlast it. */
function isStillWorked(desk: Desk, date: IsoDate): boolean {
  const { db, now, settings } = desk;
  return (
    openRequests(db).some((request) => request.date === date) ||
    heldJobs(db).some((job) => job.date === date) ||
    postingsOn(db, date).some(({ shift }) => extentOf(shift.spans).end > now()) ||
    // A visit just before midnight may still get someone, and must then get an outcome.
    stillListed(desk, date, allVisits(dayVisits(desk, date))).some(
      (visit) => !isMissed(settings, visit, now()),
    )
  );
}

/** As they would be stored. */
function isSameBill(a: DayBill, b: DayBill): boolean {
  const [first, second] = [a, b].map((bill) => JSON.parse(JSON.stringify(bill)));
  return isDeepStrictEqual(first, second);
}

/** A clock that ran ahead has closed a day that is still to come. Its visits are due again. */
function reopenIfEarly(desk: Desk, date: IsoDate): void {
  const { db } = desk;
  const now = desk.now();
  if ((billsOn(db, date).at(-1)?.at ?? 0) <= now + HOUR) return;
  for (const request of requestsBetween(db, date)) {
    if (!request.listed || request.ending?.source !== "assumed" || request.arrivedAt + HOUR <= now) continue;
    setAside(desk, jobsFor(db, request.id), "the desk's clock was wrong.");
    endRequest(desk, request, { outcome: "moved", source: "assumed" });
    releaseOrigin(db, request.id);
  }
  addBill(db, { date, at: now, actor: SCHEDULE.id, cause: "reopen day", bill: null });
  markUnsettled(db, date);
}

/** Brings the records up to the present, for a report that is drawn while no bot is running. */
export function bringUpToDate(desk: Desk): void {
  const today = wallClock(desk.now(), desk.settings.timezone).date;
  // Whoever takes a snapshot does this first.
  if (desk.db.readonly || unsettledDates(desk.db, today).length === 0) return;
  desk.transact(() => {
    for (const date of unsettledDates(desk.db, today)) catchUp(desk, date);
  });
}
