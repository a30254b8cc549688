import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openDatabase } from "../../src/store/database/database.ts";
import { remembered } from "../../src/store/database/memory.ts";
import { inTransaction, sql, undone } from "../../src/store/database/sql.ts";
import { scratchFolder } from "../hospital.ts";

function openSites() {
  const path = join(scratchFolder(), "desk.db");
  const [db, other] = [openDatabase(path), openDatabase(path)];
  onTestFinished(() => void [db.close(), other.close()]);
  const reads = { count: 0 };
  const names = () =>
    remembered(db, "sites", ["sites"], () => {
      reads.count++;
      return sql(db)`SELECT name FROM sites ORDER BY id`.column<string>();
    });
  db.exec("INSERT INTO sites (name) VALUES ('Main')");
  return { db, other, names, reads };
}

test("a list is read once, whatever is written to other tables or done to a caller's copy", () => {
  const { db, names, reads } = openSites();
  names().pop();
  db.exec("INSERT INTO agencies (name) VALUES ('Lingua')");
  expect([names(), reads.count]).toEqual([["Main"], 1]);
});

test.each([
  ["INSERT INTO sites (name) VALUES ('East')", ["Main", "East"]],
  ["UPDATE sites SET name = 'East'", ["East"]],
  ["DELETE FROM sites", []],
])("%s is seen at once, from this connection or another", (write, after) => {
  for (const writer of ["db", "other"] as const) {
    const sites = openSites();
    sites.names();
    sites[writer].exec(write);
    expect(sites.names()).toEqual(after);
  }
});

test("what was read during a change that failed, or was only rehearsed, is forgotten", () => {
  const { db, names } = openSites();
  const rename = () => {
    db.exec("UPDATE sites SET name = 'East'");
    return names();
  };
  expect(() =>
    inTransaction(db, () => {
      throw new Error(rename().join());
    }),
  ).toThrow("East");
  expect(names()).toEqual(["Main"]);
  expect(inTransaction(db, () => [undone(db, rename), names()]).result).toEqual([["East"], ["Main"]]);
});
