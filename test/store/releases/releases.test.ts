import { describe, expect, test } from "vitest";
import { openDatabase } from "../../../src/store/database/database.ts";
import { isIntact } from "../../../src/store/database/format.ts";
import { MIGRATIONS } from "../../../src/store/formats/migrations.ts";
import { rosterEntries } from "../../../src/store/records/roster.ts";
import { visitEntries } from "../../../src/store/records/visits.ts";
import { FORMATS, released } from "./released.ts";

/** Brings a release's answers up to date with what has been changed on purpose since. None of it is money. */
const CHANGED_SINCE = {
  1(printed) {
    // The end of a session under way is a guess. It was the settings' mean of 144 minutes, and is now the mean of the
    // lengths that the plan draws, which is 148 since none is shorter than a period.
    const ends = { "12:44": "12:48", "13:44": "13:48", "14:24": "14:28" };
    for (const kind of ["assignments", "calendar"])
      for (const row of printed[`export ${kind} --date 2027-01-12`])
        if (row.status === "now") row.end = ends[row.end] ?? row.end;
  },
  2(printed) {
    // An agency's booking was stored with a name, and now goes by its agency's present one.
    const { bookings, interpreters } = printed["report 2027-01-12"];
    const rows = ["assignments", "calendar"].flatMap((kind) => printed[`export ${kind} --date 2027-01-12`]);
    for (const row of [...bookings, ...interpreters, ...rows]) row.name &&= row.name.replace("'s ", " ");
  },
};

test("every format has a fixture; after adding one, run test/store/releases/make.ts", () => {
  expect(FORMATS.toSorted((a, b) => a - b)).toEqual(MIGRATIONS.map((_, index) => index + 1));
});

describe.each(FORMATS)("a database of format %i", (format) => {
  const { printed, openCopy } = released(format);
  CHANGED_SINCE[format]?.(printed);

  test.each(Object.keys(printed))("still answers %s as its release did", async (command) => {
    expect(await openCopy().json(...command.split(" "))).toMatchObject(printed[command]);
  });

  test("remembers each imported row with all of today's fields, so the same file changes nothing", () => {
    const db = openDatabase(openCopy().database);
    const entries = [...rosterEntries(db), ...visitEntries(db)];
    db.close();
    for (const { record, imported } of entries)
      expect(Object.keys(imported ?? record).sort()).toEqual(Object.keys(record).sort());
  });

  test("ends whole and with the schema of a new one, so no released step has been edited", () => {
    const [upgraded, fresh] = [openCopy().database, ":memory:"].map((path) => {
      const db = openDatabase(path);
      const schema = db.prepare("SELECT sql FROM sqlite_schema ORDER BY name").pluck().all();
      expect(isIntact(db)).toBe(true);
      db.close();
      return schema;
    });
    expect(upgraded).toEqual(fresh);
  });
});
