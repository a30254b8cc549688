import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { openDatabase } from "../../src/store/database/database.ts";
import { limitWaiting } from "../../src/store/database/waiting.ts";
import { MIGRATIONS } from "../../src/store/formats/migrations.ts";
import { readMark, setMark } from "../../src/store/upkeep/marks.ts";
import { scratchFolder } from "../hospital.ts";

const NEXT = [...MIGRATIONS, "ALTER TABLE marks ADD COLUMN note TEXT"];

function filled() {
  const path = join(scratchFolder(), "new folder", "desk.db");
  const db = openDatabase(path);
  setMark(db, "visit-tickets", 42);
  db.close();
  return path;
}

test("a new database is in WAL mode, syncs each commit, overwrites what is deleted, and holds to its foreign keys", () => {
  const db = openDatabase(filled());
  expect(db.pragma("journal_mode", { simple: true })).toBe("wal");
  // No kill can show these two: only a power cut, or a look at the disk.
  expect(db.pragma("synchronous", { simple: true }), "FULL").toBe(2);
  expect(db.pragma("secure_delete", { simple: true })).toBe(1);
  expect(() => db.exec("INSERT INTO links VALUES ('nobody', 'U1', 0)")).toThrow("FOREIGN KEY");
  db.close();
});

test("the bot's connection waits once for another's lock, and then not at all until it has gone", () => {
  const path = filled();
  const [db, other] = [openDatabase(path), new Database(path)];
  const patience = () => db.pragma("busy_timeout", { simple: true });
  limitWaiting(db);
  expect(patience()).toBe(500);
  other.exec("BEGIN IMMEDIATE");
  expect(() => setMark(db, "heartbeat", 1)).toThrow("locked");
  expect([readMark(db, "visit-tickets"), patience()]).toEqual([42, 0]);
  other.close();
  setMark(db, "heartbeat", 1);
  expect(patience()).toBe(500);
  db.close();
});

test("a migration is run once, after a backup in the old format", () => {
  const path = filled();
  openDatabase(path, NEXT).close();
  openDatabase(path, NEXT).close();
  const backup = `before-format-${NEXT.length}.db`;
  expect(readdirSync(`${path}-backups`)).toEqual([backup]);
  const old = openDatabase(join(`${path}-backups`, backup));
  expect(readMark(old, "visit-tickets")).toBe(42);
  old.close();
});

test("a migration that fails leaves the database as it was", () => {
  const path = filled();
  expect(() => openDatabase(path, [...MIGRATIONS, "DELETE FROM marks; SELECT * FROM nowhere"])).toThrow(
    "nowhere",
  );
  const db = openDatabase(path);
  expect(readMark(db, "visit-tickets")).toBe(42);
  db.close();
});

test.each([
  ["from a newer release", (path: string) => openDatabase(path, NEXT).close(), "newer release"],
  [
    "of another program",
    (path: string) => new Database(path).exec("CREATE TABLE theirs (x)").close(),
    "not an interpreter-desk database",
  ],
  [
    "that is no database",
    (path: string) => writeFileSync(path, "id,name\n".repeat(200)),
    "not an interpreter-desk database",
  ],
])("a file %s is refused untouched", (_, make, refusal) => {
  const path = join(scratchFolder(), "desk.db");
  make(path);
  const before = readFileSync(path);
  expect(() => openDatabase(path)).toThrow(refusal);
  expect(readFileSync(path).equals(before)).toBe(true);
});
