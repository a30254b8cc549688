import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { openDesk as openStore } from "../../../src/desk/open.ts";
import { approve } from "../../../src/desk/plan/decide.ts";
import { planOnRequest } from "../../../src/desk/plan/propose.ts";
import { loadSample } from "../../../src/desk/records/sample.ts";
import { exportOf, jsonOf } from "../../../src/desk/report/export.ts";
import { idsOf } from "../../../src/domain/booking.ts";
import {
  at,
  BOSS,
  DAY,
  EVE,
  freshSolver,
  load,
  openDesk,
  PATIENTS_HEADER,
  ROSTER_HEADER,
  solver,
} from "../../hospital.ts";

const caseOn = (desk, date = DAY, options = {}) =>
  jsonOf(exportOf(desk, BOSS, "case", { date, ...options })) as any;
const availability = (day) =>
  Object.fromEntries(day.interpreters.map(({ id, available }) => [id, available]));
const table = (header: string, ...rows: string[]) => [header, ...rows].join("\n");

test("the sample hospital's day is the paper's, up to the patients' ids", async () => {
  const desk = openStore({ database: ":memory:", now: () => at("12:00", EVE), solver });
  onTestFinished(() => desk.close());
  await loadSample(desk, BOSS);
  const comparable = ({ name, description, office, ...day }) =>
    JSON.parse(
      JSON.stringify(
        { ...day, outpatients: day.outpatients.map(({ id, ...patient }) => patient) },
        (_, value) => (typeof value === "number" ? Number(value.toFixed(4)) : value),
      ),
    );
  const paper = JSON.parse(
    readFileSync(new URL("../../../data/cases/paper-day.json", import.meta.url), "utf8"),
  );
  expect(comparable(caseOn(desk))).toEqual(comparable(paper));
});

test("shifts, days off and absences become the periods that start within them", async () => {
  const roster = table(
    ROSTER_HEADER,
    "A,Split,full-time,Spanish,,08:00-10:00; 13:10-17:00,,,45,,",
    "B,Night,full-time,Spanish,Mon,19:00-09:00,,,45,,",
    "C,Weekend,full-time,Spanish,Sat-Sun,,,,45,,",
    "D,Lunch,full-time,Spanish,,,,,45,,",
    "E,Away,full-time,Spanish,,,,,45,,",
  );
  const { desk } = await openDesk({ roster, patients: null });
  await load(desk, "absences", table("id,date,until,hours", `D,${DAY},,12:00-13:00`, `E,${EVE},2027-01-13,`));
  // Period n starts at 08:00 + 20 (n - 1) minutes: 10:00 is 7, 12:00 is 13, 13:00 is 16 and 13:20 is 17.
  expect(availability(caseOn(desk))).toEqual({
    A: [
      [1, 6],
      [17, 24],
    ],
    B: [[1, 3]],
    D: [
      [1, 12],
      [16, 24],
    ],
  });
});

test("a visit arrives in the period that holds its time", async () => {
  const times = ["07:59", "08:00", "08:19", "08:20", "15:59", "16:00"];
  const { desk } = await openDesk({
    patients: table(
      PATIENTS_HEADER,
      ...times.map((time, index) => `A${index},${DAY},${time},outpatient,Spanish,,,,`),
    ),
  });
  expect(caseOn(desk).outpatients.map(({ arrival }) => arrival)).toEqual([1, 1, 2, 24]);
});

test("a night desk's day takes in the small hours, and is longer when the clocks go back", async () => {
  const patients = table(
    PATIENTS_HEADER,
    "A1,2027-11-06,22:00,outpatient,Spanish,,,,",
    "A2,2027-11-07,03:00,outpatient,Spanish,,,,",
  );
  const { desk } = await openDesk({
    settings: { opens: "20:00", closes: "06:00", periodMinutes: 60 },
    patients,
  });
  const night = caseOn(desk, "2027-11-06");
  // Ten hours on the wall and one repeated; 03:00 is 7 + 1 hours after the opening.
  expect([night.periods, ...night.outpatients.map(({ arrival }) => arrival)]).toEqual([11, 3, 9]);
});

test("inpatients get their interpreters first, sparing the one whom another needs, and keep them next day", async () => {
  const roster = table(
    ROSTER_HEADER,
    "Both,Two,full-time,Spanish;Somali,,,,,45,,",
    "Spa,One,full-time,Spanish,,,,,45,,",
    "Dear,Three,part-time,Hmong,,,90,120,30,,",
    "Cheap,Four,part-time,Hmong,,,40,120,30,,",
  );
  const stay = (reference: string, language: string, cover = "") =>
    `${reference},${DAY},,inpatient,${language},,2027-01-14,,${cover}`;
  const { desk } = await openDesk({
    roster,
    patients: table(
      PATIENTS_HEADER,
      stay("S1", "Spanish"),
      stay("S2", "Somali"),
      stay("S3", "Hmong"),
      stay("S4", "Hmong", "phone"),
    ),
    settings: { emergenciesPerHour: {} },
  });
  const { id, offer } = (await planOnRequest(desk, BOSS, DAY)) as any;
  expect(offer.reservations).toEqual({ V1: "Spa", V2: "Both", V3: "Cheap" });
  // $40, and 480 - 120 minutes at $30 an hour.
  expect(offer.best).toMatchObject({
    bookings: [{ id: "Cheap" }],
    figures: { costs: { fixed: 4000, variable: 18_000 } },
  });
  expect(Object.keys(availability(caseOn(desk)))).toEqual(["Dear"]);

  approve(desk, BOSS, id);
  await load(desk, "roster", roster.replace(",90,", ",10,"));
  expect(((await planOnRequest(desk, BOSS, "2027-01-13")).offer as any).reservations.V3).toBe("Cheap");
});

test("the phone is an option only once it has a price", async () => {
  const { desk } = await openDesk();
  expect(caseOn(desk).phone).toBeUndefined();
  await load(desk, "settings", { phonePricePerMinute: 1.5, phoneLanguages: ["Somali"] });
  // $1.50 for 20 minutes; the default waits are 20 and 60 minutes.
  expect(caseOn(desk).phone).toEqual({
    costPerPeriod: 30,
    languages: ["som"],
    afterPeriods: { emergency: 1, outpatient: 3 },
  });
});

test("a proposal can be replayed from its saved case and seed, after the records have moved on", async () => {
  const { desk } = await openDesk();
  const { id, seed, offer } = (await planOnRequest(desk, BOSS, DAY, { seed: 7 })) as any;
  await load(desk, "absences", `id,date\nP1,${DAY}\n`);
  const { best } = await freshSolver.plan(caseOn(desk, DAY, { proposal: id }), { seed });
  expect(idsOf(best.bookings)).toEqual(idsOf(offer.best.bookings));
  expect(100 * best.cost.mean).toBeCloseTo(offer.best.figures.cost.mean, -1);
});

test("after approval, a day's case lists the part-timers on the order as confirmed, before any has answered", async () => {
  const { desk } = await openDesk();
  const { id, offer } = await planOnRequest(desk, BOSS, DAY);
  expect(caseOn(desk).confirmed).toBeUndefined();
  approve(desk, BOSS, id);
  expect(caseOn(desk).confirmed).toEqual(idsOf(offer.best.bookings));
});
