import { readFileSync } from "node:fs";
import { join } from "node:path";
import { read, utils } from "@e965/xlsx";
import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { AGENCY_SETTINGS, agencyFiles, agencyHistory } from "../agency-office.ts";
import { openTerminal, shareSolver } from "./terminal.ts";

const [WEDNESDAY, THURSDAY, FRIDAY, SATURDAY] = ["2027-01-06", "2027-01-07", "2027-01-08", "2027-01-09"];
const ONE_DAY = ["replay", "--from", FRIDAY, "--to", FRIDAY];
const FOUR_DAYS = ["replay", "--from", WEDNESDAY, "--to", SATURDAY];

/** Thursday has a list and no history, and Saturday has history though the desk is closed. */
async function recordedOffice() {
  shareSolver();
  const terminal = openTerminal();
  await terminal.importAll({
    ...agencyFiles(WEDNESDAY, THURSDAY, FRIDAY),
    history: agencyHistory(WEDNESDAY, FRIDAY, SATURDAY),
  });
  return terminal;
}

function everyRow(path: string) {
  const db = new Database(path);
  const tables = db.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all();
  const rows = tables.map((name) => [name, db.prepare(`SELECT * FROM ${name}`).all()]);
  db.close();
  return rows;
}

test("a day's JSON has its promise, its bills and a session for every request", async () => {
  const { days, ...replay } = await (await recordedOffice()).json(...ONE_DAY);
  expect(replay).toMatchObject({ from: FRIDAY, to: FRIDAY, policy: "plan", seed: 1, skipped: [] });
  const [{ bookings, sessions }] = days;
  // Three bookings, and 20 minutes of French by phone at $1. Nobody waits, and the call's penalty is $20.
  const cash = 96 + 201 + 201 + 20;
  expect(days).toMatchObject([
    {
      date: FRIDAY,
      promised: { cost: expect.any(Number), cash: expect.any(Number) },
      actual: { cost: cash + 20, cash },
    },
  ]);
  const stamp = expect.stringMatching(/^2027-01-08T\d\d:(00|15|30|45)$/);
  const booking = (agency, language, site, visits, bill) => ({
    ...{ id: expect.any(String), from: stamp, to: stamp },
    ...{ agency, language, site, visits, bill },
  });
  expect(bookings).toEqual([
    booking("Lakes", "spa", "Main", [], 96),
    booking("Open Hands", "ase", "Main", ["0108-3"], 201),
    booking("Open Hands", "ase", "East", ["0108-6"], 201),
  ]);

  const on = (time: string | null) => time && `${FRIDAY}T${time}`;
  const session = (reference, language, location, interpreter, leaves, start, end) => ({
    ...{ reference, language, location, interpreter },
    ...{ time: on(start), leaves: on(leaves), start: on(start), end: on(end) },
  });
  const either = expect.toBeOneOf(["F1", bookings[0].id]);
  // Each sets off a 5-minute walk ahead, and the no-show is waited for for 15 minutes.
  expect(sessions).toMatchObject([
    session("0108-1", "spa", "Cardiology", either, "08:55", "09:00", "10:00"),
    session("0108-2", "spa", "Radiology", either, "08:55", "09:00", "10:00"),
    session("0108-3", "ase", "Radiology", bookings[1].id, "09:55", "10:00", "10:30"),
    session("0108-4", "som", "Cardiology", "F2", "10:55", "11:00", "11:15"),
    session("0108-5", "fra", "Cardiology", null, null, "11:30", "11:50"),
    session("0108-6", "ase", "Rehabilitation", bookings[2].id, "13:55", "14:00", "14:30"),
  ]);
});

test("--policy chooses whose days are given", async () => {
  const { policy, days } = await (await recordedOffice()).json(...ONE_DAY, "--policy", "none");
  // All that is paid for is the French call.
  expect([policy, days]).toMatchObject(["none", [{ bookings: [], actual: { cash: 20 } }]]);
});

test("the same seed gives the same answer, another seed draws other days, and nothing is saved", async () => {
  const { json, database } = await recordedOffice();
  const before = everyRow(database);
  const first = await json(...ONE_DAY, "--seed", "7");
  expect(await json(...ONE_DAY, "--seed", "7")).toEqual(first);
  expect((await json(...ONE_DAY, "--seed", "8")).days[0].promised).not.toEqual(first.days[0].promised);
  expect(everyRow(database)).toEqual(before);
});

test("it says which days it could not replay, and --out writes a workbook and a chart", async () => {
  const { desk, json, folder } = await recordedOffice();
  const { code, out, err } = await desk(...FOUR_DAYS, "--out", join(folder, "new"));
  expect(code).toBe(0);
  expect(out).toMatch(/^Replay of 2 days, Wed, Jan 6 to Sat, Jan 9\n/);
  expect(out).toMatch(/Cash +\$518 +\$518 +\$20\n/);
  expect(err).toContain("Not replayed: Thu, Jan 7. The history has nothing");
  expect(err).toContain("Not replayed: Sat, Jan 9. The desk is closed");

  const { Sheets } = read(readFileSync(join(folder, "new", "replay.xlsx")));
  expect(utils.sheet_to_json(Sheets.Bookings)).toHaveLength(2 * 3);
  expect(utils.sheet_to_json(Sheets.Sessions)).toHaveLength(2 * 6);
  const chart = readFileSync(join(folder, "new", "replay.svg"), "utf8");
  for (const label of ["One booking per visit", "Nobody booked", "Promised", "Jan 6", "Jan 8"])
    expect(chart).toContain(`>${label}<`);

  const { days, skipped } = await json(...FOUR_DAYS, "--policy", "none");
  expect([days, skipped]).toMatchObject([
    [{ date: WEDNESDAY }, { date: FRIDAY }],
    [{ date: THURSDAY }, { date: SATURDAY }],
  ]);
});

test("days with no history are refused, with what to do", async () => {
  const { desk, importAll } = openTerminal();
  await importAll(agencyFiles(FRIDAY));
  const refusal = (words: RegExp) => ({ code: 2, out: "", err: expect.stringMatching(words) });
  expect(await desk(...ONE_DAY)).toEqual(refusal(/nothing to replay\. Import the history of those days/));
  await importAll({ history: agencyHistory(FRIDAY) });
  expect(await desk("replay")).toEqual(refusal(/2026-12-01 to 2026-12-31.*history ends on 2027-01-08/));
});

test("a replay warns, once, that going remote has no penalty", async () => {
  const terminal = await recordedOffice();
  const penalties = async () =>
    (await terminal.json(...FOUR_DAYS)).warnings.filter((text) => text.includes("remotePenalty"));
  expect(await penalties()).toHaveLength(0);
  await terminal.importAll({ settings: JSON.stringify({ ...AGENCY_SETTINGS, remotePenalty: null }) });
  expect(await penalties()).toHaveLength(1);
});
