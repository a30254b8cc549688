import { nextWorkingDay } from "../../domain/calendar.ts";
import { remoteServices } from "../../domain/remote.ts";
import { linkWarning } from "../../domain/staff-video.ts";
import { count, dayName } from "../../domain/wording.ts";
import { hasApprovedAny } from "../../store/day/proposals.ts";
import { allLinks } from "../../store/records/links.ts";
import { storedRates } from "../../store/records/rates.ts";
import { activeRoster } from "../../store/records/roster.ts";
import { storedSettings } from "../../store/records/settings.ts";
import { hasList } from "../../store/records/visits.ts";
import { readMark, setMark } from "../../store/upkeep/marks.ts";
import type { Actor } from "../actor.ts";
import { audit, requireManager } from "../actor.ts";
import { hasAnyone } from "../day/plannable.ts";
import { demandOn } from "../demand/demand.ts";
import type { Desk } from "../desk.ts";

export interface SetupStep {
  name:
    | "goal"
    | "video"
    | "hours"
    | "roster"
    | "emergencies"
    | "lengths"
    | "pay"
    | "patients"
    | "links"
    | "phone";
  done: boolean;
  /** A plan is worth little without it. */
  essential: boolean;
  /** What is in place, or what to do. */
  text: string;
}

/** What a new office must do, for the managers' checklist and for `doctor`. */
export function setupSteps(desk: Desk): SetupStep[] {
  const { db, settings } = desk;
  const date = nextWorkingDay(settings, desk.now());
  const roster = activeRoster(db);
  const linked = allLinks(db).filter(({ interpreter }) => roster.some(({ id }) => id === interpreter)).length;
  const demand = demandOn(desk, date);
  const rates = storedRates(db);
  const hasPayTerms =
    rates.some(({ mode }) => mode === "on-site") ||
    roster.some(({ type, paidBy }) => type === "part-time" && paidBy === "clock") ||
    readMark(db, "pay-confirmed") > 0;
  const isRemotePriced =
    settings.maxWaitMinutes === null ||
    remoteServices(settings, rates).some(({ perMinute }) => perMinute !== null);
  const noLink = linkWarning(settings, roster);
  const step = (
    name: SetupStep["name"],
    essential: boolean,
    done: boolean,
    ifDone: string,
    toDo: string,
  ): SetupStep => ({ name, essential, done, text: done ? ifDone : toDo });
  return [
    step(
      "hours",
      true,
      "timezone" in storedSettings(db),
      `The time zone is ${settings.timezone}.`,
      "Set the hospital's time zone and the desk's hours.",
    ),
    step(
      "roster",
      true,
      hasAnyone(desk),
      `The roster has ${count(roster.length, "interpreter")}.`,
      "Import the roster of interpreters.",
    ),
    step(
      "goal",
      false,
      // An office that is already approving plans keeps the goal that it has.
      "planFor" in storedSettings(db) || hasApprovedAny(db),
      settings.planFor === "lowest-bill"
        ? "Plans aim for the lowest bill."
        : "Plans weigh the bill against penalties for waits and calls.",
      "Choose what plans aim for. The lowest bill gives a person to every visit that needs one, keeps other waits within your limits, and needs no more settings. Until you choose, I weigh the bill against dollar penalties for waits and calls.",
    ),
    step(
      "emergencies",
      true,
      Object.keys(demand.rates).length > 0,
      demand.source,
      "Import some history, or set how many emergencies to expect.",
    ),
    step(
      "lengths",
      false,
      demand.hasOwnLengths,
      "Visit lengths are the office's own.",
      "Give visit lengths: a minutes column in the patient list, some history, or the settings. Until then I assume 27 minutes.",
    ),
    step(
      "pay",
      false,
      hasPayTerms,
      "Pay terms are the office's own.",
      "Import your agencies' rates. Without them, agency interpreters come for all their hours and are paid for time with patients.",
    ),
    step(
      "patients",
      false,
      hasList(db, date),
      `There is a patient list for ${dayName(date)}.`,
      `Import the patient list for ${dayName(date)}.`,
    ),
    step(
      "links",
      false,
      linked > 0,
      `Slack accounts are linked for ${linked} of ${count(roster.length, "interpreter")}.`,
      "Put interpreters' Slack emails on the roster, or link them with /interpreters link.",
    ),
    step(
      "phone",
      false,
      settings.phoneService !== null && isRemotePriced,
      "The phone or video service is set.",
      "Say how staff reach the phone or video service, and what it costs a minute.",
    ),
    ...(settings.staffVideoMinutes === null
      ? []
      : [step("video", false, !noLink, "Staff video has a way to connect.", noLink || "")]),
  ];
}

/** For an office whose agency interpreters really are paid as the roster says, so that it needs no rates. */
export function confirmPayTerms(desk: Desk, actor: Actor): void {
  requireManager(actor);
  desk.transact(() => {
    setMark(desk.db, "pay-confirmed", desk.now());
    audit(desk, actor, "confirm pay terms", "as on the roster");
  });
}
