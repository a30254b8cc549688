import type { Booking } from "../../domain/booking.ts";
import { NO_LANGUAGE } from "../../domain/language.ts";
import type { Rate } from "../../domain/rate.ts";
import type { DailyHours, Language } from "../../domain/records.ts";
import { rowsFor } from "../../domain/remote.ts";
import type { ClockTime, Instant } from "../../domain/time.ts";
import { addDays, instantOf, weekdayOf } from "../../domain/time.ts";
import type { Card } from "../../engine/office/rules/pay.ts";
import { payOnCard } from "../../engine/office/rules/pay.ts";
import type * as rules from "../../engine/office/rules/terms.ts";
import { Frame } from "./frame.ts";
import type { DayInputs } from "./inputs.ts";

/** The agencies' terms on a day, one for each agency and language. */
export function cardsOf(inputs: DayInputs, languages: readonly Language[]): Card[] {
  const onSite = inputs.rates.filter(({ mode }) => mode === "on-site");
  return languages
    .filter((language) => language !== NO_LANGUAGE)
    .flatMap((language) => rowsFor(onSite, language).map((rate) => cardOfRate(inputs, rate, language)));
}

function cardOfRate(inputs: DayInputs, rate: Rate, language: Language): Card {
  const {
    agency,
    takesJobs,
    mostAtOnce,
    regularHours,
    offHoursRate,
    noticeHours,
    shortNoticeRate,
    cancelHours,
    cancelPercent,
  } = rate;
  return {
    agency,
    language,
    tripFee: rate.tripFee ?? 0,
    hourly: rate.hourlyRate ?? 60 * (rate.perMinute ?? 0),
    minimumMinutes: rate.minimumMinutes ?? 0,
    increment: rate.incrementMinutes ?? 0,
    mostAtOnce,
    takesJobs,
    offHours:
      regularHours && offHoursRate !== null
        ? { regular: windowsOf(inputs, regularHours), hourly: offHoursRate }
        : null,
    shortNotice:
      noticeHours !== null && shortNoticeRate !== null
        ? { minutes: 60 * noticeHours, hourly: shortNoticeRate }
        : null,
    cancellation:
      cancelHours === null ? null : { minutes: 60 * cancelHours, share: (cancelPercent ?? 100) / 100 },
  };
}

function windowsOf(inputs: DayInputs, week: readonly DailyHours[]): rules.Window[] {
  const frame = new Frame(inputs);
  return [-1, 0, 1]
    .map((days) => addDays(inputs.date, days))
    .flatMap((day) => {
      const at = (time: ClockTime): number => frame.minute(instantOf(day, time, inputs.settings.timezone));
      return week.flatMap(({ days, hours }) =>
        days.includes(weekdayOf(day)) ? hours.map(({ from, to }) => ({ from: at(from), to: at(to) })) : [],
      );
    });
}

/** An agency's booking at the rate that holds if it is ordered at `now`. Notice runs from the approval. */
export function repriced(inputs: DayInputs, booking: Booking, now: Instant): Booking {
  const card = booking.named
    ? undefined
    : cardsOf(inputs, booking.languages).find(({ agency }) => agency === booking.agency);
  if (!card) return booking;
  const frame = new Frame(inputs);
  const inMinutes = frame.booking(booking);
  return frame.officeBooking({ ...inMinutes, pay: payOnCard(card, inMinutes.from, frame.minute(now)) }, []);
}
