// The city's evening by mail, as its manager and an agency's dispatcher see it on their phones. Needs Chromium.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, afterEach, test } from "node:test";
import { checkRules } from "../../src/desk/upkeep/rules.ts";
import { bookingsOn } from "../../src/store/day/bookings.ts";
import { visitsOn } from "../../src/store/records/visits.ts";
import { DAY } from "../hospital.ts";
import { lookerFor } from "./look.ts";
import { openBrowser } from "./page/browser.ts";
import { startSandbox } from "./sandbox.ts";

const sandbox = await startSandbox("city", { today: "2027-01-11", withMail: true });
const { office } = sandbox;
const browser = await openBrowser(sandbox.url, { width: 390, height: 1100 });
const { click, see } = browser;
const look = lookerFor(office, browser, "mail");
const bookingsOf = (agency: string) =>
  bookingsOn(office.desk.db, DAY).filter(({ terms }) => terms.agency === agency);
let inbox: typeof browser.page;

async function openNewest(recipient: string, picture: string) {
  await inbox.goto(`${sandbox.url}/mail`);
  await inbox.locator(`h2:has-text("${recipient}") + p a`).click();
  await inbox.getByLabel("Your reply").waitFor();
  assert.ok(await inbox.evaluate(() => document.documentElement.scrollWidth <= window.innerWidth));
  if (process.env.SCREENSHOTS)
    await inbox.screenshot({ path: join(process.env.SCREENSHOTS, `inbox-${picture}.png`) });
}

async function send() {
  await inbox.getByRole("button", { name: "Send the reply" }).click();
  await inbox.waitForURL(`${sandbox.url}/mail`);
}

afterEach(() => assert.deepEqual(checkRules(office.desk), []));
after(async () => {
  await browser.close();
  await sandbox.close();
});

test("a dispatcher confirms the whole order with one button", async () => {
  await see(/Tue, Jan 12: book \d+ agency interpreters/);
  await click("Approve");
  await look("ordered", /I read the agencies' answers by email/);
  [inbox] = await Promise.all([browser.page.waitForEvent("popup"), click("Agencies' inboxes ↗")]);

  await openNewest("lakes", "order");
  await inbox.getByRole("link", { name: /^Yes to all/ }).click();
  await send();

  assert.deepEqual(new Set(bookingsOf("Lakes Language").map(({ state }) => state)), new Set(["confirmed"]));
});

test("a no brings the next agency, and other words come to the manager", async () => {
  const asked = bookingsOf("Bridge Interpreters").length;
  await openNewest("openhands", "run-sheets");
  await inbox.getByRole("link", { name: "No", exact: true }).first().click();
  await send();
  assert.equal(bookingsOf("Bridge Interpreters").length, asked + 1);

  await openNewest("bridge", "next-agency");
  await inbox.getByLabel("Your reply").fill("Yes, but she may be ten minutes late.");
  await send();
  await look("reply", "Yes, but she may be ten minutes late.");
  await click(`${bookingsOf("Bridge Interpreters").at(-1)!.id} yes`);

  assert.equal(bookingsOf("Bridge Interpreters").at(-1)!.state, "confirmed");
  await look("passed-on", /I asked Bridge Interpreters instead/);
});

test("a clinic's mail has its own visits, and no other's", async () => {
  await openNewest("cardiology", "clinic");
  const named = (await inbox.locator("body").innerText()).match(/\bV\d+/g);
  const own = visitsOn(office.desk.db, DAY).filter(({ location }) => location === "Cardiology");
  assert.deepEqual(new Set(named), new Set(own.map(({ ticket }) => ticket)));
});
