// Whether one machine is enough: the whole bot for a tenfold office, with one stored day and with a year of them.

import { copyFileSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setTimeout as pause } from "node:timers/promises";
import { openDesk } from "../../src/desk/open.ts";
import { takeBackup } from "../../src/desk/upkeep/backups.ts";
import { heldJobs } from "../../src/store/day/jobs.ts";
import { MANAGER, NURSE, type Office, openOffice, usersFor } from "../sandbox/office.ts";
import { textOf } from "../sandbox/slack/stand-in.ts";
import { type Bench, timed } from "./bench.ts";
import {
  at,
  BOSS,
  confirmAll,
  LANGUAGES,
  listFor,
  load,
  playDay,
  ROSTER,
  repeatBack,
  setUp,
} from "./tenfold-office.ts";

const [PLAYED, NEXT] = ["2027-01-29", "2027-01-30"];
const SLACKS_PATIENCE = 3;
const WAVES = 10;

/** The seconds that each piece of a day's work takes, and the longest that it holds the main thread. */
async function work(office: Office) {
  const { slack, desk } = office;
  const times: Record<string, { seconds: number; held: number }> = {};
  async function time(name: string, act: () => Promise<unknown>) {
    const delay = monitorEventLoopDelay({ resolution: 5 });
    delay.enable();
    await pause(20);
    const { seconds } = await timed(() => act().then(office.settle));
    await pause(20);
    delay.disable();
    times[name] = { seconds, held: delay.max / 1e9 };
  }
  const manager = slack.as(MANAGER.id);
  await office.moveTo(at(PLAYED, 16 * 60 + 50));
  await time("Import the day's list", () => load(desk, "patients", listFor(NEXT)));
  await time("The evening plan, posted", () => office.moveTo(at(PLAYED, 17 * 60)));
  await time("Approval, with every offer sent", () =>
    manager.click(
      slack.messages(slack.channel).findLast((message) => textOf(message).includes("Likely bill")),
      "Approve",
    ),
  );
  confirmAll(desk, NEXT);
  await time("The night's purge and backup", () => office.moveTo(at(NEXT, 4 * 60)));
  await office.moveTo(at(NEXT, 8 * 60));
  const held = heldJobs(desk.db).length;
  await time("A live request, answered", () =>
    slack.as(NURSE.id).command(`/interpreters request ${LANGUAGES[0]} ED`),
  );
  if (heldJobs(desk.db).length !== held + 1) throw new Error("The request was not dispatched.");
  await time("A month's report", () => manager.command("/interpreters report month"));
  await time("The forecast, with its backtest", () => manager.command("/interpreters forecast"));
  await time("A backup", () => takeBackup(desk, BOSS, join(office.folder, "copy.db")));
  return times;
}

/** Fifty people at once, wave after wave, each time while a plan is being solved. */
async function crowd({ slack, settle }: Office) {
  const people = slack.users.slice(-50).map(({ id }) => slack.as(id));
  let slowest = 0;
  const megabytes: number[] = [];
  for (let wave = 0; wave < WAVES; wave++) {
    // Another bed each time, or the desk would take it for a repeat and do less.
    const request = `/interpreters request ${LANGUAGES[0]} ED bed ${wave + 1}`;
    const lines = ["/assignments", "/interpreters help", request];
    await slack.as(MANAGER.id).command("/interpreters plan friday");
    const acks = await Promise.all(
      people.map((person, index) => timed(() => person.command(lines[index % lines.length]!))),
    );
    slowest = Math.max(slowest, ...acks.map(({ seconds }) => seconds));
    await settle();
    slack.calls.length = 0;
    megabytes.push(process.memoryUsage.rss() / 2 ** 20);
  }
  if (!slack.messages(slack.channel).some((message) => textOf(message).includes("Fri, Feb 5")))
    throw new Error("Nothing was solved.");
  return {
    slowest,
    early: Math.max(...megabytes.slice(0, WAVES / 2)),
    late: Math.max(...megabytes.slice(WAVES / 2)),
  };
}

async function withOffice<T>(stored: string, use: (office: Office) => Promise<T>) {
  const office = await openOffice({
    time: at(PLAYED, 16 * 60 + 45),
    users: usersFor(ROSTER),
    copyOf: stored,
  });
  return use(office).finally(office.close);
}

export async function measure(bench: Bench): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "desk-year-"));
  const [oneDay, year] = [join(folder, "day.db"), join(folder, "year.db")];
  const clock = { time: at(PLAYED, 0) };
  let desk = openDesk({ database: oneDay, now: () => clock.time });
  await setUp(desk);
  await playDay(desk, clock, PLAYED);
  await desk.close();
  copyFileSync(oneDay, year);
  desk = openDesk({ database: year });
  repeatBack(desk, 364);
  const requests = desk.db.prepare("SELECT count(*) FROM requests").pluck().get();
  await desk.close();
  bench.record({
    work: "A year of a tenfold office",
    measured: `${requests} requests, ${(statSync(year).size / 2 ** 20).toFixed(0)} MB`,
  });

  const fresh = await withOffice(oneDay, work);
  await withOffice(year, async (office) => {
    const aged = await work(office);
    for (const [name, { seconds, held }] of Object.entries(aged)) {
      bench.record({
        work: name,
        measured: `${seconds.toFixed(2)} s, ${(seconds / fresh[name]!.seconds).toFixed(1)}× one day's; holds ${held.toFixed(2)} s`,
        target: "holds the main thread under a third of 3 s",
        met: held < SLACKS_PATIENCE / 3,
      });
    }
    const { slowest, early, late } = await crowd(office);
    bench.record({
      work: "50 people during a solve: the slowest ack",
      measured: `${slowest.toFixed(2)} s`,
      target: "under 3 s",
      met: slowest < SLACKS_PATIENCE,
    });
    bench.record({
      work: "  memory, last five waves against first five",
      measured: `${late.toFixed(0)} MB against ${early.toFixed(0)} MB`,
      target: "within 15%",
      met: late < 1.15 * early,
    });
  });
  rmSync(folder, { recursive: true });
}
