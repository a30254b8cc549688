import { describe, expect, test } from "vitest";
import { demandOn } from "../../src/desk/demand/demand.ts";
import { demandSummary } from "../../src/desk/demand/summary.ts";
import { toSettingsFile } from "../../src/domain/settings.ts";
import { addDays } from "../../src/domain/time.ts";
import { mean } from "../../src/forecast/arithmetic.ts";
import { forecastView } from "../../src/slack/views/forecast.ts";
import { at, BOSS, DAY, load, openDesk } from "../hospital.ts";
import { record } from "./demand-records.ts";

const SITES = { East: ["Clinic"], Main: ["ED"] };
const BOOKED = `reference,date,time,type,language,minutes\nA1,${DAY},09:00,outpatient,Spanish,30`;
const daysBefore = (count: number) => Array.from({ length: count }, (_, day) => addDays(DAY, day - count));

/** An office that has set none of the demand's settings but these. */
async function office(settings = {}) {
  const unset = { emergenciesPerHour: undefined, emergencyMinutes: undefined, outpatientMinutes: undefined };
  return openDesk({ patients: null, settings: { ...unset, sites: SITES, ...settings } });
}

describe("with no history", () => {
  test("exported settings that are imported again are still only the defaults", async () => {
    const { desk } = await office();
    await load(desk, "patients", BOOKED);
    await load(desk, "settings", toSettingsFile(desk.settings));
    expect(demandOn(desk, DAY)).toMatchObject({ noShowShare: 0.1, origins: { emergency: "defaults" } });
  });

  test("the defaults are stated, and no no-shows are invented", async () => {
    const demand = demandOn((await office()).desk, DAY);
    expect(demand).toMatchObject({ streams: [], noShowShare: 0, hasOwnLengths: false });
    for (const lengths of Object.values(demand.lengths)) expect(mean(lengths)).toBeCloseTo(27, 0);
    expect(demand.source).toContain("assumes that emergencies and listed visits last about 27 min.");
  });

  test("a list with booked lengths brings the assumed no-shows and overruns", async () => {
    const { desk } = await office();
    expect(demandOn(desk, DAY).noShowShare).toBe(0);
    await load(desk, "patients", BOOKED);
    const demand = demandOn(desk, DAY);
    expect(demand).toMatchObject({ noShowShare: 0.1, hasOwnLengths: true });
    expect(mean(demand.overBooked)).toBeCloseTo(1);
    expect(demand.source).toContain("(give or take 30%) and 10% of scheduled patients are no-shows.");
  });

  test("an office that sets its lengths is planned on them, and everyone comes", async () => {
    const { desk } = await office({
      outpatientMinutes: { mean: 50, sd: 0 },
      emergencyMinutes: { min: 20, max: 20 },
    });
    await load(desk, "patients", BOOKED);
    expect(demandOn(desk, DAY)).toMatchObject({
      noShowShare: 0,
      hasOwnLengths: true,
      typicalMinutes: { emergency: 20, routine: 50, outpatient: 50 },
      lengths: {
        emergency: Array(200).fill(20),
        routine: Array(200).fill(50),
        outpatient: Array(200).fill(50),
      },
    });
  });
});

/** Each day has an emergency in the ED, two routine requests at the clinic, and two visits, one of them missed. */
const historyOn = (dates: string[]) =>
  `time,language,minutes,type,location,reference,outcome\n${dates
    .flatMap((date) => [
      `${date} 09:00,Spanish,40,emergency,ED,,`,
      `${date} 10:00,Spanish,10,routine,Clinic,,`,
      `${date} 11:00,Spanish,20,routine,Clinic,,`,
      `${date} 12:00,Spanish,45,outpatient,Clinic,A${date},`,
      `${date} 13:00,Spanish,,outpatient,Clinic,B${date},no-show`,
    ])
    .join("\n")}`;
const listsOn = (dates: string[]) =>
  `reference,date,time,type,language,minutes\n${dates.map((date) => `A${date},${date},12:00,outpatient,Spanish,30`).join("\n")}`;

describe("with five weeks of history", () => {
  async function learnt(settings = {}) {
    const { desk } = await office({ holidays: [], ...settings });
    await load(desk, "history", historyOn(daysBefore(35)));
    return desk;
  }

  test("lists that are imported afterward give its booked lengths", async () => {
    const desk = await learnt();
    expect(mean(demandOn(desk, DAY).overBooked)).toBeCloseTo(1);
    await load(desk, "patients", listsOn(daysBefore(35)));
    expect(demandOn(desk, DAY)).toMatchObject({
      overBooked: Array(200).fill(45 / 30),
      noShowShare: 1 / 2,
      typicalMinutes: { emergency: 40, routine: (10 + 20) / 2, outpatient: 45 },
      expected: { spa: expect.closeTo(1 + 2) },
    });
  });

  test("the day itself and later ones change nothing", async () => {
    const desk = await learnt();
    const before = demandOn(desk, DAY);
    await load(desk, "history", historyOn([DAY, addDays(DAY, 1)]).replaceAll("Spanish", "Lao"));
    record(desk, { time: "09:00", language: "lao", minutes: 90 });
    expect(demandOn(desk, DAY)).toEqual(before);
    expect(demandOn(desk, DAY), "and it is remembered").toBe(demandOn(desk, DAY));
  });

  test("a rate in the settings replaces a language's emergencies, at the ED's site, and not its routine requests", async () => {
    const { streams, expected } = demandOn(await learnt({ emergenciesPerHour: { Spanish: 0.5 } }), DAY);
    expect(streams).toMatchObject([
      { urgency: "emergency", language: "spa", site: "Main", perHour: Array(48).fill(0.5) },
      { urgency: "routine", language: "spa", site: "East" },
    ]);
    expect(expected.spa).toBeCloseTo(0.5 * 8 + 2);
  });

  test("the summary and its view keep emergencies and routine requests apart", async () => {
    const summary = demandSummary(await learnt(), BOSS, DAY, 7);
    expect(summary).toMatchObject({
      total: { expected: expect.closeTo(1) },
      routine: { total: { expected: expect.closeTo(2) }, backtest: { coverage: 1 } },
      sites: [
        { site: "Main", emergencies: expect.closeTo(1), routine: 0 },
        { site: "East", emergencies: 0, routine: expect.closeTo(2) },
      ],
      lengths: { routine: { expected: 15, low: 10, high: 20 } },
    });
    const shown = JSON.stringify(forecastView(summary, 0));
    expect(shown).toContain(
      "about 1.0 emergencies (0 to 3 on 9 days out of 10) and 2.0 routine requests (0 to 5)",
    );
    expect(shown).toContain("East: 0.0 emergencies and 2.0 routine requests.");
    expect(shown).toContain("About 50% of scheduled patients are no-shows.");
  });
});

test("the desk's own requests keep their urgency and their place", async () => {
  const { desk } = await office();
  for (const date of daysBefore(28).slice(0, -1))
    record(desk, { date, time: "09:00", urgency: "routine", place: "ED" });
  expect(demandOn(desk, DAY).streams).toMatchObject([{ urgency: "routine", language: "spa", site: "Main" }]);
});

test("the forecast says when a holiday applies, unless the desk was shut on the last one", async () => {
  const { desk, clock } = await office();
  clock.time = at("12:00", "2027-12-01");
  const rows = daysBefore(84).flatMap((date) =>
    Array(date === "2026-11-26" ? 0 : 36).fill(`${date} 09:00,Spanish,10`),
  );
  await load(desk, "history", `time,language,minutes\n${rows.join("\n")}`);
  // (0 + 4) / (36 + 4) of an ordinary day.
  expect(demandOn(desk, "2027-11-25").source).toContain(
    "It is Thanksgiving Day, so expect 90% fewer emergencies than usual, based on 1 earlier one.",
  );
  expect(demandOn(desk, "2027-11-11").source).toContain(
    "It is Veterans Day, which has made no clear difference",
  );
  await load(desk, "settings", { closedDates: ["2026-11-26"] });
  expect(demandOn(desk, "2027-11-25").source).toContain("which is not in the history yet");
});
