// Each clinic hears of its own visits, and of each lot of changes once.
import { expect, test } from "vitest";
import { reassign } from "../../src/desk/live/jobs.ts";
import { checkRules } from "../../src/desk/upkeep/rules.ts";
import { MINUTE } from "../../src/domain/time.ts";
import { CLINIC, VISITS, visit } from "../clinic.ts";
import { BOSS, DAY, EVE } from "../hospital.ts";
import { mailEve } from "../mail/office.ts";
import { usersFor } from "../sandbox/office.ts";
import { having } from "../slack/live/day.ts";
import { textOf } from "../slack/office.ts";
import { clinicEve } from "./office.ts";

const DESKS = { Cardiology: "UCARDIO01", Oncology: "UONCO0001", Rehab: "UREHAB001" };
const notifying = (desks: object) =>
  ["place,notify", ...Object.entries(desks).map((row) => row.join()), ""].join("\n");

/** Ana takes V1 at Cardiology, Lakes V2 at Oncology and Open Hands V3 at Rehab. V4, at Cardiology, goes to the phone. */
async function clinics(desks: object = DESKS, settings = {}) {
  const users = [...usersFor(CLINIC.roster), ...Object.entries(DESKS).map(([name, id]) => ({ id, name }))];
  const day = await clinicEve({ users, settings, places: notifying(desks) });
  const inbox = (place: string) => day.as({ id: DESKS[place] }).inbox();
  return Object.assign(day, {
    inbox,
    last: (place: string) => textOf(inbox(place).at(-1)),
    /** What reaches a clinic from an act, and in the minutes that changes are gathered for. */
    hears: (place: string, act: () => Promise<unknown>) =>
      day.pushes({ id: DESKS[place] }, async () => {
        await act();
        await day.moveTo(day.now() + 5 * MINUTE);
      }),
    approve: async () => day.manager.click(await day.evening(), "Approve"),
  });
}

test("each clinic gets one message with its own visits, and the managers get no list", async () => {
  const day = await clinics();
  await day.approve();
  expect(day.last("Cardiology")).toMatch(
    /09:00 Spanish \(V1\).*Ana Ruiz.*\n.*14:00 Somali \(V4\).*Use the phone/,
  );
  expect(day.last("Cardiology")).not.toMatch(/V2|V3|MRN/);
  expect(day.last("Oncology")).toMatch(/from Lakes.*not confirmed yet/);
  await day.answer("all", "yes");
  await day.answer("B0112-1", "yes", { name: "Zoe Marsh" });
  expect(day.last("Oncology")).toMatch(/Zoe Marsh .* in person/);
  await day.to("08:00");
  expect(Object.keys(DESKS).map((place) => day.inbox(place).length)).toEqual([1, 1, 1]);
  expect(day.channel("the clinics")).toEqual([]);
});

test("the managers' list keeps only the places that have nobody to notify", async () => {
  const day = await clinics({ Cardiology: DESKS.Cardiology });
  await day.covered();
  const list = textOf(day.posted("For the clinics"));
  expect(list).toMatch(/every other visit[\s\S]*leaves out Cardiology/);
  expect(list).not.toContain("V4");
});

test("a booking that is declined and replaced is no news, and one that nobody replaces is", async () => {
  const day = await clinics();
  await day.approve();
  await day.load("rates", `${CLINIC.rates}Bridge,on-site,Somali,70,,120,15,0,2,yes,,,,\n`);
  const replaced = await day.hears("Oncology", async () => {
    await day.answer("B0112-1", "no");
    await day.moveTo(day.now() + 20 * MINUTE);
    expect(day.last("Oncology")).toMatch(/\(V2\).*looking for/);
    await day.approvePending();
  });
  expect(replaced).toEqual([]);
  expect(day.last("Oncology")).toContain("from Bridge");
  const refused = await day.hears("Rehab", async () => {
    await day.answer("B0112-2", "no");
    if (day.pending()) await day.approvePending();
  });
  expect(refused).toEqual(having("V3 at 13:00 has no interpreter"));
  expect(await day.hears("Rehab", () => day.answer("B0112-2", "yes"))).toEqual(
    having("V3 at 13:00 is planned in person"),
  );
});

test("changes that come together are one message, and one that is taken back is none", async () => {
  const day = await clinics();
  await day.covered();
  const [first, ...rest] = VISITS;
  const later = first.replace("09:00", "09:30");
  const together = await day.hears("Cardiology", async () => {
    await day.relist(later, ...rest);
    await day.moveTo(day.now() + 2 * MINUTE);
    // Nothing is slipped into the message that they have.
    expect(day.last("Cardiology")).toContain("09:00");
    await day.relist(later, ...rest, visit("MRN5", "11:00", "Spanish,Cardiology,30,,"));
  });
  expect(together).toEqual(having(/V1 at 09:30 .* and V5 at 11:00/));
  const undone = await day.hears("Cardiology", async () => {
    await day.relist(first, ...rest, visit("MRN5", "11:00", "Spanish,Cardiology,30,,"));
    await day.relist(later, ...rest, visit("MRN5", "11:00", "Spanish,Cardiology,30,,"));
  });
  expect(undone).toEqual([]);
  expect(day.inbox("Oncology")).toHaveLength(1);
});

test("a visit that moves to another clinic is told to both", async () => {
  const day = await clinics();
  await day.covered();
  const moved = [visit("MRN1", "11:00", "Spanish,Oncology,60,,"), ...VISITS.slice(1)];
  expect(await day.hears("Cardiology", () => day.relist(...moved))).toEqual(
    having("V1 at 09:00 is off your list"),
  );
  expect(day.inbox("Oncology").at(-1).text).toContain("V1 at 11:00 is planned in person");
  expect(day.last("Cardiology")).not.toContain("Oncology");
});

test("a clinic whose interpreter fails it hears at once, and no manager has to call", async () => {
  const day = await clinics();
  await day.covered();
  await day.to("08:00");
  await day.to("09:00");
  const news = await day.news(() => day.work("F1", "V1", "Can't").then(() => day.to("09:20")));
  expect(day.inbox("Cardiology").at(-1).text).toContain("V1 at 09:00 is by phone");
  expect(news).toEqual([]);
});

test("while a proposal waits, a clinic still hears an hour before its visit", async () => {
  const day = await clinics();
  const early = [
    visit("MRN2", "08:30", "Somali,Oncology,60,yes,"),
    visit("MRN6", "09:30", "Somali,Oncology,30,yes,"),
  ];
  await day.relist(...early);
  await day.covered();
  await day.load("rates", `${CLINIC.rates}Bridge,on-site,Somali,70,,120,15,0,2,yes,,,,\n`);
  await day.answer("B0112-1", "no");
  expect(day.pending()).toBeDefined();
  await day.to("07:29");
  expect(day.inbox("Oncology")).toHaveLength(1);
  await day.to("07:30");
  await day.to("08:31");
  expect(
    day
      .inbox("Oncology")
      .slice(1)
      .map(({ text }) => text),
  ).toEqual(having(/08:30 has no interpreter and .*09:30 has no interpreter/));
});

test("a new person to notify gets the day, the old one is told so, and with nobody it goes back to the managers", async () => {
  const day = await clinics({ Cardiology: DESKS.Cardiology, Oncology: DESKS.Oncology });
  await day.covered();
  await day.load("places", notifying({ Cardiology: DESKS.Rehab, Oncology: DESKS.Oncology }));
  expect(day.last("Cardiology")).toContain("I no longer tell you");
  expect(day.last("Rehab")).toMatch(/V1[\s\S]*V4/);
  const news = await day.news(() =>
    day.load("places", notifying({ Cardiology: "", Oncology: DESKS.Oncology })),
  );
  expect(news).toEqual(having("For the clinics: 1 visit"));
  expect(textOf(day.posted("For the clinics"))).toContain("V4");
});

test("a clinic that cannot be reached goes on the managers' list", async () => {
  const day = await clinics();
  day.slack.users.find(({ id }) => id === DESKS.Cardiology).deleted = true;
  day.allowed.errors = true;
  day.allowed.refusals.push("user_disabled");
  await day.covered();
  expect(textOf(day.posted("For the clinics"))).toMatch(/Cardiology.*V4/);
  expect(day.channel("could not be delivered")).toHaveLength(1);
});

test("a visit on a closed day is told on the last working day before it", async () => {
  const day = await clinics(DESKS, { days: "Mon-Fri" });
  await day.load(
    "patients",
    `${CLINIC.patients}${visit("MRN9", "10:00", "Somali,Rehab,30,,", "2027-01-16")}\n`,
  );
  await day.to("07:59", "2027-01-15");
  const told = () => day.inbox("Rehab").filter(({ text }) => text.includes("Sat, Jan 16"));
  expect(told()).toEqual([]);
  await day.to("08:00", "2027-01-15");
  expect(told().map(({ text }) => text)).toEqual(having("1 visit by phone"));
});

test("the checker finds a clinic that has not had the latest", async () => {
  const day = await clinics();
  await day.covered();
  day.breakRules();
  day.desk.db.exec(
    "UPDATE promises SET gist = replace(gist, '\"phone\"', '\"person\"') WHERE subject LIKE 'clinic:%'",
  );
  expect(checkRules(day.desk)).toMatchObject([
    { rule: 5, date: DAY, message: expect.stringMatching(/Cardiology.*V4/) },
  ]);
});

const CARDIOLOGY = "desk@cardiology.example";

test("by mail, a yes brings nothing, a change brings a new mail, and names stay text", async () => {
  const day = await mailEve();
  await day.load("places", notifying({ Cardiology: CARDIOLOGY }));
  await day.load("roster", CLINIC.roster.replace("Ana Ruiz", "Ana <b>Ruiz"));
  await day.covered();
  expect(day.sentTo(CARDIOLOGY).map(({ subject }) => subject)).toEqual([
    "Interpreters for Cardiology on Tue, Jan 12",
  ]);
  expect(day.lastTo(CARDIOLOGY).html).toContain("Ana &#60;b&#62;Ruiz");
  await day.relist(VISITS[0].replace("09:00", "09:30"), ...VISITS.slice(1));
  await day.until("17:10", EVE);
  expect(day.sentTo(CARDIOLOGY)).toHaveLength(2);
  expect(day.lastTo(CARDIOLOGY).text).toContain("09:30 Spanish (V1, changed)");
});

test("an address that the mail server refuses, or no mail server at all, leaves the clinic to the managers", async () => {
  const refused = await mailEve();
  refused.server.faults.unknown = [CARDIOLOGY];
  refused.allowed.errors = true;
  await refused.load("places", notifying({ Cardiology: CARDIOLOGY }));
  await refused.covered();
  expect(textOf(refused.posted("For the clinics"))).toContain("V4");
  const unmailed = await clinics({ ...DESKS, Cardiology: CARDIOLOGY });
  await unmailed.covered();
  expect(textOf(unmailed.posted("For the clinics"))).toContain("V4");
});

test("a place that gets someone to notify after closing comes off the managers' list", async () => {
  const day = await clinics({ Oncology: DESKS.Oncology });
  await day.relist(...VISITS, visit("MRN5", "18:30", "Somali,Cardiology,30,,"));
  await day.covered();
  await day.to("16:30");
  expect(textOf(day.posted("For the clinics"))).toContain("V5");
  await day.load("places", notifying(DESKS));
  expect(day.last("Cardiology")).toContain("V5");
  expect(textOf(day.posted("For the clinics"))).not.toContain("V5");
});

test("a clinic hears of someone who is sent to a visit that its message left out as past", async () => {
  const day = await clinics({ Oncology: DESKS.Oncology });
  await day.covered();
  await day.downUntil("11:00");
  await day.load("places", notifying(DESKS));
  expect(day.last("Cardiology")).not.toContain("V1");
  reassign(day.desk, BOSS, day.request("V1").id, "F1");
  await day.settle();
  expect(day.last("Cardiology")).toMatch(/V1, changed.*Ana Ruiz is being sent/);
});
