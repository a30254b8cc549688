import type { ReplyCard } from "../../desk/letters/replies.ts";
import type { UnmailedCard } from "../../desk/letters/sending.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import { asOrdered, awaitsAnswer, isStanding } from "../../domain/booking-life.ts";
import { type Doubt, HARMLESS } from "../../domain/letter.ts";
import { dayName, spansName, timeName } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, button, buttons, lines, verbatim, warning } from "./blocks.ts";
import { bookingName, STANDINGS } from "./bookings.ts";
import { textInput } from "./inputs.ts";
import { clip, md, mention } from "./markup.ts";
import type { Block, Screen } from "./screen.ts";
import { form, note, screen } from "./screen.ts";

/** A message holds 50 blocks. */
const MOST_BOOKINGS = 18;
const LONGEST_PASTE = 30_000;

export function unmailedView({
  agency,
  date,
  amendment,
  state,
  sentAt,
  failure,
  phone,
  text,
  zone,
}: UnmailedCard): Screen {
  const what = `${amendment > 0 ? "amended order" : "order"} for ${dayName(date)}`;
  if (state === "sent")
    return note(
      `The ${what} went to ${agency} by email at ${timeName(sentAt ?? 0, zone)}. You need not send it.`,
    );
  if (state === "dropped")
    return note(`The ${what} was canceled before it reached ${agency}. Do not send it.`);
  const summary = `${agency} has not had the ${what}: ${failure}.`;
  return screen(
    "The agency's order",
    `${summary} Please send it yourself.`,
    lines(
      warning(md`*${summary}*`),
      `Please paste this into a message to them${phone ? `, or call ${phone}` : ""}.`,
    ),
    verbatim(clip(text.join("\n"), LONGEST_PASTE)),
    buttons(
      button("Record answers", action("answers-form", { date })),
      state === "by-hand" && button("Check its address", action("agency-form", { name: agency })),
    ),
    aside(
      state === "waiting"
        ? "I am still trying, and this message will say if it goes. A second copy has the same ids, so it orders nothing twice."
        : "If you correct its address, I will mail the order again.",
    ),
  );
}

const DOUBTS: Record<Doubt, (agency: string) => string> = {
  unclear: (agency) => `${agency} has written something that I cannot record by myself.`,
  unverified: (agency) => `A mail says that it is from ${agency}, but the mail server could not verify that.`,
  automatic: (agency) => `${agency}'s system has sent an automatic mail about a booking.`,
  absence: (agency) => `${agency} has sent an automatic reply.`,
  thanks: (agency) => `${agency} has acknowledged a mail.`,
  oversized: (agency) => `I skipped a mail from ${agency} that was too large to read.`,
  unreadable: (agency) => `I could not open a mail from ${agency}.`,
  stranger: (agency) => `Someone who may not answer for ${agency} has replied to its order.`,
};

const IN_THE_MAILBOX = "Please read it in the desk's mailbox.";

const ADVICE: Partial<Record<Doubt, string>> = {
  unverified: "It may be forged. If in doubt, call them before you record anything.",
  oversized: IN_THE_MAILBOX,
  unreadable: IN_THE_MAILBOX,
  stranger: `${IN_THE_MAILBOX} If they do work there, add them to "answers from" in /interpreters agencies.`,
};

export function replyView(card: ReplyCard): Screen {
  const { id, agency, date, doubt, why, from, words, holds, settledBy, phone, bookings, zone } = card;
  const summary = DOUBTS[doubt](agency);
  const waiting = bookings.filter(awaitsAnswer);
  const isOpen = settledBy === null && !HARMLESS.includes(doubt);
  const shown = [...waiting, ...bookings.filter((record) => !awaitsAnswer(record))].slice(0, MOST_BOOKINGS);
  const rowOf = (record: BookingRecord): Block[] => [
    ...lines(
      md`${date ? "" : `${dayName(record.date)}: `}${bookingName(record, zone)}\n${STANDINGS[record.state]}`,
    ),
    ...answerButtons(id, record),
  ];
  return screen(
    "An agency's reply",
    summary,
    lines(
      md`:envelope: *${summary}*`,
      why,
      ADVICE[doubt],
      words === "" && "It has nothing above the quoted order.",
    ),
    words && verbatim(words),
    isOpen && shown.flatMap(rowOf),
    isOpen &&
      buttons(
        waiting.length > 1 &&
          button(`Yes to all ${waiting.length}`, action("read-reply", { id, answer: "confirmed" })),
        button("Done with this mail", action("finish-reply", { id })),
      ),
    aside(
      `From ${from}${date ? `, about ${dayName(date)}` : ""}.`,
      phone && `Their phone is ${phone}.`,
      settledBy !== null && md`${mention(settledBy)} has dealt with it.`,
      doubt === "absence" && "It counts as no answer, and their time to answer goes on.",
      isOpen &&
        holds &&
        waiting.length > 0 &&
        "Their time to answer stands still until you record an answer or click Done.",
    ),
  );
}

function answerButtons(id: number, record: BookingRecord): Block[] {
  const { row, id: code, terms } = record;
  const isOpen = awaitsAnswer(record);
  return buttons(
    (isOpen || !isStanding(record)) &&
      button(`${code} yes`, action("read-reply", { id, row, answer: "confirmed" })),
    isStanding(record) && button(`${code} no`, action("read-reply", { id, row, answer: "declined" })),
    isStanding(record) && !terms.named && button("Only some hours", action("part-hours-form", { id: row })),
  );
}

export function partHoursForm(record: BookingRecord, zone: string): Screen {
  const ordered = spansName([asOrdered(record).window], zone).replace("–", "-");
  return form(
    "Only some hours",
    "Confirm these",
    action("part-hours", { id: record.row }),
    lines(
      md`*${bookingName(record, zone)}*`,
      "I will confirm these hours, and look for cover for any visit outside them.",
    ),
    textInput({ id: "hours", label: "The hours that they can do", hint: `Within ${ordered}.` }, ordered, {
      most: 40,
    }),
  );
}
