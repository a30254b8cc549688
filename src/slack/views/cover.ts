import type { CoverCard } from "../../desk/cover/answers.ts";
import type { OfferCard } from "../../desk/cover/offers.ts";
import type { OrderCard } from "../../desk/cover/order.ts";
import type { HireState } from "../../domain/hire.ts";
import { count, dayName, spansName, timeName } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, button, buttons, lines, piecesOf, row, verbatim } from "./blocks.ts";
import { type Choice, multiMenu, personChoice } from "./inputs.ts";
import { Markup, md, type Text } from "./markup.ts";
import { pageOf, pageOfLines } from "./paging.ts";
import { type Block, form, note, type Screen, screen } from "./screen.ts";

export function orderView({ order: { id, date, number }, texts }: OrderCard, at: number): Screen {
  if (texts.length === 0)
    return note(`No part-timers are needed on ${dayName(date)}, so there is nothing to order.`);
  const summary = `${number > 1 ? "Amended order" : "Order"} for ${dayName(date)}`;
  const pieces = texts.flatMap((text) => piecesOf(text.join("\n"), 2400));
  const { items, turner } = pageOf(pieces, {
    page: at,
    turn: (page) => action("order", { id, page }),
    most: 20,
    textOf: (piece) => piece,
  });
  return screen(
    "The agency's order",
    `${summary}: please send it to the agency`,
    lines(md`:envelope: *${summary}.* Paste this into a message to the agency, or send them the file below.`),
    items.flatMap(verbatim),
    turner,
  );
}

const STANDINGS: Record<HireState, Markup> = {
  declined: new Markup(":x: *Declined*"),
  silent: new Markup(":warning: *No answer in time*"),
  asked: new Markup(":hourglass_flowing_sand: *Not answered yet*"),
  confirmed: new Markup(":white_check_mark: *Confirmed*"),
  released: new Markup("*No longer needed*"),
};

function coverSummary({ hires }: CoverCard): string {
  const ordered = hires.filter(({ onOrder }) => onOrder);
  const confirmed = ordered.filter(({ state }) => state === "confirmed").length;
  return ordered.length === 0
    ? "no part-timers are ordered"
    : `${confirmed} of ${count(ordered.length, "part-timer")} confirmed`;
}

export function coverRow(label: string, cover: CoverCard): Block[] {
  return row(
    md`*${label}*: ${coverSummary(cover)}.`,
    cover.hires.length > 0 && button("See who", action("cover", { date: cover.date })),
  );
}

export function coverView(card: CoverCard, at: number): Screen {
  const { date, hires, changePending } = card;
  const summary = `Cover for ${dayName(date)}: ${coverSummary(card)}`;
  const standings = Object.entries(STANDINGS).flatMap(([state, label]): Text[] => {
    const names = hires
      .filter((hire) => hire.state === state)
      .map(
        ({ name, onOrder, inSlack }) =>
          `${name}${!onOrder && state !== "released" ? " (cancelled)" : state === "asked" && !inSlack ? " (not in Slack)" : ""}`,
      );
    return names.length > 0 ? [md`${label} (${names.length}): ${names.join(", ")}`] : [];
  });
  const { items, turner } = pageOfLines(standings, at, (page) => action("cover", { date, page }));
  const unreached = hires.some(({ state, inSlack }) => state === "asked" && !inSlack);
  return screen(
    "Cover",
    summary,
    lines(md`*${summary}*`, ...items),
    turner,
    buttons(
      hires.some(({ onOrder }) => onOrder) && button("Record answers", action("answers-form", { date })),
    ),
    aside(
      unreached && "For those not in Slack, record the agency's answer here.",
      changePending && "A change to the order is waiting for a decision.",
    ),
  );
}

export function answersForm({ date, hires }: CoverCard): Screen {
  const others = (state: HireState): Choice[] =>
    hires
      .filter((hire) => hire.onOrder && hire.state !== state)
      .map((hire) => personChoice({ ...hire, id: String(hire.id) }));
  return form(
    "Record answers",
    "Save",
    action("answers", {}),
    lines(
      `What have you heard for ${dayName(date)}? For anyone who cannot come, I will propose a replacement.`,
    ),
    multiMenu({ id: "confirmed", label: "Will come", optional: true }, others("confirmed")),
    multiMenu({ id: "declined", label: "Cannot come", optional: true }, others("declined")),
  );
}

export function offerView({
  hire: { id: hire, date, state, onOrder, replyBy, calledAt },
  spans,
  zone,
}: OfferCard): Screen {
  const when = `${dayName(date)}${spans.length > 0 ? `, ${spansName(spans, zone)}` : ""}`;
  const yes = action("answer", { hire, answer: "confirmed" });
  const no = action("answer", { hire, answer: "declined" });
  if (!onOrder)
    return note(
      state === "declined"
        ? `You declined ${when}.`
        : `The offer for ${when} is withdrawn. You are not needed that day.`,
    );
  if (state === "confirmed") {
    const undo = button("I can no longer come", no, { confirm: "The office will look for someone else." });
    return screen(
      "Offer",
      `You are booked for ${when}`,
      lines(md`:white_check_mark: *You are booked for ${when}.*`),
      buttons(undo),
    );
  }
  if (state === "declined")
    return screen(
      "Offer",
      `You declined ${when}`,
      lines(`You declined ${when}.`),
      buttons(button("I can come after all", yes)),
    );
  const question = `Can you interpret on ${when}?`;
  const haste =
    state === "silent"
      ? "The time to reply has passed, but the place is yours until it is filled."
      : replyBy !== null && `Please answer by ${timeName(replyBy, zone)}.`;
  return screen(
    "Offer",
    question,
    lines(
      md`*${question}*`,
      haste,
      calledAt !== null && "The desk is open, so I may send you a job as soon as you accept.",
    ),
    buttons(button("Accept", yes, { style: "primary" }), button("Decline", no)),
  );
}
