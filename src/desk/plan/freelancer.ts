import type { Booking } from "../../domain/booking.ts";
import { aboutField, cannotUse } from "../../domain/errors.ts";
import { languageName } from "../../domain/language.ts";
import { tidy } from "../../domain/parse/text.ts";
import { fold } from "../../domain/suggest.ts";
import type { IsoDate } from "../../domain/time.ts";
import { storedRates } from "../../store/records/rates.ts";
import type { Actor } from "../actor.ts";
import { requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { recordSent } from "../orders/answers.ts";
import type { Form } from "../records/form.ts";
import { readForm } from "../records/form.ts";
import { languageNamed } from "../records/vocabulary.ts";
import { order, quoteBooking } from "./add-booking.ts";
import { keyOfContract } from "./by-hand.ts";

/** As typed. `price` has the columns of the rates that they have agreed to. */
export interface Freelancer {
  name: string;
  language: string;
  hours: string;
  site: string | null;
  price: Form;
  slackUser: string | null;
}

/**
 * Books someone whom a manager has found by phone, and who has agreed. They stand as an agency of one with a run sheet,
 * so their order, bill and invoice are like any other. Their price is kept with the booking alone, so no plan books them again.
 */
export function addFreelancer(desk: Desk, actor: Actor, date: IsoDate, freelancer: Freelancer): Booking {
  requireManager(actor);
  const { hours, site, price, slackUser } = freelancer;
  const name = tidy(freelancer.name);
  const language = aboutField("language", () => languageNamed(desk, freelancer.language));
  return desk.transact(() => {
    if (storedRates(desk.db).some(({ agency }) => fold(agency) === fold(name)))
      throw cannotUse("agency", `${name} has rates already. Use Add a booking for them.`);
    const { record: rate } = readForm(desk, "rates", {
      ...price,
      agency: name,
      mode: "on-site",
      languages: languageName(language),
      "takes jobs": "no",
    });
    const who = keyOfContract({ agency: rate.agency, language });
    const booking = quoteBooking(desk, actor, date, { who, hours, site }, rate);
    recordSent(desk, actor, order(desk, actor, date, booking), { name, slackUser });
    return booking;
  });
}
