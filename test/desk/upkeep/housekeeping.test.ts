import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { describe, expect, onTestFinished, test } from "vitest";
import { healthOf } from "../../../src/desk/upkeep/health.ts";
import { housekeeping } from "../../../src/desk/upkeep/housekeeping.ts";
import { addDays, MINUTE } from "../../../src/domain/time.ts";
import { purgedCounts } from "../../../src/store/upkeep/purge.ts";
import { at, DAY, EVE, load, openDesk, PATIENTS, scratchFolder } from "../../hospital.ts";

const LIST = `${PATIENTS.replace("A1", "REF-4417")}B1,${DAY},,inpatient,Somali,Ward 4,${addDays(DAY, 1)},,
B2,${DAY},,inpatient,Somali,Ward 4,,,
`;

async function openHouse(settings = {}) {
  const database = join(scratchFolder(), "desk.db");
  const { desk, clock } = await openDesk({
    database,
    patients: LIST,
    settings: { keepVisitDays: 1, ...settings },
  });
  const keepHouse = housekeeping(desk);
  await keepHouse();
  return {
    desk,
    database,
    /** Runs the housekeeping so many days after the list's, at 03:30 and so many minutes. */
    night(days: number, minutes = 0) {
      clock.time = at("03:30", addDays(DAY, days)) + minutes * MINUTE;
      return keepHouse();
    },
    column: (query: string) => desk.db.prepare(query).pluck().all(),
    backups: () => readdirSync(`${database}-backups`),
    onDisk: () => ["", "-wal"].map((ending) => readFileSync(database + ending, "latin1")).join(),
  };
}

describe("the purge", () => {
  test("keeps only counts, and a purged list that comes again is not counted twice", async () => {
    const { desk, night, onDisk } = await openHouse();
    await night(1);
    expect(onDisk()).toContain("REF-4417");
    for (const days of [2, 3]) await night(days);
    const counts = purgedCounts(desk.db);
    expect(counts.map(({ visits }) => visits)).toEqual([2, 1, 6]);
    expect(onDisk()).not.toMatch(/REF-4417|Ward 4/);
    await load(desk, "patients", LIST);
    await night(4);
    expect(purgedCounts(desk.db)).toEqual(counts);
  });

  test("blanks the history's references and places", async () => {
    const { desk, night, column } = await openHouse();
    const add = desk.db.prepare(
      "INSERT INTO history (date, time, language, type, reference, location) VALUES (?, 540, 'spa', 'outpatient', 'R', 'ICU')",
    );
    for (const date of [EVE, DAY]) add.run(date);
    await night(1);
    expect(column("SELECT concat(language, reference, location) FROM history")).toEqual(["spa", "spaRICU"]);
  });

  test("does not wait for a reader, and clears the file once it has gone", async () => {
    const { database, night, onDisk } = await openHouse();
    const reader = new Database(database);
    onTestFinished(() => void reader.close());
    reader.exec("BEGIN; SELECT * FROM visits");
    await night(3);
    expect(onDisk()).toContain("REF-4417");
    reader.close();
    await night(3, 1);
    expect(onDisk()).not.toContain("REF-4417");
  });

  test("deletes nothing while the clock is a year ahead, and the next real night is as usual", async () => {
    const { night, column, backups } = await openHouse({ keepBackups: 1 });
    await night(365);
    expect(column("SELECT count(*) FROM visits")).toEqual([9]);
    expect(backups()).toContain(`nightly-${EVE}.db`);
    for (const days of [0, 1]) await night(days);
    expect([column("SELECT count(*) FROM visits"), backups()]).toEqual([[9], ["nightly-2027-01-13.db"]]);
  });

  test("believes a long outage after a day", async () => {
    const { night, column } = await openHouse();
    for (const days of [30, 31]) await night(days);
    expect(column("SELECT count(*) FROM visits")).toEqual([0]);
  });
});

describe("nightly backups", () => {
  test("replace the oldest, and clear what a crash left or a restore set aside", async () => {
    const { database, night, backups } = await openHouse({ keepBackups: 2 });
    const setAside = ["", "-wal"].map((ending) => `before-restore-${at("12:00", EVE)}.db${ending}`);
    for (const name of [...setAside, "nightly-2027-01-10.db.killed.part"])
      writeFileSync(join(`${database}-backups`, name), "");
    for (const days of [0, 1]) await night(days);
    expect(backups()).toEqual([...setAside, "nightly-2027-01-12.db", "nightly-2027-01-13.db"]);
    await night(2);
    expect(backups()).toEqual(["nightly-2027-01-13.db", "nightly-2027-01-14.db"]);
  });

  test("never overwrite one that is there", async () => {
    const { database, night } = await openHouse();
    const tonight = join(`${database}-backups`, `nightly-${DAY}.db`);
    writeFileSync(tonight, "from before a restore");
    await night(0);
    expect(readFileSync(tonight, "utf8")).toBe("from before a restore");
  });

  test("do not remake a folder that has gone: they alert, turn the health bad, and retry", async () => {
    const backupFolder = join(scratchFolder(), "mounted");
    const { desk, night, column } = await openHouse({ backupFolder, keepVisitDays: 90 });
    rmSync(backupFolder, { recursive: true });
    for (const minutes of [0, 15]) await night(0, minutes);
    expect([existsSync(backupFolder), healthOf(desk).backups.stale]).toEqual([false, false]);
    expect(column("SELECT subject FROM outbox WHERE subject LIKE 'backup:%'")).toEqual([`backup:${DAY}`]);
    await night(1, 1);
    expect(healthOf(desk)).toMatchObject({ ok: false, backups: { stale: true } });

    mkdirSync(backupFolder);
    await night(1, 16);
    expect([readdirSync(backupFolder), healthOf(desk).backups.stale]).toEqual([
      ["nightly-2027-01-13.db"],
      false,
    ]);
  });
});
