// Shows that checking a month of the tenfold city's invoices takes less than the city's evening plan, and grows in step with the lines.

import { reviewInvoices } from "../../src/desk/invoices/review.ts";
import { openDesk } from "../../src/desk/open.ts";
import { planOnRequest } from "../../src/desk/plan/propose.ts";
import { planTime } from "../../src/domain/calendar.ts";
import { invoicesOf, RATES, workMonth, writeLines } from "../invoices/written.ts";
import { diceFor } from "../month/dice.ts";
import { cityFile, importCity, importText, OFFICE } from "../real-day.ts";
import type { Bench } from "./bench.ts";

/** A day of the city: the replay's plans have about 16 bookings, and the sample month has about 53 calls. */
const CITY = { bookings: 16, calls: 53 };
const MONTH = { monday: "2027-03-01", days: 22 };
const ROUNDS = 3;
const WORST_RATIO = 12;

/** Of every thread, so that neither the plan's workers nor the machine's other work bends the comparison. */
async function cpuSeconds(work: () => unknown): Promise<number> {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

async function leastOf(work: () => unknown): Promise<number> {
  const rounds: number[] = [];
  for (let round = 0; round < ROUNDS; round++) rounds.push(await cpuSeconds(work));
  return Math.min(...rounds);
}

function emptyDesk(date: string) {
  const clock = { time: Date.parse(date) };
  return { clock, desk: openDesk({ database: ":memory:", now: () => clock.time }) };
}

async function eveningPlan(): Promise<number> {
  const { desk, clock } = emptyDesk("2026-09-01");
  await importCity(desk);
  clock.time = planTime(desk.settings, "2026-11-04");
  const seconds = await leastOf(() => planOnRequest(desk, OFFICE, "2026-11-04"));
  await desk.close();
  return seconds;
}

async function checked(times: number) {
  const { desk, clock } = emptyDesk("2027-02-01");
  await importText(desk, "settings", cityFile("settings"));
  await importText(desk, "roster", cityFile("roster"));
  await importText(desk, "rates", RATES);
  const dice = diceFor(times);
  const month = await workMonth(desk, clock, dice, {
    ...MONTH,
    bookings: times * CITY.bookings,
    calls: times * CITY.calls,
  });
  const { files, truth } = invoicesOf(writeLines(month, dice, 30), dice);
  const importing = await cpuSeconds(async () => {
    for (const file of files) await importText(desk, "invoices", file);
  });
  const review = () => reviewInvoices(desk, OFFICE, { from: "2027-03-01", to: "2027-03-31" });
  const { lines } = review();
  const misjudged = lines.filter(
    ({ invoice, row, verdict }) => truth.get(`${invoice} ${row}`)?.verdict !== verdict,
  );
  const checking = await leastOf(review);
  await desk.close();
  const faults = [...truth.values()].filter(({ fault }) => fault).length;
  return {
    lines: lines.length,
    faults,
    misjudged: misjudged.length + truth.size - lines.length,
    importing,
    checking,
  };
}

export async function measure(bench: Bench): Promise<void> {
  const [plan, city, tenfold] = [await eveningPlan(), await checked(1), await checked(10)];
  bench.record({
    work: `Checking ${tenfold.lines} lines, and the city's evening plan`,
    measured: `${tenfold.checking.toFixed(2)} s and ${plan.toFixed(2)} s of CPU`,
    target: "less than the plan",
    met: tenfold.checking < plan,
  });
  for (const part of ["checking", "importing"] as const) {
    const ratio = (10 * tenfold[part] * city.lines) / (city[part] * tenfold.lines);
    bench.record({
      work: `  ${part} ${city.lines} lines, then ten times as many`,
      measured: `${city[part].toFixed(2)} s, then ${tenfold[part].toFixed(2)} s: × ${ratio.toFixed(1)}`,
      target: `at most × ${WORST_RATIO}`,
      met: ratio <= WORST_RATIO,
    });
  }
  bench.record({
    work: `  lines with a wrong verdict, with ${city.faults + tenfold.faults} faults planted`,
    measured: String(city.misjudged + tenfold.misjudged),
    target: "none",
    met: city.misjudged + tenfold.misjudged === 0,
  });
}
