// A day of the hospital's feed, sent back to back into the built bot, while a manager and a nurse use Slack.
// Run `npm run build` first. MESSAGES sets another number than 50,000. Each message waits for the disk under TMPDIR.

import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as pause } from "node:timers/promises";
import { openDesk } from "../../src/desk/open.ts";
import { approve } from "../../src/desk/plan/decide.ts";
import { planOnRequest } from "../../src/desk/plan/propose.ts";
import { cityFile, loadCity } from "../../src/desk/records/sample.ts";
import { addDays, formatClockTime, weekdayOf } from "../../src/domain/time.ts";
import { adt, type Siu, siu } from "../feed/messages.ts";
import { msaOf, openSender } from "../feed/sender.ts";
import { at, BOSS } from "../hospital.ts";
import { diceFor } from "../month/dice.ts";
import { query } from "../process/command.ts";
import { environmentFor, MANAGER, NURSE, usersFor } from "../sandbox/office.ts";
import { startSlack } from "../sandbox/slack/stand-in.ts";
import { type Bench, timed } from "./bench.ts";
import { confirmAll } from "./tenfold-office.ts";

const MESSAGES = Number(process.env.MESSAGES ?? 50_000);
const PARTS = 5;
const [EVE, TODAY] = ["2026-10-26", "2026-10-27"];
/** The working days of the next twelve weeks, from today. */
const DATES = Array.from({ length: 84 }, (_, day) => addDays(TODAY, day)).filter(
  (date) => weekdayOf(date) < 6,
);
const LANGUAGES = ["spa", "spa", "spa", "som", "hmn", "vie", "ara", "rus"];
const PLACES = ["Oncology", "Cardiology", "Surgery", "Pediatrics", "Family Medicine"];
const COMMANDS = [
  [MANAGER.id, "/interpreters patients today"],
  [NURSE.id, "/interpreters help"],
  [MANAGER.id, "/interpreters bookings today"],
];

const megabytes = (bytes: number) => `${(bytes / 1e6).toFixed(0)} MB`;

/** Every tenth needs an interpreter: half of those book, and the rest move, change or cancel. `standing` is what is left. */
function* dayOfMessages(standing: Map<string, Siu>) {
  const { upTo, pick, chance } = diceFor(22);
  const slot = () => `${pick(...DATES)} ${formatClockTime(11 * 60 + 15 * upTo(24))}`;
  for (let number = 0; number < MESSAGES; number++) {
    const id = `BENCH${number}`;
    const old = number % 10 === 0 && chance(0.5) ? pick(...standing.keys()) : undefined;
    if (number % 10 !== 0)
      yield chance(0.3)
        ? adt(pick("A01", "A03", "A08"), id, { language: "eng" })
        : siu(pick("S12", "S14", "S15"), id, { language: "eng", start: slot() });
    else if (old) {
      const event = pick("S13", "S14", "S15");
      const change = event === "S13" ? { start: slot() } : { minutes: 20 + upTo(40) };
      standing.set(old, { ...standing.get(old), ...change });
      yield siu(event, old, standing.get(old));
      if (event === "S15") standing.delete(old);
    } else {
      standing.set(id, { language: pick(...LANGUAGES), place: pick(...PLACES), start: slot(), minutes: 30 });
      yield siu("S12", id, standing.get(id));
    }
  }
}

/** The city hospital, with today planned, approved and confirmed. */
async function prepare(database: string) {
  const desk = openDesk({ database, now: () => at("15:00", EVE) });
  await loadCity(desk, BOSS);
  approve(desk, BOSS, (await planOnRequest(desk, BOSS, TODAY)).id, "best");
  confirmAll(desk, TODAY);
  await desk.close();
}

async function startBot(database: string, env: object) {
  const here = (path: string) => new URL(path, import.meta.url);
  const child = fork(here("../../dist/cli/main.js"), ["serve"], {
    cwd: join(database, ".."),
    execArgv: [
      "--expose-gc",
      "--import",
      here("../process/preload.mjs").href,
      "--import",
      here("./gauge.mjs").href,
    ],
    env: { ...env, DESK_DB: database, HL7_PORT: "0", CLOCK_STARTS_AT: String(at("07:05", TODAY)) },
    silent: true,
  });
  let port = 0;
  await new Promise((resolve, reject) => {
    child.once("exit", () => reject(new Error("The bot stopped.")));
    createInterface(child.stderr!).on("line", (line) => {
      if (line.includes("listening for HL7")) port = JSON.parse(line).port;
      if (line.includes('"level":"error"')) console.error(line);
      if (line.includes('"msg":"ready"')) resolve(null);
    });
  });
  const gauge = async (): Promise<{ seconds: number; heap: number; rss: number }> => {
    child.send("gauge");
    return (await once(child, "message"))[0];
  };
  return { child, port, gauge };
}

export async function measure(bench: Bench): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "desk-feed-"));
  const database = join(folder, "desk.db");
  await prepare(database);
  const slack = await startSlack({
    transport: "socket",
    users: usersFor(String((await cityFile("roster")).bytes)),
  });
  slack.traits.ackMs = 60_000;
  const { child, port, gauge } = await startBot(database, environmentFor(slack));
  try {
    // The day's schedules go out first.
    for (let calls = -1; calls !== slack.calls.length; await pause(3000)) calls = slack.calls.length;
    const sender = await openSender(port);
    const standing = new Map<string, Siu>();
    const messages = dayOfMessages(standing);
    const waits: number[] = [];
    const parts: { seconds: number; heap: number }[] = [];
    let before = await gauge();
    while (parts.length < PARTS) {
      let isSending = true;
      const typing = (async () => {
        for (; isSending; await pause(500)) {
          const [user, line] = COMMANDS[waits.length % COMMANDS.length];
          const replies = slack.ephemerals(user).length;
          const answered = async () => {
            await slack.as(user).command(line, { channel: slack.channel });
            while (slack.ephemerals(user).length === replies) await pause(5);
          };
          waits.push((await timed(answered)).seconds);
        }
      })();
      const { seconds: wall } = await timed(async () => {
        for (let sent = 0; sent < MESSAGES / PARTS; sent++) {
          const answer = msaOf(await sender.send(messages.next().value!));
          if (answer[0] !== "AA") throw new Error(`A message was answered with ${answer}.`);
        }
      });
      isSending = false;
      await typing;
      const after = await gauge();
      const seconds = after.seconds - before.seconds;
      parts.push({ seconds, heap: after.heap });
      bench.record({
        work: `Fifth ${parts.length} of ${MESSAGES} messages`,
        measured: `${wall.toFixed(1)} s (${seconds.toFixed(1)} s of CPU); ${megabytes(after.heap)} live, ${megabytes(after.rss)} resident`,
      });
      before = after;
    }

    const [stored] = query(database, "SELECT count(*) FROM visits WHERE active AND fed IS NOT NULL");
    // The first fifth also warms the compiler and fills the caches, so the second is the base.
    const growth = (name: "seconds" | "heap") => parts.at(-1)![name] / parts[1][name];
    waits.sort((a, b) => a - b);
    bench.record({
      work: `${MESSAGES} messages: visits left standing`,
      measured: String(stored),
      target: String(standing.size),
      met: stored === standing.size,
    });
    bench.record({
      work: "Processor time, last fifth against the second",
      measured: `× ${growth("seconds").toFixed(2)}`,
      target: "at most × 1.3",
      met: growth("seconds") <= 1.3,
    });
    bench.record({
      work: "Live memory, last fifth against the second",
      measured: `× ${growth("heap").toFixed(2)}`,
      target: "at most × 1.15",
      met: growth("heap") <= 1.15,
    });
    bench.record({
      work: `${waits.length} commands answered: median, 99%, slowest`,
      measured: `${[0.5, 0.99, 1].map((share) => waits[Math.ceil(share * waits.length) - 1].toFixed(2)).join(", ")} s`,
      target: "each within 1 s",
      met: waits.at(-1)! <= 1,
    });
  } finally {
    child.kill("SIGKILL");
    await slack.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
