// What a changed patient list does to an order for windows.
import { expect, test } from "vitest";
import { latestProposal } from "../../src/desk/plan/decide.ts";
import { VISITS, visit, visits } from "../clinic.ts";
import { at, DAY, EVE } from "../hospital.ts";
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
  expect(textOf(proposal)).toMatch(/Change, Somali \(1\)\*: 08:00–10:00.*\n1 booking stays/);
  const news = await clinic.news(() => clinic.manager.click(proposal, "Approve"));
  expect(news.filter((text) => text.includes("Paste this"))).toEqual([
    expect.stringMatching(/Lakes: Amended.*\nPlease change to:\n- B0112-1, Somali, 08:00–10:00/),
  ]);
  expect(clinic.standing()).toContain("2 of 2 confirmed, 1 asked for other hours");
});

test.each([
  // Lakes charges nothing until 22:00, and then half.
  ["21:00", /cancel Somali 10:00–12:00(?![\s\S]*The bill includes)/],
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

test("a free cancellation says when it ends, brings a reminder before then, and is then priced again", async () => {
  const clinic = await startClinic({ settings: { agencyDeadline: "23:30" } });
  await clinic.covered();
  // Lakes charges half of $120 from 12 hours before 10:00.
  expect(await clinic.news(() => clinic.relist(...without("MRN2")))).toEqual([
    expect.stringMatching(/After 22:00 on Mon, Jan 11, this change costs \$60 more[\s\S]*order by 22:00/),
  ]);
  expect(await clinic.news(() => clinic.moveTo(at("21:45", EVE)))).toContainEqual(
    expect.stringMatching(/Reminder.*by 22:00/),
  );
  expect(await clinic.news(() => clinic.moveTo(at("22:01", EVE)))).toEqual([
    expect.stringContaining("$60.00 in cancellation fees"),
  ]);
});

test("a new visit joins a run sheet that has room for it, with no more hours", async () => {
  const clinic = await startClinic();
  await clinic.covered();
  await clinic.relist(...without("MRN3"), visit("MRN5", "14:00", "ASL,Rehab,30,yes,certified"));
  expect(textOf(clinic.posted("This changes the approved order"))).toMatch(
    /Change, American Sign Language \(1\)\*: 13:00–15:00 East for V5/,
  );
});

test("a proposal that nobody decides is made again while a later visit could still get a person", async () => {
  const rows = [
    ["10:00", "Somali"],
    ["13:00", "ASL"],
  ].map(([time, language]) => visit(language, time, `${language},Oncology,60,yes,`));
  const clinic = await startClinic({ patients: visits(...rows) });
  await clinic.evening();
  for (const time of ["08:00", "10:05", "11:20"]) await clinic.moveTo(at(time));
  const { state, offer } = latestProposal(clinic.desk, DAY);
  expect([state, offer.best.bookings.map(({ languages }) => languages)]).toEqual(["pending", [["ase"]]]);
});

test("a booking that costs as much canceled as kept is left alone", async () => {
  const rates = `agency,mode,languages,hourly rate,minimum minutes,cancel hours,cancel percent,per minute,takes jobs
Lakes,on-site,Somali; ASL,60,120,24,100,,yes
Wirevoice,phone,spoken,,,,,1,
`;
  // No other Somali visit is listed, since the booking would be moved to that one.
  const [spanish, somali, asl] = VISITS;
  const clinic = await startClinic({ rates, patients: visits(spanish, somali, asl) });
  await clinic.covered();
  expect(await clinic.news(() => clinic.relist(spanish, asl))).toEqual([]);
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
