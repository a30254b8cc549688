// What each heavy act at ten times the city does to the thread that answers Slack, and to a nurse who asks meanwhile.
// OFFICE_DB=file keeps the office for the next run, ACTS=pattern picks acts, and PROFILES=folder profiles the desk's thread.

import { fork } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { openDesk } from "../../src/desk/open.ts";
import { addDays, instantOf } from "../../src/domain/time.ts";
import { requestsBetween } from "../../src/store/day/requests.ts";
import { environmentFor, MANAGER, NURSE, usersFor } from "../sandbox/office.ts";
import { type StandIn, startSlack, textOf } from "../sandbox/slack/stand-in.ts";
import { type Bench, timed } from "./bench.ts";
import {
  BOOKED,
  buildTenfoldCity,
  CITY_DAYS,
  phoneInvoice,
  ROSTER,
  tenfoldFile,
  WORKED,
} from "./tenfold-city.ts";
import type { Orders } from "./timed-bot.ts";

const LONGEST_HOLD = 0.3;
const SLACKS_PATIENCE = 3;
const MOST_MEGABYTES = 1024;
/** A nurse types again this many milliseconds after each answer. So many in each act are requests, and the rest ask for help. */
const NURSES = { every: 300, requests: 6 };
const LAST = "The check before a replay, and its start";
const PATIENTLY = { timeout: 240_000 };

const at = (hours: number, date = BOOKED) => instantOf(date, 60 * hours, "America/Chicago");
const seconds = (value: number) => `${value.toFixed(2)} s`;

function startBot(slack: StandIn, database: string, time: number) {
  const { PATH, PROFILES } = process.env;
  const child = fork(new URL("./timed-bot.ts", import.meta.url), {
    env: { PATH, PROFILES, ...environmentFor(slack), DESK_DB: database, STARTS_AT: String(time) },
  });
  const died = once(child, "exit").then(() => Promise.reject(new Error("The bot has died.")));
  died.catch(() => {});
  async function order<Name extends keyof Orders>(name: Name, ...args: Parameters<Orders[Name]>) {
    child.send([name, ...args]);
    const [{ result }] = await Promise.race([once(child, "message"), died]);
    return result as Awaited<ReturnType<Orders[Name]>>;
  }
  return { order, kill: () => child.kill() };
}

type TimedBot = ReturnType<typeof startBot>;

/** Each gets ready, and gives the act, which resolves once its result is in front of whoever asked. */
function actsOf(slack: StandIn, { order }: TimedBot, files: { invoice: string; request: number }) {
  const manager = slack.as(MANAGER.id);
  const modal = () => slack.modal(MANAGER.id);
  const shown = (wanted: string) => slack.until(() => textOf(modal()).includes(wanted) && modal(), PATIENTLY);
  const titled = (title: string, action = "") =>
    slack.until(
      () => modal()?.title.text === title && JSON.stringify(modal()).includes(action) && modal(),
      PATIENTLY,
    );
  async function answered(wanted: string, act: () => Promise<unknown>) {
    while (modal()) await manager.closeModal();
    const before = slack.ephemerals(MANAGER.id).length;
    await act();
    const replies = () => [...slack.ephemerals(MANAGER.id).slice(before), modal()];
    return slack.until(() => replies().find((reply) => textOf(reply).includes(wanted)), PATIENTLY);
  }
  const type = (line: string, wanted: string) =>
    answered(wanted, () => manager.command(`/interpreters ${line}`));
  const press = (action_id: string, value: object) =>
    manager.forge({ action_id, value: JSON.stringify(value) });
  const submit = (answers: Record<string, unknown>, wanted: string) =>
    manager.submit(answers).then(() => shown(wanted));
  const importing = (kind: string, bytes: string) => async () => {
    await type(`import ${kind}`, "File");
    return async () => {
      await manager.submit({ File: { name: `${kind}.csv`, bytes } });
      await manager.click(await titled("Check the import", "confirm-import"), "Import");
      await titled("Imported");
    };
  };
  const november = CITY_DAYS.filter((date) => date > BOOKED);

  return {
    "The night's purge and backup": () => () => order("moveTo", at(3.5)),
    "The day's opening": () => () => order("moveTo", at(7)),
    "Nothing but the nurse's requests": () => () => pause(3000),
    async "A correction to a closed day"() {
      await answered("What happened", () => press("correct-form", { id: files.request }));
      return () => submit({ outcome: "The patient did not come" }, "is corrected");
    },
    async "A settings change"() {
      await manager.click(await type("settings", "Sites and travel"), "Change", { near: "Sites and travel" });
      await slack.until(modal);
      return () => submit({ walkMinutes: "6" }, "Saved.");
    },
    "A forecast": () => () => type("forecast", "mergenc"),
    "A month's report": () => () => type("report 2026-10", "October 2026"),
    "A month's access log": () => () => type("log 2026-10", "October 2026"),
    "A month's workbook": () => async () => {
      await press("report-file", { from: "2026-10-01", to: "2026-10-31" });
      await slack.until(() => slack.files.some(({ name }) => name.endsWith(".xlsx")), PATIENTLY);
    },
    "Importing a day's list": importing("patients", tenfoldFile("patients", november.slice(0, 1))),
    "Importing a week's history": importing(
      "history",
      tenfoldFile("history", CITY_DAYS.slice(20, 25)).replaceAll(",ED,", ",Ward 4,"),
    ),
    "Importing a month's phone invoice": importing("invoices", files.invoice),
    "Accepting that invoice": () => () =>
      answered("accepted, billed at", () =>
        press("decide-invoices", { from: "2026-10-01", to: "2026-10-31", decision: "accepted" }),
      ),
    "Reviewing the month's close": () => () => type("close 2026-10", "Closing October 2026"),
    "Closing the month": () => () =>
      answered("October 2026 is closed", () => press("close-month", { from: "2026-10-01" })),
    "The evening plan": () => () => order("moveTo", at(15)),
    "Closing a day": () => () => order("moveTo", at(0.5, addDays(BOOKED, 1))),
    // The replay itself would take many minutes, so only its first seconds are waited for.
    [LAST]: () => () => type("replay 2026-10", "I am replaying").then(() => pause(5000)),
  };
}

let beds = 100;

/** The slowest acknowledgment, and the slowest real answer, from the start of `act` to its end. */
async function askDuring(slack: StandIn, act: Promise<unknown>) {
  const type = (words: string) => slack.as(NURSE.id).command(`/interpreters ${words}`);
  const having = (messages: object[], words: string) =>
    messages.filter((message) => textOf(message).includes(words)).length;
  function request() {
    // Its own bed, so that it is no repeat, and news of an earlier request is not taken for its answer.
    const bed = `bed ${++beds}`;
    return {
      words: `request spanish ED ${bed}`,
      isAnswered: () => having(slack.directMessages(NURSE.id), bed) > 0,
    };
  }
  // Requests without end would swamp the office, and be measured instead of the act.
  function help() {
    const helps = () => having(slack.ephemerals(NURSE.id), "ask for an interpreter");
    const before = helps();
    return { words: "help", isAnswered: () => helps() > before };
  }

  const slowest = { ack: 0, answer: 0 };
  let isOver = false;
  const over = act.finally(() => (isOver = true));
  await pause(50);
  for (let asked = 0; asked === 0 || !isOver; asked++) {
    const { words, isAnswered } = asked < NURSES.requests ? request() : help();
    const ack = await timed(() => type(words));
    const rest = await timed(() => slack.until(isAnswered, PATIENTLY));
    slowest.ack = Math.max(slowest.ack, ack.seconds);
    slowest.answer = Math.max(slowest.answer, ack.seconds + rest.seconds);
    await pause(NURSES.every);
  }
  await over;
  return slowest;
}

export async function measure(bench: Bench): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "desk-holds-"));
  const [built, database] = [process.env.OFFICE_DB ?? join(folder, "built.db"), join(folder, "desk.db")];
  if (!existsSync(built)) await buildTenfoldCity(built);
  copyFileSync(built, database);
  const sunday = at(3.5, addDays(BOOKED, -1));
  const desk = openDesk({ database, now: () => sunday });
  desk.db.exec("INSERT OR REPLACE INTO settings VALUES ('patientUploads', 'true')");
  const request = requestsBetween(desk.db, WORKED).find(({ state }) => state === "phone")!.id;
  const files = { invoice: phoneInvoice(desk), request };
  const requests = desk.db.prepare("SELECT count(*) FROM requests").pluck().get();
  await desk.close();
  bench.record({ work: "Ten times the city", measured: `${requests} requests on record` });

  const slack = await startSlack({ transport: "socket", users: usersFor(ROSTER) });
  // A late acknowledgment is to be measured, and not to end the run.
  slack.traits.ackMs = PATIENTLY.timeout;
  const bot = startBot(slack, database, sunday);
  try {
    await bot.order("start");
    let peak = 0;
    for (const [name, prepare] of Object.entries(actsOf(slack, bot, files))) {
      if (!new RegExp(process.env.ACTS ?? "").test(name)) continue;
      const act = await prepare();
      await bot.order("begin");
      const acting = timed(act as () => Promise<unknown>);
      // What follows from an act, such as a new plan, holds the desk too.
      const followed = acting.then(() => name !== LAST && bot.order("settle"));
      const nurse = await askDuring(slack, followed);
      if (name !== LAST) await bot.order("settle");
      const held = await bot.order("end", name);
      for (const error of held.errors)
        bench.record({ work: "  the bot logged an error", measured: error, met: false });
      peak = held.megabytes;
      bench.record({
        work: `${name}, in ${seconds((await acting).seconds)}`,
        measured: `held ${seconds(held.reception)}; acknowledged in ${seconds(nurse.ack)}  `,
        target: `${LONGEST_HOLD} s; ${SLACKS_PATIENCE} s`,
        met: held.reception <= LONGEST_HOLD && nurse.ack < SLACKS_PATIENCE,
      });
      bench.record({
        work: "  the desk's own thread, and the nurse's answer",
        measured: `held ${seconds(held.desk)} (${seconds(held.deskCpu)} of CPU); answered in ${seconds(nurse.answer)}; ${peak.toFixed(0)} MB so far`,
      });
      slack.calls.length = 0;
    }
    bench.record({
      work: "The bot's peak memory",
      measured: `${peak.toFixed(0)} MB`,
      target: `${MOST_MEGABYTES} MB`,
      met: peak <= MOST_MEGABYTES,
    });
  } finally {
    bot.kill();
    await slack.close();
    rmSync(folder, { recursive: true });
  }
}
