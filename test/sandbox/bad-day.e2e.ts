// The city's day when things go wrong, on a phone's screen. Needs Chromium: npm run test:browser.
import assert from "node:assert/strict";
import { after, afterEach, test } from "node:test";
import { exportOf, jsonOf } from "../../src/desk/report/export.ts";
import { uncoveredOn } from "../../src/desk/timetable/uncovered.ts";
import { checkRules } from "../../src/desk/upkeep/rules.ts";
import { bookingsOn } from "../../src/store/day/bookings.ts";
import { at, BOSS, DAY } from "../hospital.ts";
import { lookerFor } from "./look.ts";
import { MANAGER, NURSE } from "./office.ts";
import { openBrowser } from "./page/browser.ts";
import { startSandbox } from "./sandbox.ts";

const sandbox = await startSandbox("city", { today: "2027-01-11" });
const { office } = sandbox;
const browser = await openBrowser(sandbox.url, { width: 390, height: 1300 });
const { be, click, command, fill, open, see, submit } = browser;
const look = lookerFor(office, browser, "bad-day");
const encounters = () => jsonOf(exportOf(office.desk, BOSS, "encounters", { date: DAY })) as any[];

afterEach(async () => {
  await browser.dismiss();
  assert.deepEqual(checkRules(office.desk), []);
});
after(async () => {
  await browser.close();
  await sandbox.close();
});

test("an agency refuses a booking, and its replacement is approved and confirmed", async () => {
  await see(/Tue, Jan 12: book \d+ agency interpreters/);
  await click("Approve");
  await look("order", /0 of \d+ confirmed/);
  const { id } = bookingsOn(office.desk.db, DAY)
    .filter(({ terms }) => terms.languages.includes("ase"))
    .reduce((a, b) => (b.terms.bill > a.terms.bill ? b : a));
  await click("Record answers");
  await browser.page
    .getByRole("checkbox", { name: `${id} ` })
    .last()
    .check();
  await fill("Agencies that confirmed the rest of their order", ["Lakes Language", "Open Hands"]);
  await submit();
  await look("replacement", /Tue, Jan 12: (add|change)/);
  await click("Approve");
  await look("amendment", "Amended order");
  await click("Record answers");
  await fill("Agencies that confirmed the rest of their order", ["Open Hands"]);
  await submit();
  await office.settle();
  const records = bookingsOn(office.desk.db, DAY);
  const declined = records.filter(({ state }) => state !== "confirmed");
  assert.deepEqual(
    declined.map((record) => [record.id, record.state]),
    [[id, "declined"]],
  );
  assert.deepEqual(
    uncoveredOn(office.desk, DAY).filter(({ language }) => language === "ase"),
    [],
  );
});

test("an interpreter falls sick on the way, and the nurse says how the patient was served", async () => {
  await be(NURSE.name);
  await open("messages");
  await click("To the morning");
  for (const _ of [1, 2, 3, 4, 5, 6]) await click("+5 min");
  await command("/interpreters request somali ED");
  await be("Ifrah Hersi");
  await open("messages");
  await click("On my way");
  await command("/interpreters off today");
  await look("sick", "is off");
  await be(NURSE.name);
  await open("messages");
  await look("not-coming", "No interpreter is coming");
  await click("Bilingual clinician");
  await look("served", "with a bilingual clinician");
  assert.equal(encounters().find(({ ticket }) => ticket === "R1").outcome, "bilingual-staff");
});

test("the bot is down until the next day, and the manager settles a report that adds up", async () => {
  await office.stop();
  office.setClock(at("06:00", "2027-01-13"));
  await office.start();
  await be(MANAGER.name);
  await open("channel");
  await look("unknown", /I do not know how \d+ patients/);
  const unknown = encounters().filter(({ outcome }) => outcome === "unknown").length;
  await click(`Settle ${unknown} not known`);
  await fill("All the others", "Used the phone");
  await look("settle", "Leave out any that you are unsure of");
  await submit();
  await browser.dismiss();

  const all = encounters();
  assert.deepEqual(
    all.filter(({ outcome }) => outcome === null || outcome === "unknown"),
    [],
  );
  await command(`/interpreters report ${DAY}`);
  await look("report", `${all.length} requests`);
  await click("Outcomes");
  await look("outcomes", "Assumed");
  assert.deepEqual([office.slack.refusals, browser.errors], [[], []]);
});
