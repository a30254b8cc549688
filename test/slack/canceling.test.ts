import { expect, test } from "vitest";
import { reportOn } from "../../src/desk/report/report.ts";
import { VISITS, visit } from "../clinic.ts";
import { at, BOSS, DAY, EVE } from "../hospital.ts";
import { SIGNING, SOMALI, startClinic } from "./clinic.ts";
import { DEPUTY, NURSE, startPaperOffice, textOf } from "./office.ts";

const cancel = ({ manager }) => manager.click(manager.modal(), "Cancel this booking");

test("the fee is shown first, only that agency is written to, and the report has the fee", async () => {
  const clinic = await startClinic();
  await clinic.covered();
  // Open Hands charges all of its $185 within 24 hours.
  expect(await clinic.open(SIGNING)).toContain("Canceling it now costs $185.00.");
  const news = await clinic.news(() => cancel(clinic));
  expect(news.filter((text) => text.includes("Paste this"))).toEqual([
    expect.stringMatching(/Open Hands: Amended.*\nPlease cancel:\n- B0112-2/),
  ]);
  expect(news.join()).toContain("V3 at 13:00 (American Sign Language) needs a person");
  expect(clinic.standing()).toContain(`*Canceled* (1):\n${SIGNING} (fee $185.00)`);

  await clinic.moveTo(at("16:30"));
  const { bookings } = reportOn(clinic.desk, BOSS, { from: DAY, to: DAY });
  expect(bookings.find(({ id }) => id === "B0112-2")).toMatchObject({
    cancellationFee: 185_00,
    total: 185_00,
  });
});

test("a fee that has risen since it was shown is not charged unseen", async () => {
  const clinic = await startClinic();
  await clinic.covered();
  await clinic.moveTo(at("21:55", EVE));
  expect(await clinic.open(SOMALI)).toContain("costs nothing");
  // Lakes charges half of $120 within 12 hours of 10:00.
  await clinic.moveTo(at("22:05", EVE));
  expect(await cancel(clinic)).toContain("Canceling now costs $60.00");
  expect(clinic.ordered()).toHaveLength(2);
});

test("a confirmed interpreter hears that the office canceled, and not that they declined", async () => {
  const office = await startPaperOffice();
  await office.covered();
  await office.manager.click(office.posted("Bookings for"), "Name or cancel one");
  await office.manager.click(office.manager.modal() ?? office.manager.reply(), "Open", {
    near: "Carlos Gil",
  });
  await cancel(office);
  const told = office.as("P2").inbox().map(textOf).join("\n");
  expect(told).toMatch(/office has canceled .*Jan 12, 08:00–16:00/);
  expect(told).not.toMatch(/declined|You are booked|09:00 · Spanish|13:00 · Spanish/);
  expect(office.channel(/add (Carlos|Dora)/)).toEqual([]);
});

test("a cancellation is not undone by a change in another language", async () => {
  const clinic = await startClinic();
  await clinic.covered();
  await clinic.open(SOMALI);
  await cancel(clinic);
  await clinic.relist(
    ...VISITS,
    visit("MRN5", "09:00", "Spanish,Rehab,60,yes,"),
    visit("MRN6", "09:00", "Spanish,Oncology,60,yes,"),
  );
  expect(textOf(clinic.posted("This changes the approved order"))).toMatch(
    /^Tue, Jan 12: add Spanish[^,]*\n/,
  );
  expect(clinic.channel("Add, Somali")).toEqual([]);
});

test("a cancellation is not undone by a change to another visit in its language, unless a manager asks", async () => {
  const clinic = await startClinic();
  await clinic.covered();
  await clinic.open(SOMALI);
  await cancel(clinic);
  await clinic.relist(...VISITS.slice(0, 3));
  expect(clinic.channel("Add, Somali")).toEqual([]);
  await clinic.manager.type("/interpreters plan");
  expect(clinic.channel("Add, Somali")).toHaveLength(1);
});

test("a booking canceled after its interpreter has worked ends then, and is not canceled whole with the agency", async () => {
  const clinic = await startClinic();
  const faduma = clinic.as(NURSE);
  await clinic.covered();
  await clinic.open(SOMALI);
  await clinic.manager.submit({ name: "Faduma Jama", user: NURSE.id });
  await clinic.moveTo(at("10:00"));
  await faduma.click(faduma.message("Start"), "Start");
  await clinic.moveTo(at("10:45"));
  await faduma.click(faduma.message("Done"), "Done");

  // The two-hour minimum is owed either way.
  expect(await clinic.open(SOMALI)).toContain("costs nothing");
  const news = await clinic.news(() => cancel(clinic));
  expect(news.join()).toMatch(/Please change to:\n- B0112-1, Somali, 10:00–10:45/);
  expect(textOf(faduma.inbox().at(-1))).toMatch(/10:45/);
  expect(await clinic.as(DEPUTY).type("/interpreters request somali ED")).toContain(
    "No interpreter is coming",
  );
  await clinic.moveTo(at("16:30"));
  const { bookings } = reportOn(clinic.desk, BOSS, { from: DAY, to: DAY });
  expect(bookings.find(({ id }) => id === "B0112-1")).toMatchObject({ workedMinutes: 45, total: 120_00 });
});

test("a second manager who cancels the same booking is told, and the agency is written to once", async () => {
  const clinic = await startClinic();
  await clinic.covered();
  await clinic.open(SIGNING);
  await clinic.as(DEPUTY).forge("cancel-booking", { id: 2, fee: 185_00 });
  expect(await cancel(clinic)).toContain("no longer open");
  expect(clinic.channel("Please cancel:")).toHaveLength(1);
});
