import type { Booking } from "../../domain/booking.ts";
import { countOf, describeBooking, difference } from "../../domain/booking.ts";
import type { BookingState } from "../../domain/booking-life.ts";
import { describeSurerChoices } from "../../domain/fill-wording.ts";
import { describeWindows, lackingAPerson } from "../../domain/plan-wording.ts";
import type { Unattended } from "../../domain/proposal.ts";
import { count, dayName, listed } from "../../domain/wording.ts";
import type { ProposalCard } from "./cards.ts";

/** The plan that stands: the one approved, or else the one proposed. */
export function bookingsOf({ proposal }: ProposalCard): Booking[] {
  return proposal.approved?.bookings ?? proposal.offer.best.bookings;
}

/** "Tue, Jan 12: book 11 agency interpreters", or for a day already ordered, only what would change. */
export function headlineOf(card: ProposalCard): string {
  const { date, booked, offer } = card.proposal;
  const bookings = bookingsOf(card);
  if (!booked && offer.scope === "day")
    return `${dayName(date)}: book ${bookings.length > 0 ? countOf(bookings) : "no agency interpreters"}`;
  const { add, drop, change } = difference(booked ?? [], bookings);
  const some = (verb: string, own: Booking[]): string[] => {
    const names = listed(
      own.map((booking) =>
        booking.named
          ? booking.name
          : `${describeBooking(booking, card.zone)}${sourceIfUnclear(card, booking)}`,
      ),
    );
    return own.length === 0
      ? []
      : [`${verb} ${own.length <= 2 && names.length <= 50 ? names : count(own.length, "booking")}`];
  };
  const changes = [
    ...some(offer.scope === "day" ? "add" : "call in", add),
    ...(change.length > 0 ? [`change ${count(change.length, "booking")}`] : []),
    ...some("cancel", drop),
  ];
  return `${dayName(date)}: ${changes.join(", ") || "keep the bookings as they are"}`;
}

/** " from Lakes", where another agency has the same language on this proposal. */
function sourceIfUnclear(card: ProposalCard, { named, agency, languages }: Booking): string {
  const isRival = (other: Booking): boolean =>
    !other.named && other.agency !== agency && other.languages[0] === languages[0];
  return !named && [...(card.proposal.booked ?? []), ...bookingsOf(card)].some(isRival)
    ? ` from ${agency}`
    : "";
}

const REMARKS: Partial<Record<BookingState, string>> = { expired: "(no answer)" };

/** Bookings of one language, briefly. It marks those who stay with an inpatient, and those who have not answered. */
export function bookingNames(card: ProposalCard, bookings: readonly Booking[]): string {
  const {
    proposal: { offer, booked },
    records,
    zone,
  } = card;
  const withInpatients = offer.scope === "day" ? Object.values(offer.reservations) : offer.forInpatients;
  return describeWindows(bookings, zone, ({ id, sheet }) => {
    const state = records.find((record) => record.id === id)?.state ?? "asked";
    // In a change to the order, the run sheet may be all that is different.
    const visits = booked && sheet?.length && `for ${listed(sheet, Infinity)}`;
    return [visits, withInpatients.includes(id) ? "(for an inpatient)" : REMARKS[state]]
      .filter(Boolean)
      .join(" ");
  });
}

/** The listed visits that need a person and get none under the plan that stands. */
export function uncoveredBy({ proposal: { approved, offer } }: ProposalCard): Unattended[] {
  return lackingAPerson(approved ?? offer.best);
}

/** Why a dearer agency has some of the bookings that stand. */
export function surerChoicesOf(card: ProposalCard): string[] {
  return describeSurerChoices(card.proposal.offer.fills?.surer ?? [], bookingsOf(card));
}

/** The proposal's own warnings, above any about how it was made. */
export function cautionsOf({
  proposal: { state, reason, offer, warnings, createdAt },
  opensAt,
  underWay,
}: ProposalCard): string[] {
  const method = offer.scope === "day" ? offer.method : null;
  const isMidDay = method && underWay && state === "pending";
  return [
    ...warnings,
    isMidDay &&
      createdAt > opensAt &&
      "The desk has opened, so these figures are for the hours that are left.",
    isMidDay &&
      createdAt <= opensAt &&
      "The desk has opened. These figures are for the whole day, and anyone ordered now comes only for what is left.",
    reason === "late" && "This plan is late: I could not make it at the usual time.",
    method?.fallback &&
      "The solver failed, so this is a simpler plan. It only adds bookings, and may not be the cheapest.",
    method?.cutShort && "The time limit cut the search short, so a slightly cheaper plan may exist.",
  ].filter((caution) => typeof caution === "string");
}
