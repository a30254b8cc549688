// What a changed patient list does to an order for windows.
import { expect, test } from "vitest";
import { VISITS, visit } from "../clinic.ts";
import { at, EVE } from "../hospital.ts";
import { startClinic } from "./clinic.ts";
import { textOf } from "./office.ts";

const moving = (from: string, to: string) => VISITS.map((row) => row.replace(from, to));
const without = (reference: string) => VISITS.filter((row) => !row.startsWith(reference));

test("a visit that moves within its booking amends that agency's run sheet, and needs no decision", async () => {
  const clinic = await startClinic();
  await clinic.covered();
  expect(await clinic.news(() => clinic.relist(...moving("13:00", "13:30")))).toEqual([
    expect.stringMatching(/Open Hands: Amended.*\nPlease change to:\n- B0112-2.*\n {4}13:30 V3/),
    expect.stringContaining("open-hands-amendment-1.csv"),
  ]);
  expect(await clinic.news(() => clinic.relist(...moving("13:00", "13:30")))).toEqual([]);
});

test("a visit that leaves its booking's hours brings a proposal, and its approval an amended order", async () => {
  const clinic = await startClinic();
  await clinic.covered();
  await clinic.relist(...moving("10:00", "08:00"));
  const proposal = clinic.posted("This changes the approved order");
  expect(textOf(proposal)).toMatch(
    /Add, Somali \(1\)\*: 08:00–10:00.*\n\*Cancel, Somali \(1\)\*: 10:00–12:00.*\n1 booking stays/,
  );
  const news = await clinic.news(() => clinic.manager.click(proposal, "Approve"));
  expect(news.filter((text) => text.includes("Paste this"))).toEqual([
    expect.stringMatching(
      /Lakes: Amended.*\nPlease cancel:\n- B0112-1.*\nPlease send:\n- B0112-3, Somali, 08:00–10:00/,
    ),
  ]);
  expect(clinic.standing()).toContain("1 of 2 confirmed");
});

test.each([
  // Lakes charges nothing until 22:00, and then half.
  ["21:00", /cancel Somali 10:00–12:00(?![\s\S]*cancellation fees)/],
  ["23:00", /cancel Somali 10:00–12:00[\s\S]*\$60.00 in cancellation fees/],
])(
  "a booking that has lost its visit by %s is proposed for canceling, with any fee",
  async (time, proposal) => {
    const clinic = await startClinic();
    await clinic.covered();
    await clinic.moveTo(at(time, EVE));
    expect(await clinic.news(() => clinic.relist(...without("MRN2")))).toEqual([
      expect.stringMatching(proposal),
    ]);
  },
);

test("a booking that costs as much canceled as kept is left alone", async () => {
  const rates = `agency,mode,languages,hourly rate,minimum minutes,cancel hours,cancel percent,per minute,takes jobs
Lakes,on-site,Somali; ASL,60,120,24,100,,yes
Wirevoice,phone,spoken,,,,,1,
`;
  const clinic = await startClinic({ rates });
  await clinic.covered();
  expect(await clinic.news(() => clinic.relist(...without("MRN2")))).toEqual([]);
});

test("a booking that a manager added is not dropped by a re-plan for another visit", async () => {
  const clinic = await startClinic();
  const { manager } = clinic;
  await manager.click(await clinic.evening(), "Edit");
  await manager.submit({ "Add a booking": "Somali, from Lakes", "Its hours": "14:00-16:00" });
  await manager.click(manager.modal(), "Approve this plan");
  await clinic.relist(...VISITS, visit("MRN5", "11:00", "Spanish,Oncology,30,,"));
  await clinic.relist(...moving("10:00", "10:15"));
  expect(clinic.channel("Cancel, Somali").map(textOf)).toEqual([]);
  expect(clinic.ordered()).toHaveLength(3);
});

test("the reminder about a change does not call the approved day undecided, or a past deadline a coming one", async () => {
  const clinic = await startClinic();
  await clinic.covered();
  await clinic.relist(...moving("10:00", "08:00"));
  await clinic.moveTo(at("19:30", EVE));
  expect(textOf(clinic.posted("Reminder"))).toMatch(
    /a change to Tue, Jan 12 is not decided, and the agency needed the order by 19:00[\s\S]*The approved order stands/,
  );
});

test("a booking that a manager left out is not proposed again, and a new visit that needs it is an alert", async () => {
  const clinic = await startClinic();
  await clinic.manager.click(await clinic.evening(), "Approve leaner");
  const news = await clinic.news(() =>
    clinic.relist(...VISITS, visit("MRN5", "11:00", "Somali,Oncology,30,yes,")),
  );
  expect(news).toEqual([expect.stringContaining("V5 at 11:00 (Somali) needs a person")]);

  await clinic.manager.click(await clinic.manager.home(), "Plan again");
  expect(clinic.channel("Add, Somali")).toHaveLength(1);
});
