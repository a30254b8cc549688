// kill -9 at seeded moments. npm run test:slow tries one for each kind of work; npm run test:kill tries two hundred.
import { copyFileSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { requestInterpreter } from "../../src/desk/live/requests.ts";
import { openDesk } from "../../src/desk/open.ts";
import { MINUTE } from "../../src/domain/time.ts";
import { agencyFiles } from "../agency-office.ts";
import { openTerminal } from "../cli/terminal.ts";
import { at, DAY, EVE, PATIENTS, scratchFolder } from "../hospital.ts";
import { MANAGER, NURSE } from "../sandbox/office.ts";
import { textOf } from "../sandbox/slack/stand-in.ts";
import { released } from "../store/releases/released.ts";
import { PATIENTLY, query, start, startWorkspace } from "./command.ts";

const KILLS = Number(process.env.KILLS ?? 1);
const LONGER_LIST = PATIENTS.replace(/^A1.*\n/m, "").concat(
  ...Array.from({ length: 20 }, (_, index) => `B${index},${DAY},10:00,outpatient,Spanish,,,,\n`),
);

type Stage = Awaited<ReturnType<typeof startWorkspace>> & { database: string; list: string };

type Running = Stage & { isDead(): boolean };

/** What someone waits for, what they then do, and what the store must show from the moment that is acknowledged. */
type Step = {
  sees?: (stage: Stage) => unknown;
  does?: (stage: Running, seen) => Promise<unknown>;
  saved?: string;
};

type Work = {
  time: number;
  /** Fills the database. */
  prepare(terminal: ReturnType<typeof openTerminal>): unknown;
  /** A command that does the work, what it prints once it has, and what the store must then show. */
  command?: { args(stage: Stage): string[]; says: string; saved: string };
  /** Otherwise the bot runs, and people do these. */
  steps?: Step[];
  /** A query, and the answers that it may give after a kill: that of before the work, and that of after it. */
  allOrNothing?: [query: string, ...answers: unknown[]];
  check(stage: Stage): unknown;
};

const hospitalAfter =
  (...commands: string[]): Work["prepare"] =>
  async ({ loadHospital, json }) => {
    await loadHospital();
    for (const command of commands) await json(command);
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

/** A manager clicks from a message through its forms, each time waiting for some text. A kill can come at any of them. */
async function throughForms(
  { slack, isDead }: Running,
  message,
  clicks: [label: string, shows: string, near?: string][],
) {
  const manager = slack.as(MANAGER.id);
  const modal = () => slack.modal(MANAGER.id);
  while (modal()) await manager.closeModal();
  for (const [label, shows, near] of clicks) {
    await manager.click(modal() ?? message, label, { near });
    await expect.poll(() => isDead() || textOf(modal()).includes(shows), PATIENTLY).toBe(true);
    if (isDead()) throw new Error("The bot was killed.");
  }
  return manager;
}

const bookings = (stage: Stage) => inChannel(stage, "Bookings for")[0];
const FORMAT_1 = released(1);

const WORK: Record<string, Work> = {
  import: {
    time: at("12:00", EVE),
    prepare: hospitalAfter("plan"),
    command: {
      args: ({ list }) => ["import", "patients", list],
      says: "Imported",
      saved: "SELECT 1 FROM visits WHERE reference = 'B0'",
    },
    allOrNothing: ["SELECT count(*) FROM visits", 7, 26],
    check({ database }: Stage) {
      expect(query(database, "SELECT count(*) FROM visits")).toEqual([7 - 1 + 20]);
      expect(query(database, "SELECT state FROM proposals")).toEqual(["outdated"]);
    },
  },
  plan: {
    time: at("17:00", EVE),
    prepare: hospitalAfter(),
    steps: [{ sees: (stage) => inChannel(stage, "book 2 agency interpreters")[0] }],
    check(stage: Stage) {
      expect(query(stage.database, "SELECT state FROM proposals")).toEqual(["pending"]);
      expect(inChannel(stage, "")).toHaveLength(1);
    },
  },
  approval: {
    time: at("17:05", EVE),
    prepare: hospitalAfter("plan"),
    steps: [
      {
        sees: (stage) => inChannel(stage, "book 2 agency interpreters")[0],
        does: ({ slack }, proposal) => slack.as(MANAGER.id).click(proposal, "Approve"),
        saved: "SELECT 1 FROM orders",
      },
      {
        sees: (stage) => inbox(stage, "UP1", "Can you interpret")[0],
        does: ({ slack }, offer) => slack.as("UP1").click(offer, "Accept"),
        saved: "SELECT 1 FROM booking_steps WHERE step ->> 'kind' = 'confirm'",
      },
    ],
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
    prepare: hospitalAfter(),
    steps: [
      {
        does: ({ slack }) =>
          slack.as(NURSE.id).command("/interpreters request somali ED", { channel: slack.channel }),
        saved: "SELECT 1 FROM requests",
      },
      clickOnJob("Start", "Please go now", "SELECT 1 FROM jobs WHERE started_at"),
      clickOnJob("Done", "Click Done", "SELECT 1 FROM jobs WHERE state = 'done'"),
    ],
    check(stage: Stage) {
      expect(
        query(stage.database, "SELECT ending ->> 'outcome' FROM endings UNION ALL SELECT state FROM jobs"),
      ).toEqual(["in-person", "done"]);
      expect([inbox(stage, NURSE.id), inbox(stage, "UF2")].map((messages) => messages.map(textOf))).toEqual([
        [expect.stringContaining("finished at")],
        [expect.stringContaining("Done, ")],
      ]);
    },
  },
  bookings: {
    time: at("17:05", EVE),
    async prepare({ importAll, json }) {
      await importAll(agencyFiles(DAY));
      for (const command of ["plan", "approve"]) await json(command);
    },
    steps: [
      {
        sees: bookings,
        does: async (stage, message) =>
          (await throughForms(stage, message, [["Record answers", "Will come"]])).submit({
            agencies: ["Lakes", "Open Hands"],
          }),
        saved: "SELECT 1 FROM audit WHERE action = 'confirm' LIMIT 1",
      },
      {
        sees: bookings,
        does: async (stage, message) =>
          (
            await throughForms(stage, message, [
              ["Name or cancel one", "at East"],
              ["Open", "Canceling it now", "at East"],
            ])
          ).click(stage.slack.modal(MANAGER.id), "Cancel this booking"),
        saved: "SELECT 1 FROM booking_steps WHERE step ->> 'fee' > 0",
      },
    ],
    allOrNothing: ["SELECT count(*) FROM audit WHERE action = 'confirm'", 0, 3],
    check(stage) {
      // Half of Open Hands' $201, charged once.
      const steps = `SELECT (step ->> 'kind') || ' ' || coalesce(step ->> 'fee', 0) FROM booking_steps
        WHERE step ->> 'kind' <> 'ask' ORDER BY id`;
      expect(query(stage.database, steps)).toEqual([...Array(3).fill("confirm 0"), "cancel 10050"]);
      expect(query(stage.database, "SELECT number FROM orders")).toEqual([1, 2]);
      expect(
        ["Order for", "Amended order", "Bookings for"].map((text) => inChannel(stage, text).length),
      ).toEqual([2, 1, 1]);
    },
  },
  correction: {
    time: at("08:40"),
    async prepare({ loadHospital, database }) {
      await loadHospital();
      // The desk was not open yet, so it went to the phone.
      const desk = openDesk({ database, now: () => at("07:50") });
      requestInterpreter(
        desk,
        { id: NURSE.id, manager: false },
        { language: "som", place: "Cardiology" },
        "typed",
      );
      await desk.close();
    },
    steps: [
      {
        does: ({ slack }) =>
          slack.as(MANAGER.id).command("/interpreters sessions", { channel: slack.channel }),
      },
      {
        sees: ({ slack }) => slack.ephemerals(MANAGER.id).at(-1),
        does: async (stage, sessions) =>
          (await throughForms(stage, sessions, [["Correct", "What happened"]])).submit({
            outcome: "Interpreted in person",
            interpreter: "Hodan Ali (Somali)",
            start: "08:05",
            end: "08:30",
          }),
        saved: "SELECT 1 FROM jobs",
      },
    ],
    allOrNothing: [
      "SELECT (ending ->> 'outcome') || (SELECT count(*) FROM jobs) FROM endings ORDER BY id DESC",
      "phone0",
      "in-person1",
    ],
    check(stage) {
      expect(query(stage.database, "SELECT ended_at - started_at FROM jobs")).toEqual([25 * MINUTE]);
      expect(query(stage.database, "SELECT count(*) FROM audit WHERE action = 'correct'")).toEqual([1]);
      expect(inbox(stage, NURSE.id).map(textOf)).toEqual([
        expect.stringContaining("Hodan Ali finished at 08:30"),
      ]);
    },
  },
  upgrade: {
    time: FORMAT_1.time,
    prepare: ({ database }) => copyFileSync(FORMAT_1.path, database),
    command: {
      args: () => ["export", "roster"],
      says: "FT01",
      saved: "SELECT 1 FROM pragma_user_version WHERE user_version > 1",
    },
    allOrNothing: [
      `SELECT (SELECT user_version > 1 FROM pragma_user_version) + count(*) FROM sqlite_schema
       WHERE name IN ('rates', 'visit_askers', 'purged_visits')`,
      0,
      1 + 3,
    ],
    async check({ database }) {
      const { actual, agencies, planned } = FORMAT_1.printed[`report ${DAY}`];
      const { json } = openTerminal({ folder: dirname(database), time: FORMAT_1.time });
      expect(await json("report", DAY)).toMatchObject({ actual, agencies, planned });
      expect(query(`${database}-backups/before-format-2.db`, "PRAGMA user_version")).toEqual([1]);
    },
  },
};

/** Plays the work once through, or until the process dies. Gives the checks of what was acknowledged. */
async function play({ command, steps = [] }: Work, stage: Stage, time: number, env = {}) {
  const { database, slack } = stage;
  if (command) {
    const { out, signal } = await start(command.args(stage), { database, time, env }).ended;
    return { killed: signal === "SIGKILL", acknowledged: out.includes(command.says) ? [command.saved] : [] };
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
      does?.({ ...stage, isDead }, sees?.(stage)).then(Boolean, (error) => {
        if ("KILL_AT_MOMENT" in env) return false;
        throw error;
      }),
      bot.ended.then(() => false),
    ]);
    if (isAcknowledged && saved) acknowledged.push(saved);
  }
  await whileAlive(() => query(database, "SELECT 1 FROM outbox WHERE due_at IS NOT NULL").length === 0);
  const { code, signal } = await bot.stop();
  expect(signal ?? code).toBeOneOf(["SIGKILL", 0]);
  expect(slack.refusals).toEqual([]);
  return { killed: signal === "SIGKILL", acknowledged };
}

async function setStage(work: Work): Promise<Stage> {
  const terminal = openTerminal();
  const { database, file } = terminal;
  await work.prepare(terminal);
  return { ...(await startWorkspace()), database, list: file("list.csv", LONGER_LIST) };
}

describe.each(Object.entries(WORK))("%s", (name, work) => {
  let moments = 0;

  test("runs through when left alone", async () => {
    const stage = await setStage(work);
    const MOMENTS_FILE = join(scratchFolder(), "moments");
    await play(work, stage, work.time, { MOMENTS_FILE });
    await work.check(stage);
    moments = Number(readFileSync(MOMENTS_FILE, "utf8"));
  });

  // One moment from each equal stretch of the run, so that together they cover it.
  const each = Math.ceil(KILLS / Object.keys(WORK).length);
  const shares = fc
    .sample(fc.nat(999), { seed: 1 + Object.keys(WORK).indexOf(name), numRuns: each, unbiased: true })
    .map((roll, index) => (index + roll / 1000) / each);

  test.each(shares)("killed at %f of the way, it loses and doubles nothing", async (share) => {
    // Runs differ by a few moments, so one that outlived its moment is played again with an earlier one.
    for (let moment = Math.ceil(share * moments); ; moment = Math.floor(0.9 * moment)) {
      expect(moment).toBeGreaterThan(0);
      const stage = await setStage(work);
      const { killed, acknowledged } = await play(work, stage, work.time, { KILL_AT_MOMENT: String(moment) });
      if (!killed) continue;

      expect(query(stage.database, "PRAGMA integrity_check")).toEqual(["ok"]);
      const [question, ...answers] = work.allOrNothing ?? [];
      if (question) expect(query(stage.database, question)[0], "all or nothing").toBeOneOf(answers);
      for (const saved of acknowledged) expect(query(stage.database, saved), saved).toEqual([1]);
      await play(work, stage, work.time + MINUTE);
      return work.check(stage);
    }
  });
});
