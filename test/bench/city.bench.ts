// The invented city hospital: what its plan is worth, and how long it takes.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import { dayInputs } from "../../src/desk/day/inputs.ts";
import type { Desk } from "../../src/desk/desk.ts";
import { openDesk } from "../../src/desk/open.ts";
import { planOnRequest } from "../../src/desk/plan/propose.ts";
import { currentSplit } from "../../src/desk/plan/search.ts";
import { replay } from "../../src/desk/replay/replay.ts";
import { summaryOf } from "../../src/desk/replay/summary.ts";
import { planTime } from "../../src/domain/calendar.ts";
import { groupBy, unique } from "../../src/domain/lists.ts";
import { aboutDollars } from "../../src/domain/plan-wording.ts";
import type { DayOffer } from "../../src/domain/proposal.ts";
import { dollars } from "../../src/domain/wording.ts";
import { range } from "../../src/engine/common/lists.ts";
import { mean, percentile } from "../../src/engine/common/statistics.ts";
import { meanCost } from "../../src/engine/common/tally.ts";
import { bookingsIn, patientsIn } from "../../src/engine/office/booking/day.ts";
import { book } from "../../src/engine/office/booking/offers.ts";
import { onePerVisit } from "../../src/engine/office/booking/per-visit.ts";
import { planPart } from "../../src/engine/office/booking/plan-part.ts";
import { Pricer } from "../../src/engine/office/booking/price.ts";
import { exactHires } from "../../src/engine/office/booking/start.ts";
import { soloRunner } from "../../src/engine/tasks.ts";
import { bookDay, cityFile, importCity, importText, OFFICE, recordedRows, workDay } from "../real-day.ts";
import type { Bench } from "./bench.ts";
import { recordSpeed, timed } from "./bench.ts";

const PERIOD = { from: "2026-10-26", to: "2026-11-20" };
const DAYS = ["2026-10-26", "2026-11-04", "2026-11-13"];

function emptyDesk() {
  const clock = { time: Date.parse("2026-09-01") };
  return { clock, desk: openDesk({ database: ":memory:", now: () => clock.time }) };
}

async function replayed(bench: Bench, desk: Desk) {
  const { result, seconds } = await timed(() => replay(desk, OFFICE, PERIOD));
  const { policies, promise } = summaryOf(result);
  for (const { policy, bookings, cash, cost, withoutPerson, difference } of policies) {
    bench.record({
      work: `Replay of 20 days, ${policy}`,
      measured: `${aboutDollars(cost)}; cash ${aboutDollars(cash)}; ${bookings.toFixed(1)} bookings; ${withoutPerson.toFixed(1)} without a person; plan ${aboutDollars(difference)}  `,
      ...(policy === "plan" && { target: "$6,880", met: cost.mean <= 688_000 }),
    });
  }
  for (const name of ["cash", "cost"] as const) {
    const { promised, actual, difference } = promise[name];
    bench.record({
      work: `  ${name} promised, and actual`,
      measured: `${dollars(promised)}, ${dollars(actual)}: ${aboutDollars(difference)}`,
    });
  }
  await recordSpeed(bench, "  its time, with both other policies", seconds, 1);
}

async function liveDecisions(bench: Bench) {
  const folder = mkdtempSync(join(tmpdir(), "desk-city-"));
  const clock = { time: Date.parse("2026-09-01") };
  const desk = openDesk({ database: join(folder, "desk.db"), now: () => clock.time });
  await importCity(desk);
  await bookDay(desk, clock, PERIOD.to);
  const times: number[] = [];
  workDay(desk, clock, PERIOD.to, recordedRows(desk, PERIOD.to), (milliseconds) => times.push(milliseconds));
  bench.record({
    work: `Slowest of a day's ${times.length} live decisions, saved`,
    measured: `${Math.max(...times).toFixed(0)} ms; median ${percentile(times, 0.5).toFixed(1)} ms`,
    target: "under 300 ms",
    met: Math.max(...times) < 300,
  });
  await desk.close();
  rmSync(folder, { recursive: true });
}

/** The search from the simple starts, against the search from whole days that the paper's SAA chooses on HiGHS. */
async function starts(bench: Bench, desk: Desk, clock: { time: number }) {
  const costs = { simple: [] as number[], exact: [] as number[] };
  for (const date of DAYS) {
    clock.time = planTime(desk.settings, date);
    const { office, ...periods } = currentSplit(desk, dayInputs(desk, date)).day;
    const contracts = office.contracts
      .filter(({ takesJobs }) => takesJobs)
      .flatMap((contract) => range(contract.mostAtOnce!).map(() => contract));
    const wholeDays = contracts.map(({ language, tariff: { hourly } }, index) => ({
      ...{
        id: String(index),
        type: "part-time" as const,
        languages: [language],
        available: [[1, periods.periods]] as [number, number][],
      },
      ...{ fixedCost: (2 * hourly) / 100, includedPeriods: 6, extraCost: hourly / 300 },
    }));
    const hires = await exactHires(
      { ...periods, interpreters: [...periods.interpreters, ...wholeDays] },
      1,
      soloRunner(),
    );
    const exact = hires.map((id) =>
      book(office, contracts[Number(id)]!, { from: 0, to: office.terms.length, site: 0 }),
    );
    const pricer = new Pricer(office, 1, soloRunner());
    for (const name of ["simple", "exact"] as const) {
      const bookings = pricer.parts.flatMap((day) => {
        const from = name === "simple" ? [[], onePerVisit(day)] : [bookingsIn(day, exact)];
        return planPart({ day, seed: 1, starts: from }, soloRunner()).bookings;
      });
      costs[name].push(meanCost(await pricer.days(bookings)));
    }
  }
  bench.record({
    work: "Search from simple starts, and from HiGHS's",
    measured: `$${mean(costs.simple).toFixed(0)}, $${mean(costs.exact).toFixed(0)}`,
  });
}

/** Ten of every interpreter and of every agency's limit, and ten of the city's days on each date. */
async function importTenfold(desk: Desk, date: string) {
  const rows = (kind: string) => parse<Record<string, string>>(cityFile(kind), { columns: true });
  const write = (kind: string, records: object[]) =>
    importText(desk, kind, stringify(records, { header: true }));
  const days = unique(rows("patients").map((row) => row.date!));
  const merged = (kind: string, column: string, onto: string[]) => {
    const byDay = groupBy(rows(kind), (row) => row[column]!.slice(0, 10));
    return onto.flatMap((target) =>
      range(10).flatMap((copy) =>
        byDay.get(days[(days.indexOf(target) + 3 * copy) % days.length]!)!.map((row) => ({
          ...row,
          [column]: target + row[column]!.slice(10),
          reference: row.reference && `${target}-${row.reference}`,
        })),
      ),
    );
  };
  const before = days.filter((day) => day < date);
  await importText(desk, "settings", cityFile("settings"));
  await write(
    "roster",
    rows("roster").flatMap((row) =>
      range(10).map((copy) => ({ ...row, id: `${row.id}-${copy}`, name: `${row.name} ${copy}`, email: "" })),
    ),
  );
  await write(
    "rates",
    rows("rates").map((row) => ({
      ...row,
      "most at once": row["most at once"] && 10 * Number(row["most at once"]),
    })),
  );
  await write("patients", merged("patients", "date", [...before.slice(-3), date]));
  await write("history", merged("history", "time", before));
}

async function tenfold(bench: Bench) {
  const { desk, clock } = emptyDesk();
  await importTenfold(desk, PERIOD.from);
  clock.time = planTime(desk.settings, PERIOD.from);
  const { office } = currentSplit(desk, dayInputs(desk, PERIOD.from)).day;
  const { result, seconds } = await timed(() => planOnRequest(desk, OFFICE, PERIOD.from));
  const { best, method } = result.offer as DayOffer;
  await recordSpeed(
    bench,
    `Ten times the city: ${Math.round(patientsIn(office))} patients${method.cutShort ? ", cut short" : ""}`,
    seconds,
    1,
  );
  const perVisit = await desk.solver.price(office, onePerVisit(office), { seed: result.seed });
  bench.record({
    work: "  its cost, and one booking per visit's",
    measured: `${aboutDollars(best.figures.cost)}, ${dollars(100 * perVisit.cost.mean)}; ${best.bookings.length} and ${perVisit.bookings.length} bookings  `,
    target: "less",
    met: best.figures.cost.mean < 100 * perVisit.cost.mean,
  });
  const megabytes = process.resourceUsage().maxRSS / 1024;
  bench.record({
    work: "  peak memory of the whole run so far",
    measured: `${megabytes.toFixed(0)} MB`,
    target: "under 1,500 MB",
    met: megabytes < 1500,
  });
  await desk.close();
}

export async function measure(bench: Bench): Promise<void> {
  await bench.baseline();
  const { desk, clock } = emptyDesk();
  await importCity(desk);
  await replayed(bench, desk);
  await starts(bench, desk, clock);
  await desk.close();
  await liveDecisions(bench);
  await tenfold(bench);
}
