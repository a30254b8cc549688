// When a reference on a patient list means a visit that is already stored, and when it does not.

import { describe, expect, test } from "vitest";
import { enterVisit, removeVisit, visitForm } from "../../../src/desk/records/visits.ts";
import { addDays } from "../../../src/domain/time.ts";
import { hasList, visitsOn } from "../../../src/store/records/visits.ts";
import { at, BOSS, DAY, load, openDesk } from "../../hospital.ts";

const [NEXT, THIRD] = [addDays(DAY, 1), addDays(DAY, 2)];
const NO_CHANGE = { added: 0, changed: 0, removed: 0 };

const list = (...rows: string[]) =>
  ["reference,date,time,type,language,location,until,status", ...rows].join("\n");
const visit = (reference, date, time = "09:00", language = "Spanish", status = "") =>
  `${reference},${date},${time},outpatient,${language},Clinic,,${status}`;
const stay = (reference, date, language, ward, until = "") =>
  `${reference},${date},,inpatient,${language},${ward},${until},`;
const numbered = (date: string, size: number, prefix = "") =>
  Array.from({ length: size }, (_, row) => visit(`${prefix}${row + 1}`, date, `09:${10 + row}`));
const tickets = (desk, date) => visitsOn(desk.db, date).map(({ ticket }) => ticket);
const deskWith = async (...rows: string[]) => openDesk({ patients: list(...rows) });

describe("row numbers", () => {
  test.each([
    [7, 7, ""],
    [7, 7, "R"],
    [3, 20, "R"],
    [20, 3, ""],
    [20, 1, ""],
  ])("%i visits stay when the next day has %i, even by force", async (today, tomorrow, prefix) => {
    const { desk } = await deskWith(...numbered(DAY, today, prefix));
    const before = visitsOn(desk.db, DAY);
    const result = await load(desk, "patients", list(...numbered(NEXT, tomorrow, prefix)), { force: true });
    expect(result).toMatchObject({ ...NO_CHANGE, added: tomorrow, warnings: [expect.any(String)] });
    expect(visitsOn(desk.db, DAY)).toEqual(before);
  });

  test("a row that is added to tomorrow's list later takes nobody from today's", async () => {
    const { desk } = await deskWith(...numbered(DAY, 7, "R"));
    await load(desk, "patients", list(...numbered(NEXT, 5, "R")));
    await load(desk, "patients", list(...numbered(NEXT, 6, "R")));
    expect([DAY, NEXT].map((date) => tickets(desk, date).length)).toEqual([7, 6]);
  });

  test.each([
    [[visit(2, NEXT, "09:00", "Spanish", "Canceled")]],
    [[visit(1, NEXT), visit(2, NEXT, "10:00", "Spanish", "Canceled")]],
  ])("a row canceled for tomorrow cancels nobody today", async (rows) => {
    const { desk } = await deskWith(...numbered(DAY, 7));
    expect(await load(desk, "patients", list(...rows))).toMatchObject({ changed: 0, removed: 0 });
  });

  test("visits keep their tickets when a dropped row renumbers them", async () => {
    const { desk } = await deskWith(visit(1, DAY, "09:00"), visit(2, DAY, "10:00"), visit(3, DAY, "11:00"));
    await load(desk, "patients", list(visit(1, DAY, "10:00"), visit(2, DAY, "11:00")));
    expect(tickets(desk, DAY)).toEqual(["V2", "V3"]);
  });

  test("two patients' stays are not joined, and one that is listed again is not doubled", async () => {
    const { desk } = await deskWith(
      stay(1, DAY, "Spanish", "Ward 3", THIRD),
      stay(2, DAY, "Somali", "ICU", THIRD),
    );
    await load(
      desk,
      "patients",
      list(stay(1, NEXT, "Spanish", "Ward 5", THIRD), stay(2, NEXT, "Somali", "ICU", THIRD)),
    );
    expect(tickets(desk, NEXT).sort()).toEqual(["V1", "V2", "V3"]);
  });
});

describe("a reference on a new date", () => {
  const today = numbered(DAY, 7, "A");

  test("is a move, with its ticket, while few of the day's come back", async () => {
    const { desk } = await deskWith(...today);
    expect(await load(desk, "patients", list(...numbered(NEXT, 3, "A")))).toMatchObject({
      ...NO_CHANGE,
      changed: 3,
      warnings: [],
    });
    expect(tickets(desk, NEXT)).toEqual(["V1", "V2", "V3"]);
  });

  test("is another visit in another language, and the old one is pointed out", async () => {
    const { desk } = await deskWith(...today);
    expect(await load(desk, "patients", list(visit("A4", NEXT, "09:00", "Somali")))).toMatchObject({
      ...NO_CHANGE,
      added: 1,
      warnings: [expect.stringContaining("V4")],
    });
  });

  test.each(["", "Canceled"])("leaves a visit whose time has passed", async (status) => {
    const { desk, clock } = await deskWith(...today);
    clock.time = at("12:00");
    await load(desk, "patients", list(visit("A4", NEXT, "09:00", "Spanish", status)));
    expect(tickets(desk, DAY)).toHaveLength(7);
  });

  test("follows the desk's own move", async () => {
    const { desk } = await deskWith(...today);
    const { row } = visitsOn(desk.db, DAY)[0];
    enterVisit(desk, BOSS, { ...visitForm(desk, BOSS, row), date: NEXT }, row);
    expect(await load(desk, "patients", list(...today))).toMatchObject(NO_CHANGE);
    await load(desk, "patients", list(visit("A1", NEXT, "10:00")));
    expect(visitsOn(desk.db, NEXT)).toMatchObject([{ ticket: "V1", time: 600 }]);
  });

  test("keeps a stay's ticket only in the same language", async () => {
    const { desk } = await deskWith(stay("S1", DAY, "Somali", "ICU"), stay("S2", DAY, "Somali", "ICU"));
    await load(
      desk,
      "patients",
      list(stay("S1", NEXT, "Somali", "Ward 3"), stay("S2", NEXT, "Spanish", "ICU")),
    );
    expect(tickets(desk, NEXT)).toEqual(["V1", "V3"]);
  });
});

describe("a series", () => {
  const others = numbered(DAY, 5, "A");

  test("is a visit on each of its dates, and loses only the date that is canceled", async () => {
    const { desk } = await deskWith(...others, visit("S", DAY), visit("S", NEXT));
    expect(await load(desk, "patients", list(visit("S", THIRD)))).toMatchObject({ ...NO_CHANGE, added: 1 });
    const canceled = list(
      visit("S", NEXT, "09:00", "Spanish", "Canceled"),
      visit("S", THIRD, "09:00", "Spanish", "Canceled"),
    );
    expect(await load(desk, "patients", canceled)).toMatchObject({ removed: 2 });
    expect(await load(desk, "patients", canceled)).toMatchObject(NO_CHANGE);
    expect(tickets(desk, DAY)).toContain("V6");
  });

  test("of two languages under one reference keeps each one's ticket", async () => {
    const both = (date: string, time: string) =>
      ["Somali", "Spanish"].map((each) => visit("G", date, time, each));
    const { desk } = await deskWith(...others, ...both(DAY, "09:00"));
    await load(desk, "patients", list(...others, ...both(DAY, "10:00").reverse()));
    await load(desk, "patients", list(...both(NEXT, "11:00").reverse()));
    expect(visitsOn(desk.db, NEXT)).toMatchObject([
      { ticket: "V6", language: "som" },
      { ticket: "V7", language: "spa" },
    ]);
  });

  test("keeps the ticket of the one date that moves", async () => {
    const { desk } = await deskWith(...others, visit("S", DAY), visit("S", NEXT));
    await load(desk, "patients", list(...others, visit("S", NEXT), visit("S", THIRD)));
    expect([NEXT, THIRD].map((date) => tickets(desk, date))).toEqual([["V7"], ["V6"]]);
  });
});

test("a visit that the desk removed stays removed, and one that a file dropped can come back", async () => {
  const rows = numbered(DAY, 5, "A");
  const { desk } = await deskWith(...rows);
  removeVisit(desk, BOSS, visitsOn(desk.db, DAY)[0].row);
  await load(desk, "patients", list(...rows.slice(0, 4)));
  await load(desk, "patients", list(...rows));
  expect(tickets(desk, DAY)).toEqual(["V2", "V3", "V4", "V6"]);
});

test("a visit that is typed in, or moved there, does not give a day its list", async () => {
  const { desk } = await openDesk();
  const { row } = visitsOn(desk.db, DAY)[0];
  enterVisit(desk, BOSS, { date: NEXT, time: "09:00", type: "outpatient", language: "Somali" });
  enterVisit(desk, BOSS, { ...visitForm(desk, BOSS, row), date: THIRD }, row);
  expect([DAY, NEXT, THIRD].map((date) => hasList(desk.db, date))).toEqual([true, false, false]);
});

test.each([
  ["Spanish", []],
  ["Somali", ["V1"]],
])("a Spanish visit's reference, canceled on a new date in %s, leaves %j", async (language, left) => {
  const { desk } = await deskWith(visit("A1001", DAY));
  const rows = [visit("A1001", NEXT, "09:00", language, "Canceled"), visit("B7", NEXT), visit("B9", NEXT)];
  await load(desk, "patients", list(...rows), { force: true });
  expect(tickets(desk, DAY)).toEqual(left);
});
