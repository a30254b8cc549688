import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { addDays } from "../../src/domain/time.ts";
import { openDatabase } from "../../src/store/database/database.ts";
import { unsettledDates } from "../../src/store/day/bills.ts";
import { MIGRATIONS } from "../../src/store/formats/migrations.ts";
import { emptyLog, purgeDrafts, purgeVisits } from "../../src/store/upkeep/purge.ts";
import { at, DAY } from "../hospital.ts";
import { released } from "./releases/released.ts";

/** Where the newest format's filled office keeps each detail of a visit. */
const DETAILS = {
  "a request's room": "requests WHERE room = 'bed 12'",
  "a request's needs": "requests WHERE needs LIKE '%female%'",
  "a request's place and asker": "requests WHERE place IS NOT NULL OR requester IS NOT NULL",
  "a run sheet's places": "orders WHERE lines LIKE '%Radiology%'",
  "a mailed order": "letters",
  "an agency's own words": "replies",
  "who asked for a later visit": "visit_askers",
  "a booking's needs": "booking_needs WHERE needs LIKE '%female%'",
  "what an interpreter was told of a job": "jobs WHERE remark IS NOT NULL",
  "why a proposal was rejected": "proposals WHERE remark IS NOT NULL",
  "what each person was last told": "promises",
  "calendar events": "calendar_events",
  "the history's references and places": "history WHERE reference IS NOT NULL OR location IS NOT NULL",
};

function purgedBefore(date: string) {
  const terminal = released(MIGRATIONS.length).openCopy();
  const db = openDatabase(terminal.database);
  for (const table of ["jobs", "proposals"]) db.exec(`UPDATE ${table} SET remark = 'Radiology closes early'`);
  const kept = () =>
    Object.keys(DETAILS).filter((name) => db.prepare(`SELECT 1 FROM ${DETAILS[name]}`).get());
  expect(kept()).toEqual(Object.keys(DETAILS));
  purgeVisits(db, date, at("00:00", date));
  purgeDrafts(db, at("00:00", date));
  emptyLog(db);
  const [left, unsettled] = [kept(), unsettledDates(db, addDays(DAY, -1))];
  db.close();
  return { ...terminal, left, unsettled };
}

test("the purge leaves no detail of a past visit anywhere in the file, and the day's bills stand", async () => {
  const { left, database, json } = purgedBefore("2027-01-14");
  expect(left).toEqual([]);
  expect(readFileSync(database, "latin1").match(/bed 12|room 4|UNURSE|(?<!B)011[23]-\d/g)).toBeNull();

  const db = openDatabase(database);
  const tables = db.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all();
  const holding = (words: RegExp) =>
    tables.filter((name) => words.test(JSON.stringify(db.prepare(`SELECT * FROM ${name}`).all())));
  const [naming, needing] = [/Radiology|Rehabilitation/, /female/].map(holding);
  db.close();
  // The staff's own tags, on the roster and in their shifts.
  expect(needing).toEqual(["interpreters", "shifts"]);
  // The list of the sites' places, and the audit trail's record of its import.
  expect(naming).toEqual(["settings", "audit"]);

  const { actual, bookings } = released(MIGRATIONS.length).printed[`report ${DAY}`];
  expect(await json("report", DAY)).toMatchObject({ actual, bookings });
});

test("the purge keeps the details of the day that it stops at", () => {
  expect(purgedBefore(DAY).left).toEqual(Object.keys(DETAILS).filter((name) => !name.includes("history")));
});

test("the purge leaves closed days closed, so that no bill is worked out again from what is left", () => {
  expect(purgedBefore(DAY).unsettled).toEqual([]);
});
