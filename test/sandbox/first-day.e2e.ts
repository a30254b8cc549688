// A new installation, set up and run for a day with no terminal. Needs Chromium: npm run test:browser.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { instantOf } from "../../src/domain/time.ts";
import { momentName } from "../../src/domain/wording.ts";
import { lookerFor } from "./look.ts";
import { MANAGER, openOffice, usersFor } from "./office.ts";
import { openBrowser } from "./page/browser.ts";
import { startPage } from "./page/server.ts";

const ZONE = "America/Chicago";
const [EVE, DAY] = ["2027-01-11", "2027-01-12"];
const ROSTER = `id,name,type,languages,fixed cost,included minutes,hourly rate,email
F1,Ana Ruiz,full-time,Spanish,,,45,ana@example.org
P1,Bea Soto,part-time,Spanish,60,480,30,bea@example.org
P2,Carlos Gil,part-time,Spanish,400,480,30,carlos@example.org
`;
const PATIENTS = `reference,date,time,type,language,location,minutes
A1,${DAY},09:00,outpatient,Spanish,Cardiology,120
A2,${DAY},09:00,outpatient,Spanish,Radiology,120
A3,${DAY},13:00,outpatient,Spanish,Cardiology,120
A4,${DAY},13:00,outpatient,Spanish,Radiology,120
`;

const at = (date: string, hours: number) => instantOf(date, hours * 60, ZONE);
const office = await openOffice({ time: at(EVE, 10), users: usersFor(ROSTER) });
const page = await startPage({
  slack: office.slack,
  people: [
    { ...MANAGER, role: "manager" },
    { id: "UF1", name: "Ana Ruiz", role: "Spanish, full-time" },
  ],
  clock: { zone: ZONE, label: () => momentName(office.now(), ZONE), moves: [] },
  samples: [],
});
const browser = await openBrowser(page.url, { width: 1100, height: 900 });
const { be, click, command, fill, open, see, submit } = browser;
const look = lookerFor(office, browser, "first-day");

after(async () => {
  await browser.close();
  await page.close();
  await office.close();
});

async function upload(text: string) {
  await fill("File", { name: "file.csv", bytes: Buffer.from(text) });
  await submit();
  await click("Import");
  await see(/imported/);
  await click("Close");
}

test("the checklist on Home sets the office up", async () => {
  await open("home");
  await look("checklist", "Set up the office");
  await click("Set hours");
  await fill("Time zone", ZONE);
  await submit();
  await look("hours-saved", ZONE);
  await click("Close");
  await click("Import roster");
  await upload(ROSTER);

  await click("Set how many");
  await fill("Emergencies per hour", "Spanish = 0.05");
  await submit();
  await click("Close");
  await click("Import list");
  await look("uploads-off", "stays in Slack");
  await click("Turn on");
  await see("only if your hospital allows that");
  await click("Turn on");
  await upload(PATIENTS);
  await look("checklist-done", "There is a patient list for Tue, Jan 12.");
});

test("a change puts the proposal out of date, and an undecided one brings a reminder", async () => {
  await open("channel");
  await office.moveTo(at(EVE, 17));
  await see("Tue, Jan 12: book 1 agency interpreter");
  await command("/interpreters off Carlos tomorrow 08:00-08:30");
  await look("out-of-date", "The last plan went out of date");
  await office.moveTo(at(EVE, 18.5));
  await look("reminder", "Reminder: Tue, Jan 12 is not decided");
  await click("Approve", { near: "Reminder" });
  await click("Record answers");
  await fill("Will come", ["Bea Soto (Spanish)"]);
  await submit();
  await be("Ana Ruiz");
  await open("messages");
  await look("timetable", /tentative/i);
});

test("a sick call in the morning brings a proposal for one more", async () => {
  await office.moveTo(at(DAY, 8));
  await command("/interpreters off today");
  await look("sick", "you are not working");
  await be(MANAGER.name);
  await open("channel");
  await look("one-more", "This is for the rest of today.");
  assert.deepEqual([office.slack.refusals, browser.errors], [[], []]);
});
