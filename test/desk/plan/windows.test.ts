// What is ordered is what was priced, and is there when the patient is.
import { expect, test } from "vitest";
import { offerCard } from "../../../src/desk/orders/cards.ts";
import { approve } from "../../../src/desk/plan/decide.ts";
import { planOnRequest } from "../../../src/desk/plan/propose.ts";
import { exportOf, jsonOf } from "../../../src/desk/report/export.ts";
import type { DayOffer } from "../../../src/domain/proposal.ts";
import { parseCaseFile } from "../../../src/engine/office/booking/parse.ts";
import { offerView } from "../../../src/slack/views/orders.ts";
import { bookingsOn } from "../../../src/store/day/bookings.ts";
import { CLINIC, CLINIC_ROSTER, VISITS, visit, visits } from "../../clinic.ts";
import { at, BOSS, DAY, EVE, freshSolver, load, openDesk } from "../../hospital.ts";

async function planned(files: object, date = DAY) {
  const { desk } = await openDesk({ ...CLINIC, ...files });
  const order = async (day: string) => {
    const { id, offer } = await planOnRequest(desk, BOSS, day);
    approve(desk, BOSS, id);
    const rows = jsonOf(exportOf(desk, BOSS, "order", { date: day })) as any[];
    return { ...(offer as DayOffer).best, lines: rows.map((row) => [row.id, row.hours, row["fixed cost"]]) };
  };
  return { ...(await order(date)), order };
}

const hmong = (time: string, date = DAY) => visit(`H${date}${time}`, time, "Hmong,Oncology,30,yes,", date);

test("one visit orders the two hours that were priced, and not the whole day", async () => {
  const { lines, figures } = await planned({
    roster: CLINIC_ROSTER.replace("08:00-12:30", "08:00-16:00"),
    patients: visits(hmong("11:00")),
  });
  expect(lines).toEqual([["P1", expect.stringMatching(/^(10:(\d\d)-12:\2|11:00-13:00)$/), 130]]);
  expect(figures.cash.mean).toBe(130_00);
});

test.each([
  ["12:15", ["P1"], []],
  ["12:30", [], ["V1"]],
])("someone who works until 12:30, and a visit at %s", async (time, booked, uncovered) => {
  const { lines, unattended } = await planned({ patients: visits(hmong(time)) });
  expect([lines.map(([id]) => id), unattended.map(({ ticket }) => ticket)]).toEqual([booked, uncovered]);
});

test("on a 24-hour desk, an agency is ordered for a window", async () => {
  const { lines } = await planned({
    settings: { ...CLINIC.settings, opens: "07:00", closes: "07:00" },
    patients: visits(visit("A", "23:30", "Somali,ED,30,yes,")),
  });
  expect(lines).toEqual([["B0112-1", expect.stringMatching(/^2[23]:(\d\d)-0[01]:\1/), 120]]);
});

test("a night shift that crosses the turn of a 24-hour desk's day is paid its fee once", async () => {
  const { lines, order } = await planned({
    settings: { ...CLINIC.settings, opens: "00:00", closes: "00:00" },
    roster:
      "id,name,type,languages,days,hours,fixed cost,included minutes,hourly rate\nN1,Mai,part-time,Hmong,Tue,19:00-07:00,200,720,30\n",
    patients: visits(hmong("21:00"), hmong("03:00", "2027-01-13")),
  });
  const both = [...lines, ...(await order("2027-01-13")).lines];
  expect(both.reduce((total, [, , fee]) => total + fee, 0)).toBe(200);
});

test.each([
  // Ana can do three short visits by herself. Long ones overlap.
  [15, 0],
  [150, 2],
])("three visits an hour apart, booked for %i minutes, take %i bookings", async (minutes, bookings) => {
  const rows = ["09:00", "10:00", "11:00"].map((time) =>
    visit(`S${time}`, time, `Spanish,Oncology,${minutes},yes,`),
  );
  const { lines } = await planned({
    settings: {
      ...CLINIC.settings,
      remotePenalty: { inPerson: 2000 },
      waitCostPerHour: { outpatient: 900, emergency: 900 },
    },
    patients: visits(...rows),
  });
  expect(lines).toHaveLength(bookings);
});

test("a proposal for windows can be replayed from its saved case and seed, after the rates have moved on", async () => {
  const { desk } = await openDesk({
    ...CLINIC,
    settings: { ...CLINIC.settings, emergenciesPerHour: { Somali: 0.4 } },
  });
  const { id, seed, offer } = await planOnRequest(desk, BOSS, DAY, { seed: 7 });
  await load(desk, "rates", CLINIC.rates.replace(",60,", ",600,"));
  const saved = JSON.stringify(jsonOf(exportOf(desk, BOSS, "case", { proposal: id })));
  const { best } = await freshSolver.plan(parseCaseFile(JSON.parse(saved)) as any, { seed });
  const { bookings, figures } = (offer as DayOffer).best;
  expect(best.bookings.map(({ id, to, from }) => [id, to - from])).toEqual(
    bookings.map(({ id, window }) => [id, (window.end - window.start) / 60_000]),
  );
  expect(100 * best.cost.mean).toBeCloseTo(figures.cost.mean, -1);
});

test("a proposal names a visit that needs a person and would wait long for one", async () => {
  const rows = ["A", "B"].map((reference) => visit(reference, "09:00", "Somali,Oncology,45,yes,"));
  const { desk } = await openDesk({
    ...CLINIC,
    rates: CLINIC.rates.replace(",0,2,yes", ",0,1,yes"),
    patients: visits(...rows),
  });
  expect((await planOnRequest(desk, BOSS, DAY)).warnings).toContain(
    "Some patients would wait a long time for their interpreter: V2 at 09:00 until about 09:45.",
  );
});

test("a cancellation that was proposed as free cannot be approved once it has a fee", async () => {
  const { desk, clock } = await openDesk(CLINIC);
  approve(desk, BOSS, (await planOnRequest(desk, BOSS, DAY)).id);
  await load(desk, "patients", visits(...VISITS.filter((row) => !row.startsWith("MRN2"))), { force: true });
  const { id } = await planOnRequest(desk, BOSS, DAY);
  // Lakes charges from 12 hours before 10:00.
  clock.time = at("22:01", EVE);
  expect(() => approve(desk, BOSS, id)).toThrow("now has a fee");
});

test("an offer says when its last visit is likely to run past its hours", async () => {
  const roster = CLINIC_ROSTER.replace("08:00-12:30", "09:00-11:15");
  const { desk } = await openDesk({ ...CLINIC, roster, patients: visits(hmong("11:00")) });
  approve(desk, BOSS, (await planOnRequest(desk, BOSS, DAY)).id);
  const [{ row: id }] = bookingsOn(desk.db, DAY);
  expect(offerView(offerCard(desk, id)).summary).toMatch(/11:15.*likely to run until about 11:30/);
});
