// Needs Chromium: npm run test:browser. SCREENSHOTS names a folder for a picture of every view.
import assert from "node:assert/strict";
import { after, afterEach, test } from "node:test";
import { lookerFor } from "./look.ts";
import { MANAGER, NURSE, SAMPLE_ROSTER } from "./office.ts";
import { openBrowser } from "./page/browser.ts";
import { startSandbox } from "./sandbox.ts";

const sandbox = await startSandbox("paper", { today: "2027-01-11" });
const { office, playable } = sandbox;
const browser = await openBrowser(sandbox.url, { width: 1100, height: 900 });
const { be, click, command, fill, open, see, submit } = browser;
const spanish = playable.at(-1)!;

afterEach(browser.dismiss);
after(async () => {
  await browser.close();
  await sandbox.close();
});

const look = lookerFor(office, browser, "tour");

test("a manager reads the proposal, asks why, and tries a goal", async () => {
  await look("proposal", /Tue, Jan 12: book \d+ agency interpreters/);
  await browser.resize(400, 900);
  await look("proposal-phone", "Likely bill");
  await browser.resize(1100, 900);

  await click("Why?");
  await look("why", "Dropping one booking");
  await click("Close");
  await click("Details");
  await look("details", "How it was worked out");
  await see(/from \d+ days of history/);
  await click("Service goal");
  await look("goal-form", "For this day only");
  await submit();
  await look("goal", "Against the proposal");
  await click("Close");
  await click("Reject");
  await look("reject-form", "Nothing new will be ordered");
  await click("Cancel");
  await open("home");
  await look("home-deciding", "Needs a decision");
  await open("channel");
});

test("a manager asks what if, in words and in the form", async () => {
  await command("/whatif arrival-rate 1.4");
  await look("whatif", /up 40%/);
  await command("/whatif");
  await fill("What changes", "Visit lengths");
  await look("whatif-form", "By how much");
  await submit();
  await click("Close");
  await look("sweep", "Bookings to make");
  await command("/interpreters forecast");
  await look("forecast", "Nine days in ten");
});

test("a manager edits the plan and approves it", async () => {
  await click("Edit");
  await fill("Add", ["Vera Orlova (Russian)"]);
  await look("edit-form", "Take out");
  await submit();
  await look("edit", "add Vera Orlova (Russian)");
  await click("Approve this plan");
  await click("Close");
  await look("order", /Bookings for Tue, Jan 12: 0 of \d+/);
  assert.match(
    String(await browser.download("order-2027-01-12-example-agency.csv")),
    /book,Example Agency,PT08,Vera Orlova/,
  );
  await click("Record answers");
  await fill("Will come", ["Vera Orlova (Russian)"]);
  await look("answers-form", "Cannot come");
  await submit();
  await see(/Bookings for Tue, Jan 12: 1 of \d+/);
});

test("a refusal brings a replacement, and an amended order", async () => {
  await be(spanish.name);
  await open("messages");
  await look("offer", "Can you interpret on Tue, Jan 12, 08:00–16:00?");
  await click("Decline");
  await see("since you cannot come");

  await be(MANAGER.name);
  await open("channel");
  await look("replacement", "Tue, Jan 12: add ");
  await see(`${spanish.name} cannot come.`);
  await click("Approve");
  await look("amended-order", "Please cancel:");
  await click("+5 min");
  await be("Abdi Farah");
  await open("messages");
  await click("Accept");
  await see("You are booked");
});

test("the office's records are kept from Slack", async () => {
  await be(MANAGER.name);
  await open("messages");
  await command("/interpreters help");
  await look("help", "post a proposal now");
  await command("/interpreters roster");
  await look("roster", "Page 1 of 2");
  await click("Change", { near: "Yer Her" });
  await look("interpreter-form", "Fee for the day ($)");
  await click("Cancel");
  await command("/interpreters patients");
  await look("patients", "14 outpatients and 6 inpatients");
  await click("Add a visit");
  await fill("Language", "Somalli");
  await fill("Time", "9am");
  await submit();
  await look("visit-form", 'Did you mean "Somali"?');
  await click("Cancel");
  await command("/interpreters settings");
  await look("settings", "Time zone: America/Chicago");
  await click("Change", { near: "During the day" });
  await look("settings-form", "Its price per minute ($)");
  await click("Cancel");
  await command("/interpreters link");
  await look("link-form", "In Slack");
  await click("Cancel");

  await command("/interpreters import roster");
  await fill("File", {
    name: "roster.csv",
    bytes: Buffer.from(SAMPLE_ROSTER.replace("Paula Nieto", "Paula Nieto-Ruiz")),
  });
  await look("import-form", "Uploading patient lists is off.");
  await submit();
  await look("import-preview", "Change the name: Paula Nieto-Ruiz (PT20)");
  await click("Import");
  await see("Roster imported");
  await click("Close");
});

test("the day is played live, and reported", async () => {
  await click("To the morning");
  await be(NURSE.name);
  await open("home");
  await look("home-staff", "Need an interpreter for a patient?");
  await click("Ask for an interpreter");
  await fill("Language", "Somali");
  await fill("Where", "ED");
  await fill("How urgent", "Emergency");
  await look("request-form", "Or another language");
  await submit();
  await see(/I am asking/);
  const [, name] = /I am asking (Hodan Warsame|Abdi Farah)/.exec(await browser.text())!;
  await click("Close");
  await open("messages");
  await command("/interpreters request somali ED bed 2");
  await command("/interpreters request somali ED");
  await click("It is another patient");
  await command("/interpreters request tagalog ED");
  await look("requests", "dial 4400");

  await be(name!);
  await open("messages");
  await look("job", "Emergency R1: Somali, ED");
  await click("Start", { near: "Emergency R1" });
  await open("home");
  await look("home-interpreter", "Done");
  await click("Time off");
  await click("Add time off");
  await look("time-off-form", "First day");
  await click("Cancel");

  await be(MANAGER.name);
  await open("home");
  await look("home-live", /1 waiting, \d+ busy/);
  await click("Change", { near: "V7" });
  await look("reassign", "Send instead");
  await click("Cancel");
  await click("+1 hour");

  await be(name!);
  await open("messages");
  await click("Done");
  await command("/assignments");
  await look("assignments", /08:00–09:00 · Somali · ED · R1/);

  await be(MANAGER.name);
  await click("+1 hour");
  await open("channel");
  await look("alerts", "No interpreter is coming for Emergency R4");
  await command("/interpreters report");
  await look("report", "Report for Tue, Jan 12");
});

test("Slack refused nothing, and the page had no errors", () => {
  assert.deepEqual(office.slack.refusals, []);
  assert.deepEqual(browser.errors, []);
  assert.deepEqual(
    office.logged.filter((line) => JSON.parse(line).level !== "info"),
    [],
  );
});
