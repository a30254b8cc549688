import { expect, test } from "vitest";
import { CLINIC } from "../clinic.ts";
import { at, DAY, SETTINGS, scratchFolder, solver } from "../hospital.ts";
import { openTerminal, shareSolver } from "./terminal.ts";

const states = (rows) => rows.map(({ id, state }) => `${id} ${state}`);

/** B0112-1 is Somali for $120, and B0112-2 signs for $185. No bot ever runs. */
async function approved() {
  shareSolver(solver);
  const folder = scratchFolder();
  const terminal = openTerminal({ folder });
  await terminal.importAll({ ...CLINIC, settings: JSON.stringify({ ...SETTINGS, ...CLINIC.settings }) });
  await terminal.json("plan");
  await terminal.json("approve");
  return { ...terminal, nextMorning: () => openTerminal({ folder, time: at("09:00", "2027-01-13") }) };
}

test("a whole day is run from the terminal, and its encounters' costs add up to its report", async () => {
  const { json, nextMorning } = await approved();
  expect(await json("answer", "b0112-2", "no")).toMatchObject({ uncovered: ["V3"] });
  expect(states((await json("answer", "all", "yes")).bookings)).toEqual(["B0112-1 confirmed"]);
  await json("answer", "B0112-2", "yes", "--name", "Sam Hale");
  expect((await json("export", "bookings"))[1]).toEqual({
    id: "B0112-2",
    agency: "Open Hands",
    language: "ase",
    site: "East",
    from: `${DAY}T13:00`,
    to: `${DAY}T15:00`,
    state: "confirmed",
    interpreter: "Sam Hale",
    bill: 25 + 2 * 80,
  });

  const later = nextMorning();
  expect(await later.json("settle", "V1", "no-show", "--date", DAY)).toMatchObject({
    settled: 1,
    unknown: 1,
  });
  expect(await later.json("settle", "all", "in-person", "--date", DAY)).toMatchObject({
    settled: 1,
    unknown: 0,
  });
  const encounters = await later.json("export", "encounters", "--month", "2027-01");
  expect(encounters[2]).toEqual({
    ticket: "V3",
    reference: "MRN3",
    time: `${DAY}T13:00`,
    language: "ase",
    location: "Rehab",
    "cost center": null,
    "needs person": "yes",
    outcome: "in-person",
    provider: "Sam Hale (Open Hands)",
    start: `${DAY}T13:00`,
    end: `${DAY}T14:00`,
    "known from": "assumed",
    cost: 185,
  });
  // Nobody said who interpreted for V2, so its booking's $120 is the office's.
  expect(encounters.map(({ cost }) => cost)).toEqual([0, 0, 185, 30]);
  expect(await later.json("report", DAY)).toMatchObject({
    total: { requests: 4, served: 2, byPhone: 1, noShows: 1, unknown: 0 },
    actual: { fixed: 120 + 185, phone: 30 },
    assumedCash: 185 + 30,
  });
  const { checks } = JSON.parse((await later.desk("doctor", "--json")).out);
  expect(checks.filter(({ name }) => name === "records")).toMatchObject([{ status: "ok" }]);
});

test("a yes that is recorded only the next morning is billed, and its run sheet is taken as worked", async () => {
  const later = (await approved()).nextMorning();
  expect(states(await later.json("export", "bookings", "--date", DAY))).toEqual([
    "B0112-1 expired",
    "B0112-2 expired",
  ]);
  await later.json("answer", "all", "yes", "--date", "yesterday", "--agency", "open hands");
  expect((await later.json("export", "bookings", "--date", DAY)).map(({ bill }) => bill)).toEqual([0, 185]);
  expect((await later.json("export", "encounters", "--date", DAY))[2].outcome).toBe("in-person");
});

test.each([
  ["answer B0112-9 yes", "export bookings"],
  ["answer B0112-1 maybe", "yes, no"],
  ["answer B0112-1 yes --date 2027-01-14", `booked on ${DAY}`],
  ["answer all yes --date 2027-01-14", "Nothing is on order"],
  ["answer all yes --agency Lakez", "Lakes and Open Hands"],
  ["answer B0112-2 yes --agency Lakes", "Open Hands"],
  ["answer all yes --name Sam", "one booking"],
  ["answer B0112-1 no --name Sam", "one booking"],
  ["settle V9 phone", "export encounters"],
  ["export bookings --month 2027-01", "--date"],
])("%s is refused with the mend, and changes nothing", async (words, mend) => {
  const { desk, json } = await approved();
  expect(await desk(...words.split(" "))).toMatchObject({ code: 2, err: expect.stringContaining(mend) });
  expect(states(await json("export", "bookings"))).toEqual(["B0112-1 asked", "B0112-2 asked"]);
});
