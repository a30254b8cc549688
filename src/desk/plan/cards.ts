import type { Booking } from "../../domain/booking.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import { deskSpan, isOpen } from "../../domain/calendar.ts";
import type { Proposal } from "../../domain/proposal.ts";
import type { Cents } from "../../domain/records.ts";
import type { Instant } from "../../domain/time.ts";
import { bookingsOn } from "../../store/day/bookings.ts";
import { loadProposal } from "../../store/day/proposals.ts";
import { nameOf } from "../../store/records/roster.ts";
import { referencesByTicket } from "../../store/records/visits.ts";
import type { Desk } from "../desk.ts";
import { feesToChange } from "../orders/book.ts";
import { decideBy } from "./deadline.ts";

/** A proposal with all that is needed to show it. */
export interface ProposalCard<P extends Proposal = Proposal> {
  proposal: P;

  /** Everyone who has been asked for its day. */
  records: BookingRecord[];
  deadline: Instant;
  opensAt: Instant;
  /** What changing the order to these bookings would cost in fees, if it were approved now. */
  feesFor(bookings: readonly Booking[]): Cents;
  /** The hospital's reference for a ticket. It is for the terminal, and never for Slack. */
  referenceOf(ticket: string): string;
  nameOf(interpreter: string): string;
  /** The desk is open on its day. */
  underWay: boolean;
  now: Instant;
  zone: string;
}

export function cardOf<P extends Proposal>(desk: Desk, proposal: P): ProposalCard<P> {
  const { settings } = desk;
  const records = bookingsOn(desk.db, proposal.date);
  return {
    proposal,
    opensAt: deskSpan(settings, proposal.date).start,
    records,
    feesFor: (bookings) => feesToChange(records, bookings, desk.now()),
    referenceOf: referenceFinder(desk),
    nameOf: (id) => nameOf(desk.db, id),
    deadline: decideBy(settings, records, proposal),
    underWay: isOpen(settings, proposal.date, desk.now()),
    now: desk.now(),
    zone: settings.timezone,
  };
}

export function proposalCard(desk: Desk, id: number): ProposalCard | null {
  const proposal = loadProposal(desk.db, id);
  return proposal ? cardOf(desk, proposal) : null;
}

/** A visit with no reference goes by its ticket. The references are read only if one is asked for. */
export function referenceFinder({ db }: Desk): (ticket: string) => string {
  let references: Map<string, string | null> | undefined;
  return (ticket) => {
    references ??= referencesByTicket(db);
    return references.get(ticket) ?? ticket;
  };
}
