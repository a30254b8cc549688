// The city's October, from its invoices to the closed month, on a phone's screen. Needs Chromium: npm run test:browser.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, afterEach, test } from "node:test";
import { reviewInvoices } from "../../src/desk/invoices/review.ts";
import { CITY_MONTH, loadCityMonth } from "../../src/desk/invoices/sample.ts";
import { openDesk } from "../../src/desk/open.ts";
import { momentName } from "../../src/domain/wording.ts";
import { HOSPITALS, SET_UP } from "./hospitals.ts";
import { lookerFor } from "./look.ts";
import { MANAGER, openOffice, usersFor } from "./office.ts";
import { openBrowser } from "./page/browser.ts";
import { startPage } from "./page/server.ts";

const ZONE = "America/Chicago";
const NOW = Date.parse("2026-11-03T10:00-06:00");

const folder = mkdtempSync(join(tmpdir(), "desk-month-"));
const october = join(folder, "desk.db");
let time = NOW;
const past = openDesk({ database: october, now: () => time });
await loadCityMonth(past, SET_UP, (next) => {
  time = next ?? NOW;
});
await past.close();

// Changing a whole month can hold the desk's thread for seconds, so reception acknowledges, as it would in service.
// It is over HTTP because the stand-in shares that thread, and could not answer a socket's pings meanwhile.
const office = await openOffice({
  time: NOW,
  transport: "http",
  patience: 1000,
  users: usersFor(HOSPITALS.city.roster),
  copyOf: october,
});
const page = await startPage({
  slack: office.slack,
  people: [{ ...MANAGER, role: "manager" }],
  clock: { zone: ZONE, label: () => momentName(office.now(), ZONE), moves: [] },
  samples: [],
});
const browser = await openBrowser(page.url, { width: 390, height: 1300 });
const { click, command, open } = browser;
const look = lookerFor(office, browser, "month");

afterEach(browser.dismiss);
after(async () => {
  await browser.close();
  await page.close();
  await office.close();
  rmSync(folder, { recursive: true });
});

test("a manager accepts the lines that agree, and disputes those that ask too much", async () => {
  await open("home");
  await click("Invoices");
  await look("invoices", "Invoices for October 2026");
  await click("Open", { near: "Lakes Language, invoice LL-2610" });
  await look("invoice", "Row 18,");
  await click("All invoices");
  await click(/^Accept [\d,]+ that agree$/);
  await look("accepted", /lines accepted/);
  await click(/^Dispute \d+ lines/);
  await look("disputed", /lines disputed/);
  await click("Note to the agency");
  await look("note", "Copy this into a mail to");

  const { invoices } = reviewInvoices(office.desk, SET_UP, CITY_MONTH);
  const { lines } = invoices.find(({ number }) => number === "LL-2610")!;
  // The mistakes that data/city/README.md lists.
  assert.deepEqual(
    lines.filter(({ decision }) => decision !== "accepted").map(({ row, decision }) => [row, decision]),
    [18, 63, 91, 106, 113, 141, 159].map((row) => [row, "disputed"]),
  );
});

test("a manager closes the month, and reads its report and its log", async () => {
  await click("Close last month");
  await look("still-open", "Closing October 2026");
  await click("Close it anyway");
  await look("confirm", "cannot be undone");
  await click("Close it anyway");
  await look("closed", "October 2026 is closed");
  await browser.dismiss();
  await open("messages");
  await command("/interpreters report last month");
  await look("report", "Report for October 2026");
  await command("/interpreters log");
  await look("log", /log for October 2026/i);
});

test("Slack refused nothing, and the page had no errors", () => {
  assert.deepEqual([office.slack.refusals, browser.errors], [[], []]);
});
