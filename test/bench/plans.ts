// Times the evening plan of the city, and of ten times the city, for one goal. It is a process of its own, so that its memory is the plans'.

import { dayInputs } from "../../src/desk/day/inputs.ts";
import { openDesk } from "../../src/desk/open.ts";
import { planOnRequest } from "../../src/desk/plan/propose.ts";
import { currentSplit } from "../../src/desk/plan/search.ts";
import { changeSettings } from "../../src/desk/records/settings.ts";
import { readQuestion, whatIf } from "../../src/desk/whatif/what-if.ts";
import { planTime } from "../../src/domain/calendar.ts";
import type { DayOffer } from "../../src/domain/proposal.ts";
import { mean } from "../../src/engine/common/statistics.ts";
import { patientsIn } from "../../src/engine/office/booking/day.ts";
import { onePerVisit } from "../../src/engine/office/booking/per-visit.ts";
import { importCity, importText, OFFICE } from "../real-day.ts";
import { timed } from "./bench.ts";
import { PERIOD } from "./goals.ts";
import { CITY_DAYS, importTenfoldOffice, tenfoldFile } from "./tenfold-city.ts";

const settings = JSON.parse(process.argv[2]!);
const clock = { time: Date.parse("2026-09-01") };
const emptyDesk = () => openDesk({ database: ":memory:", now: () => clock.time });
const plan = (desk, date: string) => {
  clock.time = planTime(desk.settings, date);
  return timed(() => planOnRequest(desk, OFFICE, date));
};

const [city, tenfold] = [emptyDesk(), emptyDesk()];
await importCity(city);
changeSettings(city, OFFICE, settings);
// The threads start on an earlier day, as they have in a bot that is running.
await plan(city, "2026-10-23");
const times: number[] = [];
const questions: number[] = [];
for (const date of [PERIOD.from, "2026-11-04", "2026-11-13"]) {
  times.push((await plan(city, date)).seconds);
  const question = readQuestion(city, OFFICE, "arrival-rate 1.4", date);
  questions.push((await timed(() => whatIf(city, OFFICE, question))).seconds);
}
await city.close();

clock.time = Date.parse("2026-09-01");
await importTenfoldOffice(tenfold, settings);
const before = CITY_DAYS.filter((date) => date < PERIOD.from);
await importText(tenfold, "patients", tenfoldFile("patients", [...before.slice(-3), PERIOD.from]));
await importText(tenfold, "history", tenfoldFile("history", before));
const { result, seconds } = await plan(tenfold, PERIOD.from);
const { best, method } = result.offer as DayOffer;
const { office } = currentSplit(tenfold, dayInputs(tenfold, PERIOD.from)).day;
const perVisit = await tenfold.solver.price(office, onePerVisit(office), { seed: result.seed });
await tenfold.close();

console.log(
  JSON.stringify({
    citySeconds: mean(times),
    whatIfSeconds: mean(questions),
    seconds,
    patients: Math.round(patientsIn(office)),
    cutShort: method.cutShort,
    megabytes: process.resourceUsage().maxRSS / 1024,
    plan: { cash: best.figures.cash.mean, cost: best.figures.cost.mean },
    perVisit: { cash: 100 * perVisit.cash.mean, cost: 100 * perVisit.cost.mean },
  }),
);
