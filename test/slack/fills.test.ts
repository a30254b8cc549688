// Agencies that may say no, as a manager meets them.
import { expect, test } from "vitest";
import { dayInputs } from "../../src/desk/day/inputs.ts";
import { recordAnswers } from "../../src/desk/orders/answers.ts";
import { approve } from "../../src/desk/plan/decide.ts";
import { planOnRequest } from "../../src/desk/plan/propose.ts";
import { currentSplit } from "../../src/desk/plan/search.ts";
import { replay } from "../../src/desk/replay/replay.ts";
import { readQuestion, whatIf } from "../../src/desk/whatif/what-if.ts";
import { addDays } from "../../src/domain/time.ts";
import { bookingsOn } from "../../src/store/day/bookings.ts";
import { proposalsOn } from "../../src/store/day/proposals.ts";
import { at, BOSS, DAY, EVE, load, openDesk } from "../hospital.ts";
import { startOffice, textOf } from "./office.ts";

const TWO_AGENCIES = "agency,fill percent\nLakes and Rivers,60\nPrairie,95\n";

/** A Somali visit a day. Without a person it costs a $60 call and a $400 penalty. Two hours are $96, or $120. */
const files = (...dates: string[]) => ({
  settings: {
    days: "Mon-Sun",
    emergenciesPerHour: {},
    remotePenalty: { emergency: 40, routine: 20, inPerson: 400 },
  },
  roster: "id,name,type,languages,hourly rate,email\nF1,Ana Ruiz,full-time,Spanish,45,f1@example.org\n",
  rates: `agency,mode,languages,hourly rate,per minute,minimum minutes,takes jobs
Lakes and Rivers,on-site,Somali,48,,120,yes
Prairie,on-site,Somali,60,,120,yes
Wirevoice,phone,spoken,,1,,
`,
  patients: `reference,date,time,type,language,minutes,in person
${dates.map((date) => `A${date},${date},10:00,outpatient,Somali,60,yes\n`).join("")}`,
});

const startWith = (agencies: string | null, ...dates: string[]) =>
  startOffice({ ...files(DAY, ...dates), agencies: agencies ?? undefined });

const states = ({ desk }, date = DAY) => proposalsOn(desk.db, date).map(({ state }) => state);
const chances = (desk, date: string) =>
  currentSplit(desk, dayInputs(desk, date)).day.office.fills?.agencies.map(({ chance }) => chance);

function answer(desk, date: string, given: "confirmed" | "declined") {
  recordAnswers(desk, BOSS, [{ row: bookingsOn(desk.db, date)[0]!.row, answer: given }]);
}

test("the proposal has the order's whole bill, the risk, why it pays more, and what it assumes", async () => {
  const office = await startWith(TWO_AGENCIES);
  const proposal = await office.evening();
  for (const words of [
    "Likely bill:* $120 if every booking is filled",
    "5% for V1 at 10:00 (Somali)",
    "Prairie has 1 Somali booking for its record. That costs $24 more than Lakes and Rivers, but it fills 95% of its bookings against 60%.",
    "Assumed: Prairie fills 95% of its bookings in Somali.",
    "No replacement is counted on",
  ])
    expect(textOf(proposal)).toContain(words);
  // 0.6 × 96 + 0.4 × 460 = 241.60, against 0.95 × 120 + 0.05 × 460 = 137.
  expect(await office.manager.click(proposal, "Why?")).toMatch(
    /from Lakes and Rivers instead, counting refusals: \*\$10[45] ±\d+ worse/,
  );
  expect(await office.manager.click(proposal, "Details")).toMatch(
    /Counting refusals, cash averages \$117 .*\$137 /,
  );
});

test("a fill percent outdates a proposal that waits, and leaves an approved day alone", async () => {
  const office = await startWith(null);
  expect(textOf(await office.evening())).not.toMatch(/filled|Assumed/);
  await load(office.desk, "agencies", "agency,fill percent\nWirevoice,50\n");
  await office.settle();
  expect(states(office)).toEqual(["pending"]);
  await load(office.desk, "agencies", TWO_AGENCIES);
  await office.settle();
  expect(states(office)).toEqual(["outdated", "pending"]);

  await office.manager.click(office.posted("from Prairie"), "Approve");
  const messages = office.channel().length;
  await load(office.desk, "agencies", "agency,fill percent\nLakes and Rivers,100\nPrairie,50\n");
  await office.settle();
  expect([states(office), office.channel().length]).toEqual([["outdated", "approved"], messages]);
});

test("a refusal moves the record a little, and outdates no other day's proposal", async () => {
  const next = addDays(DAY, 1);
  const office = await startWith(null, next);
  const { desk } = office;
  await office.manager.click(await office.evening(), "Approve");
  await planOnRequest(desk, BOSS, next);
  expect(chances(desk, next)).toBeUndefined();
  answer(desk, DAY, "declined");
  await office.settle();
  // 10 / 11
  expect([chances(desk, DAY), chances(desk, next), states(office, next)]).toEqual([
    undefined,
    [0.91, 1],
    ["pending"],
  ]);
});

test("an agency that keeps saying no loses its bookings, and a new name does not clear its record", async () => {
  const dates = [0, 1, 2].map((days) => addDays(DAY, days));
  const own = files(...dates);
  const { desk } = await openDesk({ ...own, rates: own.rates.replace(",60,", ",70,") });
  const asked = [];
  for (const date of dates) {
    asked.push(approve(desk, BOSS, (await planOnRequest(desk, BOSS, date)).id).approved!.bookings[0]!.agency);
    answer(desk, date, asked.at(-1) === "Prairie" ? "confirmed" : "declined");
  }
  // Against $140, it takes a chance under 320 / 364 = 88%. One refusal leaves 91%, and two leave 83%.
  expect(asked).toEqual(["Lakes and Rivers", "Lakes and Rivers", "Prairie"]);
  await load(desk, "rates", own.rates.replace(",60,", ",70,").replace("Lakes and Rivers", "Great Lakes"));
  expect(chances(desk, dates[2]!)).toEqual([0.83, 1]);
});

// The chance times $96, and the rest times $460.
test.each([
  ["fill 60 lakes and rivers", "Prairie", 120_00],
  ["fill Lakes 95%", "Lakes and Rivers", 114_20],
  ["fill percent 50", "Lakes and Rivers", 278_00],
])("/whatif %s books %s", async (words, agency, cost) => {
  const { desk } = await openDesk(files(DAY));
  const { base, changed } = await whatIf(desk, BOSS, readQuestion(desk, BOSS, words));
  expect([base.figures.cost.mean, changed.bookings[0]!.agency]).toEqual([96_00, agency]);
  expect(Math.abs(changed.figures.cost.mean - cost)).toBeLessThan(1_00);
});

test.each([
  ["fill", "give the percent"],
  ["fill 120", "give the percent"],
  ["fill 0.8", "could be read two ways"],
  ["fill 80 Prarie", 'Did you mean "Prairie"?'],
  ["fill 80 Wirevoice", "No agency called"],
])("/whatif %s says how to mend it", async (words, mend) => {
  const { desk } = await openDesk(files(DAY));
  expect(() => readQuestion(desk, BOSS, words)).toThrow(mend);
});

test("a what-if says what it assumed, and that a confirmed booking is certain", async () => {
  const office = await startWith(null);
  expect(await office.manager.type("/whatif fill 50")).toContain("Assumed: Lakes and Rivers fills 50%");
  await office.covered();
  const answer = await office.manager.type("/whatif fill 50");
  expect(answer).toContain("Cash cost stays at about $96.");
  expect(answer).toContain("Bookings that are confirmed stay certain.");
});

test("a replay draws refusals by its seed, gives each policy the same luck, and bills only what was filled", async () => {
  const dates = Array.from({ length: 6 }, (_, index) => addDays("2026-12-05", index));
  const { desk } = await openDesk({ ...files(...dates), time: at("12:00", EVE) });
  await load(desk, "agencies", "agency,fill percent\nLakes and Rivers,50\nPrairie,50\n");
  const rows = dates.map((date) => `${date} 10:00,Somali,60,outpatient,A${date}`);
  await load(desk, "history", ["time,language,minutes,type,reference", ...rows].join("\n"));
  const period = { from: dates[0]!, to: dates.at(-1)! };
  const luck = (days) =>
    days.map(({ bookings, unfilled, actual }) =>
      [bookings.length, unfilled.length, actual.fixed, actual.phone].join(),
    );
  const { days } = await replay(desk, BOSS, period);
  expect(new Set(luck(days.plan))).toEqual(new Set(["1,0,9600,0", "0,1,0,6000"]));
  expect(luck(days["per-visit"])).toEqual(luck(days.plan));
  const perVisit = async (seed: number) =>
    (await replay(desk, BOSS, period, { seed, policy: "per-visit" })).days["per-visit"];
  expect(luck(await perVisit(2))).not.toEqual(luck(days.plan));

  await load(desk, "settings", { replaceWithin: 24 });
  const replaced = (await perVisit(1))!.filter(
    ({ bookings, unfilled }) => bookings.length + unfilled.length === 2,
  );
  expect(replaced.length).toBeGreaterThan(0);
  for (const { bookings, unfilled, sessions } of replaced) {
    expect(bookings).toMatchObject([{ agency: "Prairie", bill: 120_00, id: sessions[0]!.interpreter }]);
    expect(bookings[0]!.id).not.toBe(unfilled[0]!.id);
  }
});
