import type { Booking } from "../../domain/booking.ts";
import { idsOf, isSameOrder } from "../../domain/booking.ts";
import { isUnfilled, replacementsOf } from "../../domain/booking-life.ts";
import { InputError } from "../../domain/errors.ts";
import { without } from "../../domain/lists.ts";
import { MANAGERS } from "../../domain/notice.ts";
import { lackingAPerson } from "../../domain/plan-wording.ts";
import type { Proposal, ProposalReason } from "../../domain/proposal.ts";
import type { IsoDate } from "../../domain/time.ts";
import { dayName, listed } from "../../domain/wording.ts";
import { loadDay, updateDay } from "../../store/day/days.ts";
import { addProposal, proposalsOn } from "../../store/day/proposals.ts";
import type { Actor } from "../actor.ts";
import { audit, requireManager } from "../actor.ts";
import { justLost } from "../day/at-work.ts";
import { digestOf } from "../day/digest.ts";
import type { DayInputs } from "../day/inputs.ts";
import { dayInputs } from "../day/inputs.ts";
import { latestSeed } from "../day/plannable.ts";
import { outdate } from "../day/stale.ts";
import type { Desk } from "../desk.ts";
import { alertManagers, isFirstTime, tell } from "../notices/tell.ts";
import { letStand } from "../orders/book.ts";
import { alertAbout, readDropFolder } from "../records/drop-folder.ts";
import type { RunOptions } from "../solver/solve.ts";
import { whomToCall, whyUncovered } from "../timetable/uncovered.ts";
import type { Drafted } from "./draft.ts";
import { draftFor } from "./draft.ts";
import { agreed, promised } from "./search.ts";

/** A plan that a manager asks for. It takes the place of one that still waits for a decision. */
export async function planOnRequest(
  desk: Desk,
  actor: Actor,
  date: IsoDate,
  options: Partial<RunOptions> = {},
): Promise<Proposal> {
  requireManager(actor);
  const proposal = await desk.turns.ask(actor.id, () => propose(desk, actor, date, "requested", options));
  if (proposal) return proposal;
  throw new InputError(
    "That day is under way, and no change to its bookings would pay for itself in the hours left.",
  );
}

/**
 * Plans a day and posts the proposal. Gives null when there is nothing to decide, or when another process
 * has done this work meanwhile.
 */
export async function propose(
  desk: Desk,
  actor: Actor,
  date: IsoDate,
  reason: ProposalReason,
  options: Partial<RunOptions> = {},
): Promise<Proposal | null> {
  const run = { ...options, seed: options.seed ?? latestSeed(desk, date) };
  const fileWarnings = await readDropFolder(desk);
  return desk.turns.take("plan", async () => {
    // The solver works outside any transaction, so its answer counts only if nothing moved in the meantime.
    while (isStillWanted(desk, date, reason)) {
      const inputs = dayInputs(desk, date);
      const before = stateOf(desk, inputs);
      const drafted = await draftFor(desk, inputs, reason, run);
      const saved = desk.transact(() => {
        const now = dayInputs(desk, date);
        return stateOf(desk, now) === before && isStillWanted(desk, date, reason)
          ? save(desk, actor, now, drafted, fileWarnings)
          : undefined;
      });
      if (saved !== undefined) return saved;
    }
    return null;
  });
}

export function isScheduled(reason: ProposalReason): boolean {
  return reason === "evening" || reason === "late" || reason === "ahead";
}

function isStillWanted(desk: Desk, date: IsoDate, reason: ProposalReason): boolean {
  const day = loadDay(desk.db, date);
  return reason === "requested" || (isScheduled(reason) ? day.evening === null : day.stale);
}

function stateOf(desk: Desk, inputs: DayInputs): string {
  return JSON.stringify([digestOf(desk, inputs), inputs.booked, agreed(desk, inputs)]);
}

/** The named interpreters who have confirmed and can still work, and whom `bookings` leave out. */
export function brokenPromises(desk: Desk, inputs: DayInputs, bookings: readonly Booking[]): Booking[] {
  const missing = without(promised(desk, inputs), idsOf(bookings));
  return (inputs.booked ?? []).filter(({ id, named }) => named && missing.includes(id));
}

function save(
  desk: Desk,
  actor: Actor,
  inputs: DayInputs,
  { draft, day }: Drafted,
  fileWarnings: string[],
): Proposal | null {
  const { date, reason, booked, offer } = draft;
  updateDay(desk.db, date, {
    plannedInputs: digestOf(desk, inputs),
    stale: false,
    ...(isScheduled(reason) && { evening: "done" }),
  });
  outdate(desk, date, "A newer proposal has replaced it.");
  if (
    isSameOrder(booked ?? [], offer.best.bookings) &&
    (offer.scope === "rest-of-day" || (booked && reason !== "requested"))
  ) {
    alertAbout(desk, fileWarnings);
    tellWhatIsNew(desk, inputs, [...unreplacedIn(desk, inputs, offer.best), ...draft.warnings]);
    letStand(desk, actor, date);
    desk.changed("The plan has been checked again.");
    return null;
  }
  const lacking = lackingAPerson(offer.best);
  const causes = whyUncovered({ ...inputs, bookings: inputs.bookings.filter(isUnfilled) }, lacking);
  const proposal = addProposal(
    desk.db,
    {
      ...draft,
      warnings: [...fileWarnings, ...draft.warnings, ...causes, ...whomToCall(desk, inputs, lacking)],
    },
    day,
    desk.now(),
  );
  tell(desk, MANAGERS, { kind: "proposal", id: proposal.id }, `proposal:${proposal.id}`);

  audit(desk, actor, "plan", `proposal ${proposal.id} for ${date} (${reason})`);
  return proposal;
}

/** Why a refusal brings no proposal. Where it leaves a visit that needs a person with none, that has its own alert. */
function unreplacedIn(desk: Desk, inputs: DayInputs, plan: Proposal["offer"]["best"]): string[] {
  const lacking = lackingAPerson(plan).map(({ language }) => language);
  return justLost(desk, inputs)
    .filter((record) => isUnfilled(record) && replacementsOf(record, inputs.bookings).length === 0)
    .filter(({ terms }) => !terms.named && !terms.languages.some((language) => lacking.includes(language)))
    .map(
      ({ id, terms, withdrawn }) =>
        `${terms.agency} ${withdrawn ? "has not answered for" : "cannot fill"} ${id}, so it is not asked for those hours again. Its patients go to other interpreters, or to phone or video. To book someone anyway, click Add a booking on the order.`,
    );
}

/** An order that still stands needs no decision, so the managers hear only what they did not know. */
function tellWhatIsNew(desk: Desk, { date, bookings, booked }: DayInputs, warnings: string[]): void {
  const silent = bookings
    .filter(({ state, withdrawn }) => state === "expired" && !withdrawn)
    .map(({ terms }) => terms.name);
  const known = proposalsOn(desk.db, date).at(-1)?.warnings ?? [];
  const news = [
    ...(silent.length > 0
      ? [`There is no answer from ${listed(silent)}, and no replacement worth booking. Please call to check.`]
      : []),
    ...without(warnings, known),
  ].filter((line) => isFirstTime(desk, `warned:${date}:${line}`));
  const standing = bookings.some(isUnfilled)
    ? "found nothing more that is worth booking"
    : booked?.length
      ? "the bookings still stand"
      : "there is still nobody to book";
  if (news.length > 0)
    alertManagers(desk, [`I have checked ${dayName(date)} again, and ${standing}.`, ...news].join("\n"));
}
