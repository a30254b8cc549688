import { agencyDeadline, isOpen } from "../../domain/calendar.ts";
import type { Hire } from "../../domain/hire.ts";
import { byId } from "../../domain/lists.ts";
import type { Proposal } from "../../domain/proposal.ts";
import type { People } from "../../domain/records.ts";
import type { Instant } from "../../domain/time.ts";
import { hiresOn } from "../../store/hires.ts";
import { loadProposal } from "../../store/proposals.ts";
import { rosterEntries } from "../../store/roster.ts";
import type { Desk } from "../desk.ts";

export function people(desk: Desk): People {
  return byId(rosterEntries(desk.db).map(({ record }) => record));
}

/** A proposal with all that is needed to show it. */
export interface ProposalCard<P extends Proposal = Proposal> {
  proposal: P;
  people: People;
  /** Everyone who has been asked for its day. */
  hires: Hire[];
  deadline: Instant;
  /** The desk is open on its day. */
  underWay: boolean;
  now: Instant;
  zone: string;
}

export function cardOf<P extends Proposal>(desk: Desk, proposal: P): ProposalCard<P> {
  const { settings } = desk;
  return {
    proposal,
    people: people(desk),
    hires: hiresOn(desk.db, proposal.date),
    deadline: agencyDeadline(settings, proposal.date),
    underWay: isOpen(settings, proposal.date, desk.now()),
    now: desk.now(),
    zone: settings.timezone,
  };
}

export function proposalCard(desk: Desk, id: number): ProposalCard | null {
  const proposal = loadProposal(desk.db, id);
  return proposal ? cardOf(desk, proposal) : null;
}
