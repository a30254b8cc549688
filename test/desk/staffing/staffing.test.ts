import { expect, test } from "vitest";
import { shiftsFor } from "../../../src/desk/staffing/post.ts";
import { staffing, usualPeriod } from "../../../src/desk/staffing/staffing.ts";
import { staffingNotes, staffingVerdict } from "../../../src/desk/staffing/wording.ts";
import { formatHours, parseHours } from "../../../src/domain/parse/clock.ts";
import { BOSS, load, openDesk, staff } from "../../hospital.ts";
import type { Seen } from "./office.ts";
import { everyDay, filesFor, STAFF, WEEK } from "./office.ts";

/** Open Hands charges 2 × $80 + $25 = $185 for each. One booking for both would be 6.5 × $80 + $25. */
const EARLY: Seen = ["09:00", "ASL", "Rehab", 60, "yes"];
const LATE: Seen = ["14:30", "ASL", "Rehab", 60, "yes"];

async function officeWith(days: Seen[][], settings: object = {}, files: object = {}) {
  const { history, ...rest } = filesFor(days, settings);
  const { desk } = await openDesk({ ...rest, ...files });
  await load(desk, "history", history);
  return Object.assign(desk, { ask: (period = WEEK) => staffing(desk, BOSS, period) });
}

test("each hire saves the bookings or the calls that they replace, and the best comes first", async () => {
  const desk = await officeWith(
    everyDay([EARLY, LATE, ["10:00", "Somali", "Oncology", 30], ["10:00", "Spanish", "Oncology", 60]]),
  );
  const { hires, post } = await desk.ask();
  expect(post).toMatchObject({ days: [1, 2, 3, 4, 5], pay: { paidBy: "clock", hourlyRate: 4500 } });
  expect(hires).toMatchObject([
    // 47 weeks of 5 days at $370 are $86,950, which is more than $82,000.
    {
      language: "ase",
      site: "East",
      saves: { mean: 2 * 18_500, margin: 0 },
      savesPerYear: { mean: 8_695_000 },
      verdict: "pays",
    },
    // Half an hour on the phone at $1.
    { language: "som", site: "Main", saves: { mean: 3000 }, fewerCalls: { mean: 1 }, verdict: "falls-short" },
    // Ana already takes this one.
    { language: "spa", saves: { mean: 0 }, verdict: "falls-short" },
  ]);
});

test.each([
  [39_500, "pays"],
  [40_500, "too-close"],
  [98_500, "too-close"],
  [99_500, "falls-short"],
])(
  "against a cost of $%i, the verdict goes by both ends of the margin",
  async (staffCostPerYear, verdict) => {
    const desk = await officeWith([[EARLY, LATE], [EARLY], [EARLY, LATE], [EARLY], [EARLY, LATE]], {
      staffCostPerYear,
    });
    const [hire] = (await desk.ask()).hires;
    // Three days of $370 and two of $185: a mean of $296, and squares of 3 × 74² + 2 × 111² = 41,070.
    // With t = 2.776 the margin is $125.8, so a year of 235 days is from $39,993 to $99,127.
    expect(hire!.saves.mean).toBe(29_600);
    expect(hire!.saves.margin / 100).toBeCloseTo(2.776 * Math.sqrt(41_070 / 4 / 5), 1);
    expect(hire!.verdict).toBe(verdict);
  },
);

const LONG_DAY = { opens: "06:00", closes: "20:00" };
const NOON_AND_EVENING: Seen[] = [
  ["11:00", "ASL", "Rehab", 60, "yes"],
  ["18:15", "ASL", "Rehab", 60, "yes"],
];

test("the shift is the one that reaches every visit with no overtime", async () => {
  const [hire] = (await (await officeWith(everyDay(NOON_AND_EVENING), LONG_DAY)).ask()).hires;
  expect([formatHours(hire!.hours), hire!.saves.mean]).toEqual(["11:00-15:00, 15:30-19:30", 37_000]);
});

test("the shift is not chosen by what no evening could have known", async () => {
  const desk = await officeWith(everyDay([["18:15", "Somali", "Oncology", 60]]), LONG_DAY);
  // With hindsight, a morning shift would save these 360 minutes on the phone, and not the evenings' 5 × 60.
  const surprises = ["06:00", "08:00", "11:00"].map((time) => `${WEEK.to} ${time},routine,Somali,ED,120`);
  await load(desk, "history", ["time,type,language,location,minutes", ...surprises].join("\n"));
  const [hire] = (await desk.ask()).hires;
  expect(hire!.hours.at(-1)!.to).toBeGreaterThan(19 * 60);
});

test("a hire whom no agency could stand in for improves cover, and saves nothing", async () => {
  const rates = "agency,mode,languages,per minute\nWirevoice,phone,spoken,1";
  const result = await (await officeWith(everyDay([EARLY, LATE]), {}, { rates })).ask();
  expect(result.hires).toMatchObject([{ saves: { mean: 0 }, covers: { mean: 2 }, verdict: "falls-short" }]);
  expect(staffingVerdict(result).at(-1)).toMatch(/For cover rather than cash.*at East \(2\.0 a day\)/);
});

test("with staff video, a hire takes calls at both sites, and those no longer count as calls", async () => {
  // The 30-minute drive would keep the second patient past the 20 minutes that they may wait.
  const days = everyDay([
    ["10:00", "Somali", "Oncology", 30],
    ["10:30", "Somali", "Rehab", 30],
  ]);
  const hireWith = async (staffVideoMinutes: number | null) =>
    (await (await officeWith(days, { planFor: "lowest-bill", staffVideoMinutes })).ask()).hires[0];
  expect(await hireWith(null)).toMatchObject({ saves: { mean: 3000 }, fewerCalls: { mean: 1 } });
  expect(await hireWith(2)).toMatchObject({ saves: { mean: 6000 }, fewerCalls: { mean: 2 } });
});

test("on a desk that is open all week, a hire still works five days", async () => {
  const desk = await officeWith(everyDay([EARLY], 7));
  const { hires, days } = await desk.ask({ ...WEEK, to: "2027-01-10" });
  expect([days, hires]).toMatchObject([
    7,
    [{ shifts: 5, saves: { mean: 18_500, margin: 0 }, savesPerYear: { mean: 235 * 18_500 } }],
  ]);
  // Of the runs of five days that hold both of these, Wednesday's is the first.
  const weekend = await desk.ask({ from: "2027-01-09", to: "2027-01-10" });
  expect(weekend.post.days).toEqual([3, 4, 5, 6, 7]);
});

test("a desk that is open on three days has a year of 47 × 3", async () => {
  const [hire] = (await (await officeWith(everyDay([EARLY]), { days: "Mon-Wed" })).ask()).hires;
  expect(hire).toMatchObject({ shifts: 3, savesPerYear: { mean: 141 * 18_500 }, verdict: "too-few-days" });
});

test.each([
  ["08:00", "16:00", 1],
  ["07:00", "19:00", 8],
  ["07:10", "16:00", 2],
  ["19:00", "07:00", 8],
  ["07:00", "07:00", 24],
])("from %s to %s, every shift is eight hours that the roster can read", async (opens, closes, many) => {
  const { desk } = await openDesk({ settings: { opens, closes }, roster: null, patients: null });
  const shifts = shiftsFor(desk.settings);
  expect(new Set(shifts.map(formatHours)).size).toBe(many);
  for (const hours of shifts) {
    expect(parseHours(formatHours(hours))).toEqual(hours);
    expect(hours.map(({ from, to }) => to - from)).toEqual([240, 240]);
  }
});

test("with no staff to copy, overtime is worked out from the yearly cost, and it says so", async () => {
  // The visit runs half an hour past the shift's end, at $104,000 ÷ 2,080 hours = $50 an hour.
  const days = everyDay([["15:00", "ASL", "Rehab", 120, "yes"]]);
  const result = await (await officeWith(days, { staffCostPerYear: 104_000 }, { roster: null })).ask();
  expect(result.hires[0]!.saves.mean).toBe(18_500 - 2500);
  expect(staffingNotes(result).join()).toMatch(/no staff interpreter to copy pay from.*\$50 an hour/);
});

test("what has no price is not passed off as free", async () => {
  const days = everyDay([["10:00", "Somali", "Oncology", 30]]);
  const notes = async (rates?: string) =>
    staffingNotes(await (await officeWith(days, {}, { rates })).ask()).join();
  expect(await notes()).toContain("No agency or call has a price");
  expect(await notes("agency,mode,languages,hourly rate\nLakes,on-site,Spanish,60")).toContain(
    "Calls in Somali have no price",
  );
});

test("by default it takes the last four weeks on record", async () => {
  expect(usualPeriod(await officeWith(everyDay([EARLY])))).toEqual({ from: "2026-12-12", to: WEEK.to });
  const { desk } = await openDesk({ roster: STAFF, patients: null });
  expect(() => usualPeriod(desk)).toThrow("Import at least four weeks of history");
});

test("only a manager may ask", async () => {
  await expect(staffing(await officeWith([[EARLY]]), staff("F1"), WEEK)).rejects.toThrow("Only a manager");
});

test("closing the desk stops the work, while the days are read or while they are replayed", async () => {
  const reading = await officeWith(everyDay([EARLY]));
  const refused = expect(staffing(reading, BOSS, WEEK)).rejects.toThrow("The desk is restarting");
  await reading.close();
  await refused;

  const replaying = await officeWith(everyDay([EARLY]));
  const stages: string[] = [];
  const onProgress = ({ stage }) => {
    stages.push(stage);
    void replaying.close();
  };
  await expect(staffing(replaying, BOSS, WEEK, { onProgress })).rejects.toThrow("The desk is restarting");
  expect(stages).toEqual(["Replaying the days"]);
});
