// Which hire would pay for itself in the city hospital: how long the answer takes, and whether a replay bears it out.

import { openDesk } from "../../src/desk/open.ts";
import { staffing } from "../../src/desk/staffing/staffing.ts";
import { whoAndWhere } from "../../src/desk/staffing/wording.ts";
import { formatHours } from "../../src/domain/parse/clock.ts";
import { aboutDollars } from "../../src/domain/plan-wording.ts";
import { dollars } from "../../src/domain/wording.ts";
import { savingsByReplay } from "../desk/staffing/by-replay.ts";
import { cityFile, importCity, OFFICE } from "../real-day.ts";
import type { Bench } from "./bench.ts";
import { recordSpeed, timed } from "./bench.ts";
import { PERIOD } from "./goals.ts";

/** Each takes a whole replay. */
const HIRES_CHECKED = 2;

export async function measure(bench: Bench): Promise<void> {
  await bench.baseline();
  const desk = openDesk({ database: ":memory:", now: () => Date.parse("2026-09-01") });
  await importCity(desk);
  const { result, seconds } = await timed(() => staffing(desk, OFFICE, PERIOD));
  await recordSpeed(
    bench,
    `Staffing on 20 days, in ${result.hires.length} languages`,
    seconds,
    1,
    !result.cutShort,
  );
  const replayed = await savingsByReplay(
    desk,
    result,
    result.hires.slice(0, HIRES_CHECKED),
    cityFile("roster"),
  );
  for (const [index, hire] of result.hires.slice(0, 5).entries()) {
    const byReplay = replayed[index];
    bench.record({
      work: `  ${whoAndWhere(hire)}, from ${formatHours(hire.hours).slice(0, 5)}`,
      measured: `${aboutDollars(hire.saves)} a day; ${hire.verdict}`,
      ...(byReplay !== undefined && {
        target: `${dollars(byReplay)}, by a whole replay`,
        met: Math.abs(byReplay - hire.saves.mean) <= hire.saves.margin,
      }),
    });
  }
  await desk.close();
}
