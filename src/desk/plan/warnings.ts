import { type Booking, billFor, describeBooking, difference, idsOf } from "../../domain/booking.ts";
import { agencyDeadline, isOver } from "../../domain/calendar.ts";
import { languageName, NO_LANGUAGE } from "../../domain/language.ts";
import { unique, without } from "../../domain/lists.ts";
import { lapsedBy } from "../../domain/rate.ts";
import { describeLapse } from "../../domain/rate-wording.ts";
import type { Language } from "../../domain/records.ts";
import { remoteFor } from "../../domain/remote.ts";
import type { Reservations } from "../../domain/reservations.ts";
import type { Shift } from "../../domain/shift.ts";
import { daysBetween, formatClockTime } from "../../domain/time.ts";
import { count, dayName, dollars, exactDollars, listed, momentName, timeName } from "../../domain/wording.ts";
import type { Priced } from "../../engine/office/booking/price.ts";
import { storedRates } from "../../store/records/rates.ts";
import { activeRoster } from "../../store/records/roster.ts";
import { storedSettings } from "../../store/records/settings.ts";
import { contractsOf, repriced } from "../day/contracts.ts";
import { Frame } from "../day/frame.ts";
import { inpatientWarnings } from "../day/inpatients.ts";
import type { DayInputs } from "../day/inputs.ts";
import { TOO_LATE } from "../day/slots.ts";
import { needsPerson, strandedVisits } from "../day/stranded.ts";
import { demandOn } from "../demand/demand.ts";
import { NO_DEMAND } from "../demand/summary.ts";
import type { Desk } from "../desk.ts";
import { patience } from "../live/timing.ts";
import { feesToChange } from "../orders/book.ts";
import { feeToCancelNow } from "../orders/cancel.ts";
import { silenceWarning } from "../records/feed-pulse.ts";
import { feesRiseAfter } from "./deadline.ts";
import { lapsedScheduleWarning, telehealthWarnings } from "./list-warnings.ts";
import { penaltyWarning } from "./penalty.ts";

/** A language that comes up less than monthly is not worth a warning every evening. */
const RARE = 1 / 30;
/** For how many days the plans mention a contract that has ended. */
const LAPSE_IS_NEWS = 7;

/** What a manager must know before trusting a plan, the gravest first. */
export function warningsFor(
  desk: Desk,
  inputs: DayInputs,
  shifts: Shift[],
  reservations: Reservations,
): string[] {
  const { date, settings } = inputs;
  const demand = demandOn(desk, date);
  const needed = unique([
    ...inputs.appointments.flatMap(({ language, telehealth }) => (telehealth ? [] : language)),
    ...Object.entries(demand.expected).flatMap(([language, expected]) => (expected >= RARE ? language : [])),
  ]).filter((language) => language !== NO_LANGUAGE);
  const stranded = needed.filter(
    (language) => !remoteFor(inputs.remote, language) && !canBeSent(inputs, shifts, language),
  );
  const unknown = inputs.appointments
    .filter(({ language }) => language === NO_LANGUAGE)
    .map(({ ticket }) => ticket);
  const late = strandedVisits(inputs)
    .filter((visit) => !needsPerson(inputs, visit))
    .map((v) => `${v.ticket} (${languageName(v.language)}, ${timeName(v.at, settings.timezone)})`);
  return [
    silenceWarning(desk),
    stranded.length > 0 &&
      `No interpreter, agency, phone or video service covers ${listed(stranded.map(languageName), Infinity)}. Add one to the roster or the rates, or these patients will have nobody.`,
    lapsedScheduleWarning(activeRoster(desk.db), date),
    ...telehealthWarnings(inputs),
    !inputs.hasList &&
      `There is no patient list for ${dayName(date)}, so this plan is only for unlisted requests, continuing inpatients and any visits entered here. Import the list and I will plan again.`,
    Object.keys(demand.rates).length === 0 && NO_DEMAND,
    penaltyWarning(inputs),
    ...lapsedBy(storedRates(desk.db), date)
      .filter(({ until }) => daysBetween(until, date) <= LAPSE_IS_NEWS)
      .map(describeLapse),
    ...inpatientWarnings(inputs, shifts, reservations),
    ...languageWarnings(inputs, without(needed, stranded), shifts, reservations),
    unknown.length > 0 &&
      `The list gives no language for ${listed(unknown, Infinity)}. Ask the clinic, and set it with /interpreters patients.`,
    late.length > 0 && `Outside the desk's hours, so to be covered by phone: ${listed(late, Infinity)}.`,
    ...demand.warnings,
    !("timezone" in storedSettings(desk.db)) &&
      "The hospital's time zone is not set, so all times are UTC. Set timezone.",
    settings.agencyDeadline <= settings.planAt &&
      agencyDeadline(settings, date) === inputs.open.start &&
      `The agency's deadline, ${formatClockTime(settings.agencyDeadline)}, is set to come before the plan is made. Change one of the two in the settings.`,
    isOver(settings, date, desk.now()) && `${dayName(date)} is over, so this plan cannot be approved.`,
  ].filter((warning) => warning !== false);
}

function canBeSent(inputs: DayInputs, shifts: readonly Shift[], language: Language): boolean {
  return (
    [...shifts, ...inputs.onCall].some(({ languages }) => languages.includes(language)) ||
    contractsOf(inputs, [language]).length > 0
  );
}

/** A phone or video service with a price is an ordinary way to serve a language, and needs no warning. */
function languageWarnings(
  inputs: DayInputs,
  needed: Language[],
  shifts: Shift[],
  reservations: Reservations,
): string[] {
  const free = shifts.filter(({ id }) => !Object.values(reservations).includes(id));
  const lacking = needed.filter(
    (language) =>
      (remoteFor(inputs.remote, language)?.perMinute ?? null) === null && !canBeSent(inputs, free, language),
  );
  const usedUp = lacking.filter((language) => canBeSent(inputs, shifts, language));
  const unspoken = without(lacking, usedUp);
  const names = (languages: Language[]): string => listed(languages.map(languageName), Infinity);
  return [
    unspoken.length > 0 &&
      `Nobody available speaks ${names(unspoken)}, so ${inputs.settings.maxWaitMinutes ? "those patients will use the phone service" : "the plan counts those patients as unserved"}. To serve them in person, add an interpreter or an agency's rates.`,
    usedUp.length > 0 &&
      `The inpatients take everyone who speaks ${names(usedUp)}, leaving nobody for other patients. Change an inpatient's cover to visit or phone, or add an interpreter.`,
  ].filter((warning) => warning !== false);
}

export function closedWarnings({ date, appointments, inpatients }: DayInputs): string[] {
  const visits = appointments.length + inpatients.length;
  return visits === 0
    ? []
    : [
        `${dayName(date)} is closed, so nobody will go to the ${count(visits, "visit")} still on its list. Move them, or tell the clinics to use the phone service.`,
      ];
}

/** Says when waiting would make new bookings short-notice before the agency's deadline. */
export function noticeWarnings(desk: Desk, inputs: DayInputs, bookings: readonly Booking[]): string[] {
  const { add } = difference(inputs.booked ?? [], bookings);
  const deadline = agencyDeadline(inputs.settings, inputs.date);
  const rise = billFor(add.map((booking) => repriced(inputs, booking, deadline))) - billFor(add);
  return desk.now() < deadline && rise > 0
    ? [`Approve soon. By the agency's deadline, short-notice rates will have added ${dollars(rise)}.`]
    : [];
}

/** Says when a cancellation that is still free would start to cost. */
export function feeWarnings(
  desk: Desk,
  { bookings: records, settings }: DayInputs,
  bookings: readonly Booking[],
): string[] {
  const at = feesRiseAfter(records, bookings, desk.now());
  if (at === Infinity) return [];
  const rise = feesToChange(records, bookings, at + 1) - feesToChange(records, bookings, at);
  return [
    `After ${momentName(at, settings.timezone)}, this change costs ${dollars(rise)} more in cancellation fees.`,
  ];
}

/** A plan keeps an emptied run sheet where canceling saves nothing, but a manager may have a use for it, or spare someone the trip. */
export function emptySheetWarnings(
  desk: Desk,
  { date, bookings: records, settings }: DayInputs,
  bookings: readonly Booking[],
): string[] {
  const empty = idsOf(bookings.filter(({ sheet, window }) => sheet?.length === 0 && window.end > desk.now()));
  return records.flatMap((record) => {
    const { id, terms } = record;
    const fee = empty.includes(id) ? feeToCancelNow(desk, record) : null;
    return fee === null
      ? []
      : `${id} (${describeBooking(terms, settings.timezone)}) has no visits left on its run sheet, and is still on order from ${terms.agency}. Canceling it now costs ${exactDollars(fee)}, and keeping it ${exactDollars(terms.bill)}. To cancel it, use /interpreters bookings ${date}.`;
  });
}

/** Names the visits that need a person and would get one only after more than the longest wait. */
export function lateWarnings(inputs: DayInputs, starts: Priced["starts"]): string[] {
  const { appointments, settings } = inputs;
  const frame = new Frame(inputs);
  const late = appointments.flatMap((visit) => {
    const { ticket, at } = visit;
    const start = frame.instant(starts[ticket] ?? frame.minute(at));
    return needsPerson(inputs, visit) && start > at + patience(settings, "routine") && start <= at + TOO_LATE
      ? `${ticket} at ${timeName(at, settings.timezone)} until about ${timeName(start, settings.timezone)}`
      : [];
  });
  return late.length > 0
    ? [`Some patients would wait a long time for their interpreter: ${listed(late)}.`]
    : [];
}
