// The rosters and lists in test/fixtures/terms, from the file to the plan.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { dayInputs } from "../../../src/desk/day/inputs.ts";
import type { Desk } from "../../../src/desk/desk.ts";
import { approve } from "../../../src/desk/plan/decide.ts";
import { planOnRequest } from "../../../src/desk/plan/propose.ts";
import type { DayOffer } from "../../../src/domain/proposal.ts";
import { addDays } from "../../../src/domain/time.ts";
import { spansName } from "../../../src/domain/wording.ts";
import { historyBetween } from "../../../src/store/records/history.ts";
import { activeRoster } from "../../../src/store/records/roster.ts";
import { visitEntries } from "../../../src/store/records/visits.ts";
import { at, BOSS, DAY, EVE, load, openDesk, ZONE } from "../../hospital.ts";

const fixture = (name: string) =>
  readFileSync(new URL(`../../fixtures/terms/${name}`, import.meta.url), "utf8");
const VISIT = "00-one-visit.patients.csv";

/** The office with these files, each of which changes nothing when it is imported again. */
async function officeWith(...names: string[]) {
  const settings = { ...JSON.parse(fixture("00-office.settings.json")), emergenciesPerHour: {} };
  const office = await openDesk({ time: at("15:00", EVE), settings, roster: null, patients: null });
  const staff = names.some((name) => name.includes(".roster.")) ? [] : ["00-one-staff.roster.csv"];
  for (const name of [...staff, ...names]) {
    const kind = name.split(".")[1];
    await load(office.desk, kind, fixture(name));
    expect(await load(office.desk, kind, fixture(name))).toMatchObject({ added: 0, changed: 0, removed: 0 });
  }
  return office;
}

async function planOf(desk: Desk, date = DAY) {
  const { offer, warnings } = await planOnRequest(desk, BOSS, date);
  return { ...(offer as DayOffer).best, warnings };
}

/** Someone's hours on each day of January 2027 that they work, between two days. */
function january(desk: Desk, id: string, first: number, last: number) {
  const days = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  return Object.fromEntries(
    days.flatMap((day) => {
      const shift = dayInputs(desk, addDays("2026-12-31", day)).shifts.find((each) => each.id === id);
      return shift ? [[day, spansName(shift.spans, ZONE)]] : [];
    }),
  );
}

const listed = (desk: Desk) => visitEntries(desk.db).map(({ record }) => record);
const NOBODY = [{ ticket: "V1", needsPerson: true }];
const DAYS = "08:00–16:00";

describe("a roster", () => {
  test("has nobody for a visit before its only Somali speaker is hired", async () => {
    const { desk, clock } = await officeWith("02-not-yet-hired.roster.csv", VISIT);
    expect((await planOf(desk)).unattended).toMatchObject(NOBODY);
    expect(Object.keys(january(desk, "E102", 21, 26))).toEqual(["25", "26"]);

    clock.time = at("09:00", "2027-02-01");
    expect((await load(desk, "roster", fixture("02-not-yet-hired.roster.csv"))).changed).toBe(0);
  });

  test("stops at a last day, on call as well", async () => {
    const { desk } = await officeWith();
    await load(
      desk,
      "roster",
      `id,name,type,languages,rate,on call,Last Day\nE101,Ana,FT,Spanish,40,daily 19:00-23:00,${DAY}`,
    );
    expect(Object.keys(january(desk, "E101", 11, 15))).toEqual(["11", "12"]);
    expect(dayInputs(desk, DAY).onCall[0]?.spans.at(-1)?.end).toBe(at("23:00"));
  });

  test("alternates its weeks", async () => {
    const { desk } = await officeWith("04-alternating-weeks.roster.csv");
    expect(january(desk, "E102", 4, 17)).toEqual({ 4: DAYS, 6: DAYS, 8: DAYS, 12: DAYS, 14: DAYS });
  });

  test("meets a need only while the credential lasts", async () => {
    const { desk } = await officeWith(
      "17-expired-credential.roster.csv",
      "17-expired-credential.patients.csv",
    );
    expect((await planOf(desk)).unattended).toMatchObject(NOBODY);
    await load(desk, "roster", fixture("17-expired-credential.roster.csv").replace("12/31/2026", DAY));
    expect((await planOf(desk)).unattended).toEqual([]);
  });

  test("keeps a meal free, so a visit at noon waits until 12:30", async () => {
    const { desk } = await officeWith("25-meal-break.roster.csv", VISIT);
    expect(january(desk, "E102", 12, 12)).toEqual({ 12: "08:00–12:00, 12:30–16:30" });
    expect((await planOf(desk)).figures.service.outpatient.waitMinutes.mean).toBe(30);
  });
});

describe("a roster with a row for each date", () => {
  const FILE = "18-row-per-date.roster.csv";
  const THIS_WEEK = { 11: DAYS, 13: DAYS, 14: "10:00–18:00" };
  const schedule = (...rows: string[]) =>
    [
      "id,name,type,languages,rate,shift date,shift,status",
      ...rows.map((row) => row.replace(",", ",Someone,FT,Somali,40,")),
    ].join("\n");

  test("is one person, on those dates only", async () => {
    const { desk } = await officeWith(FILE);
    expect(activeRoster(desk.db)).toHaveLength(1);
    expect(january(desk, "E102", 4, 22)).toEqual(THIS_WEEK);
  });

  test("is warned of once its dates have run out, and not on a day off among them", async () => {
    const { desk } = await officeWith(FILE);
    expect((await planOf(desk)).warnings.join()).not.toContain("Hodan Verrick");
    expect((await planOf(desk, "2027-01-15")).warnings.join()).toContain("Hodan Verrick");
  });

  test("keeps this week when next week's comes, even for someone who is not in it", async () => {
    const { desk } = await officeWith(FILE);
    await load(desk, "roster", schedule("E103,1/19/2027,8a-4p,"));
    expect(january(desk, "E102", 4, 22)).toEqual(THIS_WEEK);

    const both = schedule("E102,1/18/2027,8a-4p,", "E103,1/19/2027,8a-4p,");
    await load(desk, "roster", both);
    expect(january(desk, "E102", 4, 22)).toEqual({ ...THIS_WEEK, 18: DAYS });
    expect((await load(desk, "roster", both)).changed).toBe(0);
  });

  test("replaces the dates of its own period, and ends someone whom it marks as gone", async () => {
    const { desk } = await officeWith(FILE);
    await load(desk, "roster", schedule("E102,1/12/2027,8a-4p,", "E102,1/13/2027,OFF,"));
    expect(january(desk, "E102", 4, 22)).toEqual({ 11: DAYS, 12: DAYS, 14: "10:00–18:00" });

    await load(desk, "roster", schedule("E102,1/19/2027,8a-4p,Terminated", "E103,1/19/2027,8a-4p,"), {
      force: true,
    });
    expect(activeRoster(desk.db).map(({ id }) => id)).toEqual(["E103"]);
  });
});

describe("a patient list", () => {
  test("has a visit on each date of a series", async () => {
    const { desk } = await officeWith("01-series-id.patients.csv");
    expect(listed(desk).map(({ date }) => date)).toEqual(["2027-01-12", "2027-01-14", "2027-01-19"]);
    expect(new Set(visitEntries(desk.db).map(({ ticket }) => ticket)).size).toBe(3);
  });

  test("takes a guardian's language", async () => {
    const { desk } = await officeWith("03-guardian-language.patients.csv");
    expect(listed(desk).map(({ reference, language }) => [reference, language])).toEqual([
      ["5031", "som"],
      ["5033", "spa"],
    ]);
  });

  test("keeps Bihari's code as Bihari", async () => {
    const { desk } = await officeWith();
    const { warnings } = await load(desk, "patients", fixture("23-bihari-code.patients.csv"));
    expect(listed(desk)).toMatchObject([{ language: "Bihari" }]);
    expect(warnings.join()).toMatch(/Bhojpuri.*Maithili.*Magahi/);
  });
});

describe("a telehealth visit in a language that needs a person", () => {
  const FILES = ["12-telehealth.settings.json", "12-telehealth.rates.csv", "12-telehealth.patients.csv"];
  const SIGNER = "id,name,type,languages,rate\nE101,Sam Hale,FT,ASL,40";

  test.each([{}, { maxWaitMinutes: null }])(
    "goes to video at its time, though a signer is free, with %j",
    async (settings) => {
      const { desk } = await officeWith(...FILES);
      await load(desk, "roster", SIGNER);
      await load(desk, "settings", settings);
      const { bookings, figures, unattended, warnings } = await planOf(desk);
      expect(bookings).toEqual([]);
      expect(unattended).toMatchObject([{ ticket: "V1", needsPerson: false }]);
      expect(warnings.join()).toContain("V1");
      // 30 minutes × $2.50 = $75 on average, since a visit may run short or long.
      expect(Math.abs(figures.cash.mean - 75_00)).toBeLessThan(2 * figures.cash.margin);
      expect(figures.costs).toMatchObject({ waiting: 0, remotePenalty: 0, fixed: 0 });
    },
  );

  test("has nobody, and books nobody, if no service has the language", async () => {
    const { desk } = await officeWith(...FILES);
    await load(desk, "rates", fixture("12-telehealth.rates.csv").replace(/Farline.*/, ""), { force: true });
    const { bookings, unattended, warnings } = await planOf(desk);
    expect([bookings, unattended]).toMatchObject([[], NOBODY]);
    expect(warnings.join()).toContain("V1");
  });

  test("leaves its run sheet when the clinic changes it to telehealth", async () => {
    const { desk } = await officeWith(...FILES);
    const list = fixture("12-telehealth.patients.csv");
    await load(desk, "patients", list.replace("Telehealth", "Office Visit"));
    approve(desk, BOSS, (await planOnRequest(desk, BOSS, DAY)).id);
    const sheets = () => dayInputs(desk, DAY).bookings.map(({ terms }) => terms.sheet);
    expect(sheets()).toEqual([["V1"]]);
    await load(desk, "patients", list);
    expect(sheets()).toEqual([[]]);
  });
});

test("signing after hours has nobody, since a phone cannot serve it", async () => {
  const { desk } = await officeWith("24-sign-after-hours.rates.csv", "24-sign-after-hours.patients.csv");
  const { unattended, warnings } = await planOf(desk);
  expect(unattended).toMatchObject(NOBODY);
  expect(warnings.join()).not.toContain("by phone");
});

test("leave that ends at midnight leaves the next day alone", async () => {
  const { desk } = await officeWith("15-ends-at-midnight.absences.csv");
  expect(january(desk, "E101", 11, 13)).toEqual({ 11: DAYS, 13: DAYS });
});

test.each([
  ["21-modality-as-type", ["emergency 12", "emergency 25", "emergency 60"]],
  ["21-service-type", ["emergency 12", "outpatient 60"]],
  ["22-invoice-lines", ["emergency 12", "emergency 20"]],
  ["22-fees-under-language", ["emergency 12"]],
])("the history %s has only its encounters", async (name, encounters) => {
  const { desk } = await officeWith(`${name}.history.csv`);
  expect(historyBetween(desk.db).map(({ type, minutes }) => `${type} ${minutes}`)).toEqual(encounters);
});
