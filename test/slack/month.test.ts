import { expect, test } from "vitest";
import { accessLog } from "../../src/desk/report/access-log.ts";
import { logSheet } from "../../src/desk/report/access-log-tables.ts";
import { reportFile } from "../../src/desk/report/files.ts";
import { callLog, JANUARY, sheetsOf } from "../desk/report/office.ts";
import { BOSS, DAY, EVE } from "../hospital.ts";
import { bookedClinic, clinicEve } from "../records/office.ts";
import { NURSE, textOf } from "./office.ts";

test("the log says when each was asked for, what was tried, who served, and why nobody did", async () => {
  const day = await clinicEve();
  await day.manager.click(await day.evening(), "Approve");
  await day.to("17:20", EVE);
  await day.answer("B0112-1", "yes");
  await day.answer("B0112-2", "no");
  await day.to("11:00");
  await day.ask("spanish ED");
  await day.to("11:04");
  await day.work("F1", "R1", "Start");
  await day.to("11:30");
  await day.work("F1", "R1", "Done");
  await day.downUntil("09:00", "2027-02-01");
  await day.load("history", callLog("16:30,French,20,phone,Wirevoice,"));

  const log = accessLog(day.desk, BOSS, JANUARY);
  const row = (ticket: string) => logSheet(log).rows.find((each) => each.ticket === ticket);
  expect(row("R1")).toMatchObject({
    "asked at": `${DAY}T11:00`,
    provider: "Ana Ruiz",
    "wait minutes": 4,
    "wait is": "recorded",
    "offered to": `Ana Ruiz: offered ${DAY} 11:00, started ${DAY} 11:04`,
    "why nobody came": null,
  });
  expect(row("V3")).toMatchObject({
    "asked at": `${EVE}T12:00`,
    "needed at": `${DAY}T13:00`,
    "agencies asked": expect.stringContaining(
      `Open Hands (B0112-2, 13:00–15:00 at East): asked ${EVE} 17:00, said no ${EVE} 17:20`,
    ),
    "why nobody came": expect.any(String),
  });
  expect(row("C1")).toMatchObject({
    "asked at": null,
    "wait minutes": null,
    "why nobody came": "the desk was not asked",
  });
  for (const { encounters, inPerson, remote, otherwise, none, unknown, notSeen } of [
    log.total,
    ...log.departments,
  ])
    expect(inPerson + remote + otherwise + none + unknown + notSeen).toBe(encounters);
  expect(log.total).toMatchObject({ encounters: 6, unknownShare: log.total.unknown / 6, recordedWaits: 1 });

  expect(await day.manager.type("/interpreters log")).toContain("6 encounters");
  expect(await day.manager.click(day.manager.reply(), "By department")).toContain("Oncology");
  await day.manager.click(day.manager.reply(), "Every encounter, in Excel");
  expect(day.manager.inbox().at(-1)?.files?.[0]?.name).toBe(
    "language-access-log-2027-01-01-to-2027-01-31.xlsx",
  );
  for (const isLog of [true, false]) {
    const { Sheets } = sheetsOf((await reportFile(day.desk, { ...JANUARY, log: isLog })).bytes);
    expect([/V3/.test(JSON.stringify(Sheets)), /MRN/.test(JSON.stringify(Sheets))]).toEqual([true, false]);
  }
});

test("a manager closes a month, and a correction afterward shows as theirs", async () => {
  const day = await bookedClinic();
  const { manager } = day;
  await day.downUntil("09:00", "2027-01-20");
  expect(await manager.type("/interpreters close january")).toContain("is not over");
  expect(textOf(manager.reply())).not.toContain("Close it anyway");

  await day.downUntil("09:00", "2027-02-01");
  for (const command of ["close", "log"])
    expect(await day.as(NURSE).type(`/interpreters ${command}`)).toContain("Only a manager");
  expect(await manager.type("/interpreters close")).toContain("2 encounters have no known outcome");
  expect(await manager.click(manager.reply(), "Close it anyway")).toContain("January 2027 is closed");
  await manager.forge("close-month", { from: "2027-01-01", cash: 33_500 });
  expect(day.channel("January 2027 is closed at $335.00")).toHaveLength(1);

  await day.answer("B0112-2", "no");
  expect(await manager.type("/interpreters report january")).toContain("−$185.00, which makes $150.00");
  expect(await manager.click(manager.reply(), "Adjustments")).toMatch(
    new RegExp(`−\\$185.00 to Tue, Jan 12.*${BOSS.id}`),
  );
  for (const part of ["Departments", "Expected and billed", "By language", "Each booking", "Interpreters"]) {
    await manager.click(manager.reply(), part);
    const table: any = manager.reply().blocks.find(({ type }) => type === "table");
    expect(table.rows[0].length, part).toBeLessThanOrEqual(4);
  }
});
