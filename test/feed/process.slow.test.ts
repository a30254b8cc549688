// The built bot in a process of its own, with a client that is not ours, and with kill -9.
import { execFile } from "node:child_process";
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { promisify } from "node:util";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { openTerminal } from "../cli/terminal.ts";
import { at, DAY, EVE, scratchFolder } from "../hospital.ts";
import { PATIENTLY, query, start, startWorkspace } from "../process/command.ts";
import { listen } from "../sandbox/slack/loopback.ts";
import { adt, PERSONAL, siu } from "./messages.ts";
import { msaOf, openSender } from "./sender.ts";

const MLLP_SEND = "/usr/bin/mllp_send";
const KILLS = Math.max(2, Math.ceil(Number(process.env.KILLS ?? 1) / 8));
const FED =
  "SELECT reference || ' ' || coalesce(time, until) FROM visits WHERE active AND fed IS NOT NULL ORDER BY id";

async function serve(database: string, env: object) {
  const spare = await listen(createServer());
  await spare.close();
  const bot = start(["serve"], {
    database,
    time: at("12:00", EVE),
    env: { ...env, HL7_PORT: String(spare.port) },
  });
  await vi.waitUntil(() => bot.isReady() || bot.child.signalCode !== null, PATIENTLY);
  return { ...bot, port: spare.port };
}

// `.ci/run` sets NEED_MLLP_SEND, so that there this fails and is never skipped.
test.skipIf(!existsSync(MLLP_SEND) && !process.env.NEED_MLLP_SEND)(
  "python-hl7's client is understood",
  async () => {
    const { loadHospital, database, file, desk } = openTerminal();
    await loadHospital();
    const { env, slack } = await startWorkspace();
    const bot = await serve(database, env);
    const booked = siu("S12", "F1");
    const messages = [
      ...[booked, siu("S12", "F2", { start: "soon" }), siu("S13", "F1", { start: `${DAY} 10:00` }), booked],
      ...[siu("S15", "A4"), adt("A01", "S1"), adt("A01", "S2", { msh: { 11: "T" } })],
    ];
    const path = file("samples.hl7", messages.join("\r").replaceAll("\r", "\r\n"));
    const args = ["--loose", "-p", String(bot.port), "-f", path, "127.0.0.1"];
    const { stdout } = await promisify(execFile)(MLLP_SEND, args, { timeout: 90_000 });

    expect(stdout.match(/(?<=MSA\|)\w+/g)).toEqual(["AA", "AE", "AA", "AA", "AA", "AA", "AR"]);
    expect(query(database, FED)).toEqual(["F1 600", "S1 2099-12-31"]);
    expect(query(database, "SELECT active FROM visits WHERE reference = 'A4'")).toEqual([0]);
    expect((await desk("doctor")).out).toContain("last heard from at 12:0");
    await vi.waitUntil(() => JSON.stringify(slack.calls).includes("SCH-11.4"), PATIENTLY);
    const stored = ["", "-wal"].map((suffix) => readFileSync(database + suffix, "latin1"));
    // With a connection still open, as an interface engine's would be.
    await openSender(bot.port);
    const { code, err } = await bot.stop();
    expect(code).toBe(0);
    const everything = [...stored, err, stdout, JSON.stringify(slack.calls)].join();
    expect(PERSONAL.filter((each) => everything.includes(each))).toEqual([]);
  },
);

test("killed at any write, it has saved what it acknowledged, and a resend doubles nothing", async () => {
  const terminal = openTerminal();
  await terminal.loadHospital();
  await terminal.json("plan");
  const { env } = await startWorkspace();
  const moved = { start: `${DAY} 10:00` };
  const script: [message: string, after: string[]][] = [
    [siu("S12", "F1"), ["F1 540"]],
    [siu("S12", "F2", { language: "eng" }), ["F1 540"]],
    [siu("S12", "F3"), ["F1 540", "F3 540"]],
    [siu("S13", "F1", moved), ["F1 600", "F3 540"]],
    [adt("A01", "S1"), ["F1 600", "F3 540", "S1 2099-12-31"]],
    [siu("S15", "F3"), ["F1 600", "S1 2099-12-31"]],
    [adt("A03", "S1", { discharged: `${EVE} 11:00` }), ["F1 600", `S1 ${EVE}`]],
  ];
  const freshCopy = () => {
    const database = join(scratchFolder(), "desk.db");
    copyFileSync(terminal.database, database);
    return database;
  };
  /** Gives how many have been acknowledged when the bot dies, or has them all. */
  async function run(database: string, more: object, from = 0, to = script.length) {
    const bot = await serve(database, { ...env, ...more });
    const sender = await openSender(bot.port);
    let done = from;
    while (done < to && msaOf(await sender.send(script[done][0]))[0] === "AA") done++;
    await bot.stop();
    return done;
  }
  async function momentsFor(messages: number) {
    const MOMENTS_FILE = join(scratchFolder(), "moments");
    expect(await run(freshCopy(), { MOMENTS_FILE }, 0, messages)).toBe(messages);
    return Number(readFileSync(MOMENTS_FILE, "utf8"));
  }
  const [idle, busy] = [await momentsFor(0), await momentsFor(script.length)];

  const reached: number[] = [];
  for (const [index, roll] of fc
    .sample(fc.nat(999), { seed: 22, numRuns: KILLS, unbiased: true })
    .entries()) {
    const database = freshCopy();
    const moment = idle + Math.ceil(((index + roll / 1000) / KILLS) * (busy - idle));
    const done = await run(database, { KILL_AT_MOMENT: String(moment) });
    reached.push(done);
    expect(query(database, "PRAGMA integrity_check")).toEqual(["ok"]);
    // The one that was in hand may have been saved and not answered.
    expect(query(database, FED)).toBeOneOf([script[done - 1]?.[1] ?? [], script[done]?.[1]]);
    expect(await run(database, {}, done)).toBe(script.length);
    expect(query(database, FED)).toEqual(script.at(-1)![1]);
    expect(query(database, "SELECT detail FROM audit WHERE actor = 'feed'").join(" ")).toBe(
      "V8 V9 V8 V10 V9 V10",
    );
  }
  expect(Math.min(...reached), "no kill came before the last answer").toBeLessThan(script.length);
});
