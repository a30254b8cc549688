// Where many share a language, only those who should be free first are weighed for a wait.
import { describe, expect, test } from "vitest";
import { Pencil } from "../../../../src/engine/office/rules/pencil.ts";
import { CROWD } from "../../../../src/engine/office/rules/queue.ts";
import { played, staffer, TERMS, visit } from "../../office.ts";
import { busy, far, floorOf, noPhone, VIDEO, working } from "./floors.ts";

/** S10 is free at minute 200, S11 at 199 and so on, so the last in the roster is the first in the queue. */
const crowd = (size = CROWD + 1) =>
  Array.from({ length: size }, (_, index) => busy(staffer(`S${10 + index}`), 200 - index));
const queued = crowd()
  .map(({ id }) => id)
  .reverse();

function pencilFor(shifts, changes = {}, terms = TERMS) {
  const floor = floorOf(shifts, [visit("a", 60, changes)], terms);
  const pencil = new Pencil(floor, 60);
  const [request] = floor.requests;
  return {
    weighed: () => pencil.candidatesFor(request).map(({ shift }) => shift.id),
    take: (id: string, start: number) =>
      pencil.take(floor.seats.find(({ shift }) => shift.id === id)!, request, start, 0),
  };
}
const weighed = (...given: Parameters<typeof pencilFor>) => pencilFor(...given).weighed();

test("of a crowd, the first few to be free are weighed, and one more for a visit that takes two", () => {
  const few = weighed(crowd());
  expect(few.length).toBeGreaterThan(1);
  expect(few.length).toBeLessThan(CROWD / 2);
  expect(few).toEqual(queued.slice(0, few.length));
  expect(weighed(crowd(), { count: 2 })).toEqual(queued.slice(0, few.length + 1));
});

test("everyone is weighed in a smaller office, and for a patient whom someone has refused", () => {
  expect(weighed(crowd(CROWD))).toHaveLength(CROWD);
  expect(weighed(crowd(), { passed: ["S10"] })).toHaveLength(CROWD + 1);
});

test("someone who would have to drive is weighed beside the few, unless they can connect", () => {
  const few = weighed(crowd());
  const shifts = [...crowd(), far(staffer("Zoe"))];
  expect(weighed(shifts)).toEqual(["Zoe", ...few]);
  expect(weighed(shifts, {}, VIDEO)).toEqual(["Zoe", ...few.slice(0, -1)]);
});

test("the last in the queue is found if nobody else will do", () => {
  expect(weighed(crowd(), { theirs: "S10" })).toEqual(["S10"]);
});

describe("Zoe's place in the queue", () => {
  const zoe = staffer("Zoe");
  const first = 200 - CROWD;
  test.each([
    ["is first if she is free", zoe, 0],
    ["is by the start of her hours", working(zoe, [first + 1, 480]), 2],
    [
      "is by the end of a break that begins as her session ends",
      busy(working(zoe, [0, 100], [first + 1, 480]), 100),
      2,
    ],
    ["is far back if her session outlasts her hours", busy(working(zoe, [0, 100]), 100), -1],
  ])("%s", (_, shift, place) => expect(weighed([...crowd(), shift]).indexOf("Zoe")).toBe(place));

  test("is lost once she has gone home", () => {
    expect(weighed([...crowd(), working(zoe, [0, 60])], { theirs: "Zoe" })).toEqual([]);
  });

  test.each([
    [first - 31, 0],
    [first - 30, 1],
    [first - 29, 2],
    [400, -1],
  ])("moves back when she is down for half an hour from %d", (start, place) => {
    const pencil = pencilFor([...crowd(), zoe]);
    expect(pencil.weighed()[0]).toBe("Zoe");
    pencil.take("Zoe", start);
    const after = pencil.weighed();
    expect(after.indexOf("Zoe")).toBe(place);
    expect(after.filter((id) => id !== "Zoe").slice(0, 3)).toEqual(queued.slice(0, 3));
  });

  test("is none in a language that she does not speak", () => {
    const pencil = pencilFor([...crowd(), { ...zoe, languages: ["som"] }]);
    const before = pencil.weighed();
    pencil.take("Zoe", 60);
    expect(pencil.weighed()).toEqual(before);
  });
});

test("a crowd serves twice its number in two rounds, with nobody idle", () => {
  const shifts = crowd().map(({ id }) => staffer(id));
  const patients = [...shifts, ...shifts].map((_, index) => visit(`v${index}`, 60, noPhone));
  const starts = played(shifts, patients).sessions.map(({ start }) => start);
  expect(starts).toEqual([...shifts.map(() => 60), ...shifts.map(() => 60 + 30 + 5)]);
});
