import fc from "fast-check";
import { expect, test } from "vitest";
import type { Desk } from "../../../src/desk/desk.ts";
import { dispatch } from "../../../src/desk/live/dispatch.ts";
import { actOnJob, JOB_ACTIONS, reassign } from "../../../src/desk/live/jobs.ts";
import { cancelRequest, requestInterpreter } from "../../../src/desk/live/requests.ts";
import { openDesk as openStore } from "../../../src/desk/open.ts";
import { recordAnswers } from "../../../src/desk/orders/answers.ts";
import { approve } from "../../../src/desk/plan/decide.ts";
import { planOnRequest } from "../../../src/desk/plan/propose.ts";
import { reportTimeOff } from "../../../src/desk/records/time-off.ts";
import { attempt } from "../../../src/domain/errors.ts";
import { HELD, UNSTARTED } from "../../../src/domain/request.ts";
import { MINUTE } from "../../../src/domain/time.ts";
import { bookingsOn } from "../../../src/store/day/bookings.ts";
import { jobsOn } from "../../../src/store/day/jobs.ts";
import { requestsBetween } from "../../../src/store/day/requests.ts";
import { at, BOSS, DAY, openDesk, ROSTER, solver, staff } from "../../hospital.ts";

const SPEAKS = { F1: ["spa"], F2: ["som", "spa"], P1: ["spa"], P2: ["spa"] };
const LEAVES = { F1: at("16:00"), F2: at("12:00"), P1: at("16:00"), P2: at("16:00") };
const PEOPLE = Object.keys(SPEAKS);
const NURSE = { id: "UNURSE", manager: false };

const recent = fc.nat(3);
const step = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({
      act: fc.constant("request"),
      language: fc.constantFrom("spa", "spa", "som", "tgl"),
      place: fc.constantFrom("ED", "Radiology"),
    }),
  },
  {
    weight: 8,
    arbitrary: fc.record({
      act: fc.constant("click"),
      recent,
      action: fc.constantFrom("start", "done", ...JOB_ACTIONS),
      byStranger: fc.nat(9).map((roll) => roll === 0),
    }),
  },
  {
    weight: 4,
    arbitrary: fc.record({ act: fc.constant("wait"), minutes: fc.constantFrom(1, 4, 5, 20, 60, 130) }),
  },
  { weight: 2, arbitrary: fc.record({ act: fc.constant("repeat") }) },
  { weight: 1, arbitrary: fc.record({ act: fc.constant("cancel"), recent }) },
  {
    weight: 1,
    arbitrary: fc.record({ act: fc.constant("reassign"), recent, to: fc.constantFrom(...PEOPLE) }),
  },
  { weight: 1, arbitrary: fc.record({ act: fc.constant("sick"), who: fc.constantFrom(...PEOPLE) }) },
);
/** Some steps come before the desk has looked at the one before. */
const randomDay = fc.array(fc.tuple(step, fc.boolean()), { minLength: 30, maxLength: 60 });

test("whatever the order of requests, clicks, repeats and sick calls, the live desk keeps its rules", async () => {
  const { desk: eve } = await openDesk({
    roster: ROSTER.replace("Somali,,,,,45", "Somali;Spanish,,08:00-12:00,,,45").replace(/^P[345].*\n/gm, ""),
    settings: { emergenciesPerHour: { Spanish: 0.5 } },
  });
  approve(eve, BOSS, (await planOnRequest(eve, BOSS, DAY)).id);
  recordAnswers(
    eve,
    BOSS,
    bookingsOn(eve.db, DAY).map(({ row }) => ({ row, answer: "confirmed" })),
  );
  const reached = new Set<string>();

  await fc.assert(
    fc.asyncProperty(randomDay, async (steps) => {
      let now = at("08:00");
      const desk = openStore({ database: ":memory:", now: () => now, solver });
      copy(eve, desk);
      const model = { origins: new Set<string>(), sickSince: new Map<string, number>() };
      const requests = () => requestsBetween(desk.db, DAY);
      const jobs = () => jobsOn(desk.db, DAY).sort((a, b) => a.id - b.id);

      const play = (move, index: number) => {
        const [job, request] = [jobs().at(-1 - move.recent), requests().at(-1 - move.recent)];
        switch (move.act) {
          case "request":
            return () => {
              requestInterpreter(desk, NURSE, move, `step ${index}`);
              model.origins.add(`step ${index}`);
            };
          case "click":
            return () =>
              job && actOnJob(desk, move.byStranger ? NURSE : staff(job.interpreter), job.id, move.action);
          case "cancel":
            return () => request && cancelRequest(desk, NURSE, request.id);
          case "reassign":
            return () => request && reassign(desk, BOSS, request.id, move.to);
          case "sick":
            return () => {
              reportTimeOff(desk, staff(move.who), { date: DAY, until: null, hours: null });
              if (!model.sickSince.has(move.who)) model.sickSince.set(move.who, jobs().length);
            };
          default:
            return () => {
              now = Math.min(now + move.minutes * MINUTE, at("23:00"));
            };
        }
      };

      const alwaysHolds = () => {
        const held = jobs().filter(({ state }) => HELD.includes(state));
        expect(new Set(held.map((job) => job.interpreter)).size, "nobody holds two jobs").toBe(held.length);
        expect(
          requests().filter(({ listed }) => !listed),
          "each request is kept, once",
        ).toHaveLength(model.origins.size);
        for (const request of requests()) {
          const states = held.filter((job) => job.request === request.id).map(({ state }) => state);
          // In a handover, the first stays with the patient while a second is asked and comes.
          const isHandover = ["started,asked", "started,accepted"].includes(states.join());
          const own = (isHandover ? ["started"] : states).map((state) =>
            state === "started" ? "in-session" : "assigned",
          );
          expect(own, "a request is with one interpreter, or none").toEqual(
            ["assigned", "in-session"].includes(request.state) ? [request.state] : [],
          );
        }
        for (const job of jobs()) {
          reached.add(job.state);
          expect(SPEAKS[job.interpreter]).toContain(requests().find(({ id }) => id === job.request).language);
          expect(job.givenAt, "work is given within the shift").toBeLessThan(LEAVES[job.interpreter]);
          expect(job.id, "nobody is sent after a sick call").toBeLessThanOrEqual(
            model.sickSince.get(job.interpreter) ?? Infinity,
          );
          if (job.state === "assigned" && !requests().find(({ id }) => id === job.request).listed)
            expect(job.givenAt + 60 * MINUTE, "work past the shift is asked").toBeLessThanOrEqual(
              LEAVES[job.interpreter],
            );
          if (UNSTARTED.includes(job.state)) expect(model.sickSince.has(job.interpreter)).toBe(false);
        }
      };
      const holdsAtRest = () => {
        for (const { state, dueAt } of jobs()) {
          if (state === "asked" || state === "assigned")
            expect(now - dueAt, "an unanswered job is passed on").toBeLessThan(5 * MINUTE);
        }
        for (const { state, urgency, arrivedAt } of requests()) {
          if (state === "waiting")
            expect(now - arrivedAt, "nobody waits in silence").toBeLessThan(
              (urgency === "emergency" ? 20 : 60) * MINUTE,
            );
        }
      };

      let last = () => {};

      for (const [index, [move, isLookedAt]] of steps.entries()) {
        if (move.act !== "repeat") last = play(move, index);
        attempt(last);
        alwaysHolds();
        if (!isLookedAt) continue;
        dispatch(desk);
        alwaysHolds();
        holdsAtRest();
      }

      now = at("13:00", "2027-01-13");
      dispatch(desk);
      expect(
        requests().filter(({ ending }) => ending === null),
        "every request comes to an end",
      ).toEqual([]);
      await desk.close();
    }),
    { seed: 6, numRuns: 30 },
  );
  expect([...reached]).toEqual(
    expect.arrayContaining([
      "accepted",
      "asked",
      "assigned",
      "declined",
      "done",
      "no-show",
      "started",
      "unanswered",
      "withdrawn",
    ]),
  );
});

function copy(from: Desk, to: Desk) {
  to.db.pragma("foreign_keys = OFF");
  for (const table of from.db
    .prepare("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%'")
    .pluck()
    .all()) {
    for (const row of from.db.prepare(`SELECT * FROM ${table}`).raw().all() as unknown[][]) {
      // Triggers fill some tables as the others are copied.
      to.db.prepare(`INSERT OR IGNORE INTO ${table} VALUES (${row.map(() => "?")})`).run(row);
    }
  }
  to.db.pragma("foreign_keys = ON");
}
