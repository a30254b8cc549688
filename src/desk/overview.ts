import { nextWorkingDay, planTime } from "../domain/calendar.ts";
import type { Proposal } from "../domain/proposal.ts";
import type { Instant, IsoDate } from "../domain/time.ts";
import { loadDay } from "../store/days.ts";
import { hasApprovedAny, isApproved, pendingProposals, proposalsOn } from "../store/proposals.ts";
import { hasList } from "../store/visits.ts";
import type { Actor } from "./actor.ts";
import { type CoverCard, coverCard } from "./cover/answers.ts";
import type { Desk } from "./desk.ts";
import { type Board, liveBoard } from "./live/board.ts";
import { cardOf, type ProposalCard } from "./plan/cards.ts";
import { type SetupStep, setupSteps } from "./upkeep/setup.ts";

/** A manager's view of the whole office. */
export interface Overview {
  /** Empty once all is in place, or a first plan has been approved. */
  checklist: SetupStep[];
  undecided: ProposalCard[];
  next: {
    date: IsoDate;
    state: "unplanned" | "failed" | "replanning" | Proposal["state"];
    planAt: Instant;
    hasList: boolean;
    cover: CoverCard;
  };
  board: Board;
  todaysCover: CoverCard;
}

export function overviewOf(desk: Desk, actor: Actor): Overview {
  const { db, settings } = desk;
  const board = liveBoard(desk, actor);
  const date = nextWorkingDay(settings, desk.now());
  const steps = hasApprovedAny(db) ? [] : setupSteps(desk);
  const { evening, stale } = loadDay(db, date);
  const latest = isApproved(db, date)
    ? "approved"
    : stale
      ? "replanning"
      : proposalsOn(db, date).at(-1)?.state;
  return {
    checklist: steps.every(({ done }) => done) ? [] : steps,
    undecided: pendingProposals(db).map((proposal) => cardOf(desk, proposal)),
    next: {
      date,
      state: latest ?? (evening === "failed" ? "failed" : "unplanned"),
      planAt: planTime(settings, date),
      hasList: hasList(db, date),
      cover: coverCard(desk, actor, date),
    },
    board,
    todaysCover: coverCard(desk, actor, board.date),
  };
}
