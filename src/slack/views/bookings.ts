import type { BookingCard, BookingsCard } from "../../desk/orders/cards.ts";
import { describeBooking } from "../../domain/booking.ts";
import type { BookingRecord, BookingState } from "../../domain/booking-life.ts";
import { awaitsAnswer, isStanding, isUnfilled, passedOnTo, sendingOf } from "../../domain/booking-life.ts";
import { describeCharge } from "../../domain/charge.ts";
import { groupBy, unique } from "../../domain/lists.ts";
import { count, dayName, exactDollars, listed, momentName, spansName } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, button, buttons, lines, row, warning } from "./blocks.ts";
import type { MenuItem } from "./inputs.ts";
import { multiMenu, personChoice, textInput, userInput } from "./inputs.ts";
import type { Maybe, Text } from "./markup.ts";
import { clip, Markup, md, present } from "./markup.ts";
import { pageOf, pageOfLines } from "./paging.ts";
import type { Block, Screen } from "./screen.ts";
import { form, note, screen } from "./screen.ts";

const CHASED_NAMED = 20;

export const STANDINGS: Record<BookingState, Markup> = {
  declined: new Markup(":x: *Declined*"),
  "no-show": new Markup(":x: *Nobody came*"),
  expired: new Markup(":warning: *No answer in time*"),
  asked: new Markup(":hourglass_flowing_sand: *Not confirmed yet*"),
  confirmed: new Markup(":white_check_mark: *Confirmed*"),
  cancelled: new Markup("*Canceled*"),
};

function summaryOfBookings({ bookings }: BookingsCard): string {
  const standing = bookings.filter(isStanding);
  const confirmed = standing.filter(({ state }) => state === "confirmed").length;
  const changing = standing.filter(({ question }) => question).length;
  if (standing.length === 0) return "no agency interpreters are booked";
  return `${confirmed} of ${standing.length} confirmed${changing > 0 ? `, ${changing} asked for other hours` : ""}`;
}

export function bookingName({ terms, sent, question }: BookingRecord, zone: string): string {
  const name = terms.named
    ? terms.paidBy === "load"
      ? terms.name
      : describeBooking(terms, zone)
    : `${terms.id} ${describeBooking(terms, zone)}${sent.name ? ` (${sent.name})` : ""}`;
  return question ? `${name}, asked for ${spansName([question.window], zone)}` : name;
}

export function bookingsRow(label: string, card: BookingsCard): Block[] {
  return row(
    md`*${label}*: ${summaryOfBookings(card)}.`,
    card.bookings.length > 0 && button("See who", action("cover", { date: card.date })),
  );
}

function bookingButtons({ date, bookings, canAdd }: BookingsCard): Block[] {
  return buttons(
    bookings.some(({ state }) => state !== "cancelled") &&
      button("Record answers", action("answers-form", { date })),
    bookings.some(({ feeToCancel }) => feeToCancel !== null) &&
      button("Name or cancel one", action("bookings", { date })),
    canAdd && button("Add a booking", action("add-booking-form", { date })),
  );
}

/** A line for each agency that owes an answer by mail. */
function mailRemarks({ bookings, zone }: BookingsCard): string[] {
  const waiting = bookings.filter((booking) => awaitsAnswer(booking) && booking.byMail && !booking.inSlack);
  return [...groupBy(waiting, ({ terms }) => terms.agency)].map(([agency, own]) => {
    if (!own.every(sendingOf)) return `My email to ${agency} has not left yet.`;
    const due = Math.min(...own.map(({ replyBy }) => replyBy ?? Infinity));
    return `I have emailed ${agency}.${due < Infinity ? ` Its answer is due by ${momentName(due, zone)}.` : ""}`;
  });
}

function hasRival({ terms }: BookingCard, bookings: readonly BookingCard[]): boolean {
  const isRival = ({ terms: other }: BookingCard): boolean =>
    !other.named && other.agency !== terms.agency && other.languages[0] === terms.languages[0];
  return !terms.named && bookings.some(isRival);
}

function successorRemark(booking: BookingCard, bookings: readonly BookingCard[]): Maybe<string> {
  const next = bookings.find(({ id }) => id === passedOnTo(booking))?.terms;
  return (
    next &&
    `I asked ${next.agency} instead: ${next.id}, ${exactDollars(next.bill)} against ${exactDollars(booking.terms.bill)}`
  );
}

export function bookingsView(card: BookingsCard, at: number): Screen {
  const { date, bookings, changePending, readsMail, zone } = card;
  const summary = `Bookings for ${dayName(date)}: ${summaryOfBookings(card)}`;
  // Names can run on, but bookings with hours are unreadable unless each has its own line.
  const hasHours = bookings.some(({ terms }) => terms.paidBy !== "load" || !terms.named);
  const standings = Object.entries(STANDINGS).flatMap(([state, label]): Text[] => {
    const names = bookings
      .filter((booking) => booking.state === state)
      .map((booking) => {
        const remarks = present([
          state === "asked" && booking.terms.named && !booking.inSlack && "not in Slack",
          hasRival(booking, bookings) && booking.terms.agency,
          successorRemark(booking, bookings),
          booking.fee > 0 && `fee ${exactDollars(booking.fee)}`,
        ]);
        return `${bookingName(booking, zone)}${remarks.length > 0 ? ` (${remarks.join(", ")})` : ""}`;
      });
    return names.length > 0
      ? [md`${label} (${names.length}):${hasHours ? `\n${names.join("\n")}` : ` ${names.join(", ")}`}`]
      : [];
  });
  const { items, turner } = pageOfLines(standings, at, (page) => action("cover", { date, page }));
  const unreached = bookings.filter((booking) => isStanding(booking) && !booking.inSlack);
  return screen(
    "Bookings",
    summary,
    lines(md`*${summary}*`, ...mailRemarks(card), ...items),
    turner,
    bookingButtons(card),
    aside(
      unreached.some(awaitsAnswer) &&
        (readsMail && unreached.filter(awaitsAnswer).every(({ byMail }) => byMail)
          ? "I read the agencies' answers by email, and will tell you if one needs you."
          : "Record the agency's answers here. I count on a booking only once it is confirmed."),
      unreached.some(({ terms }) => !terms.named && !terms.sheet) &&
        "If you know who is coming, name their Slack user. Otherwise their jobs come to this channel for you to pass on.",
      changePending && "A change to the order is waiting for a decision.",
    ),
  );
}

export function chaseView(card: BookingsCard): Screen {
  const { date, bookings, phones, zone } = card;
  const unconfirmed = bookings.filter(awaitsAnswer);
  if (unconfirmed.length === 0) return note(`Every booking for ${dayName(date)} has had its answer.`);
  const agencies = listed(unique(unconfirmed.map(({ terms }) => terms.agency ?? terms.name)));
  const summary = `Please check with ${agencies}: ${count(unconfirmed.length, "booking")} for ${dayName(date)} ${unconfirmed.length === 1 ? "is" : "are"} not confirmed.`;
  return screen(
    "Bookings",
    summary,
    lines(
      warning(md`*${summary}*`),
      ...unconfirmed.slice(0, CHASED_NAMED).map((booking) => clip(bookingName(booking, zone), 100)),
      unconfirmed.length > CHASED_NAMED && `And ${unconfirmed.length - CHASED_NAMED} more.`,
      ...unique(unconfirmed.flatMap(({ terms }) => terms.agency ?? [])).map(
        (agency) => phones[agency] && `${agency}: ${phones[agency]}`,
      ),
      "I send no patient to a booking until you record that it is confirmed.",
    ),
    bookingButtons(card),
  );
}

export function answersForm({ date, bookings, zone }: BookingsCard): Screen {
  const items = (some: BookingCard[]): MenuItem[] =>
    some.map((booking) =>
      booking.terms.named && !booking.question
        ? personChoice({ ...booking.terms, id: String(booking.row) })
        : [String(booking.row), bookingName(booking, zone)],
    );
  const agencies = unique(bookings.filter(awaitsAnswer).flatMap(({ terms }) => terms.agency ?? []));
  return form(
    "Record answers",
    "Save",
    action("answers", { date }),
    lines(
      `What have you heard for ${dayName(date)}? For anyone who cannot come, I will propose a replacement.`,
      bookings.some(({ question }) => question) &&
        "Where other hours were asked for, the answer is about those. After a no, the confirmed hours stand.",
    ),
    multiMenu(
      { id: "agencies", label: "Agencies that confirmed the rest of their order", optional: true },
      agencies.map((agency) => [agency, agency]),
    ),
    multiMenu(
      { id: "confirmed", label: "Will come", optional: true },
      items(bookings.filter((booking) => awaitsAnswer(booking) || isUnfilled(booking))),
    ),
    multiMenu({ id: "declined", label: "Cannot come", optional: true }, items(bookings.filter(isStanding))),
  );
}

export function bookingList({ date, bookings, zone }: BookingsCard, at: number): Screen {
  const describe = (booking: BookingCard): Text =>
    md`${bookingName(booking, zone)}\n${STANDINGS[booking.state]}${booking.terms.agency ? ` · ${booking.terms.agency}` : ""}`;
  const { items, turner } = pageOf(
    bookings.filter(({ feeToCancel }) => feeToCancel !== null),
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
    items.flatMap((booking) =>
      row(describe(booking), button("Open", action("booking-form", { id: booking.row }))),
    ),
    turner,
  );
}

export function bookingForm(card: BookingCard, zone: string): Screen {
  const { row: id, date, terms: booking, sent, feeToCancel: fee } = card;
  if (fee === null) return note("That booking is no longer open.");
  const price = fee > 0 ? `Canceling it now costs ${exactDollars(fee)}.` : "Canceling it now costs nothing.";
  const about = [
    ...lines(
      md`*${bookingName(card, zone)}*`,
      `${dayName(date)}, ${booking.agency ?? "no agency"}, ${exactDollars(booking.bill)} as ordered.`,
      ...card.charges.map((charge) => `• ${describeCharge(charge)}`),
      booking.sheet && `Run sheet: ${listed(booking.sheet, 40) || "no visits"}.`,
      price,
    ),
    ...buttons(
      button("Cancel this booking", action("cancel-booking", { id, fee }), {
        style: "danger",
        confirm: `${price} ${card.byMail ? "I will tell the agency by email." : "You will get an amended order to send to the agency."}`,
      }),
    ),
  ];
  if (booking.named) return screen("Booking", bookingName(card, zone), about);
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
      sent.name,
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
      sent.slackUser,
    ),
  );
}
