// Weekly visits. Each is a visit of its own, and only their message and their cancellation treat them as one.

import { isWorkingDay } from "../../domain/calendar.ts";
import { cannotUse } from "../../domain/errors.ts";
import type { Weekly } from "../../domain/parse/repeat.ts";
import type { Settings } from "../../domain/settings.ts";
import type { IsoDate } from "../../domain/time.ts";
import { addDays, daysBetween, wallClock } from "../../domain/time.ts";
import { askersIn } from "../../store/day/askers.ts";
import { jobsFor } from "../../store/day/jobs.ts";
import { latestRequestFor } from "../../store/day/requests.ts";
import type { Desk } from "../desk.ts";
import type { VisitCard } from "./visit-card.ts";
import { visitCard } from "./visit-card.ts";

const MOST_WEEKS = 26;

/** They go by the date, so a change of the clocks leaves their time alone. A holiday is left out, unless it is the first. */
export function weeklyDates(settings: Settings, first: IsoDate, { until, weeks }: Weekly): IsoDate[] {
  const length = Math.min(
    weeks ?? Infinity,
    until ? Math.floor(daysBetween(first, until) / 7) + 1 : Infinity,
  );
  if (length < 2 || length > MOST_WEEKS)
    throw cannotUse("until", `Say when the weekly visits end. They can go on for 2 to ${MOST_WEEKS} weeks.`);
  return Array.from({ length }, (_, week) => addDays(first, 7 * week)).filter(
    (date) => date === first || !isHoliday(settings, date),
  );
}

/** A day of the week on which the desk never opens is no holiday: those visits go on the list like any out of hours. */
function isHoliday(settings: Settings, date: IsoDate): boolean {
  return !isWorkingDay(settings, date) && isWorkingDay({ ...settings, closedDates: [] }, date);
}

/** Weekly visits as whoever asked for them sees them. */
export interface SeriesCard {
  ticket: string;
  /** Those still to come, in order. */
  visits: (VisitCard & { visit: NonNullable<VisitCard["visit"]> })[];
  /** Tickets. */
  cancelled: string[];
  /** The weeks between them that have no visit, because the desk is closed. */
  holidays: IsoDate[];
  wantsSame: boolean;
  zone: string;
}

export function seriesCard(desk: Desk, ticket: string): SeriesCard {
  const { db, settings } = desk;
  const askers = askersIn(db, ticket);
  const cards = askers.map((asker) => visitCard(desk, asker.ticket));
  const hasBegun = (each: string): boolean =>
    jobsFor(db, latestRequestFor(db, each)?.id ?? 0).some(({ startedAt }) => startedAt !== null);
  const visits = cards
    .flatMap(({ visit, ...card }) =>
      visit && visit.at > desk.now() && !hasBegun(card.ticket) ? { ...card, visit } : [],
    )
    .sort((a, b) => a.visit.at - b.visit.at);
  const dates = visits.map(({ visit }) => wallClock(visit.at, settings.timezone).date);
  return {
    ticket,
    visits,
    cancelled: cards.flatMap((card) => (card.visit ? [] : card.ticket)),
    holidays: dates.flatMap((date, index) => {
      const weeks = Math.floor(daysBetween(date, dates[index + 1] ?? date) / 7);
      return Array.from({ length: Math.max(0, weeks - 1) }, (_, week) =>
        addDays(date, 7 * (week + 1)),
      ).filter((day) => isHoliday(settings, day));
    }),
    wantsSame: askers.some(({ wantsSame }) => wantsSame),
    zone: settings.timezone,
  };
}
