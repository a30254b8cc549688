// Ordinary terms from public rate sheets, each from its file to its bill.
import { beforeEach, expect, test } from "vitest";
import { at } from "../hospital.ts";
import { openTerminal, shareSolver } from "./terminal.ts";

const FOLDER = `${import.meta.dirname}/../fixtures/terms`;
const VISIT = "00-one-visit.patients";

beforeEach(() => shareSolver());

/** An office with these files. A file's name ends in what it is imported as. */
async function officeWith(time: number, ...files: string[]) {
  const terminal = openTerminal({ time });
  await terminal.json("import", "settings", `${FOLDER}/00-office.settings.json`);
  const roster = files.some((name) => name.endsWith("roster")) ? [] : ["00-one-staff.roster"];
  for (const name of [...roster, ...files])
    await terminal.json("import", name.split(".")[1]!, `${FOLDER}/${name}.csv`);
  return terminal;
}

async function planOn(eve: string, ...files: string[]) {
  return (await officeWith(at("15:00", eve), ...files)).json("plan");
}

test.each([
  ["21 hours are under 2 days", "05-notice-in-days", VISIT, "2027-01-11", 2 * 90],
  [
    "Friday to Monday is 4 business hours",
    "06-business-hours-notice",
    "06-monday-visit.patients",
    "2027-01-08",
    2 * 90,
  ],
  [
    "it is under 2 business days too",
    "06-business-days-notice",
    "06-monday-visit.patients",
    "2027-01-08",
    2 * 90,
  ],
  ["January 18 is a federal holiday", "09-holiday-rate", "09-holiday-rate.patients", "2027-01-15", 2 * 120],
  ["a surcharge in the heading", "11-surcharge", "11-evening-visit.patients", "2027-01-11", 2 * (60 + 15)],
  ["a plus in the cell", "11-plus-in-cell", "11-evening-visit.patients", "2027-01-11", 2 * (60 + 15)],
  ["a multiplier", "11-multiplier", "11-evening-visit.patients", "2027-01-11", 2 * 60 * 1.5],
  ["a percent", "11-percent", "11-evening-visit.patients", "2027-01-11", 2 * 60 * 1.25],
  ["this year's row", "16-dated-rates", VISIT, "2027-01-11", 2 * 66],
  ["the contract that has not ended", "16-expired-contract", VISIT, "2027-01-11", 2 * 66],
  ["a half day", "19-unit-ignored", VISIT, "2027-01-11", 220],
  ["a unit in its own column", "19-unit-column", VISIT, "2027-01-11", 60],
  ["mileage and travel time", "20-mileage", VISIT, "2027-01-11", 2 * 60 + 40 * 0.7 + 30],
  ["a charge by the mile", "20-per-mile", VISIT, "2027-01-11", 2 * 60 + 40 * 0.7],
])("%s", async (_, rates, patients, eve, bill) => {
  const { bookings } = await planOn(eve, `${rates}.rates`, patients);
  expect(bookings.map((booking) => booking.bill)).toEqual([bill]);
});

test("one agency splits a booking between two rates, and another takes the rate at the start", async () => {
  const { bookings } = await planOn("2027-01-11", "10-two-bands.rates", "10-two-bands.patients");
  expect(Object.fromEntries(bookings.map(({ agency, bill }) => [agency, bill]))).toEqual({
    "Tallgrass Interpreting": 60 + 80,
    "Bluestem Language": 2 * 60,
  });
});

test.each([
  ["a half day's overrun is free", "19-unit-ignored.rates", VISIT, 220],
  [
    "a call-back is paid for its minimum",
    "13-call-back-minimum.roster",
    "13-call-back-minimum.patients",
    3 * 48,
  ],
  ["a second call-out has no new minimum", "14-second-call-out.roster", "14-second-call-out.patients", 150],
])("%s", async (_, terms, patients, cash) => {
  const plan = await planOn("2027-01-11", terms, patients);
  expect(plan.cash).toBe(cash);
});

test.each([
  ["07-remote-minimum", (10 + 20) * 1.5],
  ["08-remote-off-hours", 20 * 1.6],
])("the calls of %s", async (name, cash) => {
  const { json } = await officeWith(at("12:00", "2027-02-10"), `${name}.rates`, `${name}.history`);
  const replay = await json("replay", "--policy", "none", "--from", "2027-01-12", "--to", "2027-01-12");
  expect(replay.days[0].actual.cash).toBe(cash);
});
