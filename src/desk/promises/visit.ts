import { serviceDay } from "../../domain/calendar.ts";
import { askerOf } from "../../store/day/askers.ts";
import { toldAbout } from "../../store/notices/promises.ts";
import type { Desk } from "../desk.ts";
import { visitCard } from "../live/later.ts";
import type { Word } from "../notices/word.ts";
import { keepTold } from "../notices/word.ts";

/** Tells whoever asked for a later visit whenever its time, its place or how it will be served changes. */
export function tellOfVisit(desk: Desk, ticket: string): void {
  const word = wordAboutVisit(desk, ticket);
  if (word) keepTold(desk, word);
}

export function wordAboutVisit(desk: Desk, ticket: string): Word | null {
  const { db, settings } = desk;
  const subject = `visit:${ticket}`;
  const asker = askerOf(db, ticket);
  const { visit, standing } = visitCard(desk, ticket);
  // Any change to the day has it planned again, which is no news to a visit that had nobody before.
  const isReplanned =
    standing === "unplanned" && toldAbout(db, subject)?.gist === JSON.stringify([visit, "remote"]);
  if (!asker || isReplanned) return null;
  return {
    subject,
    recipient: asker.requester,
    date: serviceDay(settings, visit?.at ?? desk.now()),
    gist: JSON.stringify([visit, standing]),
    // Once it is due, its request has a message of its own.
    news: () => (standing === "due" ? null : { kind: "visit", ticket }),
    outdated: `My newer message about ${ticket} has the latest.`,
  };
}
