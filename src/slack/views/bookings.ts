import type { BookingsCard, HireCard } from "../../desk/orders/answers.ts";
import { describeBooking } from "../../domain/booking.ts";
import type { HireState } from "../../domain/hire.ts";
import { isUnconfirmed } from "../../domain/hire.ts";
import { unique } from "../../domain/lists.ts";
import { count, dayName, exactDollars, listed } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, button, buttons, lines, row, warning } from "./blocks.ts";
import type { MenuItem } from "./inputs.ts";
import { multiMenu, personChoice, textInput, userInput } from "./inputs.ts";
import type { Text } from "./markup.ts";
import { clip, Markup, md, present } from "./markup.ts";
import { pageOf, pageOfLines } from "./paging.ts";
import type { Block, Screen } from "./screen.ts";
import { form, note, screen } from "./screen.ts";

const CHASED_NAMED = 20;

const STANDINGS: Record<HireState, Markup> = {
  declined: new Markup(":x: *Declined*"),
  silent: new Markup(":warning: *No answer in time*"),
  asked: new Markup(":hourglass_flowing_sand: *Not confirmed yet*"),
  confirmed: new Markup(":white_check_mark: *Confirmed*"),
  released: new Markup("*Canceled*"),
};

function summaryOfBookings({ hires }: BookingsCard): string {
  const ordered = hires.filter(({ onOrder }) => onOrder);
  const confirmed = ordered.filter(({ state }) => state === "confirmed").length;
  return ordered.length === 0
    ? "no agency interpreters are booked"
    : `${confirmed} of ${ordered.length} confirmed`;
}

function hireName({ booking, sentName }: HireCard, zone: string): string {
  if (booking.named) return booking.paidBy === "load" ? booking.name : describeBooking(booking, zone);
  return `${booking.id} ${describeBooking(booking, zone)}${sentName ? ` (${sentName})` : ""}`;
}

export function bookingsRow(label: string, card: BookingsCard): Block[] {
  return row(
    md`*${label}*: ${summaryOfBookings(card)}.`,
    card.hires.length > 0 && button("See who", action("cover", { date: card.date })),
  );
}

function bookingButtons({ date, hires }: BookingsCard): Block[] {
  return buttons(
    hires.some(({ onOrder }) => onOrder) && button("Record answers", action("answers-form", { date })),
    hires.some(({ feeToCancel }) => feeToCancel !== null) &&
      button("Name or cancel one", action("bookings", { date })),
  );
}

export function bookingsView(card: BookingsCard, at: number): Screen {
  const { date, hires, changePending, zone } = card;
  const summary = `Bookings for ${dayName(date)}: ${summaryOfBookings(card)}`;
  // Names can run on, but bookings with hours are unreadable unless each has its own line.
  const hasHours = hires.some(({ booking }) => booking.paidBy !== "load" || !booking.named);
  const standings = Object.entries(STANDINGS).flatMap(([state, label]): Text[] => {
    const names = hires
      .filter((hire) => hire.state === state)
      .map((hire) => {
        const remarks = present([
          !hire.onOrder && state !== "released" && "canceled",
          hire.onOrder && state === "asked" && hire.booking.named && !hire.inSlack && "not in Slack",
          hire.fee > 0 && `fee ${exactDollars(hire.fee)}`,
        ]);
        return `${hireName(hire, zone)}${remarks.length > 0 ? ` (${remarks.join(", ")})` : ""}`;
      });
    return names.length > 0
      ? [md`${label} (${names.length}):${hasHours ? `\n${names.join("\n")}` : ` ${names.join(", ")}`}`]
      : [];
  });
  const { items, turner } = pageOfLines(standings, at, (page) => action("cover", { date, page }));
  const unreached = hires.filter(({ onOrder, inSlack }) => onOrder && !inSlack);
  return screen(
    "Bookings",
    summary,
    lines(md`*${summary}*`, ...items),
    turner,
    bookingButtons(card),
    aside(
      unreached.some(isUnconfirmed) &&
        "Record the agency's answers here. I count on a booking only once it is confirmed.",
      unreached.some(({ booking }) => !booking.named && !booking.sheet) &&
        "If you know who is coming, name their Slack user. Otherwise their jobs come to this channel for you to pass on.",
      changePending && "A change to the order is waiting for a decision.",
    ),
  );
}

export function chaseView(card: BookingsCard): Screen {
  const { date, hires, zone } = card;
  const unconfirmed = hires.filter(isUnconfirmed);
  if (unconfirmed.length === 0) return note(`Every booking for ${dayName(date)} has had its answer.`);
  const agencies = listed(unique(unconfirmed.map(({ booking }) => booking.agency ?? "the agency")));
  const summary = `Please check with ${agencies}: ${count(unconfirmed.length, "booking")} for ${dayName(date)} ${unconfirmed.length === 1 ? "is" : "are"} not confirmed.`;
  return screen(
    "Bookings",
    summary,
    lines(
      warning(md`*${summary}*`),
      ...unconfirmed.slice(0, CHASED_NAMED).map((hire) => clip(hireName(hire, zone), 100)),
      unconfirmed.length > CHASED_NAMED && `And ${unconfirmed.length - CHASED_NAMED} more.`,
      "I send no patient to a booking until you record that it is confirmed.",
    ),
    bookingButtons(card),
  );
}

export function answersForm({ date, hires, zone }: BookingsCard): Screen {
  const others = (state: HireState): MenuItem[] =>
    hires
      .filter((hire) => hire.onOrder && hire.state !== state)
      .map((hire) =>
        hire.booking.named
          ? personChoice({ ...hire.booking, id: String(hire.id) })
          : [String(hire.id), hireName(hire, zone)],
      );
  const agencies = unique(hires.filter(isUnconfirmed).flatMap(({ booking }) => booking.agency ?? []));
  return form(
    "Record answers",
    "Save",
    action("answers", { date }),
    lines(
      `What have you heard for ${dayName(date)}? For anyone who cannot come, I will propose a replacement.`,
    ),
    multiMenu(
      { id: "agencies", label: "Agencies that confirmed the rest of their order", optional: true },
      agencies.map((agency) => [agency, agency]),
    ),
    multiMenu({ id: "confirmed", label: "Will come", optional: true }, others("confirmed")),
    multiMenu({ id: "declined", label: "Cannot come", optional: true }, others("declined")),
  );
}

export function bookingList({ date, hires, zone }: BookingsCard, at: number): Screen {
  const describe = (hire: HireCard): Text =>
    md`${hireName(hire, zone)}\n${STANDINGS[hire.state]}${hire.booking.agency ? ` · ${hire.booking.agency}` : ""}`;
  const { items, turner } = pageOf(
    hires.filter(({ feeToCancel }) => feeToCancel !== null),
    {
      page: at,
      turn: (page) => action("bookings", { date, page }),
      most: 25,
      textOf: describe,
    },
  );
  const summary = `Bookings for ${dayName(date)}`;
  return screen(
    "Bookings",
    summary,
    lines(md`*${summary}*`, items.length === 0 && "No booking is open."),
    items.flatMap((hire) => row(describe(hire), button("Open", action("booking-form", { id: hire.id })))),
    turner,
  );
}

export function bookingForm(hire: HireCard, zone: string): Screen {
  const { id, date, booking, sentName, slackUser, feeToCancel: fee } = hire;
  if (fee === null) return note("That booking is no longer open.");
  const price = fee > 0 ? `Canceling it now costs ${exactDollars(fee)}.` : "Canceling it now costs nothing.";
  const about = [
    ...lines(
      md`*${hireName(hire, zone)}*`,
      `${dayName(date)}, ${booking.agency ?? "no agency"}, ${exactDollars(booking.bill)} as ordered.`,
      booking.sheet && `Run sheet: ${listed(booking.sheet, 40) || "no visits"}.`,
      price,
    ),
    ...buttons(
      button("Cancel this booking", action("cancel-booking", { id, fee }), {
        style: "danger",
        confirm: `${price} You will get an amended order to send to the agency.`,
      }),
    ),
  ];
  if (booking.named) return screen("Booking", hireName(hire, zone), about);
  return form(
    "Booking",
    "Save",
    action("booking", { id }),
    about,
    textInput(
      {
        id: "name",
        label: "Who is the agency sending?",
        optional: true,
        hint: "The interpreter's name. Naming someone confirms the booking.",
      },
      sentName,
      { most: 80 },
    ),
    userInput(
      {
        id: "user",
        label: "Their Slack user",
        optional: true,
        hint: booking.sheet
          ? "They get their run sheet, and no jobs."
          : "They get their schedule and their jobs directly.",
      },
      slackUser,
    ),
  );
}
