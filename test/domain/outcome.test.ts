import { expect, test } from "vitest";
import { NO_LANGUAGE } from "../../src/domain/language.ts";
import {
  isRemote,
  isWorked,
  OUTCOME_NAMES,
  OUTCOMES,
  outcomeWithoutPerson,
  REASONS,
} from "../../src/domain/outcome.ts";
import {
  describeRequest,
  HELD,
  isIncomplete,
  outcomeOfWork,
  queueOrder,
  WENT,
  wentWithout,
  whyNobody,
} from "../../src/domain/request.ts";

const request = (changes = {}): any => ({
  ...{ id: 1, ticket: "R7", language: "som", place: "ED", room: null, urgency: "routine", arrivedAt: 0 },
  ...{ listed: false, inPerson: false, telehealth: false, needs: [], ending: null },
  ...changes,
});

test("an outcome is an interpreter's work, a vendor's call, or neither", () => {
  expect(OUTCOMES.filter(isWorked)).toEqual(["in-person", "staff-video"]);
  expect(OUTCOMES.filter(isRemote)).toEqual(["video", "phone"]);
});

test("each outcome and each reason has words of its own", () => {
  const words = [...OUTCOMES.map((outcome) => OUTCOME_NAMES[outcome]), ...Object.values(REASONS)];
  expect([...new Set(words.filter(Boolean))]).toEqual(words);
});

test.each([
  [{}, "phone", "phone"],
  [{}, "video", "video"],
  [{}, null, "none"],
  [{ inPerson: true }, "video", "unknown"],
  [{ language: NO_LANGUAGE }, "phone", "unknown"],
  [{ language: "ase" }, "video", "unknown"],
  [{ language: "ase", listed: true }, "video", "video"],
])(
  "a patient with %j who gets nobody, where the service is %s, is counted as %s",
  (changes, mode, outcome) => {
    expect(outcomeWithoutPerson(request(changes), mode && ({ mode } as any))).toBe(outcome);
  },
);

test("work is by staff video only if all of it was", () => {
  const outcomes = [[], [true], [true, false], [false]].map((jobs) =>
    outcomeOfWork(jobs.map((byVideo) => ({ byVideo }))),
  );
  expect(outcomes).toEqual(["in-person", "staff-video", "in-person", "in-person"]);
});

test("a job is held until it ends, and its interpreter went unless it was refused or taken away", () => {
  expect(HELD).toEqual(["asked", "assigned", "accepted", "started"]);
  expect(WENT).toEqual([...HELD, "done", "no-show", "unfinished"]);
});

test("the queue has emergencies first, then the longest wait, then the first request", () => {
  const queue = [
    { id: 4, arrivedAt: 9, urgency: "emergency" },
    { id: 3, arrivedAt: 1 },
    { id: 1, arrivedAt: 2 },
    { id: 2, arrivedAt: 2 },
  ].map(request);
  for (const [place, one] of queue.entries())
    expect(queue.map((other) => Math.sign(queueOrder(one, other)))).toEqual(
      queue.map((_, other) => Math.sign(place - other)),
    );
});

test("only an unlisted request can lack its language or its place", () => {
  const requests = [{}, { place: null }, { language: NO_LANGUAGE }, { place: null, listed: true }].map(
    request,
  );
  expect(requests.map(isIncomplete)).toEqual([false, true, true, false]);
});

test("a request is named by its ticket, with what is known of it", () => {
  expect([{ room: "bed 12" }, { place: null }].map(request).map(describeRequest)).toEqual([
    "R7 (Somali, ED, bed 12)",
    "R7 (Somali)",
  ]);
});

test.each([
  [{}, null, REASONS.nobody],
  [{ needs: ["female"] }, "busy", REASONS.busy],
  [{ needs: ["female"] }, "nobody", "is female"],
  [{ telehealth: true }, "busy", "telehealth"],
  [{ telehealth: true }, "declined", REASONS.declined],
  [{ telehealth: true }, "unanswered", REASONS.unanswered],
])("a patient with %j who got nobody (%s) is told why", (changes, reason, words) => {
  expect(whyNobody(request({ ...changes, ending: reason && { reason } }))).toContain(words);
});

test("a patient went without until someone says how they were served", () => {
  const endings = [
    { source: "assumed", reason: "busy" },
    { source: "desk", reason: "busy" },
    { source: "assumed", reason: null },
    null,
  ];
  expect(endings.map((ending) => wentWithout(request({ ending })))).toEqual([true, false, false, false]);
});
