import { accessSync, constants, statSync } from "node:fs";
import { fixedZoneTrouble } from "../../domain/fixed-zone.ts";
import { count, dayName, momentName } from "../../domain/wording.ts";
import { isIntact } from "../../store/database/format.ts";
import type { Desk } from "../desk.ts";
import { nextEvening } from "../plan/evening.ts";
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

/** The office's half of `doctor`: everything but Slack. */
export async function officeChecks(desk: Desk): Promise<Check[]> {
  const { db, settings } = desk;
  const { lastEvening, outbox } = healthOf(desk);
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
    await backupCheck(desk),
  ];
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
