// Loaded ahead of the built command, to move its clock and to hurt it at a chosen moment.
import { writeFileSync, writeSync } from "node:fs";
import Database from "better-sqlite3";

const { CLOCK_STARTS_AT, KILL_AT_MOMENT, MOMENTS_FILE, BLOCK_FOR_MS } = process.env;

const realNow = Date.now;
const offset = Number(CLOCK_STARTS_AT) - realNow();
Date.now = () => realNow() + offset;

process.on("SIGUSR2", () => {
  writeSync(1, "held\n");
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Number(BLOCK_FOR_MS));
});

// A moment is the instant before or after a write to the database or a call to Slack. A kill by the wall clock
// would nearly always land in start-up or in the solver, where there is nothing to lose.
let moments = 0;
function moment() {
  if (++moments === Number(KILL_AT_MOMENT)) process.kill(process.pid, "SIGKILL");
}

const statements = Object.getPrototypeOf(new Database(":memory:").prepare("SELECT 1"));
for (const method of ["run", "all"]) {
  const original = statements[method];
  statements[method] = function (...args) {
    if (this.reader && this.readonly) return original.apply(this, args);
    moment();
    const result = original.apply(this, args);
    moment();
    return result;
  };
}

// A migration's steps are scripts.
const realExec = Database.prototype.exec;
Database.prototype.exec = function (script) {
  moment();
  realExec.call(this, script);
  moment();
  return this;
};

const realFetch = globalThis.fetch;
globalThis.fetch = async (...args) => {
  moment();
  const response = await realFetch(...args);
  moment();
  return response;
};

if (MOMENTS_FILE) process.on("exit", () => writeFileSync(MOMENTS_FILE, String(moments)));
