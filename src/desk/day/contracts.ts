import type { Booking } from "../../domain/booking.ts";
import { NO_LANGUAGE } from "../../domain/language.ts";
import type { Language } from "../../domain/records.ts";
import { rowsFor } from "../../domain/remote.ts";
import type { Instant } from "../../domain/time.ts";
import type { Contract } from "../../engine/office/booking/day.ts";
import { cancellationUnder, payUnder, quoteFor } from "../../engine/office/rules/tariff.ts";
import { Frame } from "./frame.ts";
import type { DayInputs } from "./inputs.ts";
import { tariffOn } from "./tariffs.ts";

/** The agencies' terms on a day, one for each agency and language. */
export function contractsOf(inputs: DayInputs, languages: readonly Language[]): Contract[] {
  const onSite = inputs.rates.filter(({ mode }) => mode === "on-site");
  return languages
    .filter((language) => language !== NO_LANGUAGE)
    .flatMap((language) =>
      rowsFor(onSite, language).map((rate) => {
        const { agency, mostAtOnce, takesJobs } = rate;
        return { agency, language, mostAtOnce, takesJobs, tariff: tariffOn(inputs, rate) };
      }),
    );
}

/** An agency's booking on the terms that hold if it is ordered at `now`. Notice runs from the approval. */
export function repriced(inputs: DayInputs, booking: Booking, now: Instant): Booking {
  const contract = booking.named
    ? undefined
    : contractsOf(inputs, booking.languages).find(({ agency }) => agency === booking.agency);
  if (!contract) return booking;
  const frame = new Frame(inputs);
  const inMinutes = frame.booking(booking);
  const quote = quoteFor(contract.tariff, inMinutes.from, frame.minute(now));
  return frame.officeBooking(
    { ...inMinutes, pay: payUnder(quote), cancellation: cancellationUnder(quote) },
    [],
  );
}
