// The city turns to the lowest bill and staff video, on a phone's screen. Needs Chromium: npm run test:browser.
import assert from "node:assert/strict";
import { after, afterEach, test } from "node:test";
import { lookerFor } from "./look.ts";
import { MANAGER, NURSE } from "./office.ts";
import { openBrowser } from "./page/browser.ts";
import { startSandbox } from "./sandbox.ts";

const sandbox = await startSandbox("city", { today: "2027-01-11" });
const { office } = sandbox;
const browser = await openBrowser(sandbox.url, { width: 390, height: 1300 });
const { be, click, command, fill, open, see, submit } = browser;
const look = lookerFor(office, browser, "video");

afterEach(browser.dismiss);
after(async () => {
  await browser.close();
  await sandbox.close();
});

test("a manager chooses the goal, sets up video, and approves the new proposal", async () => {
  await open("home");
  await look("setup", "Choose what plans aim for");
  await click("Plan for the lowest bill");
  await office.settle();
  await click("Settings");
  await click("Change", { near: "Staff video" });
  await fill("Minutes for a staff interpreter to connect", "2");
  await fill("Interpreters' own links or numbers", "Ifrah Hersi = https://video.example.org/ifrah");
  await fill("How both ends connect", "choose Staff Interpreters on the video cart");
  await look("settings", "Empty turns staff video off");
  await submit();
  await office.settle();
  await browser.dismiss();
  await open("channel");
  await look("proposal", /a staff interpreter by video/);
  await click("Why?");
  await look("why", "Cover comes first");
  await browser.dismiss();
  await click("Approve");
  await look("clinics", "Likely by video with a staff interpreter");
});

test("a nurse at the other site gets an interpreter by video, and finds that it will not do", async () => {
  await click("To the morning");
  for (const _ of [1, 2, 3, 4, 5, 6]) await click("+5 min");
  await be(NURSE.name);
  await open("messages");
  await command("/interpreters request somali rehabilitation");
  await look("request", "to connect by video");
  await be("Ifrah Hersi");
  await open("messages");
  await look("job", "Please stay where you are");
  await click("Connecting");
  await click("Start");
  await be(MANAGER.name);
  await open("home");
  await look("board", "is on video with");
  await be(NURSE.name);
  await open("messages");
  await see("on video with the patient");
  await click("Video will not do");
  // And again, to confirm it.
  await click("Video will not do");
  await look("off", "The video call with Ifrah Hersi is off");
});

test("a manager asks which hire would pay for themselves", async () => {
  await be(MANAGER.name);
  await open("messages");
  await command("/interpreters staffing 2027-01-08");
  await look("staffing", "A year with each hire");
});

test("Slack refused nothing, and the page had no errors", () => {
  assert.deepEqual(office.slack.refusals, []);
  assert.deepEqual(browser.errors, []);
  assert.deepEqual(
    office.logged.filter((line) => JSON.parse(line).level !== "info"),
    [],
  );
});
