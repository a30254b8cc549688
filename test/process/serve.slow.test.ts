import { readdirSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { storageTrouble } from "../../src/desk/desk.ts";
import { openDesk } from "../../src/desk/open.ts";
import { openTerminal } from "../cli/terminal.ts";
import { at, EVE, load, ROSTER_HEADER } from "../hospital.ts";
import { DEPUTY, MANAGER, NURSE } from "../sandbox/office.ts";
import { listen } from "../sandbox/slack/loopback.ts";
import { textOf } from "../sandbox/slack/stand-in.ts";
import { PATIENTLY, query, start, startWorkspace } from "./command.ts";

const JUST_BEFORE_THE_EVENING = at("17:00", EVE) - 4000;
const LONG_ROSTER = [
  ROSTER_HEADER,
  ...Array.from({ length: 1500 }, (_, index) => `X${index},Someone,full-time,Spanish,,,,,45,,`),
].join("\n");

async function installed(transport?: "http") {
  const terminal = openTerminal();
  await terminal.loadHospital();
  const { slack, env } = await startWorkspace(transport);
  const posted = (text: string) =>
    slack.messages(slack.channel).filter((message) => textOf(message).includes(text));
  const allSent = () =>
    expect
      .poll(() => query(terminal.database, "SELECT subject FROM outbox WHERE due_at IS NOT NULL"), PATIENTLY)
      .toEqual([]);
  return { ...terminal, slack, env, posted, allSent };
}

test("the bot plans on its own clock, knows that it has, logs JSON, and stops cleanly on SIGTERM", async () => {
  const { database, slack, env, posted } = await installed("http");
  const bot = start(["serve"], { database, env, time: JUST_BEFORE_THE_EVENING });
  await slack.until(() => posted("book 2 agency interpreters")[0]);
  const health = await fetch(`http://127.0.0.1:${slack.env.PORT}/health`);
  expect([health.status, await health.json()]).toMatchObject([
    200,
    { ok: true, lastEvening: { date: "2027-01-12", state: "done" }, nextEvening: { date: "2027-01-13" } },
  ]);

  const { code, out, err } = await bot.stop();
  expect([code, out]).toEqual([0, ""]);
  expect(
    err
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).msg)
      .sort(),
  ).toEqual(["planned", "ready", "stopped", "stopping"]);
  expect(statSync(`${database}-wal`, { throwIfNoEntry: false })).toBeUndefined();
});

test("a token that Slack refuses ends the start, with its fix", async () => {
  const { database, env } = await installed();
  const { code, err } = await start(["serve"], {
    database,
    env: { ...env, SLACK_BOT_TOKEN: "xoxb-wrong" },
    time: at("12:00", EVE),
  }).ended;
  expect([code, err]).toEqual([
    2,
    expect.stringMatching(/^Slack refused SLACK_BOT_TOKEN \(invalid_auth\)\. Copy/),
  ]);
});

test("a command that is run in the bot's folder reads the same .env as the service", async () => {
  const { database, env, file } = await installed();
  file(
    ".env",
    Object.entries(env)
      .map(([name, value]) => `${name}=${value}\n`)
      .join(""),
  );
  const { code, out } = await start(["doctor"], { database, time: at("12:00", EVE) }).ended;
  expect([code, out]).toEqual([0, expect.stringMatching(/ok +bot token/)]);
});

test("a port that is taken ends the start with a code that the service restarts", async () => {
  const { database, env } = await installed();
  const { port, close } = await listen(createServer());
  onTestFinished(close);
  const ended = await start(["serve"], { database, env: { ...env, PORT: port }, time: at("12:00", EVE) })
    .ended;
  expect(ended).toMatchObject({ code: 1, err: expect.stringContaining("Cannot listen on port") });
});

test("a log that cannot be written does not end the bot", async () => {
  const { database, slack, env } = await installed();
  const bot = start(["serve"], { database, env, time: at("12:00", EVE), before: "exec 2>/dev/full" });
  await slack.connected();
  for (const _ of [1, 2]) await slack.as(MANAGER.id).command("/interpreters help");
  await slack.until(() => slack.ephemerals(MANAGER.id).length === 2);
  expect((await bot.stop()).code).toBe(0);
});

test("an event loop that is blocked over the planned time makes the plan late, not lost", async () => {
  const { database, slack, env, posted, allSent } = await installed();
  const bot = start(["serve"], {
    database,
    env: { ...env, BLOCK_FOR_MS: "11000" },
    time: JUST_BEFORE_THE_EVENING - 4000,
  });
  await expect.poll(bot.isReady, PATIENTLY).toBe(true);
  bot.child.kill("SIGUSR2");
  await slack.until(() => posted("book 2 agency interpreters")[0]);
  await allSent();
  expect(slack.messages(slack.channel)).toHaveLength(1);
});

test("a request that a held bot acknowledged outlives a kill", async () => {
  const { database, slack, env } = await installed();
  const options = { database, env: { ...env, BLOCK_FOR_MS: "600000" }, time: at("09:00", EVE) };
  const held = start(["serve"], options);
  await expect.poll(held.isReady, PATIENTLY).toBe(true);
  held.child.kill("SIGUSR2");
  await expect.poll(held.isHeld, PATIENTLY).toBe(true);
  await slack.as(NURSE.id).command("/interpreters request somali ED");
  held.child.kill("SIGKILL");
  await held.ended;
  expect(query(database, "SELECT id FROM requests")).toEqual([]);

  const next = start(["serve"], options);
  await expect.poll(() => query(database, "SELECT interpreter FROM jobs"), PATIENTLY).toEqual(["F2"]);
  expect((await next.stop()).code).toBe(0);
  expect(readdirSync(`${database}-tray`)).toEqual([]);
});

test("two processes on one database make one proposal, one decision and one set of offers", async () => {
  const { database, slack, env, posted, allSent } = await installed();
  const bots = [1, 2].map(() => start(["serve"], { database, env, time: JUST_BEFORE_THE_EVENING }));
  await slack.connected(2);
  const proposal = await slack.until(() => posted("book 2 agency interpreters")[0]);
  // The stand-in hands the clicks to the two in turn.
  await Promise.all([MANAGER, DEPUTY].map(({ id }) => slack.as(id).click(proposal, "Approve")));
  await allSent();
  for (const bot of bots) expect((await bot.stop()).code).toBe(0);

  expect(query(database, "SELECT state FROM proposals")).toEqual(["approved"]);
  expect(
    ["book 2", "Paste this", "order-2027-01-12-lingua.csv", "Bookings for"].map(
      (text) => posted(text).length,
    ),
  ).toEqual([1, 1, 1, 1]);
  expect(["UF1", "UP1", "UP2"].map((id) => slack.directMessages(id).length)).toEqual([1, 2, 2]);
});

test("a disk that takes no more gets a clear error, and loses nothing", async () => {
  const { database, file, json } = await installed();
  // No file may grow past 128 blocks, which the import's log soon would.
  const limited = start(["import", "roster", file("long.csv", LONG_ROSTER), "--force"], {
    database,
    time: at("12:00", EVE),
    before: "ulimit -f 128",
  });
  expect(await limited.ended).toMatchObject({
    code: 1,
    out: "",
    err: expect.stringMatching(/^[^\n]*nothing was saved[^\n]*full[^\n]*\n$/),
  });

  const desk = openDesk({ database });
  desk.db.pragma(`max_page_count = ${desk.db.pragma("page_count", { simple: true })}`);
  expect(await load(desk, "roster", LONG_ROSTER, { force: true }).catch(storageTrouble)).toMatch(
    /^The disk is full, so nothing was saved/,
  );
  await desk.close();
  expect(await json("export", "roster")).toHaveLength(7);
});
