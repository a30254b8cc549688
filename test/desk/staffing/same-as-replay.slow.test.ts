// A hire's figure must be what a manager finds by adding them to the roster and replaying the whole office.

import { expect, test } from "vitest";
import { staffing } from "../../../src/desk/staffing/staffing.ts";
import { addDays, formatClockTime } from "../../../src/domain/time.ts";
import { range } from "../../../src/engine/common/lists.ts";
import { streams } from "../../../src/engine/common/random.ts";
import { BOSS, load, openDesk } from "../../hospital.ts";
import { savingsByReplay } from "./by-replay.ts";
import type { Seen } from "./office.ts";
import { everyDay, filesFor, STAFF, WEEK } from "./office.ts";

/** Yusuf ties two languages together, so a hire in either changes both. */
const ROSTER = `${STAFF}F2,Yusuf Abdi,full-time,Somali; Oromo,Mon-Fri,09:00-15:00,51,clock,Main\n`;
const LANGUAGES = ["Spanish", "Spanish", "Somali", "Oromo", "ASL"];
const PERIOD = { from: WEEK.from, to: addDays(WEEK.from, 6) };

/** A week of visits, and three weeks of requests that were on no list. */
async function busyOffice(settings: object, opens: number, hours: number) {
  const random = streams(1, "staffing")(0);
  const pick = <Item>(items: Item[]): Item => items[Math.floor(random() * items.length)]!;
  const time = (): string => formatClockTime(60 * opens + 15 * pick(range(4 * hours)));
  const visit = (): Seen => [
    time(),
    pick(LANGUAGES),
    pick(["Oncology", "Rehab"]),
    pick([30, 60, 90]),
    pick(["yes", undefined] as const),
  ];
  const { history, ...files } = filesFor(
    range(7).map(() => range(10).map(visit)),
    settings,
  );
  const unlisted = range(21 * 3).map((index) =>
    ["", `${addDays(WEEK.from, (index % 21) - 14)} ${time()}`, "routine", pick(LANGUAGES), "ED", 25].join(),
  );
  const { desk } = await openDesk({ ...files, roster: ROSTER });
  await load(desk, "history", [history, ...unlisted].join("\n"));
  return desk;
}

test.each([
  ["under penalties", {}, 8, 8],
  ["for the lowest bill, with staff video", { planFor: "lowest-bill", staffVideoMinutes: 2 }, 8, 8],
  ["around the clock", { opens: "07:00", closes: "07:00" }, 0, 24],
])("%s", { timeout: 300_000 }, async (_, settings, opens, hours) => {
  const desk = await busyOffice(settings, opens, hours);
  const result = await staffing(desk, BOSS, PERIOD);
  const hires = result.hires.slice(0, 3);
  expect(hires[0]!.saves.mean).toBeGreaterThan(5000);
  const replayed = await savingsByReplay(desk, result, hires, ROSTER);
  for (const [index, { saves }] of hires.entries()) expect(saves.mean).toBeCloseTo(replayed[index]!, 0);
});

test("a night shift is credited with what it saves after the desk's day has turned", async () => {
  // Only a shift from 22:00 or 23:00 reaches both, and Friday night's ends on Saturday.
  const night: Seen[] = [
    ["05:00", "ASL", "Rehab", 60, "yes"],
    ["23:00", "ASL", "Rehab", 45, "yes"],
  ];
  const { history, ...files } = filesFor(everyDay(night, 7), { opens: "00:00", closes: "00:00" });
  const { desk } = await openDesk(files);
  await load(desk, "history", history);
  const result = await staffing(desk, BOSS, PERIOD);
  expect(result.hires).toMatchObject([{ shifts: 5, saves: { mean: 2 * 18_500 } }]);
  expect(await savingsByReplay(desk, result, result.hires, STAFF)).toEqual([2 * 18_500]);
});

test("a hire takes over an inpatient from a part-timer", async () => {
  const roster = `id,name,type,languages,days,hours,hourly rate,paid by,site,fixed cost,included minutes
F1,Ana Ruiz,full-time,Spanish,Mon-Fri,08:00-16:00,45,clock,Main,,
P1,Bea Vang,part-time,Hmong,Mon-Fri,08:00-16:00,50,load,Main,100,120`;
  const { history, patients: _, ...files } = filesFor(everyDay([["10:00", "Spanish", "Oncology", 60]]));
  const patients = `date,type,language,location,until\n${WEEK.from},inpatient,Hmong,Oncology,${WEEK.to}`;
  const { desk } = await openDesk({ ...files, roster, patients });
  await load(desk, "history", history);
  const result = await staffing(desk, BOSS, WEEK);
  // Bea's day is $100 for two hours, and 6 × $50.
  expect(result.hires[0]).toMatchObject({ language: "hmn", saves: { mean: 40_000 } });
  expect(await savingsByReplay(desk, result, result.hires.slice(0, 1), roster)).toEqual([40_000]);
});
