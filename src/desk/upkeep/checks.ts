import { accessSync, constants, statSync } from "node:fs";
import { isOpen, serviceDay } from "../../domain/calendar.ts";
import { fixedZoneTrouble } from "../../domain/fixed-zone.ts";
import type { Instant } from "../../domain/time.ts";
import { count, dayName, listed, momentName } from "../../domain/wording.ts";
import { isIntact } from "../../store/database/format.ts";
import { storedAgencies } from "../../store/records/agencies.ts";
import type { Desk } from "../desk.ts";
import { feedStatus } from "../feed/watch.ts";
import { nextEvening } from "../plan/evening.ts";
import { monthsAtRisk } from "../report/purge-warning.ts";
import { backupCheck } from "./backup-check.ts";
import { type Check, check } from "./check.ts";
import { healthOf } from "./health.ts";
import { deafSince, isServed } from "./presence.ts";
import { ruleChecks } from "./rules.ts";
import { setupSteps } from "./setup.ts";

export function setupChecks(desk: Desk): Check[] {
  const fixedZone = fixedZoneTrouble(desk.settings.timezone);
  return setupSteps(desk).map(({ name, done, essential, text }) =>
    name === "hours" && fixedZone
      ? check(name, fixedZone, "", "warning")
      : check(name, !done && text, text, essential ? "failed" : "warning"),
  );
}

/** The office's half of `doctor`: everything but Slack's and the mail's servers. */
export async function officeChecks(desk: Desk): Promise<Check[]> {
  const { db, settings } = desk;
  const { lastEvening, outbox, mail } = healthOf(desk);
  const next = nextEvening(desk);
  const missed = lastEvening.state === "missed" || lastEvening.state === "failed";
  const isSound = isIntact(db);
  const isShared = process.platform !== "win32" && (statSync(db.name).mode & 0o077) !== 0;
  return [
    check(
      "database",
      !isSound && "It is damaged. Stop the bot and run: interpreter-desk restore FILE",
      `${db.name} is intact.`,
    ),
    check(
      "privacy",
      isShared && `Other users can read the database. Run: chmod 600 ${db.name}*`,
      "Only its owner can read the database.",
    ),
    ...(isSound ? ruleChecks(desk) : []),
    ...setupChecks(desk),
    ...(settings.dropFolder === null
      ? []
      : [
          check(
            "drop folder",
            !isReadable(settings.dropFolder) &&
              `${settings.dropFolder} cannot be read. Create it, or change dropFolder.`,
            `${settings.dropFolder} can be read.`,
          ),
        ]),
    botCheck(desk),
    check(
      "last evening",
      missed &&
        `${dayName(lastEvening.date)} was not planned. Check the log, then run: interpreter-desk plan --date ${lastEvening.date}`,
      lastEvening.state === "none"
        ? "No evening plan has been due yet."
        : `The plan for ${dayName(lastEvening.date)} is ${lastEvening.state}.`,
    ),
    check(
      "next run",
      false,
      next.at <= desk.now()
        ? `The plan for ${dayName(next.date)} is due now.`
        : `${dayName(next.date)} will be planned at ${momentName(next.at, settings.timezone)} (${settings.timezone}).`,
    ),
    check(
      "outbox",
      outbox.stuck &&
        `${count(outbox.waiting, "message")} cannot be sent (${outbox.failure}). Fix the Slack checks, and the bot will send them.`,
      `The outbox has ${count(outbox.waiting, "message")} waiting.`,
    ),
    ...feedCheck(desk),
    ...agencyHoursCheck(desk, next),
    ...(mail.waiting > 0
      ? [
          check(
            "mail waiting",
            mail.stuck &&
              `${count(mail.waiting, "mail")} cannot be sent: ${mail.failure}. Fix the mail checks, and the bot will send them.`,
            `The running bot has ${count(mail.waiting, "mail")} to send.`,
          ),
        ]
      : []),
    check(
      "closed months",
      monthsAtRisk(desk)
        .map(({ warning }) => warning)
        .join(" "),
      "No month is about to be purged before it is closed.",
      "warning",
    ),
    await backupCheck(desk),
  ];
}

/** With no hours of its own, an agency has the desk's, which may be over by the time that it is ordered from. */
function agencyHoursCheck({ db, settings }: Desk, { at }: { at: Instant }): Check[] {
  const names = storedAgencies(db).flatMap(({ name, orderEmail, hours }) =>
    orderEmail && !hours ? name : [],
  );
  if (names.length === 0 || isOpen(settings, serviceDay(settings, at), at)) return [];
  const trouble = `The desk is closed when the plan is made, so the time to answer does not begin until it opens for ${listed(names)}. Give their hours in /interpreters agencies.`;
  return [check("agencies' hours", trouble, "", "warning")];
}

function feedCheck(desk: Desk): Check[] {
  const status = feedStatus(desk);
  if (!status) return [];
  const { text, silence, hasRefused } = status;
  const refusals = hasRefused && `${text} The managers' channel and the log name the field of each fault.`;
  return [check("feed", silence || refusals, text, silence ? "failed" : "warning")];
}

function botCheck(desk: Desk): Check {
  if (!isServed(desk))
    return check(
      "bot",
      "It is not running, so nothing will be planned. Start it with: interpreter-desk serve",
      "",
      "warning",
    );
  const since = deafSince(desk);
  return check(
    "bot",
    since !== null &&
      `It is running, but commands and clicks have not reached it since ${momentName(since, desk.settings.timezone)}. Fix any Slack check that fails, and have the network allow WebSockets to the hosts in docs/setup.md.`,
    "It is running.",
  );
}

function isReadable(folder: string): boolean {
  try {
    accessSync(folder, constants.R_OK);
    return statSync(folder).isDirectory();
  } catch {
    return false;
  }
}
