import { describe, expect, test } from "vitest";
import { recordSent } from "../../src/desk/orders/answers.ts";
import { bookingsOn } from "../../src/store/day/bookings.ts";
import { visitsOn } from "../../src/store/records/visits.ts";
import { CLINIC_ROSTER, RATES, VISITS, visit, visits } from "../clinic.ts";
import { at, BOSS, DAY } from "../hospital.ts";
import { DEPUTY, MANAGER, textOf } from "../slack/office.ts";
import { bookedClinic, NEXT_DAY } from "./office.ts";

const withLuis = (site: string) =>
  `${CLINIC_ROSTER}F3,Luis Mora,full-time,Spanish,08:00-16:00,,,45,clock,${site},f3@example.org,\n`;
const holding = (day, ticket: string) =>
  day.jobs(ticket).map(({ interpreter, state }) => `${interpreter} ${state}`);

test("a visit that was announced for the phone starts on it, though someone is free ten minutes in", async () => {
  const patients = visits(
    visit("A", "09:00", "Spanish,Cardiology,90,,"),
    visit("B", "09:30", "Spanish,Oncology,20,,"),
  );
  const day = await bookedClinic({
    patients,
    rates: "agency,mode,languages,per minute\nWirevoice,phone,spoken,1\n",
  });
  expect(textOf(day.posted("For the clinics"))).toContain("09:30 Spanish (V2)");
  await day.to("08:55");
  await day.work("F1", "V1", "Start");
  await day.to("09:30");
  await day.to("09:40");
  await day.work("F1", "V1", "Done");
  expect(day.jobs("V2")).toEqual([]);
  expect(day.encounters()[1]).toMatchObject({ outcome: "phone", start: `${DAY}T09:30` });
});

describe("someone who calls in sick during a session", () => {
  test("is replaced, everyone hears, and she is neither paid for nor offered anything later", async () => {
    const day = await bookedClinic({
      roster: withLuis("Main"),
      patients: visits(visit("A", "15:00", "Spanish,Oncology,30,,")),
    });
    await day.to("09:00");
    await day.ask("spanish ED");
    await day.work("F1", "R1", "Start");
    await day.to("09:20");
    let nurse: string[] = [];
    let luis: string[] = [];
    const managers = await day.pushes(MANAGER, async () => {
      luis = await day.pushes(day.as("F3"), async () => {
        nurse = await day.pushes(day.nurse, () => day.as("F1").type("/interpreters off today"));
      });
    });
    expect(holding(day, "R1")).toEqual(["F1 done", "F3 assigned"]);
    expect(day.jobs("R1")[0].endedAt).toBe(at("09:20"));
    expect(nurse).toEqual([expect.stringMatching(/Ana Ruiz has had to leave.*asking Luis Mora/)]);
    expect(managers).toContainEqual(expect.stringContaining("in the middle of the session"));
    expect(luis).toContainEqual(expect.stringContaining("V1 is new"));
    await day.to("09:00", NEXT_DAY);
    expect(day.report().actual.overtime).toBe(0);
  });
});

describe("someone whom an agency has named", () => {
  async function named() {
    const day = await bookedClinic();
    recordSent(day.desk, BOSS, bookingsOn(day.desk.db, DAY)[0].row, {
      name: "Faduma Jama",
      slackUser: day.nurse.id,
    });
    await day.settle();
    return day;
  }

  test.each([
    ["herself", (day) => day.nurse.type("/interpreters off tomorrow")],
    ["through a manager", (day) => day.as(DEPUTY).type("/interpreters off Faduma tomorrow")],
  ])("can call in sick %s, and the agency is asked for someone else", async (_, call) => {
    const day = await named();
    expect(await call(day)).toContain("Faduma Jama cannot work B0112-1");
    expect(day.bookings()[0]).toMatchObject({ state: "asked", interpreter: null });
    expect(textOf(day.posted("Amended order"))).toMatch(
      /Please send:\n- B0112-1.*in place of the interpreter you named/,
    );
    expect(day.nurse.inbox("Oncology")).toEqual([]);
  });

  test("who leaves during a session ends the booking there, with no fee", async () => {
    const day = await named();
    await day.to("10:00");
    await day.nurse.click(day.nurse.message("Visit V2"), "Start");
    await day.to("10:20");
    await day.nurse.type("/interpreters off today");
    expect(day.bookings()[0]).toMatchObject({ to: `${DAY}T10:20`, bill: 120 });
    expect(day.holders("V2")).toEqual([]);
  });
});

describe("a handover", () => {
  async function handedOver() {
    const day = await bookedClinic({ roster: withLuis("East"), patients: null });
    await day.to("09:00");
    await day.ask("spanish ED");
    await day.work("F1", "R1", "Start");
    await day.manager.forge("reassign-form", { id: day.request("R1").id });
    await day.manager.submit({ "Send instead": "Luis Mora, 30 min away (Spanish)" });
    expect(holding(day, "R1")).toEqual(["F1 started", "F3 asked"]);
    return day;
  }

  test("frees the first interpreter only once the second is there", async () => {
    const day = await handedOver();
    await day.work("F3", "R1", "I'll take it");
    await day.to("09:30");
    expect(await day.pushes(day.as("F1"), () => day.work("F3", "R1", "Start"))).toEqual([
      expect.stringContaining("you are free"),
    ]);
    expect(holding(day, "R1")).toEqual(["F1 done", "F3 started"]);
  });

  test.each([
    ["F3", "Can't", ["F1 started", "F3 declined"], "in-session"],
    ["F1", "Done", ["F1 done", "F3 withdrawn"], "in-person"],
  ])("is off if %s clicks %s", async (id, label, jobs, state) => {
    const day = await handedOver();
    await day.work(id, "R1", label);
    expect([holding(day, "R1"), day.request("R1").state]).toEqual([jobs, state]);
  });
});

test("a nurse has one live message for a request, and one push when the last hope goes", async () => {
  const day = await bookedClinic({ patients: null });
  await day.to("09:00");
  await day.ask("spanish ED");
  await day.work("F1", "R1", "On my way");
  expect(await day.pushes(day.nurse, () => day.work("F1", "R1", "Can't"))).toEqual([
    expect.stringMatching(/No interpreter is coming.*dial 4400/),
  ]);
  expect(day.nurse.inbox().map(textOf)).toEqual([
    "My newer message about R1 has the latest.",
    expect.stringContaining("On the phone"),
  ]);
});

test("the same request typed twice is one request, unless the nurse says that it is another patient", async () => {
  const day = await bookedClinic({ patients: null });
  await day.to("09:00");
  for (const _ of [1, 2]) await day.nurse.type("/interpreters request spanish ED");
  expect(day.report().total.requests).toBe(1);
  await day.nurse.click(day.nurse.reply(), "It is another patient");
  expect(day.report().total.requests).toBe(2);
});

test("a request is not doubled by typing it again once nobody is coming, and neither is a later visit", async () => {
  const day = await bookedClinic({ patients: null });
  await day.to("09:00");
  for (const words of ["french ED", "french cardiology tomorrow 13:00"])
    for (const _ of [1, 2]) await day.nurse.type(`/interpreters request ${words}`);
  expect([day.report().total.requests, visitsOn(day.desk.db, NEXT_DAY).length]).toEqual([1, 1]);
  await day.nurse.type("/interpreters request french cardiology room 2 tomorrow 13:00");
  expect(visitsOn(day.desk.db, NEXT_DAY)).toHaveLength(2);
});

test("a change of time zone tells a nurse nothing about a visit that is over", async () => {
  const day = await bookedClinic({ patients: null });
  await day.nurse.type("/interpreters request french cardiology tomorrow 13:00");
  for (const time of ["13:00", "18:00"]) await day.to(time);
  const before = day.nurse.inbox().length;
  await day.set({ timezone: "America/New_York" });
  expect(day.nurse.inbox()).toHaveLength(before);
});

test("a place in line counts the listed visits that come first", async () => {
  const patients = visits(visit("A", "09:10", "Spanish,Cardiology,20,yes,"));
  const day = await bookedClinic({ patients, rates: undefined, settings: { maxWaitMinutes: null } });
  await day.to("09:00");
  await day.ask("spanish ED");
  await day.work("F1", "R1", "Start");
  expect(await day.ask("spanish oncology")).toContain("number 2 in line");
});

test("an emptied run sheet brings one amendment, which cancels it, numbered for its own agency", async () => {
  const day = await bookedClinic({ rates: RATES.replace("24,100", "24,50") });
  await day.relist(VISITS[0], visit("MRN2", "08:00", "Somali,Oncology,60,yes,"), ...VISITS.slice(2));
  await day.approvePending();
  await day.answer("all", "yes");
  const news = await day.news(() =>
    day.relist(VISITS[0], visit("MRN2", "08:00", "Somali,Oncology,60,yes,"), VISITS[3]),
  );
  expect(news).toEqual([expect.stringContaining("cancel American Sign Language")]);
  await day.approvePending();
  expect(day.slack.files.map(({ name }) => name).slice(2)).toEqual([
    "order-2027-01-12-lakes-amendment-1.csv",
    "order-2027-01-12-open-hands-amendment-1.csv",
  ]);
  // Half of $185, with under 24 hours' notice.
  expect(day.order()[0]).toMatchObject({
    action: "cancel",
    "fixed cost": 185,
    "cancellation fee": 92.5,
    order: 3,
    amendment: 1,
  });
});

test("someone with no agency gets their offer directly, and no order is posted", async () => {
  const day = await bookedClinic({
    roster: CLINIC_ROSTER.replace(",Voices", ","),
    patients: visits(visit("A", "09:00", "Hmong,Oncology,60,yes,")),
  });
  expect(day.bookings()).toMatchObject([{ id: "P1", agency: null, state: "confirmed", bill: 130 }]);
  expect([day.channel("Paste this"), day.slack.files]).toEqual([[], []]);

  await day.relist(visit("B", "09:00", "Spanish,Oncology,60,,"));
  await day.approvePending();
  expect(day.bookings()).toMatchObject([{ state: "cancelled", bill: 0 }]);
  expect(day.as("P1").inbox("has canceled your booking")).toHaveLength(1);
});
