// What the report makes of a request's jobs and ending. Times are in minutes after the patient came, at 09:00.
import { describe, expect, test } from "vitest";
import {
  datesWithEncounters,
  encountersOn,
  neededPerson,
  termsOn,
} from "../../../src/desk/report/encounters.ts";
import { updateDay } from "../../../src/store/day/days.ts";
import { addEnding, keepOpen } from "../../../src/store/day/requests.ts";
import { changeHistory } from "../../../src/store/records/history.ts";
import { addJobs, at, briefly, DAY, db, desk, minutesOf, request } from "../bare-desk.ts";

function logCall(date = DAY) {
  const call = {
    date,
    day: date,
    time: 9 * 60,
    language: "som",
    minutes: 12,
    type: "routine",
    noShow: false,
    isLogged: true,
  };
  const service = { mode: "phone", languages: "spoken", perMinute: 100 };
  changeHistory(db, {
    add: [{ ...call, service, location: null, reference: null } as any],
    revise: [],
    remove: [],
  });
}

function told() {
  return encountersOn(desk, DAY).map(({ request: _, jobs, start, end, ...rest }) => ({
    ...rest,
    jobs: jobs.length,
    start: minutesOf(start),
    end: minutesOf(end),
  }));
}

/** With no ending, the request is in session if a job has started. */
const encounters = (jobs, ending?) =>
  briefly(() => {
    const { id } = request();
    addJobs(id, jobs);
    if (ending)
      addEnding(
        db,
        id,
        { source: "desk", by: "U1", reason: null, call: null, ...ending, at: at(ending.at) },
        desk.now(),
      );
    else if (jobs.some(({ state }) => state === "started")) keepOpen(db, id, "in-session", desk.now());
    return told();
  });

const worked = { outcome: "in-person", at: 40 };
const phoned = (call = {}, more = {}) => ({
  outcome: "phone",
  at: 15,
  call: { service: null, minutes: 20, isTimed: true, ...call },
  ...more,
});
const started = { state: "started", start: 5 };
const UNKNOWN = { jobs: 0, start: null, end: null, waitMinutes: null, atOnce: false, isEstimated: false };

describe("an encounter", () => {
  test.each([
    [
      "has no outcome while the patient waits",
      [{ state: "accepted" }],
      null,
      { ...UNKNOWN, outcome: null, source: null },
    ],
    [
      "is in person once its session starts",
      [started],
      null,
      { outcome: "in-person", source: "desk", start: 5, end: null, isEstimated: false },
    ],
    [
      "is assumed if all of its jobs are",
      [{ ...started, assumed: true }],
      null,
      { source: "assumed", isEstimated: true },
    ],
    [
      "is the desk's if anyone tapped",
      [{ ...started, assumed: true }, started],
      null,
      { source: "desk", isEstimated: true },
    ],
    [
      "starts at once within a walk and an answer",
      [{ start: 10 }],
      worked,
      { jobs: 1, start: 10, end: 40, waitMinutes: 10, atOnce: true, isEstimated: false },
    ],
    ["and not a minute later", [{ start: 11 }], worked, { waitMinutes: 11, atOnce: false }],
    ["has no wait if it starts early", [{ start: -3 }], worked, { start: -3, waitMinutes: 0, atOnce: true }],
    ["starts with the first of two", [{ start: 20 }, { start: 8 }], worked, { jobs: 2, start: 8 }],
    [
      "leaves out a job that was taken away",
      [{ start: 2, state: "withdrawn" }, { start: 8 }],
      worked,
      { jobs: 1, start: 8 },
    ],
    [
      "by staff video is not at once in person",
      [{ ...started, byVideo: true }],
      null,
      { outcome: "staff-video", waitMinutes: 5, atOnce: false },
    ],
    [
      "has no end if anyone never finished",
      [{ start: 5 }, { start: 5, state: "unfinished" }],
      worked,
      { end: null, isEstimated: true },
    ],
    [
      "is no estimate once a timesheet gives it",
      [{ start: 5, assumed: true }],
      { ...worked, source: "timesheet" },
      { source: "timesheet", isEstimated: false },
    ],
    [
      "by phone runs from the end of the wait",
      [],
      phoned(),
      { outcome: "phone", start: 15, end: 35, waitMinutes: 15, atOnce: false, isEstimated: false },
    ],
    [
      "by phone is an estimate until it is timed",
      [],
      phoned({ isTimed: false }),
      { start: 15, end: null, isEstimated: true },
    ],
    ["or has an amount", [], phoned({ isTimed: false, amount: 2000 }), { isEstimated: false }],
    [
      "is the log's call, in place of an assumed session",
      [{ start: 0, assumed: true }],
      phoned({ logged: 1 }, { source: "vendor" }),
      { jobs: 0, start: 15, isEstimated: false },
    ],
    [
      "has no end if a call of no known length followed its session",
      [{ start: 5 }],
      phoned({ isTimed: false }),
      { jobs: 1, start: 5, end: null },
    ],
    [
      "that the desk missed has no times",
      [],
      phoned({ isTimed: false }, { reason: "missed" }),
      { start: null, waitMinutes: null },
    ],
    ["even with no call", [], { outcome: "unknown", reason: "missed", at: 0 }, UNKNOWN],
    [
      "until a log gives them",
      [],
      phoned({ logged: 1 }, { reason: "missed" }),
      { start: 15, waitMinutes: 15 },
    ],
    [
      "with no interpreter waited until it was given up",
      [],
      { outcome: "none", source: "assumed", at: 50 },
      { ...UNKNOWN, waitMinutes: 50, isEstimated: true },
    ],
  ])("%s", (_, jobs, ending, encounter) => expect(encounters(jobs, ending)).toMatchObject([encounter]));

  test.each(["in-person", "staff-video", "no-show", "cancelled", "refused"])(
    "that ends as %s with no session has no known wait",
    (outcome) => {
      expect(encounters([], { outcome, at: 30 })).toEqual([{ ...UNKNOWN, outcome, source: "desk" }]);
    },
  );

  test("that was moved is counted at its new time", () => {
    expect(encounters([], { outcome: "moved", at: 0 })).toEqual([]);
  });

  test("that only a log has shows its call, and no wait", () => {
    briefly(() => {
      logCall();
      expect(told()).toEqual([{ ...UNKNOWN, outcome: "phone", source: "vendor", start: 0, end: 12 }]);
    });
  });
});

test("a day is judged by the terms that it had", () => {
  briefly(() => {
    updateDay(db, DAY, { terms: { ...termsOn(desk, DAY), atOnceMinutes: 15 } });
    expect(encounters([{ start: 15 }], worked)).toMatchObject([{ atOnce: true }]);
  });
});

test("the dates with encounters are those of requests and of logged calls, in order and once each", () => {
  briefly(() => {
    for (const date of [DAY, "2027-02-01"]) request({ date });
    for (const date of [DAY, "2027-01-05"]) logCall(date);
    expect(datesWithEncounters(desk, { from: "2027-01-01", to: "2027-01-31" })).toEqual(["2027-01-05", DAY]);
  });
});

test("a patient needed a person if their visit said so, or if no service had the language that they asked for", () => {
  const spanishOnly = [{ mode: "phone" as const, languages: ["spa"], perMinute: 100 }];
  // Only a log knows of a call with an id below zero.
  const patients = [
    { id: 1, language: "spa" },
    { id: 1, language: "spa", inPerson: true },
    { id: 1, language: "som" },
    { id: -1, language: "som" },
  ];
  expect(patients.map((patient) => neededPerson(patient as any, spanishOnly))).toEqual([
    false,
    true,
    true,
    false,
  ]);
});
