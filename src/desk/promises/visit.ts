import { serviceDay } from "../../domain/calendar.ts";
import { unique } from "../../domain/lists.ts";
import { addDays, stamp } from "../../domain/time.ts";
import { askerOf, askersIn, followers } from "../../store/day/askers.ts";
import { isQueued } from "../../store/notices/outbox.ts";
import { toldAbout } from "../../store/notices/promises.ts";
import type { Desk } from "../desk.ts";
import type { VisitCard } from "../live/visit-card.ts";
import { visitCard } from "../live/visit-card.ts";
import type { Word } from "../notices/word.ts";
import { keepTold } from "../notices/word.ts";

/** Tells whoever asked for a later visit whenever its time, its place or how it will be served changes. */
export function tellAskers(desk: Desk, tickets: readonly string[] = followed(desk)): void {
  for (const word of tickets.flatMap((ticket) => wordAboutVisit(desk, ticket) ?? [])) keepTold(desk, word);
  for (const series of unique(tickets.flatMap((ticket) => askerOf(desk.db, ticket)?.series ?? [])))
    keepTold(desk, wordAboutSeries(desk, series));
}

function followed({ db, settings, now }: Desk): string[] {
  return followers(db, addDays(serviceDay(settings, now()), -1)).map(({ ticket }) => ticket);
}

/** One of some weekly visits gets a message of its own only once its day is planned. Until then theirs speaks for it. */
function isLeftToSeries({ db }: Desk, { ticket, series, standing }: VisitCard): boolean {
  return (
    series !== null &&
    !["in-person", "staff-video", "unconfirmed", "remote"].includes(standing) &&
    !isQueued(db, `visit:${ticket}`)
  );
}

export function wordAboutVisit(desk: Desk, ticket: string): Word | null {
  const { db, settings } = desk;
  const subject = `visit:${ticket}`;
  const asker = askerOf(db, ticket);
  const card = visitCard(desk, ticket);
  const { visit, standing, wish } = card;
  // Any change to the day has it planned again, which is no news to a visit that had nobody before.
  const isReplanned =
    standing === "unplanned" && toldAbout(db, subject)?.gist === JSON.stringify([visit, "remote"]);
  if (!asker || isReplanned) return null;
  const isPlanned = standing === "in-person" || standing === "staff-video" || standing === "unconfirmed";
  return {
    subject,
    recipient: asker.requester,
    date: serviceDay(settings, visit?.at ?? desk.now()),
    gist: JSON.stringify([visit, standing, ...(wish && isPlanned ? [wish.isKept] : [])]),
    // Once it is due, its request has a message of its own.
    news: () => (standing === "due" || isLeftToSeries(desk, card) ? null : { kind: "visit", ticket }),
    outdated: `My newer message about ${ticket} has the latest.`,
  };
}

/** However many of them change at once, that is one message. */
function wordAboutSeries(desk: Desk, series: string): Word {
  const { db, settings } = desk;
  const askers = askersIn(db, series);
  const cards = askers.map(({ ticket }) => visitCard(desk, ticket));
  const date = serviceDay(settings, Math.max(desk.now(), ...cards.map(({ visit }) => visit?.at ?? 0)));
  const lineOf = ({ visit, standing }: VisitCard): string =>
    JSON.stringify([visit && { ...visit, at: stamp(visit.at, settings.timezone) }, standing]);
  const isNews = (card: VisitCard, told: Record<string, string>): boolean =>
    card.standing !== "due" && isLeftToSeries(desk, card) && told[card.ticket] !== lineOf(card);
  return {
    subject: `series:${series}`,
    recipient: askers[0]?.requester as string,
    date,
    gist: JSON.stringify(Object.fromEntries(cards.map((card) => [card.ticket, lineOf(card)]))),
    news: (told) =>
      told === undefined || cards.some((card) => isNews(card, JSON.parse(told)))
        ? { kind: "series", ticket: series, date }
        : null,
    outdated: "My newer message about these weekly visits has the latest.",
  };
}
