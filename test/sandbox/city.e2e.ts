// The city's day, on a phone's screen. Needs Chromium: npm run test:browser.
import assert from "node:assert/strict";
import { after, afterEach, test } from "node:test";
import { describeBooking } from "../../src/domain/booking.ts";
import { bookingsOn } from "../../src/store/day/bookings.ts";
import { AGENCY_PEOPLE } from "./hospitals.ts";
import { lookerFor } from "./look.ts";
import { MANAGER, NURSE } from "./office.ts";
import { openBrowser } from "./page/browser.ts";
import { startSandbox } from "./sandbox.ts";

const DAY = "2027-01-12";
const sandbox = await startSandbox("city", { today: "2027-01-11" });
const { office } = sandbox;
const browser = await openBrowser(sandbox.url, { width: 390, height: 1300 });
const { be, click, command, fill, open, see, submit } = browser;
const look = lookerFor(office, browser, "city");
const [guest] = AGENCY_PEOPLE;

afterEach(browser.dismiss);
after(async () => {
  await browser.close();
  await sandbox.close();
});

test("a manager reads the proposal, its details and its reasons", async () => {
  await look("proposal", /Tue, Jan 12: book \d+ agency interpreters/);
  await click("Details");
  await look("details", "How it was worked out");
  await click("Close");
  await click("Why?");
  await look("why", /Dropping/);
});

test("a manager tries one more booking", async () => {
  await click("Edit");
  await fill("Add a booking", "Spanish, from Lakes Language");
  await fill("Its hours", "16:00-18:00");
  await look("edit-form", "Move a booking");
  await submit();
  await look("edit", /Against the proposal: add .*16:00–18:00/);
});

test("approval gives each agency its order, and the clinics their list", async () => {
  await click("Approve");
  await look("bookings", /Bookings for Tue, Jan 12: 0 of \d+ confirmed/);
  await look("order", "Paste this into a message to Lakes Language");
  await look("remote-list", "For the clinics");
});

test("bookings that nobody has confirmed are chased", async () => {
  for (const _ of [1, 2, 3]) await click("+1 hour");
  await look("chase", /Please check with .*Lakes Language/);
});

test("a manager names who is coming, and records the rest", async () => {
  const { id, terms } = bookingsOn(office.desk.db, DAY).findLast(({ terms }) => !terms.sheet)!;
  const near = `${id} ${describeBooking(terms, office.desk.settings.timezone)}`;
  await click("Name or cancel one");
  await look("booking-list", "Not confirmed yet");
  await click("Open", { near });
  await fill("Who is the agency sending?", guest.name);
  await fill("Their Slack user", guest.name);
  await look("booking-form", "Canceling it now costs nothing.");
  await submit();
  await browser.dismiss();

  await click("Name or cancel one");
  await click("Open", { near });
  assert.equal(await browser.page.getByLabel("Their Slack user").inputValue(), guest.id);
  await browser.dismiss();

  await click("Record answers");
  await fill("Agencies that confirmed the rest of their order", ["Lakes Language", "Open Hands"]);
  await look("answers-form", "Cannot come");
  await submit();
  await see(/Bookings for Tue, Jan 12: (\d+) of \1 confirmed/);
  await be(guest.name);
  await open("messages");
  await look("agency-schedule", "Tue, Jan 12");
});

test("a nurse asks for a later visit", async () => {
  await be(NURSE.name);
  await open("home");
  await click("Ask for an interpreter");
  await fill("Language", "Spanish");
  await fill("Where", "Cardiology");
  await fill("Day, for a later visit", DAY);
  await fill("Time, for a later visit", "16:30");
  await look("request-form", "Bed or room");
  await submit();
  await browser.dismiss();
  await open("messages");
  await look("later-visit", /Visit V\d+ \(Spanish, Cardiology\) at 16:30 on Tue, Jan 12/);
});

test("a request without a language is put before a manager, and completed", async () => {
  await be(NURSE.name);
  await open("messages");
  await click("To the morning");
  for (const _ of [1, 2, 3, 4, 5, 6]) await click("+5 min");
  await command("/interpreters request xyzzy ED in person");
  await look("incomplete", "I did not recognize the language");
  await be(MANAGER.name);
  await open("channel");
  await look("attention", "lacks the language");
  await click("Complete");
  assert.ok(await browser.page.getByLabel("In person", { exact: true }).isChecked());
  await fill("Language", "Somali");
  await look("complete-form", "Complete the request");
  await submit();
  await see("no longer needs you. I am asking Ifrah Hersi");
});

test("an interpreter who is slow to arrive is nudged", async () => {
  await be("Ifrah Hersi");
  await open("messages");
  await look("job", /Emergency R\d+: Somali, ED/);
  await click("On my way");
  for (const _ of [1, 2, 3]) await click("+5 min");
  await look("nudge", "Have you reached the patient?");
  await click("Start");
  await click("+5 min");
  await open("home");
  await look("home-interpreter", "Your days");
  await click("Done");
  await be(MANAGER.name);
  await click("+1 hour");
  await open("home");
  await look("home", "Live board");
});

test("a manager corrects a session", async () => {
  await be(MANAGER.name);
  await open("home");
  await click("Today's sessions");
  await look("sessions", "Ifrah Hersi 07:45–07:50");
  await click("Correct", { near: "Ifrah Hersi 07:45–07:50" });
  await fill("Ended at", "07:58");
  await look("correction", "What happened");
  await submit();
  await see("Ifrah Hersi 07:45–07:58");
});

test("a manager reads the report's bookings, the settings and a replay", async () => {
  await be(MANAGER.name);
  await open("home");
  await click("Report");
  await look("report", "Report for Tue, Jan 12");
  await click("Each booking");
  await look("report-bookings", "Lakes Language");
  await browser.dismiss();
  await click("Settings");
  await look("settings", "Family Medicine");
  await browser.dismiss();
  await open("messages");
  await command("/interpreters replay 2027-01-08");
  await look("replay", "What the evenings promised");
});

test("Slack refused nothing, and the page had no errors", () => {
  assert.deepEqual(office.slack.refusals, []);
  assert.deepEqual(browser.errors, []);
  assert.deepEqual(
    office.logged.filter((line) => JSON.parse(line).level !== "info"),
    [],
  );
});
