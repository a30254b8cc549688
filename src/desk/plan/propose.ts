import { isOpen, isWorkingDay } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import { MANAGERS } from "../../domain/notice.ts";
import {
  difference,
  type ExtraOffer,
  isForDay,
  type Proposal,
  type ProposalReason,
} from "../../domain/proposal.ts";
import type { IsoDate } from "../../domain/time.ts";
import { count, dayName, listed } from "../../domain/wording.ts";
import { loadDay, updateDay } from "../../store/days.ts";
import { addProposal, proposalsOn } from "../../store/proposals.ts";
import { activeRoster, nameOf } from "../../store/roster.ts";
import { type Actor, audit, requireManager } from "../actor.ts";
import { refreshTimetable } from "../cover/timetable.ts";
import type { Desk } from "../desk.ts";
import { draftExtra } from "../live/extra.ts";
import { readDropFolder } from "../records/drop-folder.ts";
import type { RunOptions } from "../solve.ts";
import { alertManagers, redraw, tell } from "../tell.ts";
import { outdate } from "./changes.ts";
import { type DayInputs, dayInputs, digestOf, hiresWho } from "./inputs.ts";
import { type Drafted, draftForDay } from "./search.ts";

/** The same date gets the same seed, so planning it twice gives the same answer. */
export function seedFor(date: IsoDate): number {
  return Number(date.replaceAll("-", ""));
}

/** Later work on a day keeps to its last proposal's seed, so that their figures can be compared. */
export function latestSeed(desk: Desk, date: IsoDate): number {
  return proposalsOn(desk.db, date).at(-1)?.seed ?? seedFor(date);
}

export function requirePlannable(desk: Desk, date: IsoDate): void {
  if (activeRoster(desk.db).length === 0) {
    throw new InputError(
      "The roster is empty, so there is nobody to plan with. Import one: /interpreters import in Slack, or interpreter-desk import roster FILE.",
    );
  }
  if (!isWorkingDay(desk.settings, date)) {
    throw new InputError(
      `The desk is closed on ${dayName(date)}. Choose a working day, or change the settings days and closedDates.`,
    );
  }
}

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
    "That day is under way, and no further part-timer would pay for themselves in the hours left.",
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
  const job = { ...options, seed: options.seed ?? latestSeed(desk, date) };
  const fileWarnings = await readDropFolder(desk);

  return desk.turns.take("plan", async () => {
    // The solver works outside any transaction, so its answer counts only if nothing moved in the meantime.
    while (isStillWanted(desk, date, reason)) {
      const inputs = dayInputs(desk, date);
      const before = stateOf(desk, inputs);
      const drafted = await draft(desk, inputs, reason, job);
      drafted.draft.warnings.unshift(...fileWarnings);

      const saved = desk.transact(() => {
        const now = dayInputs(desk, date);
        if (
          !isStillWanted(desk, date, reason) ||
          stateOf(desk, now) !== before ||
          dropsConfirmed(now, drafted.draft.offer.best.hires).length > 0
        )
          return undefined;
        return save(desk, actor, inputs, drafted);
      });
      if (saved !== undefined) return saved;
    }
    return null;
  });
}

async function draft(
  desk: Desk,
  inputs: DayInputs,
  reason: ProposalReason,
  job: RunOptions,
): Promise<Drafted> {
  const { date, booked, settings } = inputs;
  const isClosed = !isWorkingDay(settings, date);
  const neverPlanned = activeRoster(desk.db).length === 0 && proposalsOn(desk.db, date).length === 0;
  // With nobody to plan for or with, all that is left is to cancel whoever is booked.
  if ((isClosed && booked?.length) || ((isClosed || neverPlanned) && reason === "changed")) {
    const offer: ExtraOffer = {
      scope: "rest-of-day",
      best: { hires: [] },
      forInpatients: [],
      fee: 0,
      saving: { mean: 0, margin: 0 },
    };
    const visits = isClosed ? inputs.appointments.length + inputs.inpatients.length : 0;
    const warnings =
      visits > 0
        ? [
            `${dayName(date)} is closed, so nobody will go to the ${count(visits, "visit")} still on its list. Move them, or arrange the phone service.`,
          ]
        : [];
    return { day: null, draft: { date, reason: "closed", seed: job.seed, booked, warnings, offer } };
  }
  requirePlannable(desk, date);
  return isWholeDay(desk, inputs, reason)
    ? draftForDay(desk, inputs, reason, job)
    : draftExtra(desk, inputs, reason, job);
}

function isStillWanted(desk: Desk, date: IsoDate, reason: ProposalReason): boolean {
  const day = loadDay(desk.db, date);
  return (
    reason === "requested" || (reason === "evening" || reason === "late" ? day.evening === null : day.stale)
  );
}

function stateOf(desk: Desk, inputs: DayInputs): string {
  return JSON.stringify([digestOf(desk, inputs), inputs.booked]);
}

/** Those who have confirmed, can still work, and are missing from `hires`. */
export function dropsConfirmed(inputs: DayInputs, hires: string[]): string[] {
  const able = inputs.shifts.filter(({ type }) => type === "part-time").map(({ id }) => id);
  return hiresWho(inputs, "confirmed").filter((id) => able.includes(id) && !hires.includes(id));
}

/** Once a day is under way and its hires are settled, the only question left is whether to call in one more. */
function isWholeDay(desk: Desk, { settings, date, booked }: DayInputs, reason: ProposalReason): boolean {
  if (!isOpen(settings, date, desk.now())) return true;
  if (booked) return false;
  const last = proposalsOn(desk.db, date).at(-1);
  return reason !== "changed" || (last?.state === "outdated" && isForDay(last));
}

function save(desk: Desk, actor: Actor, inputs: DayInputs, { draft, day }: Drafted): Proposal | null {
  const { date, reason, booked, offer } = draft;
  updateDay(desk.db, date, {
    plannedInputs: digestOf(desk, inputs),
    stale: false,
    ...((reason === "evening" || reason === "late") && { evening: "done" }),
  });
  outdate(desk, date, "A newer proposal has replaced it.");

  const { add, drop } = difference(booked ?? [], offer.best.hires);
  const unchanged = add.length + drop.length === 0;
  if (unchanged && (offer.scope === "rest-of-day" || (booked && reason !== "requested"))) {
    if (offer.scope === "day") sayHiresStand(desk, inputs, draft.warnings);
    else for (const warning of draft.warnings) alertManagers(desk, warning, `warning:${date}:${warning}`);
    refreshTimetable(desk, date);
    return null;
  }
  const proposal = addProposal(desk.db, draft, day, desk.now());
  tell(desk, MANAGERS, { kind: "proposal", id: proposal.id }, `proposal:${proposal.id}`);
  redraw(desk, `cover:${date}`);
  audit(desk, actor, "plan", `proposal ${proposal.id} for ${date} (${reason})`);
  return proposal;
}

function sayHiresStand(desk: Desk, inputs: DayInputs, warnings: string[]): void {
  const silent = hiresWho(inputs, "silent").filter((id) => inputs.booked?.includes(id));
  const known = proposalsOn(desk.db, inputs.date).at(-1)?.warnings ?? [];
  const lines = [
    `I have checked ${dayName(inputs.date)} again, and the approved hires still stand.`,
    ...(silent.length > 0
      ? [
          `There is no answer from ${listed(silent.map((id) => nameOf(desk.db, id)))}, and no replacement worth hiring. Please chase the agency.`,
        ]
      : []),
    ...warnings.filter((warning) => !known.includes(warning)),
  ];
  tell(desk, MANAGERS, { kind: lines.length > 1 ? "alert" : "note", text: lines.join("\n") });
}
