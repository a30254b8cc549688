// What happens to an approved day when the world moves under it.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { at, DAY, EVE, load, PATIENTS, ROSTER, scratchFolder } from "../hospital.ts";
import { NURSE, startPaperOffice, textOf } from "./office.ts";

/** With the one at 11:00, three Somali patients at once: Omar's $70 saves two hours of waiting, $90. */
const MORE_SOMALI = `${PATIENTS}B1,${DAY},11:00,outpatient,Somali,,,,\nB2,${DAY},11:00,outpatient,Somali,,,,\n`;

test("a refusal in one language does not stop a change in another from being planned", async () => {
  const office = await startPaperOffice();
  await office.manager.click(await office.evening(), "Approve");
  await office.as("P2").click(office.as("P2").inbox()[0], "Decline");
  await load(office.desk, "patients", MORE_SOMALI);
  await office.settle();
  expect(textOf(office.posted("Approve\nEdit"))).toMatch(
    /^.*add (Dora Paz and Omar Noor|Omar Noor and Dora Paz)[\s\S]*Carlos Gil cannot come/,
  );
});

test("a change in one language does not reopen the manager's choice in another", async () => {
  const office = await startPaperOffice();
  await office.manager.click(await office.evening(), "Approve leaner");
  await office.manager.type("/interpreters off Hodan tomorrow 15:00-16:00");
  await office.manager.type("/interpreters off Pedro tomorrow");
  expect(office.channel(/add Carlos Gil|still stand/)).toEqual([]);

  await office.manager.type("/interpreters plan");
  expect(office.channel("Tue, Jan 12: add Carlos Gil")).toHaveLength(1);
});

test("a hire who is not in Slack is never taken for silent", async () => {
  const office = await startPaperOffice({ roster: ROSTER.replaceAll(/p\d@example.org/g, "") });
  await office.manager.click(await office.evening(), "Approve");
  await office.moveTo(at("20:00", EVE));
  expect(textOf(office.posted("Bookings for"))).toContain("Not confirmed yet* (2)");
  expect(office.channel(/cancel (Bea|Carlos)/)).toEqual([]);
});

test("a list that reaches the drop folder late is read once it has stopped changing", async () => {
  const dropFolder = scratchFolder();
  const office = await startPaperOffice({ patients: null, settings: { dropFolder } });
  await office.manager.click(await office.evening(), "Approve");
  writeFileSync(join(dropFolder, "patients.csv"), PATIENTS.split("\n").slice(0, 2).join("\n"));
  await office.moveTo(at("17:30", EVE));
  writeFileSync(join(dropFolder, "patients.csv"), PATIENTS);
  await office.moveTo(at("17:31", EVE));
  expect(await office.manager.type("/interpreters patients tomorrow")).toContain("0 outpatients");
  await office.moveTo(at("17:32", EVE));
  expect(office.channel("Tue, Jan 12: add Bea Soto and Carlos Gil")).toHaveLength(1);
});

test("closing an approved day proposes to cancel its hires, and opening it again to hire them", async () => {
  const office = await startPaperOffice();
  await office.covered();
  await load(office.desk, "settings", { closedDates: [DAY] });
  await office.moveTo(at("18:00", EVE));
  await office.moveTo(at("18:45", EVE));
  expect(office.channel("nobody will go to the 7 visits still on its list")).toHaveLength(1);
  await office.manager.click(office.posted("The desk is now closed that day"), "Approve");
  expect(textOf(office.posted("Amended order"))).toMatch(/Please cancel:\n- Bea Soto.*\n- Carlos Gil/);
  expect(office.as("P1").inbox("has canceled your booking")).toHaveLength(1);

  await load(office.desk, "settings", { closedDates: [] });
  await office.settle();
  expect(office.channel("add Bea Soto and Carlos Gil")).toHaveLength(1);
  expect(office.channel("could not plan")).toEqual([]);
});

test("a change of settings before there is a roster raises no alarm", async () => {
  const office = await startPaperOffice({ roster: null, patients: null });
  await load(office.desk, "settings", { opens: "07:00" });
  await office.settle();
  expect(office.channel()).toEqual([]);
});

test("someone called in during the day is ordered from then, and gets no job before accepting", async () => {
  const office = await startPaperOffice({ patients: MORE_SOMALI.replace(/^B.*\n/gm, "") });
  await office.covered();
  await office.moveTo(at("08:30"));
  await office.manager.type("/interpreters off Hodan today");
  await office.manager.click(office.posted("call in Omar Noor"), "Approve");
  expect(textOf(office.posted("message to Voices"))).toContain("Omar Noor (P5), Somali, 08:30–16:00");
  expect(await office.as(NURSE).type("/interpreters request somali ED")).toContain(
    "No interpreter is coming",
  );

  await office.as("P5").click(office.as("P5").message("08:30–16:00?"), "Accept");
  expect(await office.as(NURSE).type("/interpreters request somali ED")).toContain("asking Omar Noor");
});

test("the agency hears at once of someone who withdraws during the day", async () => {
  const office = await startPaperOffice({ patients: null });
  await office.manager.click(await office.evening(), "Edit");
  await office.manager.submit({ Add: ["Omar Noor (Somali)"] });
  await office.manager.click(office.manager.modal(), "Approve this plan");
  await office.as("P5").click(office.as("P5").inbox()[0], "Accept");
  await office.moveTo(at("08:00"));
  await office.as("P5").click(office.as("P5").message("You are booked"), "I can no longer come");

  expect(textOf(office.posted("Amended order"))).toContain("Please cancel:\n- Omar Noor");
});

test("a rejected change is not brought back by a change in another language", async () => {
  const office = await startPaperOffice();
  await office.covered();
  await load(office.desk, "patients", MORE_SOMALI);
  await office.settle();
  await office.manager.click(office.posted("add Omar Noor"), "Reject");
  await office.manager.submit({ "Why?": "They can wait." });
  await office.manager.type("/interpreters off Ana tomorrow 15:00-16:00");
  expect(office.channel("add Omar Noor")).toHaveLength(1);
});

test("a change in a hire's hours amends the order and their booking", async () => {
  const office = await startPaperOffice();
  await office.covered();
  await office.as("P1").type("/interpreters off tomorrow 14:00-16:00");
  expect(textOf(office.posted("Amended order"))).toMatch(
    /Please change to:\n- Bea Soto.*08:00–14:00\nUnchanged:\n- Carlos/,
  );
  expect(textOf(office.as("P1").message("You are booked"))).toContain("08:00–14:00");
});

test("once the desk has opened, a first proposal says so, and one for a change is worked out afresh", async () => {
  const office = await startPaperOffice();
  await office.evening();
  await office.moveTo(at("08:00"));
  await office.manager.click(office.posted("The desk has opened"), "Approve");

  const other = await startPaperOffice();
  await other.covered();
  await load(other.desk, "patients", MORE_SOMALI);
  await other.settle();
  await other.moveTo(at("14:30"));
  expect(textOf(other.posted("add Omar Noor"))).toContain("Out of date");
  expect(other.channel("call in")).toEqual([]);
});

test("the managers hear when someone called in does not answer", async () => {
  const office = await startPaperOffice();
  await office.covered();
  await office.moveTo(at("08:30"));
  await office.manager.type("/interpreters off Hodan today");
  await office.manager.click(office.posted("call in Omar Noor"), "Approve");
  await office.moveTo(at("09:15"));
  expect(office.channel("There is no answer from Omar Noor")).toHaveLength(1);
});
