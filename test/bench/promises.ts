// Whether a proposal's figures come true: on days drawn from its own demand, and on Toronto's real calls.
// It takes one office's name, and prints its lines as JSON.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Frame } from "../../src/desk/day/frame.ts";
import { dayInputs } from "../../src/desk/day/inputs.ts";
import type { Desk } from "../../src/desk/desk.ts";
import { openDesk } from "../../src/desk/open.ts";
import { replayCase } from "../../src/desk/plan/review.ts";
import { loadSample } from "../../src/desk/records/sample.ts";
import type { ReplayedDay } from "../../src/desk/replay/play-out.ts";
import type { Recorded } from "../../src/desk/replay/recorded.ts";
import type { Replay } from "../../src/desk/replay/replay.ts";
import { replay } from "../../src/desk/replay/replay.ts";
import { promiseTable } from "../../src/desk/replay/wording.ts";
import type { Report } from "../../src/desk/report/report.ts";
import { reportOn } from "../../src/desk/report/report.ts";
import { patientsOf } from "../../src/domain/plan-wording.ts";
import { cashOf, totalOf } from "../../src/domain/proposal.ts";
import { USUAL_MAX_WAIT } from "../../src/domain/settings/day.ts";
import { dollars } from "../../src/domain/wording.ts";
import { estimate, ratio } from "../../src/engine/common/statistics.ts";
import type { OfficeCase } from "../../src/engine/office/booking/day.ts";
import { dayDrawer } from "../../src/engine/office/booking/draw.ts";
import { bookDay, importCity, importText, OFFICE, workDay } from "../real-day.ts";
import type { Bench } from "./bench.ts";

type Recorder = Pick<Bench, "record">;

const MOST_DAYS = 4000;

function emptyDesk(time: string) {
  const clock = { time: Date.parse(time) };
  return { clock, desk: openDesk({ database: ":memory:", now: () => clock.time }) };
}

/** Works the approved day again and again through the real desk, until two standard errors are under 3%. */
async function drawnDays(bench: Recorder, name: string, desk: Desk, clock: { time: number }, date: string) {
  const { id, approved } = await bookDay(desk, clock, date);
  const figures = approved!.figures!;
  const { inPerson, remote, unserved } = patientsOf(figures);
  const promised = {
    cash: figures.cash.mean,
    cost: figures.cost.mean,
    "in person": inPerson / (inPerson + remote + unserved),
  };
  const inputs = dayInputs(desk, date);
  const frame = new Frame(inputs);
  const draw = dayDrawer((replayCase(desk, OFFICE, id) as OfficeCase).office, 7, "real desk");
  const placeAt = (site: number) => Object.values(desk.settings.sites)[site]?.[0] ?? "ED";
  const days: Report[] = [];
  const outcomes = () => ({
    cash: estimate(days.map(({ actual }) => cashOf(actual))),
    cost: estimate(days.map(({ actual }) => totalOf(actual))),
    "in person": ratio(
      days.map(({ total }) => total.served),
      days.map(({ total }) => total.served + total.byPhone + total.unserved),
      0,
    ),
  });
  const isSharp = () =>
    days.length >= 60 &&
    Object.values(outcomes()).every(({ mean, standardError }) => 2 * standardError < 0.03 * mean);
  const folder = mkdtempSync(join(tmpdir(), "desk-promise-"));
  const [database, approvedDay] = [join(folder, "desk.db"), desk.db.serialize()];
  while (days.length < MOST_DAYS && !isSharp()) {
    const rows = draw(days.length).map(
      ({ request: { id: ticket, listed, language, urgency, site, time }, minutes }) => ({
        request: { ticket, listed, language, urgency, place: placeAt(site), arrivedAt: frame.instant(time) },
        minutes,
      }),
    );
    // What happened cannot be deleted, so each day is worked on a copy of the approved one.
    writeFileSync(database, approvedDay);
    const copy = openDesk({ database, now: () => clock.time });
    copy.db.pragma("synchronous = OFF");
    workDay(copy, clock, date, rows as Recorded[]);
    days.push(reportOn(copy, OFFICE, { from: date, to: date }));
    await copy.close();
  }
  rmSync(folder, { recursive: true });
  for (const [what, { mean, standardError }] of Object.entries(outcomes())) {
    const word = what === "in person" ? (share: number) => `${(100 * share).toFixed(1)}%` : dollars;
    bench.record({
      work: `${name}, ${days.length} days: ${what}`,
      measured: `${word(promised[what])} promised, ${word(mean)} ± ${word(2 * standardError)}`,
      target: "within 2% and two standard errors",
      met: isSharp() && Math.abs(mean - promised[what]) <= 0.02 * promised[what] + 2 * standardError,
    });
  }
  await desk.close();
}

const TORONTO = {
  settings: JSON.stringify({
    ...{
      timezone: "America/Toronto",
      dateOrder: "month-first",
      opens: "07:00",
      closes: "07:00",
      walkMinutes: 2,
    },
    ...{ maxWaitMinutes: { emergency: 5, routine: 20 }, remotePenalty: { emergency: 40 } },
  }),
  roster: `id,name,type,languages,hours,hourly rate,paid by
T1,Day Chinese,full-time,Cantonese; Mandarin,07:00-19:00,45,clock
T2,Night Chinese,full-time,Cantonese; Mandarin,19:00-07:00,45,clock
T3,Day Russian,full-time,Russian,08:00-20:00,45,clock
T4,Day Spanish,full-time,Spanish; Portuguese,10:00-22:00,45,clock`,
  rates: `agency,mode,languages,hourly rate,per minute,minimum minutes,increment minutes
Agency,on-site,Tamil; Persian; Italian,48,,120,15
Line,phone,spoken,,1.25,,`,
};

async function toronto(bench: Recorder) {
  const folder = process.env.PUBLIC_DATA;
  if (!folder)
    return bench.record({ work: "Toronto, 2021", measured: "skipped, since PUBLIC_DATA is not set" });
  const { desk } = emptyDesk("2022-01-05");
  for (const [kind, text] of Object.entries(TORONTO)) await importText(desk, kind, text);
  await importText(desk, "history", readFileSync(join(folder, "toronto-911-calls.csv"), "utf8"));
  const days: ReplayedDay[] = [];
  let result: Replay;
  for (const [from, to] of [
    ["01-01", "03-31"],
    ["04-01", "06-30"],
    ["07-01", "09-30"],
    ["10-01", "12-30"],
  ]) {
    result = await replay(desk, OFFICE, { from: `2021-${from}`, to: `2021-${to}` });
    days.push(...result.days.plan!);
  }
  const [, ...rows] = promiseTable({ ...result!, days: { plan: days } });
  bench.record({
    work: `Toronto, 2021: ${days.length} days`,
    measured: `${days.flatMap((day) => day.sessions).length} calls, ${days.flatMap((day) => day.bookings).length} bookings`,
  });
  for (const [name, promised, actual, gap] of rows)
    bench.record({ work: `  ${name}`, measured: `${promised} promised, ${actual}: ${gap}` });
  await desk.close();
}

const OFFICES = {
  async city(bench: Recorder) {
    const { desk, clock } = emptyDesk("2026-09-01");
    await importCity(desk, (date, kind) =>
      kind === "patients" ? date <= "2026-11-10" : date < "2026-11-10",
    );
    await drawnDays(bench, "The city", desk, clock, "2026-11-10");
  },
  async paper(bench: Recorder) {
    const { desk, clock } = emptyDesk("2027-01-11T18:00Z");
    const date = await loadSample(desk, OFFICE);
    await importText(desk, "settings", JSON.stringify({ maxWaitMinutes: USUAL_MAX_WAIT }));
    await drawnDays(bench, "The paper's hospital", desk, clock, date);
  },
  toronto,
};

await OFFICES[process.argv[2]!]({ record: (line) => console.log(JSON.stringify(line)) });
