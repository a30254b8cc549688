import { requireManager } from "../../desk/actor.ts";
import { finishReply, recordReading } from "../../desk/letters/replies.ts";
import { recordAnswers, recordSent } from "../../desk/orders/answers.ts";
import { cancelBooking } from "../../desk/orders/cancel.ts";
import { bookingCard, bookingsCard } from "../../desk/orders/cards.ts";
import { orderCard } from "../../desk/orders/paperwork.ts";
import { mailAddressOf } from "../../desk/orders/reply-time.ts";
import { addBooking, bookableOn, quoteBooking } from "../../desk/plan/add-booking.ts";
import { addFreelancer } from "../../desk/plan/freelancer.ts";
import { confirmHoursTyped } from "../../desk/plan/part-hours.ts";
import { sendMyCalendar } from "../../desk/timetable/calendar.ts";
import { dayAtHand, myDay } from "../../desk/timetable/my-day.ts";
import { listToPassOn, remoteList } from "../../desk/timetable/remote-list.ts";
import { awaitsAnswer } from "../../domain/booking-life.ts";
import { nextWorkingDay, parseDay } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import type { IsoDate } from "../../domain/time.ts";
import { exactDollars } from "../../domain/wording.ts";
import type { Exchange } from "../exchange.ts";
import { addBookingForm, freelancerForm, quoteView } from "../views/add-booking.ts";
import { answersForm, bookingForm, bookingList, bookingsView } from "../views/bookings.ts";
import { remoteListView } from "../views/clinic.ts";
import { dayView } from "../views/day.ts";
import { assignmentsHelp } from "../views/help.ts";
import { partHoursForm } from "../views/mail.ts";
import { orderView } from "../views/orders.ts";
import { note, withAbove } from "../views/screen.ts";
import type { Command, Handlers } from "./handler.ts";

export const assignmentsCommand: Command = (exchange, day) => {
  if (day.toLowerCase() === "help") return exchange.show(assignmentsHelp());
  const { desk, actor } = exchange;
  const date = day ? parseDay(day, desk.settings, desk.now()) : dayAtHand(desk, actor);
  return exchange.show(dayView(myDay(desk, actor, date)));
};

export const bookingsCommand: Command = (exchange, day) => {
  const { settings, now } = exchange.desk;
  return bookingHandlers.cover(exchange, {
    date: day ? parseDay(day, settings, now()) : nextWorkingDay(settings, now()),
    page: 0,
  });
};

function showList(exchange: Exchange, date: IsoDate, page = 0, news?: string): Promise<void> {
  return exchange.show(withAbove(bookingList(bookingsCard(exchange.desk, exchange.actor, date), page), news));
}

export const bookingHandlers = {
  order(exchange, { id, agency, page }) {
    requireManager(exchange.actor);
    const card = orderCard(exchange.desk, id, agency);
    if (!card) throw new InputError("There is no such order.");
    return exchange.show(orderView(card, page));
  },
  cover: (exchange, { date, page }): Promise<void> =>
    exchange.show(bookingsView(bookingsCard(exchange.desk, exchange.actor, date), page)),
  "answers-form": (exchange, { date }) =>
    exchange.show(answersForm(bookingsCard(exchange.desk, exchange.actor, date))),
  answers({ desk, actor, answers }, { date }) {
    requireManager(actor);
    const given = (["confirmed", "declined"] as const).flatMap((answer) =>
      answers.many(answer).map((row) => ({ row: Number(row), answer })),
    );
    const named = new Set(given.map(({ row }) => row));
    if (named.size < given.length) throw new InputError("Someone is in both lists. Take them out of one.");
    const rest = (date ? bookingsCard(desk, actor, date).bookings : []).filter(
      (booking) =>
        awaitsAnswer(booking) &&
        !named.has(booking.row) &&
        answers.many("agencies").includes(booking.terms.agency ?? ""),
    );
    recordAnswers(desk, actor, [...given, ...rest.map(({ row }) => ({ row, answer: "confirmed" as const }))]);
  },
  answer: ({ desk, actor }, { hire: row, answer }) => recordAnswers(desk, actor, [{ row, answer }]),
  bookings: (exchange, { date, page }) => showList(exchange, date, page),
  "booking-form": (exchange, { id }) =>
    exchange.show(
      bookingForm(bookingCard(exchange.desk, exchange.actor, id), exchange.desk.settings.timezone),
    ),
  booking(exchange, { id }) {
    const { desk, actor, answers } = exchange;
    recordSent(desk, actor, id, { name: answers.one("name"), slackUser: answers.one("user") });
    return showList(exchange, bookingCard(desk, actor, id).date, 0, "Saved.");
  },
  "cancel-booking"(exchange, { id, fee }) {
    const { desk, actor } = exchange;
    cancelBooking(desk, actor, id, fee);
    const card = bookingCard(desk, actor, id);
    const next = card.byMail
      ? "I am telling the agency by email."
      : "Send the agency the amended order in the managers' channel.";
    return showList(exchange, card.date, 0, `The booking is canceled. ${next}`);
  },
  "add-booking-form": (exchange, { date }) =>
    exchange.show(addBookingForm(bookableOn(exchange.desk, exchange.actor, date))),
  "add-booking"(exchange, { date }) {
    const { desk, actor, answers } = exchange;
    const wish = {
      who: answers.one("who") ?? "",
      hours: answers.one("hours") ?? "",
      site: answers.one("site"),
    };
    return exchange.show(
      quoteView(date, wish, quoteBooking(desk, actor, date, wish), desk.settings.timezone),
    );
  },
  "order-booking"(exchange, { date, id, bill, ...wish }) {
    const booking = addBooking(exchange.desk, exchange.actor, date, wish, { id, bill });
    const next = mailAddressOf(exchange.desk, booking.agency)
      ? "I am mailing it to the agency."
      : booking.agency
        ? "Send the agency the order in the managers' channel."
        : "";
    return showList(exchange, date, 0, `${booking.id} is on the order. ${next}`.trim());
  },
  "freelancer-form": (exchange, { date }) =>
    exchange.show(freelancerForm(bookableOn(exchange.desk, exchange.actor, date))),
  freelancer(exchange, { date }) {
    const { agency, language, hours, site, user, ...price } = exchange.answers.all();
    const { id, bill } = addFreelancer(exchange.desk, exchange.actor, date, {
      name: agency ?? "",
      language: language ?? "",
      hours: hours ?? "",
      site: site ?? null,
      slackUser: user ?? null,
      price,
    });
    return showList(
      exchange,
      date,
      0,
      `${id} is booked, at ${exactDollars(bill)}. Its run sheet is in the managers' channel.`,
    );
  },
  "read-reply": ({ desk, actor }, { id, row, answer }) => recordReading(desk, actor, id, answer, row),
  "finish-reply": ({ desk, actor }, { id }) => finishReply(desk, actor, id),
  "part-hours-form": (exchange, { id }) =>
    exchange.show(
      partHoursForm(bookingCard(exchange.desk, exchange.actor, id), exchange.desk.settings.timezone),
    ),
  "part-hours": ({ desk, actor, answers }, { id }) =>
    confirmHoursTyped(desk, actor, id, answers.one("hours") ?? ""),
  "pass-on-list"(exchange, { date, page }) {
    requireManager(exchange.actor);
    return exchange.show(remoteListView(listToPassOn(exchange.desk, date), page));
  },
  "remote-list"(exchange, { date, page }) {
    requireManager(exchange.actor);
    return exchange.show(remoteListView(remoteList(exchange.desk, date), page));
  },
  day: (exchange, { date, page }) => exchange.show(dayView(myDay(exchange.desk, exchange.actor, date), page)),
  calendar(exchange, { date }) {
    sendMyCalendar(exchange.desk, exchange.actor, date);
    // In a direct message, the file itself is the answer.
    return (
      exchange.origin.place !== "message" &&
      exchange.say(note("The calendar file is on its way, in my direct message to you."))
    );
  },
} satisfies Partial<Handlers>;
