// The real bot in a process of its own, so that the stand-in neither holds its threads nor counts in its memory.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { Session } from "node:inspector/promises";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setTimeout as pause } from "node:timers/promises";
import { openDesk } from "../../src/desk/open.ts";
import { createLog } from "../../src/desk/running/log.ts";
import { Bot } from "../../src/slack/bot.ts";
import { readEnvironment } from "../../src/slack/environment.ts";

const { DESK_DB, STARTS_AT, PROFILES } = process.env;
const SCHEDSTAT = "/proc/thread-self/schedstat";

let time = Number(STARTS_AT);
const errors: string[] = [];
const log = createLog({
  write(line) {
    const { level, msg, err } = JSON.parse(line);
    if (level === "error") errors.push(`${msg}: ${err?.stack?.split("\n")[0]}`);
  },
});
const desk = openDesk({ database: DESK_DB!, now: () => time, log });
const bot = new Bot(desk, readEnvironment(process.env), []);

/** This thread's processor time in seconds, which other work on the machine does not add to. Linux only. */
const threadTime = () =>
  existsSync(SCHEDSTAT) ? Number.parseInt(readFileSync(SCHEDSTAT, "utf8"), 10) / 1e9 : 0;
const delay = monitorEventLoopDelay({ resolution: 10 });
const worked = { until: 0, longest: 0 };
const profiler = new Session();
setInterval(() => {
  const now = threadTime();
  worked.longest = Math.max(worked.longest, now - worked.until);
  worked.until = now;
}, 10).unref();

const orders = {
  async start() {
    await bot.start();
    await bot.settle();
    delay.enable();
    if (!PROFILES) return;
    profiler.connect();
    await profiler.post("Profiler.enable");
  },
  async begin() {
    if (PROFILES) await profiler.post("Profiler.start");
    await pause(30);
    await bot.longestHold();
    delay.reset();
    worked.longest = 0;
    await pause(30);
  },
  moveTo(instant: number) {
    time = instant;
    return bot.settle();
  },
  settle: () => bot.settle(),
  /** Holds are in seconds. */
  async end(name: string) {
    await pause(30);
    const figures = {
      reception: (await bot.longestHold()) / 1000,
      desk: delay.max / 1e9,
      deskCpu: worked.longest,
      megabytes: process.resourceUsage().maxRSS / 1024,
      errors: errors.splice(0),
    };
    if (PROFILES) {
      const { profile } = await profiler.post("Profiler.stop");
      writeFileSync(`${PROFILES}/${name.replace(/\W+/g, "-")}.cpuprofile`, JSON.stringify(profile));
    }
    return figures;
  },
};

export type Orders = typeof orders;

process.on("message", async ([name, argument]) => process.send!({ result: await orders[name](argument) }));
process.on("disconnect", () => process.exit());
