// What happens to an approved day when the world moves under it.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { reportOn } from "../../src/desk/report/report.ts";
import { at, BOSS, DAY, EVE, load, PATIENTS, PATIENTS_HEADER, ROSTER, scratchFolder } from "../hospital.ts";
import { NURSE, startOffice, textOf } from "./office.ts";

/** With the one at 11:00, three Somali patients at once: Omar's $70 saves two hours of waiting, $90. */
const MORE_SOMALI = `${PATIENTS}B1,${DAY},11:00,outpatient,Somali,,,,\nB2,${DAY},11:00,outpatient,Somali,,,,\n`;

test("a refusal in one language does not stop a change in another from being planned", async () => {
  const office = await startOffice();
  await office.manager.click(await office.evening(), "Approve");
  await office.as("P2").click(office.as("P2").inbox()[0], "Decline");
  await load(office.desk, "patients", MORE_SOMALI);
  await office.settle();
  expect(office.channel("add Dora Paz and Omar Noor, cancel Carlos Gil")).toHaveLength(1);
});

test("a change in one language does not reopen the manager's choice in another", async () => {
  const office = await startOffice();
  await office.manager.click(await office.evening(), "Approve leaner");
  await office.manager.type("/interpreters off Hodan tomorrow 15:00-16:00");
  await office.manager.type("/interpreters off Pedro tomorrow");
  expect(office.channel("the approved hires still stand")).toHaveLength(2);

  await office.manager.type("/interpreters plan");
  expect(office.channel("Tue 12 Jan: add Carlos Gil")).toHaveLength(1);
});

test("a hire who is not in Slack is never taken for silent", async () => {
  const office = await startOffice({ roster: ROSTER.replaceAll(/p\d@example.org/g, "") });
  await office.manager.click(await office.evening(), "Approve");
  await office.moveTo(at("20:00", EVE));
  expect(textOf(office.posted("Cover for"))).toContain("Not answered yet* (2)");
  expect(office.channel("cancel")).toEqual([]);
});

test("a list that reaches the drop folder late is read once it has stopped changing", async () => {
  const dropFolder = scratchFolder();
  const office = await startOffice({ patients: null, settings: { dropFolder } });
  await office.manager.click(await office.evening(), "Approve");
  writeFileSync(join(dropFolder, "patients.csv"), PATIENTS.split("\n").slice(0, 2).join("\n"));
  await office.moveTo(at("17:30", EVE));
  writeFileSync(join(dropFolder, "patients.csv"), PATIENTS);
  await office.moveTo(at("17:31", EVE));
  expect(await office.manager.type("/interpreters patients")).toContain("0 outpatients");
  await office.moveTo(at("17:32", EVE));
  expect(office.channel("Tue 12 Jan: add Bea Soto and Carlos Gil")).toHaveLength(1);
});

test("closing an approved day proposes to cancel its hires, and opening it again to hire them", async () => {
  const office = await startOffice();
  await office.covered();
  await load(office.desk, "settings", { closedDates: [DAY] });
  await office.moveTo(at("18:00", EVE));
  await office.moveTo(at("18:45", EVE));
  await office.manager.click(office.posted("The desk is now closed that day"), "Approve");
  expect(textOf(office.posted("Amended order"))).toMatch(/Please cancel:\n- Bea Soto.*\n- Carlos Gil/);
  expect(office.as("P1").inbox("is cancelled")).toHaveLength(1);

  await load(office.desk, "settings", { closedDates: [] });
  await office.settle();
  expect(office.channel("add Bea Soto and Carlos Gil")).toHaveLength(1);
  expect(office.channel("could not plan")).toEqual([]);
});

test("a change of settings before there is a roster raises no alarm", async () => {
  const office = await startOffice({ roster: null, patients: null });
  await load(office.desk, "settings", { opens: "07:00" });
  await office.settle();
  expect(office.channel()).toEqual([]);
});

test("someone called in during the day is ordered from then, and gets no job before accepting", async () => {
  const office = await startOffice({ patients: MORE_SOMALI.replace(/^B.*\n/gm, "") });
  await office.covered();
  await office.moveTo(at("08:30"));
  await office.manager.type("/interpreters off Hodan today");
  await office.manager.click(office.posted("call in Omar Noor"), "Approve");
  expect(textOf(office.posted("Amended order"))).toContain("Omar Noor (P5), Somali, 08:30–16:00");
  expect(await office.as(NURSE).type("/interpreters request somali ED")).toContain("No interpreter can come");

  await office.as("P5").click(office.as("P5").message("08:30–16:00?"), "Accept");
  expect(await office.as(NURSE).type("/interpreters request somali ED")).toContain("Omar Noor is coming");
});

test("a cancellation during the day waits for its decision", async () => {
  const office = await startOffice({ patients: null });
  await office.manager.click(await office.evening(), "Edit");
  await office.manager.submit({ Add: ["Omar Noor (Somali)"] });
  await office.manager.click(office.manager.modal(), "Approve this plan");
  await office.as("P5").click(office.as("P5").inbox()[0], "Accept");
  await office.moveTo(at("08:00"));
  await office.as("P5").click(office.as("P5").message("You are booked"), "I can no longer come");
  await office.moveTo(at("10:00"));
  await office.manager.click(office.posted("cancel Omar Noor"), "Approve");
  expect(textOf(office.posted("Amended order"))).toContain("Please cancel:\n- Omar Noor");
});

test("hours with an inpatient are billed to whoever worked them", async () => {
  const office = await startOffice({
    roster: ROSTER.replace(/^F1.*\n/m, ""),
    patients: `${PATIENTS_HEADER}\nS1,${DAY},,inpatient,Spanish,,,P1,\n`,
  });
  await office.covered();
  await office.moveTo(at("08:00"));
  await office.moveTo(at("13:00"));
  await office.manager.type("/interpreters off Bea today");
  await office.moveTo(at("16:00"));

  expect(office.channel("cancel Bea")).toEqual([]);
  const { interpreters, agencies } = reportOn(office.desk, BOSS, { from: DAY, to: DAY });
  expect(interpreters).toMatchObject([
    { name: "Bea Soto", minutes: 5 * 60 },
    { name: "Carlos Gil", minutes: 3 * 60 },
    { minutes: 0 },
  ]);
  // Fees of $30 and $35 cover two hours each. Bea worked three more and Carlos one, at $30.
  expect(agencies).toMatchObject([{ fixed: 65_00, variable: 4 * 30_00 }]);
});
