// A large office's reports are read on another thread, and must come out as a small office's do.
import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { readsAside } from "../../src/desk/aside.ts";
import { Desk } from "../../src/desk/desk.ts";
import { SEQUELS } from "../../src/desk/follow.ts";
import { LONG_READS } from "../../src/slack/long-reads.ts";
import { at, DAY } from "../hospital.ts";
import { NURSE, startOffice, textOf } from "./office.ts";

async function workedOffice() {
  const office = await startOffice();
  await office.covered();
  await office.moveTo(at("10:00"));
  await office.as(NURSE).type("/interpreters request somali ED");
  const enlarge = () => {
    office.desk.db.exec("CREATE TABLE padding AS SELECT zeroblob(5000000)");
    expect(readsAside(office.desk)).toBe(true);
  };
  expect(readsAside(office.desk)).toBe(false);
  return { office, enlarge };
}

test("each screen and each refusal is the same from the other thread, on a day that is still going on", async () => {
  const { office, enlarge } = await workedOffice();
  const lines = [
    "report",
    "report month",
    "log month",
    "close 2027-01",
    "forecast",
    "invoices",
    "replay 2026-01",
  ];
  async function screens() {
    const shown: string[] = [];
    for (const line of lines) shown.push(await office.manager.type(`/interpreters ${line}`));
    return shown;
  }
  const small = await screens();
  enlarge();
  expect(await screens()).toEqual(small);
  expect(new Set(small).size).toBe(lines.length);
  expect(await office.as(NURSE).type("/interpreters report")).toContain("manager");
});

test("a nurse is answered while a workbook is being drawn", async () => {
  const { office, enlarge } = await workedOffice();
  const { slack } = office;
  enlarge();
  const hasWorkbook = () => slack.files.some(({ name }) => name.endsWith(".xlsx"));
  const answers = slack.directMessages(NURSE.id).length;
  const { read } = LONG_READS;
  // The drawing waits for her answer, so one lane for both would never finish.
  LONG_READS.read = async (...args) => {
    if (args[1] !== "reportFile") return read.apply(LONG_READS, args);
    Reflect.deleteProperty(LONG_READS, "read");
    await slack.as(NURSE.id).command("/interpreters request spanish ED");
    await slack.until(() => slack.directMessages(NURSE.id).length > answers);
    return read.apply(LONG_READS, args);
  };
  await office.manager.forge("report-file", { from: DAY, to: DAY });
  expect(hasWorkbook()).toBe(true);
  expect(textOf(slack.directMessages(NURSE.id).at(-1))).toContain("Spanish");
});

test("a snapshot sees nothing that is saved after it, and keeps no writer waiting", async () => {
  const { database } = await startOffice();
  const snapshot = new Desk({ database, snapshot: true }, SEQUELS);
  const writer = new Database(database, { timeout: 0 });
  writer.exec("DELETE FROM visits").close();
  expect(snapshot.db.prepare("SELECT count(*) FROM visits").pluck().get()).toBe(7);
  await snapshot.close();
});
