import type { OfferCard } from "../../desk/orders/cards.ts";
import type { OrderCard } from "../../desk/orders/paperwork.ts";
import { isUnfilled } from "../../domain/booking-life.ts";
import { dayName, spansName, timeName } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { button, buttons, lines, piecesOf, verbatim } from "./blocks.ts";
import { md } from "./markup.ts";
import { pageOf } from "./paging.ts";
import type { Screen } from "./screen.ts";
import { note, screen } from "./screen.ts";

export function orderView({ order: { id, date }, agency, amended, texts }: OrderCard, at: number): Screen {
  if (texts.length === 0)
    return note(`No agency interpreters are needed on ${dayName(date)}, so there is nothing to order.`);
  const summary = `${amended ? "Amended order" : "Order"} for ${dayName(date)}`;
  const pieces = texts.flatMap((text) => piecesOf(text.join("\n"), 2400));
  const { items, turner } = pageOf(pieces, {
    page: at,
    turn: (page) => action("order", { id, agency, page }),
    most: 20,
    textOf: (piece) => piece,
  });
  const who = agency ?? "the agency";
  return screen(
    "The agency's order",
    `${summary}: please send it to ${who}`,
    lines(md`:envelope: *${summary}.* Paste this into a message to ${who}, or send them the file below.`),
    items.flatMap(verbatim),
    turner,
  );
}

export function offerView(card: OfferCard): Screen {
  const { row, date, state, question, replyBy, isCalledIn, canReturn, runsUntil, zone } = card;
  const hoursOf = ({ spans, site }: Pick<OfferCard, "spans" | "site">): string =>
    `${dayName(date)}${spans.length > 0 ? `, ${spansName(spans, zone)}` : ""}${site ? ` at ${site}` : ""}`;
  const when = hoursOf(card);
  const overrun =
    runsUntil !== null && `Your last visit is likely to run until about ${timeName(runsUntil, zone)}.`;
  const yes = action("answer", { hire: row, answer: "confirmed" });
  const no = action("answer", { hire: row, answer: "declined" });
  if (state === "cancelled")
    return note(`The office has canceled your booking for ${when}. You are not needed then.`);
  if (isUnfilled(card)) {
    const summary = `You are not booked for ${when}, since you cannot come.`;
    return screen(
      "Offer",
      summary,
      lines(summary),
      buttons(canReturn && button("I can come after all", yes)),
    );
  }
  if (state === "confirmed" && !question) {
    const undo = button("I can no longer come", no, { confirm: "The office will look for someone else." });
    return screen(
      "Offer",
      `You are booked for ${when}`,
      lines(md`:white_check_mark: *You are booked for ${when}.*`, overrun),
      buttons(undo),
    );
  }
  const asking = question
    ? `Can you change your hours to ${hoursOf(question)}?`
    : `Can you interpret on ${when}?`;
  const haste =
    state === "expired"
      ? "The time to reply has passed, but the place is yours until it is filled."
      : replyBy !== null && `Please answer by ${timeName(replyBy, zone)}.`;
  return screen(
    "Offer",
    [asking, overrun, haste].filter(Boolean).join(" "),
    lines(
      md`*${asking}*`,
      question ? `If not, you are still booked for ${when}.` : overrun,
      haste,
      isCalledIn && !question && "The desk is open, so I may send you a job as soon as you accept.",
    ),
    buttons(button("Accept", yes, { style: "primary" }), button(question ? "Keep my hours" : "Decline", no)),
  );
}
