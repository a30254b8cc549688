// The bot on a server whose clock slips, and whose database other programs open.
import { mkdirSync, rmdirSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { expect, onTestFinished, test, vi } from "vitest";
import { DAY } from "../../src/domain/time.ts";
import { at, EVE, scratchFolder } from "../hospital.ts";
import { NURSE, startOffice } from "./office.ts";

test("a clock that is a year ahead for a moment ends no day", async () => {
  const office = await startOffice();
  await office.moveTo(at("17:00", EVE));
  const proposals = () => office.desk.db.prepare("SELECT date, state FROM proposals").all();
  const before = proposals();
  await office.moveTo(office.now() + 365 * DAY);
  await office.moveTo(at("17:01", EVE));
  expect(proposals()).toEqual(before);
  await office.manager.click(office.channel()[0], "Approve");
  expect(office.channel("Approved")).toHaveLength(1);
});

test("the schedule wakes on a plain timer too, which a step of the clock cannot put off", async () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => void vi.useRealTimers());
  const office = await startOffice({ transport: "http" });
  const read = vi.spyOn(office.desk, "transact");
  vi.advanceTimersByTime(5000);
  for (const _ of [1, 2]) await new Promise(setImmediate);
  expect(read).toHaveBeenCalled();
});

test("under another program's lock, a request is answered in Slack's time, and goes through if the lock ends", async () => {
  const office = await startOffice({ time: at("09:00", EVE), patients: null });
  office.allowed.errors = true;
  const other = new Database(office.database);
  onTestFinished(() => void other.close());
  other.exec("BEGIN IMMEDIATE");
  const chores = office.moveTo(at("09:01", EVE));
  // The stand-in fails a command that is not acknowledged within three seconds.
  expect(await office.as(NURSE).type("/interpreters request somali ED")).toContain("Another program");
  await chores;

  setTimeout(() => other.close(), 100);
  await office.as(NURSE).type("/interpreters request somali ED");
  expect(office.desk.db.prepare("SELECT count(*) FROM requests").pluck().get()).toBe(1);
});

test("each outage of the drop folder brings one alert, even after the clock has stepped back", async () => {
  const dropFolder = join(scratchFolder(), "drop");
  const office = await startOffice({ settings: { dropFolder }, patients: null });
  await office.moveTo(at("12:01", EVE));
  mkdirSync(dropFolder);
  await office.moveTo(at("12:02", EVE));
  rmdirSync(dropFolder);
  await office.moveTo(at("11:00", EVE));
  expect(office.channel("The drop folder cannot be read")).toHaveLength(2);
});
