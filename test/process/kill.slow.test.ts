// kill -9 at seeded moments. npm test tries four; npm run test:kill tries two hundred.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MINUTE } from "../../src/domain/time.ts";
import { openTerminal } from "../cli/terminal.ts";
import { at, DAY, EVE, PATIENTS, scratchFolder } from "../hospital.ts";
import { MANAGER, NURSE } from "../sandbox/office.ts";
import { textOf } from "../sandbox/slack/stand-in.ts";
import { PATIENTLY, query, start, startWorkspace } from "./command.ts";

const KILLS = Number(process.env.KILLS ?? 4);
const LONGER_LIST = PATIENTS.replace(/^A1.*\n/m, "").concat(
  ...Array.from({ length: 20 }, (_, index) => `B${index},${DAY},10:00,outpatient,Spanish,,,,\n`),
);

type Stage = Awaited<ReturnType<typeof startWorkspace>> & { database: string; list: string };

/** What someone waits for, what they then do, and what the store must show from the moment that is acknowledged. */
type Step = {
  sees?: (stage: Stage) => unknown;
  does?: (stage: Stage, seen) => Promise<unknown>;
  saved?: string;
};

const inChannel = ({ slack }: Stage, text: string) =>
  slack.messages(slack.channel).filter((message) => textOf(message).includes(text));
const inbox = ({ slack }: Stage, user: string, text = "") =>
  slack.directMessages(user).filter((message) => textOf(message).includes(text));
const clickOnJob = (label: string, shown: string, saved: string): Step => ({
  sees: (stage) => inbox(stage, "UF2", shown)[0],
  does: ({ slack }, job) => slack.as("UF2").click(job, label),
  saved,
});

const WORK = {
  import: {
    time: at("12:00", EVE),
    before: ["plan"],
    steps: null,
    check({ database }: Stage) {
      expect(query(database, "SELECT count(*) FROM visits")).toEqual([7 - 1 + 20]);
      expect(query(database, "SELECT state FROM proposals")).toEqual(["outdated"]);
    },
  },
  plan: {
    time: at("17:00", EVE),
    before: [],
    steps: [{ sees: (stage) => inChannel(stage, "hire 2 part-timers")[0] }] as Step[],
    check(stage: Stage) {
      expect(query(stage.database, "SELECT state FROM proposals")).toEqual(["pending"]);
      expect(inChannel(stage, "")).toHaveLength(1);
    },
  },
  approval: {
    time: at("17:05", EVE),
    before: ["plan"],
    steps: [
      {
        sees: (stage) => inChannel(stage, "hire 2 part-timers")[0],
        does: ({ slack }, proposal) => slack.as(MANAGER.id).click(proposal, "Approve"),
        saved: "SELECT 1 FROM orders",
      },
      {
        sees: (stage) => inbox(stage, "UP1", "Can you interpret")[0],
        does: ({ slack }, offer) => slack.as("UP1").click(offer, "Accept"),
        saved: "SELECT 1 FROM hires WHERE state = 'confirmed'",
      },
    ] as Step[],
    check(stage: Stage) {
      expect(
        query(stage.database, "SELECT action FROM audit WHERE action IN ('approve', 'confirm')"),
      ).toEqual(["approve", "confirm"]);
      expect(
        ["Approved", "Paste this", "order-2027", "1 of 2", ""].map((text) => inChannel(stage, text).length),
      ).toEqual([1, 1, 1, 1, 4]);
      expect(["UF1", "UF2", "UP1", "UP2"].map((user) => inbox(stage, user).length)).toEqual([1, 1, 2, 2]);
    },
  },
  dispatch: {
    time: at("08:00"),
    before: [],
    steps: [
      {
        does: ({ slack }) =>
          slack.as(NURSE.id).command("/interpreters request somali ED", { channel: slack.channel }),
        saved: "SELECT 1 FROM requests",
      },
      clickOnJob("Start", "Please go now", "SELECT 1 FROM jobs WHERE started_at"),
      clickOnJob("Done", "Click Done", "SELECT 1 FROM jobs WHERE state = 'done'"),
    ] as Step[],
    check(stage: Stage) {
      expect(query(stage.database, "SELECT state FROM requests UNION ALL SELECT state FROM jobs")).toEqual([
        "done",
        "done",
      ]);
      expect([inbox(stage, NURSE.id), inbox(stage, "UF2")].map((messages) => messages.map(textOf))).toEqual([
        [expect.stringContaining("finished at")],
        [expect.stringContaining("Done, ")],
      ]);
    },
  },
};

type Work = (typeof WORK)[keyof typeof WORK];

/** Plays the work once through, or until the process dies. Gives the checks of what was acknowledged. */
async function play({ steps }: Work, stage: Stage, time: number, env = {}) {
  const { database, slack, list } = stage;
  if (!steps) {
    const { out, signal } = await start(["import", "patients", list], { database, time, env }).ended;
    return {
      killed: signal === "SIGKILL",
      acknowledged: out.includes("Imported") ? ["SELECT 1 FROM visits WHERE reference = 'B0'"] : [],
    };
  }
  const bot = start(["serve"], { database, time, env: { ...stage.env, ...env } });
  const isDead = () => bot.child.signalCode !== null;
  const whileAlive = (look: () => unknown) => expect.poll(() => isDead() || look(), PATIENTLY).toBeTruthy();
  const acknowledged: string[] = [];

  await whileAlive(bot.isReady);
  for (const { sees, does, saved } of steps) {
    // Nobody repeats what they can see has happened.
    if (saved && query(database, saved).length > 0) continue;
    if (sees) await whileAlive(() => sees(stage));
    if (isDead()) break;
    const isAcknowledged = await Promise.race([
      does?.(stage, sees?.(stage)).then(Boolean, () => false),
      bot.ended.then(() => false),
    ]);
    if (isAcknowledged) acknowledged.push(saved);
  }
  await whileAlive(() => query(database, "SELECT 1 FROM outbox WHERE due_at IS NOT NULL").length === 0);
  const { code, signal } = await bot.stop();
  expect(signal ?? code).toBeOneOf(["SIGKILL", 0]);
  expect(slack.refusals).toEqual([]);
  return { killed: signal === "SIGKILL", acknowledged };
}

async function setStage(work: Work): Promise<Stage> {
  const { database, loadHospital, json, file } = openTerminal();
  await loadHospital();
  for (const command of work.before) await json(command);
  return { ...(await startWorkspace()), database, list: file("list.csv", LONGER_LIST) };
}

describe.each(Object.entries(WORK))("%s", (name, work) => {
  let moments = 0;

  test("runs through when left alone", async () => {
    const stage = await setStage(work);
    const MOMENTS_FILE = join(scratchFolder(), "moments");
    await play(work, stage, work.time, { MOMENTS_FILE });
    work.check(stage);
    moments = Number(readFileSync(MOMENTS_FILE, "utf8"));
  });

  // One moment from each equal stretch of the run, so that together they cover it.
  const each = KILLS / Object.keys(WORK).length;
  const shares = fc
    .sample(fc.nat(999), { seed: name.length, numRuns: each, unbiased: true })
    .map((roll, index) => (index + roll / 1000) / each);

  test.each(shares)("killed at %f of the way, it loses and doubles nothing", async (share) => {
    // Runs differ by a few moments, so one that outlived its moment is played again with an earlier one.
    for (let moment = Math.ceil(share * moments); ; moment = Math.floor(0.9 * moment)) {
      expect(moment).toBeGreaterThan(0);
      const stage = await setStage(work);
      const { killed, acknowledged } = await play(work, stage, work.time, { KILL_AT_MOMENT: String(moment) });
      if (!killed) continue;

      expect(query(stage.database, "PRAGMA integrity_check")).toEqual(["ok"]);
      expect(
        query(stage.database, "SELECT count(*) FROM visits")[0],
        "an import is all or nothing",
      ).toBeOneOf([7, 26]);
      for (const saved of acknowledged) expect(query(stage.database, saved), saved).toEqual([1]);
      await play(work, stage, work.time + MINUTE);
      return work.check(stage);
    }
  });
});
