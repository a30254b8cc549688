import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { everyDay, filesFor, WEEK } from "../desk/staffing/office.ts";
import { SETTINGS } from "../hospital.ts";
import { openTerminal, shareSolver } from "./terminal.ts";

const COMMAND = ["staffing", "--from", WEEK.from, "--to", WEEK.to];

/** Each day has one signed visit, for which Open Hands charges $185. */
async function recordedOffice() {
  shareSolver();
  const terminal = openTerminal();
  const { settings, ...files } = filesFor(everyDay([["09:00", "ASL", "Rehab", 60, "yes"]]));
  await terminal.importAll({ settings: JSON.stringify({ ...SETTINGS, ...settings }), ...files });
  return terminal;
}

test("the JSON gives each hire as the roster would write it, in dollars", async () => {
  expect(await (await recordedOffice()).json(...COMMAND)).toMatchObject({
    ...WEEK,
    daysAYear: 235,
    staffCostPerYear: 82_000,
    pay: { paidBy: "clock", hourlyRate: 45 },
    hires: [
      {
        language: "ase",
        site: "East",
        days: "Mon-Fri",
        hours: "08:00-12:00, 12:30-16:30",
        savesPerDay: 185,
        margin: 0,
        savesPerYear: 235 * 185,
        verdict: "falls-short",
      },
    ],
  });
});

test("with no dates it takes the last weeks on record, and --out writes the chart", async () => {
  const { desk, folder } = await recordedOffice();
  const { code, out, err } = await desk("staffing", "--out", join(folder, "new"));
  expect(code).toBe(0);
  expect(out).toContain("At $82,000 a year, no hire would pay for itself.");
  expect(err).toContain("The figures rest on 5 working days");
  const chart = readFileSync(join(folder, "new", "staffing.svg"), "utf8");
  expect(chart).toContain("American Sign Language at East");
  expect(chart).toContain("A hire costs $82,000");
});

test("bad dates and a bad file name are refused before any work", async () => {
  const { desk } = await recordedOffice();
  for (const [flags, words] of [
    [["--from", WEEK.from], "Give both --from and --to"],
    [["--from", WEEK.to, "--to", WEEK.from], "Swap the two dates"],
    [["--from", "2027-02-30", "--to", WEEK.to], "2027-02-30"],
    [["--from", "2026-01-01", "--to", WEEK.to], "at most 92"],
    [["--from", "2026-12-01", "--to", "2026-12-31"], "The stored history ends on 2027-01-08"],
    [["--out", "hires.png"], "ends in .svg"],
  ] as const)
    expect(await desk("staffing", ...flags)).toMatchObject({
      code: 2,
      out: "",
      err: expect.stringContaining(words),
    });
});
