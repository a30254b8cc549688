import type { Bookable, WantedBooking } from "../../desk/plan/add-booking.ts";
import type { Booking } from "../../domain/booking.ts";
import { describeBooking } from "../../domain/booking.ts";
import { languageName } from "../../domain/language.ts";
import type { IsoDate } from "../../domain/time.ts";
import { dayName, exactDollars, languageList, listed } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, button, buttons, lines } from "./blocks.ts";
import type { MenuItem } from "./inputs.ts";
import { menu, textInput, userInput } from "./inputs.ts";
import { md } from "./markup.ts";
import { uncoveredLine } from "./proposal.ts";
import type { Block, Screen } from "./screen.ts";
import { form, screen } from "./screen.ts";

/** An office with one site is not asked. */
function siteMenu(sites: string[], wanted: string | null | undefined): Block[] {
  const choices = sites.length > 1 ? sites.map((site): MenuItem => [site, site]) : [];
  return menu({ id: "site", label: "Site" }, choices, wanted ?? sites[0]);
}

export function addBookingForm({ date, offers, sites, uncovered, wanted, zone }: Bookable): Screen {
  const freelancer = buttons(button("Add a freelancer instead", action("freelancer-form", { date })));
  if (offers.length === 0) {
    const summary = `No agency or interpreter can be booked for ${dayName(date)}. Import an agency's rates first.`;
    return screen("Add a booking", summary, lines(summary), freelancer);
  }
  const items = offers
    .map(({ who, name, languages }): MenuItem => [who, `${languageList(languages)}, ${name}`])
    .sort(([, a], [, b]) => a.localeCompare(b));
  return form(
    "Add a booking",
    "See the price",
    action("add-booking", { date }),
    lines(
      `A booking for ${dayName(date)}. You will see its price before it is ordered.`,
      uncoveredLine(uncovered, zone),
    ),
    menu(
      { id: "who", label: "From" },
      items,
      offers.find(({ languages }) => wanted && languages.includes(wanted.language))?.who,
    ),
    textInput(
      {
        id: "hours",
        label: "Hours",
        hint: "Such as 09:00-11:00. A run sheet takes the listed visits in its hours.",
      },
      wanted?.hours,
      { most: 40 },
    ),
    siteMenu(sites, wanted?.site),
    freelancer,
  );
}

export function quoteView(date: IsoDate, wish: WantedBooking, booking: Booking, zone: string): Screen {
  const { id, bill, agency, sheet } = booking;
  const summary = `${describeBooking(booking, zone)} on ${dayName(date)}${agency ? `, from ${agency}` : ""}: ${exactDollars(bill)}.`;
  return screen(
    "Add a booking",
    summary,
    lines(md`*${summary}*`, sheet && `Run sheet: ${listed(sheet, 40)}.`),
    buttons(button("Order it", action("order-booking", { date, ...wish, id, bill }), { style: "primary" })),
    aside("Nothing is ordered until you click."),
  );
}

export function freelancerForm({ date, sites, uncovered, wanted, zone }: Bookable): Screen {
  return form(
    "Add a freelancer",
    "Book them",
    action("freelancer", { date }),
    lines(
      `For someone who has agreed to come on ${dayName(date)}, and has no rates with you. They are booked as confirmed, for that day only.`,
      uncoveredLine(uncovered, zone),
    ),
    textInput({ id: "agency", label: "Their name" }, null, { most: 80 }),
    textInput({ id: "language", label: "Language" }, wanted && languageName(wanted.language), { most: 60 }),
    textInput(
      { id: "hours", label: "Hours", hint: "They take the listed visits in these hours." },
      wanted?.hours,
      { most: 40 },
    ),
    siteMenu(sites, wanted?.site),
    textInput({ id: "hourly rate", label: "Hourly rate ($)" }, null, { most: 20 }),
    textInput({ id: "minimum minutes", label: "Minimum minutes", optional: true }, null, { most: 20 }),
    textInput({ id: "trip fee", label: "Trip fee ($)", optional: true }, null, { most: 20 }),
    userInput({ id: "user", label: "Their Slack user", optional: true, hint: "They get their run sheet." }),
  );
}
