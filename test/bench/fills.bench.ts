// What counting refusals is worth: the city, with a cheap agency that fills 60% and a dearer one that fills 95%.

import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import { dayInputs } from "../../src/desk/day/inputs.ts";
import { seedFor } from "../../src/desk/day/plannable.ts";
import { openDesk } from "../../src/desk/open.ts";
import { currentSplit } from "../../src/desk/plan/search.ts";
import { planTime } from "../../src/domain/calendar.ts";
import { range, sum } from "../../src/engine/common/lists.ts";
import { streams } from "../../src/engine/common/random.ts";
import { difference, estimate, mean } from "../../src/engine/common/statistics.ts";
import type { Booking, OfficeCase, OfficeDay } from "../../src/engine/office/booking/day.ts";
import { partsOf } from "../../src/engine/office/booking/day.ts";
import { dayDrawer } from "../../src/engine/office/booking/draw.ts";
import { askingOrder } from "../../src/engine/office/booking/fills.ts";
import { Lineup } from "../../src/engine/office/booking/lineup.ts";
import { planOffice } from "../../src/engine/office/booking/plan.ts";
import { billOf, cashOf, totalOf } from "../../src/engine/office/rules/bill.ts";
import { scriptOf } from "../../src/engine/office/rules/play.ts";
import { soloRunner } from "../../src/engine/tasks.ts";
import { cityFile, importCity, importText } from "../real-day.ts";
import type { Bench } from "./bench.ts";

const DATES = ["2026-10-26", "2026-11-04", "2026-11-13"];
const DAYS_EACH = 300;
const SURE = "Sure Voices";
const PERCENTS = { "Lakes Language": 60, "Open Hands": 60, [SURE]: 95 };

/** The city's days, with another agency that has all of its on-site terms at a quarter more an hour. */
async function cityDays(settings: object): Promise<OfficeCase[]> {
  const clock = { time: Date.parse("2026-09-01") };
  const desk = openDesk({ database: ":memory:", now: () => clock.time });
  await importCity(desk);
  const rates = parse<Record<string, string>>(cityFile("rates"), { columns: true });
  const dearer = rates
    .filter(({ mode }) => mode === "on-site")
    .map((row) => ({ ...row, agency: SURE, "hourly rate": 1.25 * Number(row["hourly rate"]) }));
  await importText(desk, "rates", stringify([...rates, ...dearer], { header: true }));
  await importText(desk, "agencies", stringify([["agency", "fill percent"], ...Object.entries(PERCENTS)]));
  await importText(desk, "settings", JSON.stringify(settings));
  const days = DATES.map((date) => {
    clock.time = planTime(desk.settings, date);
    return currentSplit(desk, dayInputs(desk, date)).day;
  });
  await desk.close();
  return days;
}

async function planned(day: OfficeCase, date: string) {
  const before = process.cpuUsage();
  const { best } = await planOffice(day, { seed: seedFor(date) }, soloRunner());
  const { user, system } = process.cpuUsage(before);
  return { ...best, seconds: (user + system) / 1e6 };
}

/** Days that no plan saw. Each agency that is asked tosses a coin of its own, and none of the plan's draws is used. */
function outcomes(day: OfficeDay, ordered: Booking[], date: string) {
  const parts = partsOf(day).map((part) => {
    const own = ordered.filter(({ language }) => part.languages.includes(language));
    const asked = own.map((booking) =>
      askingOrder(
        part,
        booking,
        own.filter((each) => each !== booking),
      ),
    );
    return { part, asked, draw: dayDrawer(part, 7, date) };
  });
  return range(DAYS_EACH).map((index) => {
    const coin = streams("answers", date)(index);
    const played = parts.map(({ part, asked, draw }) => {
      const came = asked.flatMap((line) => line.find(({ agency }) => 100 * coin() < PERCENTS[agency!]) ?? []);
      const lineup = new Lineup(part, came);
      const sessions = lineup.play(scriptOf(part.terms, draw(index)));
      const without = sessions.filter(
        ({ request, outcome }) => outcome === "unserved" || (request.inPerson && outcome === "remote"),
      );
      return { ...billOf(lineup.shifts, sessions), without: without.length };
    });
    return {
      cash: sum(played.map(({ costs }) => cashOf(costs))) / 100,
      cost: sum(played.map(({ costs }) => totalOf(costs))) / 100,
      without: sum(played.map(({ without }) => without)),
    };
  });
}

type Planned = Awaited<ReturnType<typeof planned>>;

function judged(days: OfficeCase[], plans: Planned[]) {
  const each = plans.map(({ bookings }, index) => outcomes(days[index]!.office, bookings, DATES[index]!));
  const column = (name: "cash" | "cost" | "without") => each.map((own) => own.map((day) => day[name]));
  return { plans, cash: column("cash"), cost: column("cost"), without: column("without") };
}

/** The mean over the dates, with its 95% margin. The dates are given, so only the days drawn for each add noise. */
function over(estimates: { mean: number; standardError: number }[]) {
  const margin =
    (1.96 * Math.hypot(...estimates.map(({ standardError }) => standardError))) / estimates.length;
  const middle = mean(estimates.map((each) => each.mean));
  return { mean: middle, margin, text: `$${middle.toFixed(0)} ± ${margin.toFixed(0)}` };
}

function compare(
  bench: Bench,
  days: OfficeCase[],
  plans: Record<"counting" | "certain", Planned[]>,
  isTarget: boolean,
) {
  const [counting, certain] = [judged(days, plans.counting), judged(days, plans.certain)];
  for (const [name, own] of Object.entries({
    "counting refusals": counting,
    "as if both were certain": certain,
  })) {
    const bookings = own.plans.flatMap((plan) => plan.bookings);
    const sure = bookings.filter(({ agency }) => agency === SURE).length;
    bench.record({
      work: `  Planned ${name}`,
      measured: `${over(own.cost.map(estimate)).text}; cash ${over(own.cash.map(estimate)).text}; ${mean(own.without.flat()).toFixed(1)} without a person; ${sure} of ${bookings.length} bookings dearer`,
    });
    for (const figure of ["cash", "cost"] as const) {
      const promised = mean(own.plans.map((plan) => plan[figure].mean));
      const outcome = over(own[figure].map(estimate));
      const gap = outcome.mean / promised - 1;
      bench.record({
        work: `    ${figure} promised, and the gap`,
        measured: `$${promised.toFixed(0)}: ${(100 * gap).toFixed(1)}% ± ${((100 * outcome.margin) / promised).toFixed(1)}`,
        ...(own === counting && { target: "within 2%", met: Math.abs(gap) <= 0.02 }),
      });
    }
  }
  const saving = over(certain.cost.map((own, index) => difference(own, counting.cost[index]!)));
  bench.record({
    work: "  Counting refusals saves",
    measured: saving.text,
    target: isTarget ? "more than its margin" : "no clear loss",
    met: saving.mean > (isTarget ? saving.margin : -saving.margin),
  });
}

export async function measure(bench: Bench): Promise<void> {
  const [alone, replacing] = [await cityDays({}), await cityDays({ replaceWithin: 100 })];
  const plans = { certain: [] as Planned[], counting: [] as Planned[], replacing: [] as Planned[] };
  for (const [index, date] of DATES.entries()) {
    const day = alone[index]!;
    plans.replacing.push(await planned(replacing[index]!, date));
    plans.certain.push(await planned({ ...day, office: { ...day.office, fills: undefined } }, date));
    plans.counting.push(await planned(day, date));
  }
  bench.record({ work: "Nobody is replaced", measured: `${DATES.length} dates, ${DAYS_EACH} days each` });
  compare(bench, alone, plans, true);
  bench.record({ work: "The next agency is asked, within $100", measured: "" });
  compare(bench, replacing, { ...plans, counting: plans.replacing }, false);
  const seconds = (own: Planned[]) => sum(own.map((plan) => plan.seconds));
  bench.record({
    work: "Processor time, against a plan with no refusals",
    measured: `${(seconds(plans.counting) / seconds(plans.certain)).toFixed(2)} times`,
  });
}
