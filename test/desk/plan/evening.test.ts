import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { Threads } from "../../../src/desk/solver/threads.ts";
import { uncoveredSubject } from "../../../src/desk/timetable/uncovered.ts";
import { healthOf } from "../../../src/desk/upkeep/health.ts";
import { HOUR, MINUTE } from "../../../src/domain/time.ts";
import { toldAbout } from "../../../src/store/notices/promises.ts";
import { at, DAY, EVE, load, PATIENTS, ROSTER, scratchFolder, solver } from "../../hospital.ts";
import { NURSE, startPaperOffice, textOf } from "../../slack/office.ts";

const proposals = ({ desk }) =>
  desk.db
    .prepare("SELECT date, reason, created_at FROM proposals ORDER BY id")
    .raw()
    .all()
    .map(([date, reason, made]) => [date, reason, new Date(made).toISOString()]);

async function runUntil(office, end: number, step = 30 * MINUTE) {
  while (office.now() < end) await office.moveTo(office.now() + step);
}

describe("each service day gets exactly one proposal", () => {
  test("when the spring change skips planAt", async () => {
    const office = await startPaperOffice({
      time: at("20:00", "2027-03-12"),
      settings: { planAt: "02:30" },
      patients: null,
    });
    await runUntil(office, at("06:00", "2027-03-15"));
    // 02:30 is 08:30 UTC in winter and 07:30 in summer. On the 14th it does not exist, and 03:30 stands in.
    expect(proposals(office)).toEqual([
      ["2027-03-13", "evening", "2027-03-13T08:30:00.000Z"],
      ["2027-03-14", "evening", "2027-03-14T08:30:00.000Z"],
      ["2027-03-15", "evening", "2027-03-15T07:30:00.000Z"],
    ]);
  });

  test("when the autumn change repeats planAt", async () => {
    const office = await startPaperOffice({
      time: at("20:00", "2027-11-06"),
      settings: { planAt: "01:30" },
      patients: null,
    });
    await runUntil(office, at("06:00", "2027-11-08"));
    // 01:30 comes at 06:30 and again at 07:30 UTC on the 7th.
    expect(proposals(office)).toEqual([
      ["2027-11-07", "evening", "2027-11-07T06:30:00.000Z"],
      ["2027-11-08", "evening", "2027-11-08T07:30:00.000Z"],
    ]);
  });

  test("after a stop over the planned time, and it says that it is late", async () => {
    const office = await startPaperOffice();
    await office.stop();
    office.setClock(at("21:15", EVE));
    await office.start();
    await office.stop();
    await office.start();
    expect(office.channel().map(textOf)).toEqual([
      expect.stringMatching(/book 2 agency interpreters\n:warning: This plan is late/),
    ]);
  });

  test("when a manager has planned it earlier in the day", async () => {
    const office = await startPaperOffice();
    await office.manager.type("/interpreters plan");
    await office.evening();
    expect(proposals(office).map(([, reason]) => reason)).toEqual(["requested"]);
  });

  test("on working days only: Friday evening plans the Tuesday after a closed Monday", async () => {
    const settings = { days: "Mon-Fri", planOnWorkingDaysOnly: true, closedDates: ["2027-01-18"] };
    const office = await startPaperOffice({ time: at("12:00", "2027-01-15"), settings, patients: null });
    await runUntil(office, at("12:00", "2027-01-19"), HOUR);
    expect(proposals(office)).toEqual([["2027-01-19", "evening", "2027-01-15T23:00:00.000Z"]]);
  });

  test("in a new office, once its roster comes", async () => {
    const office = await startPaperOffice({ roster: null, patients: null });
    await runUntil(office, at("18:00", EVE));
    expect(office.channel().map(textOf)).toEqual([expect.stringContaining("until there is a roster")]);
    expect(healthOf(office.desk)).toMatchObject({ ok: false, lastEvening: { state: "missed" } });
    await load(office.desk, "roster", ROSTER);
    await office.settle();
    expect(proposals(office)).toHaveLength(1);
    expect(healthOf(office.desk)).toMatchObject({
      ok: true,
      lastEvening: { date: "2027-01-12", state: "done" },
    });
  });
});

describe("a solver's thread that", () => {
  /** Stands where the engine's worker would, in a real thread. */
  function failing(body: string) {
    const file = join(scratchFolder(), "worker.mjs");
    writeFileSync(file, `export function job() { ${body} }`);
    const thread = new Threads({ count: 1, module: pathToFileURL(file), heapMegabytes: 64 });
    onTestFinished(() => thread.close());
    return (...args) => thread.call<never>("job", null, { signal: args.at(-1).signal });
  }

  test.each([
    ["crashes", "process.exit(1);", 120],
    ["hangs", "for (;;);", 1],
    ["runs out of memory", "const kept = []; for (;;) kept.push(new Array(1e5).fill(1.5));", 120],
  ])("%s costs no evening: the managers get the simpler plan, labeled so", async (_, body, solverSeconds) => {
    const office = await startPaperOffice({
      solver: { ...solver, plan: failing(body) },
      settings: { solverSeconds },
    });
    office.allowed.errors = true;
    const proposal = await office.evening();
    expect(textOf(proposal)).toMatch(/simpler plan[\s\S]*Bea Soto, Carlos Gil/);
    await office.manager.click(proposal, "Approve");
    expect(office.channel("Paste this")).toHaveLength(1);
  });

  test("fails at the simpler plan too brings one plain alert, and a failing health check", async () => {
    const crash = failing("process.exit(1);");
    const office = await startPaperOffice({ solver: { ...solver, plan: crash, fallbackPlan: crash } });
    office.allowed.errors = true;
    await runUntil(office, at("19:00", EVE), HOUR);
    expect(office.channel().map(textOf)).toEqual([
      expect.stringMatching(/I could not plan Tue, Jan 12.*order by hand/),
    ]);
    expect(healthOf(office.desk)).toMatchObject({ ok: false, lastEvening: { state: "failed" } });
  });

  test("fails after a change does not keep the managers from hearing of a visit that has nobody", async () => {
    const crash = failing("process.exit(1);");
    const flaky = { ...solver, fallbackPlan: crash };
    const office = await startPaperOffice({ solver: flaky });
    office.allowed.errors = true;
    await office.covered();
    flaky.plan = crash;
    await load(office.desk, "patients", `${PATIENTS}B1,${DAY},11:00,outpatient,American Sign Language,,,,\n`);
    await office.settle();
    expect(office.channel("could not plan")).toHaveLength(1);
    expect(JSON.parse(toldAbout(office.desk.db, uncoveredSubject(DAY)).gist)).toHaveLength(1);
  });

  test("is down does not stop a request, which needs no solver", async () => {
    const crash = failing("process.exit(1);");
    const office = await startPaperOffice({ solver: { ...solver, plan: crash, fallbackPlan: crash } });
    office.allowed.errors = true;
    expect(await office.as(NURSE).type("/interpreters request somali ED")).toContain("I am asking Hodan Ali");
  });

  test("fails at a what-if is owned up to, and the next question works", async () => {
    const calls = [failing("process.exit(1);"), solver.whatIf];
    const office = await startPaperOffice({
      solver: { ...solver, whatIf: (...args) => calls.shift()(...args) },
    });
    office.allowed.errors = true;
    expect(await office.manager.type("/whatif duration 2")).toContain("Something went wrong on my side");
    expect(await office.manager.type("/whatif duration 2")).toContain("visit lengths up 100%");
  });
});
