// Random weeks of the city, worked by people who are late, forget, refuse, fall sick and change their minds.

import { expect, onTestFinished, test } from "vitest";
import { SCHEDULE } from "../../../src/desk/actor.ts";
import { dayInputs } from "../../../src/desk/day/inputs.ts";
import { correct } from "../../../src/desk/live/corrections.ts";
import { dispatch } from "../../../src/desk/live/dispatch.ts";
import type { JobAction } from "../../../src/desk/live/jobs.ts";
import { actOnJob } from "../../../src/desk/live/jobs.ts";
import { heldJobsOf } from "../../../src/desk/live/moves.ts";
import { cancelRequest, completeRequest, requestInterpreter } from "../../../src/desk/live/requests.ts";
import { openDesk } from "../../../src/desk/open.ts";
import { recordAnswers, recordSent } from "../../../src/desk/orders/answers.ts";
import { cancelBooking } from "../../../src/desk/orders/cancel.ts";
import { chaseUnconfirmed } from "../../../src/desk/orders/chase.ts";
import { approve } from "../../../src/desk/plan/decide.ts";
import { planOnRequest, propose } from "../../../src/desk/plan/propose.ts";
import { matchByEmail } from "../../../src/desk/records/links.ts";
import { reportTimeOff } from "../../../src/desk/records/time-off.ts";
import { enterVisit, removeVisit, visitForm } from "../../../src/desk/records/visits.ts";
import { reportOn } from "../../../src/desk/report/report.ts";
import { deskSpan, planTime } from "../../../src/domain/calendar.ts";
import { attempt } from "../../../src/domain/errors.ts";
import type { Hire } from "../../../src/domain/hire.ts";
import { sum } from "../../../src/domain/lists.ts";
import { MANAGERS } from "../../../src/domain/notice.ts";
import type { Job } from "../../../src/domain/request.ts";
import { isIncomplete } from "../../../src/domain/request.ts";
import { addDays, formatClockTime, HOUR, MINUTE, wallClock } from "../../../src/domain/time.ts";
import { range } from "../../../src/engine/common/lists.ts";
import { streams } from "../../../src/engine/common/random.ts";
import { bookingsOn } from "../../../src/store/day/bookings.ts";
import { loadDay } from "../../../src/store/day/days.ts";
import { heldJobs, jobsOn, loadJob } from "../../../src/store/day/jobs.ts";
import { proposalsOn } from "../../../src/store/day/proposals.ts";
import { openRequests, requestsBetween } from "../../../src/store/day/requests.ts";
import { isQueued } from "../../../src/store/notices/outbox.ts";
import { activeRoster } from "../../../src/store/records/roster.ts";
import { solver } from "../../hospital.ts";
import { cityFile, importCity, importText, OFFICE, recordedRows } from "../../real-day.ts";
import { usersFor } from "../../sandbox/office.ts";

const NURSE = { id: "UNURSE", manager: false };
const STEP = 3 * MINUTE;

/** Each agency's bill, worked out from the rate card and the raw taps by other means than the desk's. */
function expectedBill({ booking, fee, state, onOrder }: Hire, jobs: Job[]) {
  const own = jobs.filter((job) => job.interpreter === booking.id && ["done", "no-show"].includes(job.state));
  if (own.length === 0 && !(onOrder && state === "confirmed")) return fee;
  const [rate, trip, step] =
    booking.agency === "Open Hands" ? [8800, 2500, 30] : booking.sheet ? [6200, 1500, 15] : [4800, 0, 15];
  const minutes = Math.floor(
    (Math.max(booking.window.end, ...own.map((job) => job.endedAt!)) - booking.window.start) / MINUTE,
  );
  return fee + trip + (rate * Math.max(120, step * Math.ceil(minutes / step))) / 60;
}

test.each([
  [1, "2026-10-19"],
  [2, "2026-11-09"],
])(
  "in week %d, every patient is served or someone is told in time, and every bill is right",
  async (seed, monday) => {
    const random = streams(seed, "week")(0);
    const pick = <T>(items: T[]) => items[Math.floor(random() * items.length)];
    const clock = { time: Date.parse("2026-09-01") };
    const desk = openDesk({ database: ":memory:", now: () => clock.time, solver });
    onTestFinished(() => desk.close());
    const { db } = desk;
    await importCity(desk, (date) => date <= addDays(monday, 4));

    await importText(
      desk,
      "rates",
      cityFile("rates")
        .replace("takes jobs", "takes jobs,cancel hours,cancel percent")
        .replace(/(yes|no)$/gm, "$1,24,50")
        .replace(/,,,,,$/gm, ",,,,,,,"),
    );
    matchByEmail(desk, usersFor(cityFile("roster")) as any, true);
    const done = new Set<string>();
    const maybe = (name: string, chance: number, act: () => unknown) => {
      if (random() < chance && attempt(() => [act()])) done.add(name);
    };

    for (const date of range(5).map((days) => addDays(monday, days))) {
      clock.time = planTime(desk.settings, date);
      approve(desk, OFFICE, (await planOnRequest(desk, OFFICE, date)).id);
      for (const { id, booking } of bookingsOn(db, date)) {
        // One booking in ten is never confirmed.
        maybe("confirm", 0.9, () =>
          recordSent(desk, OFFICE, id, {
            sentName: "Someone",
            slackUser: booking.sheet ? null : `U${booking.id}`,
          }),
        );
      }
      const open = deskSpan(desk.settings, date);
      const unlisted = recordedRows(desk, date).filter(({ request }) => !request.listed);
      const forgotten = new Set<number>();
      const seen = new Set<number>();

      for (clock.time = open.start - 30 * MINUTE; clock.time < open.end + 3 * HOUR; clock.time += STEP) {
        while (unlisted[0]?.request.arrivedAt <= clock.time) {
          const { request } = unlisted.shift()!;
          requestInterpreter(
            desk,
            NURSE,
            { ...request, place: random() < 0.03 ? null : request.place },
            `${date} ${request.ticket}`,
          );
        }
        for (const job of heldJobs(db).filter(({ assumed }) => !assumed)) {
          const tap = (action: JobAction, chance: number) =>
            maybe(action, chance, () => actOnJob(desk, OFFICE, job.id, action));
          if (!seen.has(job.id) && random() < 0.06) forgotten.add(job.id);
          seen.add(job.id);
          if (forgotten.has(job.id)) {
            if (job.state === "started")
              maybe("close", 0.02, () =>
                correct(desk, OFFICE, job.request, {
                  outcome: "in-person",
                  interpreter: job.interpreter,
                  start: job.startedAt,
                  end: job.startedAt! + MINUTE,
                }),
              );
          } else if (job.state === "started") tap("done", 0.12);
          else {
            tap("cant", 0.03);
            tap("no-show", 0.04);
            tap(clock.time >= job.dueAt ? "start" : "accept", 0.85);
          }
          if (job.state !== "started" && loadJob(db, job.id)!.state === "started" && random() < 0.05)
            forgotten.add(job.id);
        }
        if (clock.time < open.end) {
          const [requests, inputs] = [requestsBetween(db, date), () => dayInputs(desk, date)];
          const lapsed = jobsOn(db, date)
            .filter(({ state }) => state === "unanswered")
            .at(-1);
          const coming = () => pick(inputs().appointments.filter(({ at }) => at > clock.time - 30 * MINUTE));
          const hire = () => pick(bookingsOn(db, date));
          maybe("late start", lapsed ? 0.1 : 0, () => actOnJob(desk, OFFICE, lapsed!.id, "start"));
          maybe("sick", 0.004, () =>
            reportTimeOff(desk, OFFICE, { date, until: null, hours: null }, pick(activeRoster(db)).id),
          );
          maybe("cancel booking", 0.008, () => cancelBooking(desk, OFFICE, hire().id, Infinity));
          maybe("refusal", 0.006, () =>
            recordAnswers(desk, OFFICE, [{ row: hire().row, answer: "declined" }]),
          );
          maybe("cancel", requests.length && 0.03, () => cancelRequest(desk, OFFICE, requests.at(-1)!.id));
          maybe("reopen", requests.length && 0.02, () =>
            correct(desk, OFFICE, pick(requests.filter(({ state }) => state === "no-show"))?.id ?? 0, {
              outcome: "reopen",
            }),
          );
          maybe("complete", 0.3, () => {
            const request = requests.findLast(isIncomplete);
            completeRequest(desk, OFFICE, request?.id ?? 0, {
              language: request?.language ?? null,
              place: "Ward 4",
            });
          });
          maybe("rebook", 0.03, () => {
            const { row = 0 } = coming() ?? {};
            const time = formatClockTime(
              wallClock(clock.time, desk.settings.timezone).time + 5 * Math.floor(12 * random()),
            );
            enterVisit(desk, OFFICE, { ...visitForm(desk, OFFICE, row), time }, row);
          });
          maybe("remove", 0.01, () => removeVisit(desk, OFFICE, coming()?.row ?? 0));
          if (loadDay(db, date).stale && random() < 0.02) {
            const change = await propose(desk, SCHEDULE, date, "changed");
            if (change) maybe("call in", 1, () => approve(desk, OFFICE, change.id));
            for (const { id } of bookingsOn(db, date).filter(
              ({ calledAt, state }) => calledAt && state === "asked",
            ))
              recordAnswers(desk, OFFICE, [{ row: id, answer: "confirmed" }]);
          }
        }
        desk.transact(() => chaseUnconfirmed(desk));
        dispatch(desk);
        // Slack takes every message at once.
        db.exec("UPDATE outbox SET due_at = NULL, ts = '1' WHERE due_at IS NOT NULL");

        for (const request of openRequests(db)) {
          const held = heldJobsOf(desk, request);
          expect(held.length > 0, `${request.ticket} is ${request.state}`).toBe(request.state !== "waiting");
          const isLate =
            clock.time > request.arrivedAt + desk.settings.maxWaitMinutes![request.urgency] * MINUTE;
          // A run sheet is worked to its end, however late, and the desk only guesses how far it has got.
          const isOnSheet = () =>
            bookingsOn(db, date).some(
              (hire) =>
                hire.onOrder && hire.state === "confirmed" && hire.booking.sheet?.includes(request.ticket),
            );
          if (request.state === "waiting" && isLate && !isOnSheet())
            expect(
              isQueued(db, `attention:${request.id}`),
              `a manager knows that ${request.ticket} still waits`,
            ).toBe(true);
        }
      }
      for (const job of heldJobs(db))
        correct(desk, OFFICE, job.request, {
          outcome: "in-person",
          interpreter: job.interpreter,
          start: job.dueAt,
          end: job.dueAt + 20 * MINUTE,
        });

      const [requests, jobs] = [requestsBetween(db, date), jobsOn(db, date)];
      expect(openRequests(db)).toEqual([]);
      const notices = db
        .prepare("SELECT recipient, notice FROM outbox WHERE created_at >= ?")
        .all(planTime(desk.settings, date)) as any[];
      const wasTold = (recipient: string, words: RegExp) =>
        notices.some((each) => each.recipient === recipient && words.test(each.notice));
      const accepted = proposalsOn(db, date)
        .flatMap(({ approved }) => approved?.unattended ?? [])
        .map(({ ticket }) => ticket);
      for (const { ticket } of dayInputs(desk, date).appointments)
        expect(
          requests.some((request) => request.ticket === ticket),
          `${ticket} was seen to`,
        ).toBe(true);
      for (const { id, ticket, state, inPerson, requester } of requests) {
        done.add(state);
        if (requester) expect(wasTold(requester, new RegExp(`"request","id":${id}}`))).toBe(true);
        if (!inPerson || (state !== "phone" && state !== "unserved")) continue;
        const named =
          accepted.includes(ticket) || wasTold(MANAGERS, new RegExp(`"attention","id":${id}}|${ticket} at`));
        expect(named, `a manager knows that ${ticket} needed a person and had none`).toBe(true);
      }
      const { bookings, actual } = reportOn(desk, OFFICE, { from: date, to: date });
      // A job that nobody ended counts at its booked length, or the usual one for its kind.
      const ended = jobs.map((job): Job => {
        if (job.state !== "unfinished") return job;
        const { listed, urgency, minutes: booked } = requests.find(({ id }) => id === job.request)!;
        const minutes = booked ?? loadDay(db, date).terms!.typicalMinutes[listed ? "outpatient" : urgency];
        return { ...job, state: "done", endedAt: job.startedAt! + minutes * MINUTE };
      });
      const bills = bookingsOn(db, date).map(
        (hire) => [hire.interpreter, expectedBill(hire, ended)] as const,
      );
      expect(bookings.map(({ id, total }) => [id, total])).toEqual(bills);
      expect(actual.fixed + actual.variable).toBe(sum(bills.map(([, bill]) => bill)));
    }
    expect([...done]).toEqual(
      expect.arrayContaining([
        "cant",
        "late start",
        "close",
        "sick",
        "cancel booking",
        "refusal",
        "cancel",
        "reopen",
        "complete",
        "rebook",
        "remove",
        "done",
        "phone",
        "no-show",
        "cancelled",
      ]),
    );
  },
  600_000,
);
