import { nextWorkingDay, planTime } from "../../domain/calendar.ts";
import type { Proposal } from "../../domain/proposal.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { loadDay } from "../../store/day/days.ts";
import { hasApprovedAny, isApproved, pendingProposals, proposalsOn } from "../../store/day/proposals.ts";
import { hasList } from "../../store/records/visits.ts";
import type { Actor } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { feedStatus } from "../feed/watch.ts";
import { type Board, liveBoard } from "../live/board.ts";
import type { BookingsCard } from "../orders/cards.ts";
import { bookingsCard } from "../orders/cards.ts";
import { cardOf, type ProposalCard } from "../plan/cards.ts";
import type { Uncovered } from "../timetable/uncovered.ts";
import { datesToWatch, uncoveredCard } from "../timetable/uncovered.ts";
import { type SetupStep, setupSteps } from "./setup.ts";

const OWN_TERMS: readonly SetupStep["name"][] = ["lengths", "pay", "phone", "video"];

/** A manager's view of the whole office. */
export interface Overview {
  /** Empty once all is in place. After a first approval, only what a plan's figures depend on keeps it open. */
  checklist: SetupStep[];
  undecided: ProposalCard[];
  next: {
    date: IsoDate;
    state: "unplanned" | "failed" | "replanning" | Proposal["state"];
    planAt: Instant;
    hasList: boolean;
    bookings: BookingsCard;
  };
  /** The coming visits that need a person and have none. */
  uncovered: Uncovered[];
  feed: ReturnType<typeof feedStatus>;
  board: Board;
  todaysBookings: BookingsCard;
}

export function overviewOf(desk: Desk, actor: Actor): Overview {
  const { db, settings } = desk;
  const board = liveBoard(desk, actor);
  const date = nextWorkingDay(settings, desk.now());
  const steps = setupSteps(desk);
  const isSetUp = steps.every(({ name, done }) => done || (hasApprovedAny(db) && !OWN_TERMS.includes(name)));

  const { evening, stale } = loadDay(db, date);
  const latest = isApproved(db, date)
    ? "approved"
    : stale
      ? "replanning"
      : proposalsOn(db, date).at(-1)?.state;
  return {
    checklist: isSetUp ? [] : steps,
    uncovered: datesToWatch(desk)
      .map((day) => uncoveredCard(desk, day))
      .filter(({ visits }) => visits.length > 0),
    undecided: pendingProposals(db).map((proposal) => cardOf(desk, proposal)),
    next: {
      date,
      state: latest ?? (evening === "failed" ? "failed" : "unplanned"),
      planAt: planTime(settings, date),
      hasList: hasList(db, date),
      bookings: bookingsCard(desk, actor, date),
    },
    feed: feedStatus(desk),
    board,
    todaysBookings: bookingsCard(desk, actor, board.date),
  };
}
