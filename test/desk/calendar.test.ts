import { expect, onTestFinished, test } from "vitest";
import { openDesk } from "../../src/desk/open.ts";
import { calendarOf } from "../../src/desk/timetable/calendar.ts";
import { DAY } from "../hospital.ts";
import { released } from "../store/releases/released.ts";

/** The same records each time, upgraded separately, as two hospitals with the same ids and tickets would be. */
function upgradedOffice(format: number, database = released(format).openCopy().database) {
  const desk = openDesk({ database, now: () => released(format).time });
  onTestFinished(() => desk.close());
  return desk;
}

function uidsIn(calendar: string): string[] {
  return [...calendar.replaceAll("\r\n ", "").matchAll(/^UID:(.*)$/gm)].map(([, uid]) => uid).sort();
}

test("two installations share no UID, and each keeps its own across a restart", () => {
  const [ours, theirs] = [upgradedOffice(1), upgradedOffice(1)];
  const uids = uidsIn(calendarOf(ours, DAY));
  expect(uids.length).toBeGreaterThan(0);
  expect(new Set([...uids, ...uidsIn(calendarOf(theirs, DAY))]).size).toBe(2 * uids.length);
  // As after restoring a backup from before the calendar was made.
  ours.db.exec("DELETE FROM calendar_events");
  expect(uidsIn(calendarOf(upgradedOffice(1, ours.db.name), DAY))).toEqual(uids);
});

test.each([2, 3])("events that format %i gave out are not doubled, in anyone's calendar", (format) => {
  const desk = upgradedOffice(format);
  const given = desk.db.prepare("SELECT uid FROM calendar_events WHERE reader = 'F1' ORDER BY uid").pluck();
  const before = given.all() as string[];
  expect(before.length).toBeGreaterThan(0);
  const [own, everyone] = [calendarOf(desk, DAY, "F1"), calendarOf(desk, DAY)].map(uidsIn);
  expect(own).toEqual(expect.arrayContaining(before));
  const renamed = [...own, ...everyone].filter((uid) => before.some((old) => uid.startsWith(`${old}@`)));
  expect(renamed).toEqual([]);
});
