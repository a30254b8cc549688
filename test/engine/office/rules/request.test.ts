// What the terms make of a patient, who may take them, and how a session's end is guessed.
import { describe, expect, test } from "vitest";
import { joinShifts } from "../../../../src/engine/office/rules/floor.ts";
import { chanceOfExcess, expectedExcess, minutesLeft } from "../../../../src/engine/office/rules/guess.ts";
import { requestFor, suits } from "../../../../src/engine/office/rules/request.ts";
import { fitsSheet } from "../../../../src/engine/office/rules/sheet.ts";
import { contract, TERMS, visit } from "../../office.ts";
import { ana, booked, inPerson, noPhone, VIDEO, working } from "./floors.ts";

describe("a visit at minute 60", () => {
  test.each([
    [{}, { limit: 80, lastStart: 80, lastLeave: Infinity, mayConnect: true, toldRemote: false, passed: [] }],
    [inPerson, { limit: 80, lastStart: 80 + 60, mayConnect: false }],
    [noPhone, { limit: Infinity, lastStart: Infinity, perMinute: null }],
    [{ toldRemote: true }, { limit: 60, lastStart: 80, lastLeave: 59 }],
    [
      { toldRemote: true, ...noPhone },
      { limit: Infinity, lastLeave: Infinity },
    ],
    [{ telehealth: true }, { limit: 80, lastLeave: Infinity }],
    [
      { telehealth: true, count: 2 },
      { limit: 60, lastLeave: -Infinity },
    ],
  ])("with %j has its limits", (changes, request) => {
    expect(requestFor(VIDEO, visit("a", 60, changes))).toMatchObject(request);
  });

  // One service asks $1 a minute for at least 20 minutes, and the other $1.50 with no minimum.
  const [withMinimum, byTheMinute] = [
    contract({ hourly: 6000, minimumMinutes: 20, increment: 0 }).tariff,
    contract({ hourly: 9000, minimumMinutes: 0, increment: 0 }).tariff,
  ];
  test.each([
    [0, byTheMinute, 150],
    [10, byTheMinute, 150],
    [16, withMinimum, 2000 / 16],
  ])("of %d minutes goes to the service that is cheapest for it", (usual, tariff, perMinute) => {
    const remote = { perMinute: 100, tariffs: [withMinimum, byTheMinute] };
    expect(requestFor(TERMS, visit("a", 60, { usual, remote }))).toMatchObject({ tariff, perMinute });
  });
});

test.each([
  ["staff, for telehealth by video", ana, { telehealth: true, mayConnect: true }, true],
  ["staff, for telehealth with no video", ana, { telehealth: true }, false],
  ["a booking, for telehealth", booked("B"), { telehealth: true, mayConnect: true }, false],
  ["a run sheet, for its own visit", booked("B", 0, 480, ["a"]), { needs: ["female"] }, true],
  ["a run sheet, for another", booked("B", 0, 480, ["b"]), {}, false],
  ["whom the visit names, whatever it needs", ana, { theirs: "Ana", needs: ["female"] }, true],
])("whether a shift suits: %s", (_, shift, changes, isSuited) => {
  expect(suits(shift, visit("a", 60, changes))).toBe(isSuited);
});

test.each([
  [{ time: 59 }, false],
  [{ time: 60 }, true],
  [{ time: 179 }, true],
  [{ time: 180 }, false],
  [{ site: 1 }, false],
  [{ language: "som" }, false],
  [{ telehealth: true }, false],
  [{ needs: ["female"] }, true],
  [{ needs: ["female", "certified"] }, false],
])("a visit with %j fits a woman's run sheet from 60 to 180: %s", (changes, fits) => {
  const sheet = { from: 60, to: 180, language: "spa", site: 0, needs: ["female"] };
  expect(fitsSheet(sheet, visit("a", 90, changes))).toBe(fits);
});

test("one person's shifts are joined in order of time, with the pay of the last", () => {
  const last = { ...working(ana, [300, 400]), pay: { ...ana.pay, hourly: 7000 } };
  expect(joinShifts([working(ana, [600, 700]), working(ana, [0, 100]), last, booked("B")])).toMatchObject([
    { hours: [{ from: 0 }, { from: 300 }, { from: 600 }], pay: { hourly: 7000 } },
    { id: "B" },
  ]);
});

describe("a session's length", () => {
  // From tables of the normal distribution: the chance of passing a mark, and the mean excess in deviations.
  test.each([
    [-2, 0.023, 0.008],
    [-1, 0.159, 0.083],
    [0, 0.5, 0.399],
    [1, 0.841, 1.083],
    [2, 0.977, 2.008],
  ])("is close to normal, %d deviations past a mark", (deviations, chance, excess) => {
    expect(Math.abs(chanceOfExcess(10 * deviations, 10) - chance)).toBeLessThan(0.04);
    expect(Math.abs(expectedExcess(10 * deviations, 10) / 10 - excess)).toBeLessThan(0.08);
  });

  test("is certain if it has no spread", () => {
    expect([-1, 0, 1].map((past) => chanceOfExcess(past, 0))).toEqual([0, 1, 1]);
    expect([-5, 5].map((past) => expectedExcess(past, 0))).toEqual([0, 5]);
  });

  test("leaves some minutes when it is due, and more once it is far overdue", () => {
    const left = (now: number, spread: number) => minutesLeft({ start: 100, usual: 30, spread }, now);
    expect([left(110, 0), left(130, 0)]).toEqual([20, 1]);
    // One that has lasted its mean has 0.8 deviations to go, on average.
    expect([left(130, 10), left(140, 10), left(190, 10)]).toEqual([8, 8, 60 - 10]);
  });
});
