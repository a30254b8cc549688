import { expect, test } from "vitest";
import { activeAbsences } from "../../src/store/records/absences.ts";
import { at, DAY, EVE, load, PATIENTS, ROSTER } from "../hospital.ts";
import { NURSE, startPaperOffice, textOf } from "./office.ts";

async function approved(options = {}) {
  const office = await startPaperOffice(options);
  await office.manager.click(await office.evening(), "Approve");
  const answer = (id: string, label: string) => office.as(id).click(office.as(id).inbox()[0], label);
  return Object.assign(office, { answer, cover: () => textOf(office.posted("Bookings for")) });
}

test("approval gives the agency's order as text and as a file", async () => {
  const office = await approved();
  expect(textOf(office.posted("Paste this"))).toContain(
    "Lingua: Interpreter order for Tue, Jan 12, 2027\nPlease send:\n- Bea Soto (P1), Spanish, 08:00–16:00\n- Carlos Gil (P2), Spanish, 08:00–16:00",
  );
  const [file] = office.slack.files;
  expect([file.name, file.channel]).toEqual(["order-2027-01-12-lingua.csv", office.slack.channel]);
  expect(String(file.bytes)).toContain(
    "2027-01-12,1,book,Lingua,P1,Bea Soto,Spanish,08:00-16:00,30,,,,0,0,,\r\n",
  );
});

test("one message shows who has confirmed, and a manager answers for those not in Slack", async () => {
  const office = await approved({ roster: ROSTER.replace("p2@example.org", "") });
  expect(office.cover()).toMatch(/0 of 2 confirmed[\s\S]*Bea Soto, Carlos Gil \(not in Slack\)/);
  await office.answer("P1", "Accept");
  expect(office.cover()).toContain("1 of 2");

  await office.manager.click(office.posted("Bookings for"), "Record answers");
  expect(
    await office.manager.submit({
      "Will come": ["Carlos Gil (Spanish)"],
      "Cannot come": ["Carlos Gil (Spanish)"],
    }),
  ).toContain("in both lists");
  await office.manager.submit({ "Cannot come": [] });
  expect(office.cover()).toMatch(/2 of 2[\s\S]*Confirmed\* \(2\): Bea Soto, Carlos Gil/);
  expect(office.channel("Bookings for")).toHaveLength(1);
});

test("a refusal brings the best replacement, and the amended order cancels the person replaced", async () => {
  const office = await approved();
  await office.answer("P1", "Accept");
  await office.answer("P2", "Decline");
  const replacement = office.posted("Tue, Jan 12: add Dora Paz");
  expect(textOf(replacement)).toContain("Carlos Gil cannot come");
  expect(office.as("P3").inbox()).toEqual([]);

  await office.manager.click(replacement, "Approve");
  expect(textOf(office.posted("Amended order"))).toMatch(
    /Please cancel:\n- Carlos Gil.*\nPlease send:\n- Dora Paz.*\nUnchanged:\n- Bea Soto/,
  );
  expect(office.as("P3").inbox("Can you interpret")).toHaveLength(1);
  // Dora takes over Carlos's visits, so nobody else's day moves.
  expect(["F1", "F2", "P1"].flatMap((id) => office.as(id).inbox("has changed"))).toEqual([]);
  expect(await office.as("P2").forge("answer", { hire: 2, answer: "confirmed" })).toContain("no longer open");
});

test("silence past the reply time brings a replacement, which a late yes withdraws", async () => {
  const office = await approved({ settings: { replyMinutes: 45 } });
  await office.answer("P1", "Accept");
  await office.moveTo(at("17:44", EVE));
  expect(office.channel("cancel Carlos Gil")).toEqual([]);
  await office.moveTo(at("17:45", EVE));
  const replacement = office.posted("Carlos Gil (no answer)");

  await office.answer("P2", "Accept");
  expect(await office.manager.click(replacement, "Approve")).toContain("out of date");
  expect(office.cover()).toContain("2 of 2");
});

test("the reply time comes before the agency's deadline, however late the approval", async () => {
  const office = await startPaperOffice({ settings: { replyMinutes: 45, agencyDeadline: "19:00" } });
  const proposal = await office.evening();
  await office.moveTo(at("18:20", EVE));
  await office.manager.click(proposal, "Approve");
  // 18:20 + 45 minutes would pass 19:00; a quarter of an hour is kept for a replacement.
  expect(textOf(office.as("P1").inbox()[0])).toContain("Please answer by 18:45");
});

test("a silent hire whom nobody could replace stays on the order", async () => {
  const office = await approved({ roster: ROSTER.replace(/^P[34].*\n/gm, "") });
  await office.answer("P1", "Accept");
  await office.moveTo(at("17:45", EVE));
  expect(textOf(office.channel().at(-1))).toContain("no answer from Carlos Gil, and no replacement");
  expect(office.cover()).toContain("1 of 2");
});

test("interpreters hear when their own day changes, and only then", async () => {
  const office = await startPaperOffice();
  await office.covered();
  await load(office.desk, "patients", PATIENTS.replace("11:00,outpatient,Somali", "11:40,outpatient,Somali"));
  await office.settle();
  expect(textOf(office.as("F2").message("has changed"))).toContain("11:40 · Somali · Radiology · V4");
  expect(["F1", "P1", "P2", "P3"].flatMap((id) => office.as(id).inbox("has changed"))).toEqual([]);
});

test("an interpreter reports time off, the managers hear, and it can be taken back", async () => {
  const office = await startPaperOffice();
  await office.covered();
  const bea = office.as("P1");
  await bea.type("/interpreters off tomorrow");
  expect(activeAbsences(office.desk.db)).toMatchObject([{ id: "P1", date: DAY }]);
  expect(office.channel("Bea Soto is off Tue, Jan 12.")).toHaveLength(1);
  expect(office.channel("Tue, Jan 12: add Dora Paz")).toHaveLength(1);
  expect(await bea.type("/assignments tomorrow")).toContain("you are not working");

  await bea.type("/interpreters off");
  await bea.click(bea.modal(), "See booked time off");
  expect(await bea.click(bea.modal(), "Cancel it")).toContain("No time off is booked");
  expect(await bea.type("/assignments tomorrow")).toContain("08:00–16:00");
});

test("the time-off form takes part of a day, and puts an error beside its field", async () => {
  const office = await startPaperOffice();
  const ana = office.as("F1");
  await ana.type("/interpreters off");
  await ana.submit({ "First day": DAY, Hours: "afternoon" });
  expect(Object.keys(ana.modal().errors)).toEqual(["hours"]);
  expect(await ana.submit({ Hours: "12:00-16:00" })).toMatch(/Ana Ruiz .*Jan 12, 12:00.16:00/);
  await office.covered();
  expect(await ana.type("/assignments")).toContain("Tue, Jan 12: 08:00–12:00");
});

test("an interpreter gets their day as a calendar file, in UTC", async () => {
  const office = await approved();
  const hodan = office.as("F2");
  await hodan.click(hodan.message("likely schedule"), "Calendar file");
  const calendar = String(office.slack.files.find(({ name }) => name.endsWith(".ics")).bytes);
  // 11:00 in Chicago in January is 17:00 UTC.
  expect(calendar).toMatch(/DTSTART:20270112T170000Z[\s\S]*SUMMARY:Somali visit V4/);
  expect(calendar).not.toContain("Spanish");
});

test("nothing that reaches an interpreter holds pay", async () => {
  const office = await approved();
  const bea = office.as("P1");
  await office.answer("P1", "Accept");
  const typed = [
    "/assignments tomorrow",
    "/interpreters today",
    "/interpreters help",
    "/interpreters off friday",
    "/interpreters roster",
    "/interpreters report",
  ];
  const seen = [textOf(await bea.home()), ...bea.inbox().map(textOf)];
  for (const line of typed) seen.push(await bea.type(line));
  expect(seen.join("\n")).toContain("09:00 · Spanish");
  expect(seen.join("\n")).not.toContain("$");
});

test("a manager links someone whose email differs, and their offer follows", async () => {
  const office = await approved({ roster: ROSTER.replace("p2@example.org", "") });
  const nurse = office.as(NURSE);
  expect(await nurse.type("/assignments")).toContain("cannot find you");
  expect(await office.manager.type(`/interpreters link “Carlos Gil” <@${NURSE.id}|nora>`)).toContain(
    `Carlos Gil is <@${NURSE.id}>`,
  );
  expect(nurse.inbox().map(textOf).join()).toMatch(/(?=[\s\S]*Can you interpret)(?=[\s\S]*likely schedule)/);
});
