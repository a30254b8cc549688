import { accessSync, constants, statSync } from "node:fs";
import { count, dayName, momentName } from "../../domain/wording.ts";
import { isIntact } from "../../store/format.ts";
import type { Desk } from "../desk.ts";
import { nextEvening } from "../plan/evening.ts";
import { backupFolder, isServed, nightlyBackups } from "./backups.ts";
import { healthOf } from "./health.ts";
import { setupSteps } from "./setup.ts";

export interface Check {
  name: string;
  status: "ok" | "warning" | "failed";
  /** What was found and, unless all is well, how to mend it. */
  message: string;
}

export function check(
  name: string,
  trouble: string | false,
  well: string,
  status: Check["status"] = "failed",
): Check {
  return trouble ? { name, status, message: trouble } : { name, status: "ok", message: well };
}

/** The office's half of `doctor`: everything but Slack. */
export function officeChecks(desk: Desk): Check[] {
  const { db, settings } = desk;
  const { lastEvening, outbox } = healthOf(desk);
  const next = nextEvening(desk);
  const backups = nightlyBackups(desk);
  const missed = lastEvening.state === "missed" || lastEvening.state === "failed";
  const isShared = process.platform !== "win32" && (statSync(db.name).mode & 0o077) !== 0;
  return [
    check(
      "database",
      !isIntact(db) && "It is damaged. Stop the bot and run: interpreter-desk restore FILE",
      `${db.name} is whole.`,
    ),
    check(
      "privacy",
      isShared && `Other users can read the database. Run: chmod 600 ${db.name}*`,
      "Only its owner can read the database.",
    ),
    ...setupSteps(desk).map(({ name, done, essential, text }) =>
      check(name, !done && text, text, essential ? "failed" : "warning"),
    ),
    ...(settings.dropFolder === null
      ? []
      : [
          check(
            "drop folder",
            !isReadable(settings.dropFolder) &&
              `${settings.dropFolder} cannot be read. Make it, or change dropFolder.`,
            `${settings.dropFolder} can be read.`,
          ),
        ]),
    check(
      "bot",
      !isServed(desk) &&
        "It is not running, so nothing will be planned. Start it with: interpreter-desk serve",
      "It is running.",
      "warning",
    ),
    check(
      "last evening",
      missed &&
        `${dayName(lastEvening.date)} got no plan. Look at the log, then run: interpreter-desk plan --date ${lastEvening.date}`,
      lastEvening.state === "none"
        ? "There has not been one yet."
        : `The plan for ${dayName(lastEvening.date)} is ${lastEvening.state}.`,
    ),
    check(
      "next run",
      false,
      `${dayName(next.date)} will be planned at ${momentName(next.at, settings.timezone)} (${settings.timezone}).`,
    ),
    check(
      "outbox",
      outbox.stuck &&
        `${count(outbox.waiting, "message")} cannot be sent (${outbox.failure}). Mend the Slack checks, and they will go by themselves.`,
      `${count(outbox.waiting, "message")} waiting.`,
    ),
    check(
      "backups",
      backups.length === 0 &&
        `There is none yet in ${backupFolder(desk)}. The running bot takes one each night.`,
      `The latest is ${backups.at(-1)}.`,
      "warning",
    ),
  ];
}

function isReadable(folder: string): boolean {
  try {
    accessSync(folder, constants.R_OK);
    return statSync(folder).isDirectory();
  } catch {
    return false;
  }
}
