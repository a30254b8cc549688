// Every word of /whatif, on an office with rate cards, sites and a priced phone.

import { expect, test } from "vitest";
import { detailsOf } from "../../../src/desk/whatif/tables.ts";
import { readQuestion, whatIf } from "../../../src/desk/whatif/what-if.ts";
import { lackingAPerson } from "../../../src/domain/plan-wording.ts";
import { CLINIC, VISITS, visit, visits } from "../../clinic.ts";
import { BOSS, load, openDesk } from "../../hospital.ts";

async function asker(files = {}) {
  const { desk } = await openDesk({ ...CLINIC, ...files });
  return Object.assign((text: string) => whatIf(desk, BOSS, readQuestion(desk, BOSS, text)), { desk });
}

const billOf = ({ bookings }) => bookings.reduce((total, { bill }) => total + bill / 100, 0);

// As it is, Lakes is $120 and Open Hands 2 × $80 + $25.
test.each([
  ["fixed-cost 2", 120 + 160 + 50],
  ["variable-cost 0.5 ASL", 120 + 80 + 25],
  // Lakes at $480 is dearer than the $60 call and its $250 penalty. No phone serves sign language.
  ["variable-cost 4 somali", 185],
  ["minimum 60", 60 + 80 + 25],
  ["minimum 180", 180 + 240 + 25],
  // Half an hour on the phone becomes $300, so Lakes comes for V4 too. Ana's $600 hour is still hers.
  ["phone-price 10", 305 + 120],
  ["in-person 100%", 305 + 120],
  ["in-person 0", 185],
  ["cross-train Ana Somali", 185],
  ["add-full-timer Somali", 185],
  ["without Ana phone-price 3", 305 + 120],
  // 08:00 to 12:30 is 2½ hours beyond her $130, at $65.
  ["with Bea", 305 + 130 + 162.5],
  ["wait-penalty 2", 305],
])("%s", async (text, bill) => {
  const { base, changed } = await (await asker())(text);
  expect([billOf(base), billOf(changed)]).toEqual([305, bill]);
});

test("duration lengthens the calls, overtime-cost the staff's late hour, and arrival-rate the emergencies", async () => {
  const ask = await asker({
    patients: visits(VISITS[3], visit("MRN5", "15:45", "Spanish,Oncology,60,yes,")),
  });
  const ratio = async (text: string, cost: string) => {
    const { base, unchangedHires } = await ask(text);
    return unchangedHires.figures.costs[cost] / base.figures.costs[cost];
  };
  expect(await ratio("duration 2", "phone")).toBeCloseTo(2, 1);
  expect(await ratio("overtime-cost 3", "overtime")).toBeCloseTo(3, 1);
  await load(ask.desk, "settings", { emergenciesPerHour: { Spanish: 0.25 } });
  // 0.25 an hour for 8 hours, times 1.5.
  expect((await ask("arrival-rate 1.5")).changed.figures.service.emergency.patients).toBeCloseTo(3, 0);
});

test("no-shows scales the share that the history shows, and says so when there is none", async () => {
  const ask = await asker();
  expect((await ask("no-shows 2")).notes).toContainEqual(expect.stringContaining("No no-shows are expected"));
  const rows = Array.from({ length: 400 }, (_, index) => {
    const when = `2026-12-${10 + (index % 20)} ${10 + (index % 5)}:${10 + Math.floor(index / 20)}`;
    return `${when},Spanish,${index % 4 ? "30," : ",no-show"},outpatient`;
  });
  await load(ask.desk, "history", ["time,language,minutes,outcome,type", ...rows].join("\n"));
  const { base, unchangedHires } = await ask("no-shows 2");
  const missing = ({ figures }) => VISITS.length - figures.service.outpatient.patients;
  expect(missing(base)).toBeCloseTo(VISITS.length / 4, 0);
  expect(missing(unchangedHires) / missing(base)).toBeCloseTo(2, 0);
});

test("a sweep of the phone's price keeps the present bookings' other costs still", async () => {
  const { sweep } = await (await asker())("sweep phone-price");
  const [first, last] = [sweep[0], sweep.at(-1)].map(({ unchangedHires }) => unchangedHires.figures.costs);
  expect(last).toEqual({ ...first, phone: expect.closeTo(2 * first.phone, -1) });
});

test.each([
  ["phone-price 2", "has no price, so this changes nothing"],
  ["no-shows 2", "No no-shows are expected"],
])("on the paper's kind of office, %s says that it changes nothing", async (text, note) => {
  const { desk } = await openDesk();
  const { base, unchangedHires, notes } = await whatIf(desk, BOSS, readQuestion(desk, BOSS, text));
  expect(notes).toContainEqual(expect.stringContaining(note));
  expect(unchangedHires.figures).toEqual(base.figures);
});

test("on the paper's kind of office, minimum is the time that a fee covers, and in-person keeps visits off the phone", async () => {
  const { desk } = await openDesk({
    settings: { emergenciesPerHour: {}, phonePricePerMinute: 0.1, remotePenalty: { inPerson: 250 } },
  });
  const ask = (text: string) => whatIf(desk, BOSS, readQuestion(desk, BOSS, text));
  const { base, changed } = await ask("in-person 100%");
  expect([base.bookings.length, changed.bookings.map(({ id }) => id)]).toEqual([0, ["P1", "P2"]]);
  // Each fee grows by a third hour, at $30.
  expect(billOf((await ask("in-person 100% minimum 180")).changed)).toBe(30 + 35 + 2 * 30);
});

test("a visit that only the change makes need a person is counted as having none", async () => {
  const { base, changed, unchangedHires } = await (await asker())("in-person 100%");
  const lacking = (plan) => lackingAPerson(plan).map(({ ticket }) => ticket);
  expect([base, changed, unchangedHires].map(lacking)).toEqual([[], [], ["V4"]]);
});

test("long advice names every booking", async () => {
  // One booking for two of these would be 4¼ hours, and two bookings are 4.
  const times = ["08:00", "11:45", "15:30"];
  const rows = ["Oncology", "Rehab"].flatMap((place) =>
    times.map((time) => visit(place + time, time, `Somali,${place},30,,`)),
  );
  const answer = await (await asker({ patients: visits(...rows) }))("in-person 100%");
  expect([answer.unchangedHires.bookings.length, answer.changed.bookings.length]).toEqual([0, 6]);
  expect(
    detailsOf(answer)
      .join()
      .match(/\d\d:\d\d–\d\d:\d\d/g),
  ).toHaveLength(6);
});
