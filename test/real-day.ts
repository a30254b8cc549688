// Works a day through the real desk and its store, with people who answer at once and take exactly the travel time.

import { readFileSync } from "node:fs";
import { dayInputs } from "../src/desk/day/inputs.ts";
import type { Desk } from "../src/desk/desk.ts";
import { correct } from "../src/desk/live/corrections.ts";
import { dispatch } from "../src/desk/live/dispatch.ts";
import type { JobAction } from "../src/desk/live/jobs.ts";
import { actOnJob } from "../src/desk/live/jobs.ts";
import { requestInterpreter } from "../src/desk/live/requests.ts";
import { recordAnswers } from "../src/desk/orders/answers.ts";
import { approve } from "../src/desk/plan/decide.ts";
import { planOnRequest } from "../src/desk/plan/propose.ts";
import { importContents } from "../src/desk/records/import.ts";
import { readContents } from "../src/desk/records/read.ts";
import type { Recorded } from "../src/desk/replay/recorded.ts";
import { recordedDay } from "../src/desk/replay/recorded.ts";
import { deskSpan, planTime } from "../src/domain/calendar.ts";
import { isRemote } from "../src/domain/outcome.ts";
import type { Job } from "../src/domain/request.ts";
import { addDays, HOUR, MINUTE } from "../src/domain/time.ts";
import { bookingsOn } from "../src/store/day/bookings.ts";
import { heldJobs } from "../src/store/day/jobs.ts";
import { loadRequest, requestsBetween } from "../src/store/day/requests.ts";
import { historyBetween } from "../src/store/records/history.ts";
import { referencesByTicket } from "../src/store/records/visits.ts";

export const OFFICE = { id: "UMANAGER", manager: true };

export async function importText(desk: Desk, kind, text: string) {
  return importContents(
    desk,
    OFFICE,
    await readContents(desk, kind, { name: kind, bytes: Buffer.from(text) }),
    { force: true },
  );
}

export const cityFile = (kind: string) =>
  readFileSync(
    new URL(`../data/city/${kind}.${kind === "settings" ? "json" : "csv"}`, import.meta.url),
    "utf8",
  );

/** The city's five files, with the rows of the two long ones that `keep` wants. */
export async function importCity(desk: Desk, keep: (date: string, kind: string) => boolean = () => true) {
  for (const kind of ["settings", "roster", "rates"]) await importText(desk, kind, cityFile(kind));
  for (const kind of ["patients", "history"]) {
    const [head, ...rows] = cityFile(kind).trim().split("\n");
    await importText(
      desk,
      kind,
      [head, ...rows.filter((row) => keep(/\d{4}-\d\d-\d\d/.exec(row)![0], kind))].join("\n"),
    );
  }
}

/** The evening's plan, approved at its time, with every booking confirmed. */
export async function bookDay(desk: Desk, clock: { time: number }, date: string) {
  clock.time = planTime(desk.settings, date);
  const proposal = approve(desk, OFFICE, (await planOnRequest(desk, OFFICE, date)).id);
  recordAnswers(
    desk,
    OFFICE,
    bookingsOn(desk.db, date).map(({ row }) => ({ row, answer: "confirmed" })),
  );
  return proposal;
}

export function recordedRows(desk: Desk, date: string): Recorded[] {
  return recordedDay(
    dayInputs(desk, date),
    historyBetween(desk.db, date, addDays(date, 1)),
    referencesByTicket(desk.db),
  ).rows;
}

/** Gives each row's request, in the rows' order. `onDecision` hears how many milliseconds each decision took. */
export function workDay(
  desk: Desk,
  clock: { time: number },
  date: string,
  rows: Recorded[],
  onDecision = (_: number) => {},
) {
  const { db, settings } = desk;
  const tickets = new Map(
    rows.filter(({ request }) => request.listed).map((row) => [row.request.ticket, row]),
  );
  const unlisted = rows
    .filter(({ request }) => !request.listed)
    .sort((a, b) => a.request.arrivedAt - b.request.arrivedAt);
  const act = (job: Job, action: JobAction) => actOnJob(desk, OFFICE, job.id, action);
  const nextTap = (job: Job): [number, JobAction] => {
    const request = loadRequest(db, job.request)!;
    const { minutes } = tickets.get(request.ticket)!;
    if (minutes === null)
      return [Math.max(job.dueAt, request.arrivedAt + settings.noShowMinutes * MINUTE), "no-show"];
    return job.state === "started" ? [job.startedAt! + minutes! * MINUTE, "done"] : [job.dueAt, "start"];
  };
  for (clock.time = deskSpan(settings, date).start - HOUR; ; ) {
    for (const job of heldJobs(db)) if (nextTap(job)[0] <= clock.time) act(job, nextTap(job)[1]);
    while (unlisted[0]?.request.arrivedAt <= clock.time) {
      const row = unlisted.shift()!;
      tickets.set(requestInterpreter(desk, OFFICE, row.request, `${date} ${row.request.ticket}`).ticket, row);
    }
    const started = performance.now();
    const again = dispatch(desk);
    onDecision(performance.now() - started);
    for (const job of heldJobs(db)) if (job.state === "asked" || job.state === "assigned") act(job, "accept");
    const next = Math.min(
      again,
      unlisted[0]?.request.arrivedAt ?? Infinity,
      ...heldJobs(db).map((job) => nextTap(job)[0]),
    );
    if (next === Infinity) break;
    clock.time = next;
  }
  clock.time = Math.max(clock.time, deskSpan(settings, date).end) + 6 * HOUR;
  const requests = new Map(
    requestsBetween(db, date).map((request) => [tickets.get(request.ticket), request]),
  );
  // The desk cannot see a call, so the office records afterwards how each one went.
  return rows.map((row) => {
    const { id, state, ending } = requests.get(row)!;
    if (row.minutes === null && state !== "no-show") correct(desk, OFFICE, id, { outcome: "no-show" });
    else if (isRemote(state) || state === "unknown")
      correct(desk, OFFICE, id, {
        outcome: "remote",
        start: ending!.at,
        end: ending!.at + row.minutes! * MINUTE,
      });
    return loadRequest(db, id)!;
  });
}
