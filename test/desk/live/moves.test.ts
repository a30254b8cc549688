// Each move of a request or a job, and the ending that it leads to. The patient came at minute 0, and it is now 60.
import { describe, expect, test } from "vitest";
import * as moves from "../../../src/desk/live/moves.ts";
import { termsOn } from "../../../src/desk/report/encounters.ts";
import { uncoveredSubject } from "../../../src/desk/timetable/uncovered.ts";
import { NO_LANGUAGE } from "../../../src/domain/language.ts";
import { addBill } from "../../../src/store/day/bills.ts";
import { updateDay } from "../../../src/store/day/days.ts";
import { jobsFor } from "../../../src/store/day/jobs.ts";
import { keepOpen, loadRequest } from "../../../src/store/day/requests.ts";
import { saveTimetable } from "../../../src/store/day/timetables.ts";
import { saveTold } from "../../../src/store/notices/promises.ts";
import { addJobs, at, briefly, DAY, db, minutesOf, NOW, request, desk as unpriced } from "../bare-desk.ts";

const desk = { ...unpriced, settings: { ...unpriced.settings, phonePricePerMinute: 1 } };
const [assigned, started] = [{ state: "assigned" }, { state: "started", start: 5 }];
const done = { start: 5, end: 30 };

/** What a move leaves of a request that had these jobs. A job reads "state start-end". */
const moved = (jobs, move: (request, jobs) => unknown, changes = {}) =>
  briefly(() => {
    const { id } = request(changes);
    addJobs(id, jobs);
    if (jobs.length > 0) keepOpen(db, id, jobs.some(({ start }) => start) ? "in-session" : "assigned", at(0));
    move(loadRequest(db, id), jobsFor(db, id));
    const { state, ending, requeuedAt } = loadRequest(db, id)!;
    const records = jobsFor(db, id);
    const notices = db.prepare("SELECT notice FROM outbox WHERE recipient = 'managers'").pluck().all();
    return {
      ...{ state, ending, requeuedAt, records },
      jobs: records.map(
        ({ state, startedAt, endedAt }) =>
          `${state} ${minutesOf(startedAt) ?? ""}-${minutesOf(endedAt) ?? ""}`,
      ),
      remarks: records.map(({ remark }) => remark),
      managers: notices.map((notice) => JSON.parse(notice as string)),
    };
  });

const span = (from: number, to: number) => ({ start: at(from), end: at(to) });
const shift = (changes = {}): any => ({
  ...{ id: "S", name: "Sam", type: "full-time", languages: ["som"], agency: null, site: null, tags: [] },
  ...{
    spans: [span(0, 120), span(150, 400)],
    leavesAt: at(420),
    window: null,
    sheet: null,
    callOutMinutes: null,
  },
  ...{ paidBy: "clock", fixedCost: 0, includedMinutes: 0, hourlyRate: 6000, incrementMinutes: 0 },
  ...changes,
});

test("someone's hours end at their break, and after it when they leave", () => {
  expect([119, 120, 400].map((now) => moves.hoursEnd(shift(), at(now)))).toEqual([
    { at: at(120), isBreak: true },
    { at: at(420), isBreak: false },
    { at: at(420), isBreak: false },
  ]);
});

describe("a job of 40 minutes, for someone whose break is at 120,", () => {
  const given = (due: number, { jobs = [], who = {}, patient = {} } = {}) =>
    moved(
      jobs,
      (request) =>
        moves.give(desk, request, { date: DAY, shift: shift(who) } as any, {
          dueAt: at(due),
          byVideo: false,
        }),
      patient,
    );

  test.each([
    [
      "is assigned if it ends by then",
      80,
      {},
      { state: "assigned", callOut: null, assumed: false },
      "assigned",
    ],
    ["is asked if it would run over", 81, {}, { state: "asked" }, "assigned"],
    [
      "is assigned all the same for a listed visit",
      119,
      { patient: { listed: true } },
      { state: "assigned" },
      "assigned",
    ],
    [
      "is asked of someone on call",
      65,
      { who: { callOutMinutes: 30 } },
      { state: "asked", callOut: { id: "S" } },
      "assigned",
    ],
    ["is assumed on a run sheet", 65, { who: { sheet: ["R1"] } }, { assumed: true }, "assigned"],
    ["is assigned beside a colleague's", 65, { jobs: [assigned] }, { state: "assigned" }, "assigned"],
    ["is asked as a handover", 65, { jobs: [assigned, started] }, { state: "asked" }, "in-session"],
  ])("%s", (_, due, how, job, state) => {
    const left = given(due, how);
    expect([left.state, left.records.at(-1)]).toMatchObject([
      state,
      { ...job, givenAt: at(NOW), dueAt: at(due) },
    ]);
  });
});

test("a reminder stays on a job until its next move", () => {
  expect(moved([assigned], (_, [job]) => moves.remind(desk, job, "Tap Start.")).remarks).toEqual([
    "Tap Start.",
  ]);
  expect(
    moved([assigned], (_, [job]) => moves.moveJob(desk, { ...job, remark: "Tap Start." }, "started")),
  ).toMatchObject({
    jobs: ["started 60-"],
    remarks: [null],
  });
});

test.each([
  [[started], "done", { outcome: "in-person", source: "desk", at: at(50), reason: null, call: null }],
  [[started], "unfinished", { outcome: "in-person" }],
  [[{ ...started, byVideo: true }], "done", { outcome: "staff-video" }],
  [[{ ...started, assumed: true }], "done", { source: "assumed" }],
  [[{ ...started, assumed: true }, done], "done", { source: "desk" }],
  [[assigned], "no-show", { outcome: "no-show", source: "desk" }],
  [[assigned, done], "no-show", { outcome: "in-person" }],
  [[started, started], "done", null],
])("of the jobs %j, the first ends as %s, and the request with the last of them", (jobs, state, ending) => {
  const left = moved(jobs, (_, [job]) => moves.finish(desk, job, state as any, at(50)));
  expect(left).toMatchObject({ ending });
  expect(left.records[0]).toMatchObject({ state, endedAt: at(50) });
});

describe("a job that is passed on", () => {
  const alert = (words: string) => [{ kind: "alert", text: expect.stringContaining(words) }];
  const requeued = { state: "waiting", requeuedAt: at(NOW), managers: [] };
  test.each([
    [
      "puts its request back in the queue",
      [assigned],
      1,
      { ...requeued, jobs: ["declined -60"], remarks: ["Thanks."] },
    ],
    ["does so too if it was started by mistake", [started], 1, { ...requeued, jobs: ["declined -60"] }],
    ["or if a colleague has yet to start", [assigned, assigned], 2, requeued],
    [
      "leaves a visit for two to go on with one",
      [assigned, started],
      2,
      { state: "in-session", managers: alert("without F0") },
    ],
    [
      "or a visit for three",
      [assigned, started, assigned],
      3,
      { state: "in-session", managers: alert("without F0") },
    ],
    [
      "leaves the first interpreter in place of a handover",
      [assigned, started],
      1,
      { state: "in-session", managers: alert("F1 is still with") },
    ],
    [
      "ends the request if that interpreter is done",
      [assigned, done],
      1,
      { state: "in-person", managers: [] },
    ],
  ])("%s", (_, jobs, interpreterCount, left) => {
    expect(
      moved(jobs, (_, [job]) => moves.passOn(desk, job, "declined", "Thanks."), { interpreterCount }),
    ).toMatchObject(left);
  });
});

test("jobs that are set aside lose their work, and only those who still hold one are told", () => {
  const jobs = [started, done, { state: "no-show", end: 15 }, { state: "declined", end: 2 }];
  expect(moved(jobs, (_, held) => moves.setAside(desk, held, "it was canceled."))).toMatchObject({
    jobs: ["withdrawn -60", "withdrawn -30", "no-show -15", "declined -2"],
    remarks: [expect.stringContaining("it was canceled."), null, null, null],
  });
});

test("a no-show undoes a start, and is news only to someone who still holds the job", () => {
  expect(moved([started, done], (_, jobs) => jobs.map((job) => moves.markNoShow(desk, job)))).toMatchObject({
    jobs: ["no-show -60", "no-show -60"],
    remarks: [expect.stringContaining("did not come"), null],
  });
});

describe("a patient who gets nobody", () => {
  const call = { service: { mode: "phone", perMinute: 100 }, minutes: 40, isTimed: false };
  test.each([
    [{}, { outcome: "phone", call }],
    [{ minutes: 25 }, { call: { minutes: 25 } }],
    [{ inPerson: true }, { outcome: "unknown", call: null }],
    [{ language: "ase" }, { outcome: "none", call: null }],
  ])("with %j has an assumed ending", (patient, ending) => {
    expect(moved([], (request) => moves.giveUp(desk, request, "busy"), patient).ending).toMatchObject({
      ...{ source: "assumed", reason: "busy", at: at(NOW) },
      ...ending,
    });
  });

  test("may have been served in an unknown language, whichever the phone has", () => {
    const spanishOnly = { ...desk, settings: { ...desk.settings, phoneLanguages: ["spa"] } };
    const outcome = (language: string) =>
      moved([], (request) => moves.giveUp(spanishOnly, request, "busy"), { language }).state;
    expect(["som", NO_LANGUAGE].map(outcome)).toEqual(["none", "unknown"]);
    expect(moves.adviceOn(spanishOnly, { date: DAY, language: "som" })).toContain("do not cover Somali");
  });

  test("frees the one of two interpreters who was found", () => {
    expect(moved([assigned], (request) => moves.giveUp(desk, request, "busy"))).toMatchObject({
      jobs: ["withdrawn -60"],
      remarks: [expect.stringContaining("no second interpreter")],
    });
  });

  const listed = { listed: true, requester: null, minutes: 30 };
  const refused = [{ state: "declined", end: 2 }];
  const slots =
    (...tickets: string[]) =>
    () =>
      saveTimetable(
        db,
        DAY,
        [],
        tickets.map((ticket) => ({ ticket, interpreter: "S", ...span(0, 30), byVideo: false })),
      );
  const warned = () =>
    saveTold(db, {
      subject: uncoveredSubject(DAY),
      recipient: "managers",
      date: DAY,
      gist: `["R1:${at(0)}"]`,
      at: 0,
    });
  test.each([
    ["is no news if a priced call will do", false, {}],
    ["is news if the call has no price", true, { on: unpriced }],
    ["is news if they need a person", true, { patient: { inPerson: true } }],
    ["is no news if the request was never completed", false, { on: unpriced, reason: "incomplete" }],
    [
      "is no news if the visit was never to have anyone",
      false,
      { on: unpriced, patient: listed, before: slots("V2") },
    ],
    [
      "is news if the schedule gave it to someone",
      true,
      { on: unpriced, patient: listed, before: slots("V2", "R1") },
    ],
    [
      "is news if the desk is closed and the call has no price",
      true,
      { on: unpriced, patient: listed, reason: "closed" },
    ],
    ["is news if a listed visit needs a person", true, { patient: { ...listed, inPerson: true } }],
    [
      "is no news if the managers had been warned of that",
      false,
      { patient: { ...listed, inPerson: true }, before: warned },
    ],
    [
      "is news if its interpreter failed it, and nobody can tell the clinic",
      true,
      { patient: listed, jobs: refused },
    ],
    ["is no news if whoever asked can be told", false, { jobs: refused }],
    [
      "is no news if nobody was tried, and a priced call will do",
      false,
      { patient: listed, before: slots("R1") },
    ],
  ])("%s", (_, isNews, { on = desk, patient = {}, jobs = [], reason = "busy", before }: any) => {
    const { managers } = moved(
      jobs,
      (request) => {
        before?.();
        moves.giveUp(on, request, reason);
      },
      patient,
    );
    expect(managers).toEqual(isNews ? [{ kind: "attention", id: expect.any(Number) }] : []);
  });
});

test("a newer call for a manager takes the place of the one that was posted", () => {
  const { managers } = moved([], (request) => {
    moves.needsManager(desk, request);
    db.exec("UPDATE outbox SET ts = '1.0'");
    moves.needsManager(desk, request);
  });
  expect(managers).toEqual(
    expect.arrayContaining([
      { kind: "note", text: expect.stringContaining("R1") },
      { kind: "attention", id: expect.any(Number) },
    ]),
  );
});

describe("a call", () => {
  const recorded = { service: { mode: "phone", perMinute: 80 }, minutes: 12, isTimed: true };
  const callFor = (mode, minutes?) =>
    briefly(() =>
      moves.callFor(
        desk,
        { ...request(), ending: { outcome: "phone", call: recorded } as any },
        mode,
        minutes,
      ),
    );

  test("keeps the price on record when its length is corrected, and not when its mode is", () => {
    expect([callFor("phone"), callFor("phone", 20), callFor("video", 20)]).toEqual([
      recorded,
      { ...recorded, minutes: 20 },
      { service: null, minutes: 20, isTimed: true },
    ]);
  });

  test.each([
    [true, [{ perMinute: 70 }], 70],
    [true, [{ perMinute: null }], 100],
    [true, null, 100],
    [false, [{ perMinute: 70 }], 100],
  ])("on a day that has closed (%s) with the prices %j costs %d a minute", (isClosed, prices, perMinute) => {
    briefly(() => {
      const remote: any = prices?.map((price) => ({ mode: "phone", languages: "spoken", ...price }));
      if (remote) updateDay(db, DAY, { terms: { ...termsOn(desk, DAY), remote } });
      const actual = { fixed: 0, variable: 0, overtime: 0, phone: 0, waiting: 0, remotePenalty: 0 };
      const bill: any = { stints: [], bookings: [], actual, shares: {}, planned: null };
      if (isClosed) addBill(db, { date: DAY, at: at(NOW), actor: "U1", cause: "close", bill });
      expect(moves.serviceFor(desk, request())).toMatchObject({ perMinute });
    });
  });
});

test.each([
  ["its usual length after it starts", null, 10, undefined, 10 + 40],
  ["at the end of its booking", null, 10, { window: span(0, 30) }, 30],
  ["after that only by its listed length", 45, 10, { window: span(0, 30) }, 45],
  ["its listed length after it starts, for staff", 45, 10, { window: null }, 10 + 45],
  ["a minute after it starts at the soonest", null, 50, { window: span(0, 30) }, 51],
])("a session that nobody taps for ends %s", (_, minutes, start, who, end) => {
  expect(briefly(() => moves.assumedEnd(desk, request({ minutes }), at(start), who && shift(who)))).toBe(
    at(end),
  );
});
