import { join } from "node:path";
import { expect, test } from "vitest";
import { openDatabase } from "../../src/store/database/database.ts";
import { inTransaction } from "../../src/store/database/sql.ts";
import { activeRoster, rosterEntries, saveInterpreter } from "../../src/store/records/roster.ts";
import { scratchFolder } from "../hospital.ts";

const ANA = {
  ...{
    id: "F1",
    name: "Ana",
    type: "full-time",
    languages: ["spa"],
    days: null,
    hours: null,
    hoursByDay: null,
  },
  ...{ fixedCost: null, includedMinutes: null, hourlyRate: 4500, paidBy: "load", incrementMinutes: null },
  ...{ email: null, agency: null, site: null, tags: [], onCall: null, callOutMinutes: null },
  ...{ rotation: null, dates: null, firstDay: null, lastDay: null, tagsUntil: [] },
};

function withAna() {
  const path = join(scratchFolder(), "desk.db");
  const db = openDatabase(path);
  saveInterpreter(db, { record: ANA, active: true, fromDesk: true, imported: null });
  expect(names(db)).toEqual(["Ana"]);
  return { db, path };
}

const names = (db) => activeRoster(db).map(({ name }) => name);
const rename = (db, name) => saveInterpreter(db, { ...rosterEntries(db)[0], record: { ...ANA, name } });

test("a change to the roster by another program is seen at once", () => {
  const { db, path } = withAna();
  const other = openDatabase(path);
  rename(other, "Bea");
  expect(names(db)).toEqual(["Bea"]);
  other.close();
  db.close();
});

test("a change to the roster that was undone does not pass for the next one", () => {
  const { db } = withAna();
  const undone = () => {
    rename(db, "Bea");
    throw new Error(`Undone after reading ${names(db)}.`);
  };
  expect(() => inTransaction(db, undone)).toThrow("Undone after reading Bea.");
  rename(db, "Cleo");
  expect(names(db)).toEqual(["Cleo"]);
  db.close();
});
