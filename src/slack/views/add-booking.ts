import type { Bookable, Wish } from "../../desk/plan/add-booking.ts";
import type { Booking } from "../../domain/booking.ts";
import { describeBooking } from "../../domain/booking.ts";
import type { IsoDate } from "../../domain/time.ts";
import { dayName, exactDollars, languageList, listed } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, button, buttons, lines } from "./blocks.ts";
import type { MenuItem } from "./inputs.ts";
import { menu, textInput } from "./inputs.ts";
import { md } from "./markup.ts";
import { uncoveredLine } from "./proposal.ts";
import type { Screen } from "./screen.ts";
import { form, note, screen } from "./screen.ts";

export function addBookingForm({ date, offers, sites, uncovered, zone }: Bookable): Screen {
  if (offers.length === 0)
    return note(
      `No agency or interpreter can be booked for ${dayName(date)}. Import an agency's rates first.`,
    );
  const wanted = uncovered[0]?.language;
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
      offers.find(({ languages }) => wanted && languages.includes(wanted))?.who,
    ),
    textInput(
      {
        id: "hours",
        label: "Hours",
        hint: "Such as 09:00-11:00. A run sheet takes the listed visits in its hours.",
      },
      null,
      { most: 40 },
    ),
    menu({ id: "site", label: "Site" }, sites.length > 1 ? sites.map((site) => [site, site]) : [], sites[0]),
  );
}

export function quoteView(date: IsoDate, wish: Wish, booking: Booking, zone: string): Screen {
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
