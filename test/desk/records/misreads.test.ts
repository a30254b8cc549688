// Files in the forms that rostering, scheduling and phone systems export, each with what it means.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { importFile } from "../../../src/desk/records/import.ts";
import { exportOf, jsonOf } from "../../../src/desk/report/export.ts";
import { BOSS, openDesk } from "../../hospital.ts";

const FOLDER = join(import.meta.dirname, "../../fixtures/misreads");
const SAMPLE = join(import.meta.dirname, "../../../data/sample");

/** Imports the files in turn into the sample hospital, and gives what is then stored and what the last one said. */
async function importing(...names: string[]) {
  const kind = names[0]!.split("-")[0] as any;
  const { desk } = await openDesk({ roster: null, patients: null });
  await importFile(desk, BOSS, "settings", join(SAMPLE, "settings.json"));
  if (kind === "absences") await importFile(desk, BOSS, "roster", join(SAMPLE, "roster.csv"));
  let warnings: string[] = [];
  for (const name of names) ({ warnings } = await importFile(desk, BOSS, kind, join(FOLDER, name)));
  return { rows: jsonOf(exportOf(desk, BOSS, kind)), said: warnings.join("\n") };
}

const ids = (...all: string[]) => all.map((id) => ({ id }));
const languages = (...all: string[]) => all.map((language) => ({ language }));
const HALF_PAST_NINE = { date: "2027-01-12", time: "09:30" };
const NOTHING = /^$/;

const MEANINGS: Record<string, [rows: object[], said: RegExp]> = {
  "absences-cancel-refused.csv": [ids("FT01", "FT02", "FT03"), /cancellation has not gone through/],
  "absences-not-granted.csv": [
    ids("FT05"),
    /Rows 2, 3 and 4: skipped.*Row 5: skipped.*Row 6: .*not approved yet/s,
  ],
  "absences-later-cancelled-1.csv": [[{ id: "FT01", until: "2027-01-14" }], NOTHING],
  "absences-span-with-times.csv": [
    [
      { date: "2027-01-11", hours: "13:00-24:00" },
      { date: "2027-01-12", hours: null },
      { date: "2027-01-13", hours: "00:00-16:00" },
    ],
    NOTHING,
  ],
  "absences-payroll-hours.csv": [[{ id: "FT01", date: "2027-01-12", hours: null }], NOTHING],
  "roster-left-still-active.csv": [
    [],
    /no longer active.*on leave or suspended.*nobody in this file is planned/s,
  ],
  "roster-employment-status.csv": [ids("A2"), /Row 2: skipped/],
  "roster-weekday-grid.csv": [[{ hours: "Mon 08:00-16:00; Wed 08:00-12:00" }], NOTHING],
  "roster-row-per-language.csv": [[{ name: "Ines Marl", languages: "spa; por" }], NOTHING],
  "roster-language-split.csv": [[{ languages: "hif" }, { languages: "cmn" }, { languages: "lua" }], NOTHING],
  "patients-rescheduled.csv": [
    [{ reference: "5" }],
    /Rows 2 and 3: skipped.*Row 4: skipped.*Row 5: skipped/s,
  ],
  "patients-interpreter-needed.csv": [
    [
      { reference: "2", language: "und" },
      { reference: "3", language: "som" },
    ],
    /Row 2: skipped.*Row 3: .*Which language is it/s,
  ],
  "patients-placeholder-language.csv": [
    languages("und", "und", "und"),
    /^Rows 2, 3 and 4: .*Which language is it\?.*import the list again\.$/,
  ],
  "patients-language-synonyms.csv": [languages("nld", "nav", "syl", "spa"), NOTHING],
  "patients-visit-type.csv": [[{ type: "outpatient" }, { type: "outpatient" }], NOTHING],
  "patients-database-stamps.csv": [[HALF_PAST_NINE, HALF_PAST_NINE, HALF_PAST_NINE], NOTHING],
  "patients-afternoon-no-pm.csv": [[{ time: "11:30" }, { time: "13:30" }], /^Row 3: .*read as pm/],
  "history-seconds.csv": [[{ minutes: 13 }], NOTHING],
  "history-mmss.csv": [[{ minutes: 13 }], NOTHING],
  "history-time-pacific.csv": [[{ time: "2026-11-23 11:14" }], NOTHING],
  "history-time-pt.csv": [[{ time: "2026-11-23 11:14" }], NOTHING],
};
const TESTED_BELOW = ["absences-later-cancelled-2.csv", "patients-unsaved-formula.xlsx"];

test.each(readdirSync(FOLDER).filter((name) => !TESTED_BELOW.includes(name)))(
  "%s is read for what it means",
  async (name) => {
    const [rows, said] = MEANINGS[name]!;
    expect(await importing(name)).toMatchObject({ rows, said: expect.stringMatching(said) });
  },
);

test("leave that a later file cancels is removed", async () => {
  expect((await importing("absences-later-cancelled-1.csv", "absences-later-cancelled-2.csv")).rows).toEqual(
    [],
  );
});

test("a formula with no saved value is refused by its cell", async () => {
  await expect(importing("patients-unsaved-formula.xlsx")).rejects.toMatchObject({
    problems: [
      {
        row: 2,
        column: "until",
        message: expect.stringMatching(/^Cell [A-Z]2 holds a formula with no saved value/),
      },
    ],
  });
});
