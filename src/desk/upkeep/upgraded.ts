import type { Booking } from "../../domain/booking.ts";
import { isOver, serviceDay } from "../../domain/calendar.ts";
import { attempt } from "../../domain/errors.ts";
import { parseLanguage } from "../../domain/language.ts";
import { byId } from "../../domain/lists.ts";
import { remoteFor } from "../../domain/remote.ts";
import type { Request } from "../../domain/request.ts";
import type { DayTerms } from "../../domain/terms.ts";
import type { IsoDate } from "../../domain/time.ts";
import { addDays, MINUTE } from "../../domain/time.ts";
import { followers } from "../../store/day/askers.ts";
import { recordFrom } from "../../store/day/bills.ts";
import { AS_UPGRADED, loadDay, storedDays, updateDay } from "../../store/day/days.ts";
import { jobsOn, updateJob } from "../../store/day/jobs.ts";
import { pendingProposal, proposalsOn, saveOffer } from "../../store/day/proposals.ts";
import { datesWithRequests, requestsBetween } from "../../store/day/requests.ts";
import { takeWritten } from "../../store/day/written.ts";
import { isQueued } from "../../store/notices/outbox.ts";
import { saveTold } from "../../store/notices/promises.ts";
import { recodeLanguages } from "../../store/records/recode.ts";
import { readMark, setMark } from "../../store/upkeep/marks.ts";
import { digestOf } from "../day/digest.ts";
import { wholeDayBooking } from "../day/frame.ts";
import type { DayInputs } from "../day/inputs.ts";
import { dayInputs } from "../day/inputs.ts";
import { clinicsSubject } from "../day/told.ts";
import type { Demand } from "../demand/demand.ts";
import { demandOn } from "../demand/demand.ts";
import { typeOf } from "../demand/match.ts";
import type { Desk } from "../desk.ts";
import { endRequest, requestOf } from "../live/moves.ts";
import { groundsOf } from "../plan/touched.ts";
import { wordsAbout } from "../promises/keep.ts";
import { wordAboutVisit } from "../promises/visit.ts";
import { termsOn } from "../report/encounters.ts";
import { tellClinics } from "../timetable/clinics.ts";
import { noteAccepted, uncoveredOn } from "../timetable/uncovered.ts";

export function awaitsUpgrade({ db }: Desk): boolean {
  return readMark(db, "upgraded") > 0;
}

/**
 * Does the part of an upgrade that takes the desk's own rules, which a migration may not call. Plans that were current
 * in the old format are current now, and nobody is told or asked anything again.
 */
export function finishUpgrade(desk: Desk): void {
  const { db, settings } = desk;
  const format = readMark(db, "upgraded");
  if (format === 0) return;
  setMark(db, "upgraded", 0);
  // Files are read by today's names for languages, which what is stored must still match.
  recodeLanguages(db, (name) => attempt(() => parseLanguage(name, {}).language) ?? name);
  const today = serviceDay(settings, desk.now());
  recordFrom(db, isOver(settings, today, desk.now()) ? addDays(today, 1) : today);
  for (const date of datesWithRequests(db, "", "9999")) {
    if (format === 1 && date < today) keepUnpriced(desk, date);
    fixAssumptions(desk, date, format);
  }
  const days = storedDays(db, addDays(today, -1));
  for (const { date } of days.filter(({ plannedInputs }) => plannedInputs === AS_UPGRADED))
    adoptPlan(desk, dayInputs(desk, date));
  const dates = days.map(({ date }) => date);
  takeWritten(db);
  const words = [
    ...wordsAbout(desk, requestsBetween(db, addDays(today, -1), "9999"), dates),
    ...followers(db, today).flatMap(({ ticket }) => wordAboutVisit(desk, ticket) ?? []),
  ];
  for (const word of words) saveTold(db, { ...word, at: desk.now() });
  for (const date of dates) {
    if (isQueued(db, clinicsSubject(date))) tellClinics(desk, dayInputs(desk, date));
    noteAccepted(desk, date, uncoveredOn(desk, date));
  }
}

/** Format 1 charged nothing on a day that never opened, so such a day gets terms with no hours. */
function keepUnpriced(desk: Desk, date: IsoDate): void {
  if (loadDay(desk.db, date).terms) return;
  const terms = termsOn(desk, date);
  const { start } = terms.open;
  const atOnceMinutes = 1 - 1e-6;
  updateDay(desk.db, date, {
    terms: { ...terms, open: { start, end: start }, atOnceMinutes, callsAreUnserved: true },
  });
}

/** Earlier formats made up a call's length and price, and the end of a forgotten session, each time a report was drawn. */
function fixAssumptions(desk: Desk, date: IsoDate, format: number): void {
  const { db } = desk;
  const stored = loadDay(db, date).terms as (DayTerms & Partial<Pick<Demand, "typicalMinutes">>) | null;
  const { remote, open, callsAreUnserved } = termsOn(desk, date);
  const likelyMinutes = (request: Request): number =>
    request.minutes ?? (stored?.typicalMinutes ?? demandOn(desk, date).typicalMinutes)[typeOf(request)];
  for (const request of requestsBetween(db, date)) {
    const { ending, language, arrivedAt } = request;
    if (ending?.outcome !== "phone") continue;
    const isUncounted = callsAreUnserved && (arrivedAt < open.start || arrivedAt >= open.end);
    // Format 1 priced a phone with no list of languages for sign languages too.
    const forAll = format === 1 && remote.find(({ languages }) => languages === "spoken");
    const service = isUncounted ? null : forAll || remoteFor(remote, language);
    const call = {
      minutes: ending.call?.minutes ?? likelyMinutes(request),
      isTimed: ending.call !== null,
      service,
    };
    endRequest(desk, request, { ...ending, outcome: service?.mode ?? "phone", call });
  }
  for (const job of jobsOn(db, date).filter((each) => each.date === date && each.state === "unfinished"))
    updateJob(db, {
      ...job,
      endedAt: Math.round((job.startedAt ?? job.dueAt) + likelyMinutes(requestOf(desk, job)) * MINUTE),
    });
}

function adoptPlan(desk: Desk, inputs: DayInputs): void {
  const { db } = desk;
  giveHours(desk, inputs);
  updateDay(db, inputs.date, { plannedInputs: digestOf(desk, inputs) });
  const latest = proposalsOn(db, inputs.date).findLast(({ state }) => state !== "outdated");
  if (latest) saveOffer(db, latest.id, { ...latest.offer, grounds: groundsOf(desk, inputs) });
}

/** Format 1's proposals named people without their hours, which were read from the roster at approval. */
function giveHours({ db }: Desk, { date, shifts }: DayInputs): void {
  const pending = pendingProposal(db, date);
  if (!pending) return;
  const rostered = byId(shifts);
  const withHours = <Plan extends { bookings: Booking[] }>(plan: Plan): Plan => ({
    ...plan,
    bookings: plan.bookings.map((booking) => {
      const shift = rostered.get(booking.id);
      return shift && booking.spans.length === 0 ? wholeDayBooking(shift, 0) : booking;
    }),
  });
  const { id, offer } = pending;
  saveOffer(
    db,
    id,
    offer.scope === "day"
      ? {
          ...offer,
          best: withHours(offer.best),
          leaner: offer.leaner && withHours(offer.leaner),
          safer: offer.safer && withHours(offer.safer),
          goal: offer.goal && { ...offer.goal, plan: withHours(offer.goal.plan) },
        }
      : { ...offer, best: withHours(offer.best) },
  );
}
