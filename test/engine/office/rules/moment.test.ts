// What the rule decides at one minute, and when it looks again. A walk takes 5 minutes and a drive 20.
// A visit at minute 60 must start by 80, and an emergency by 70.
import { describe, expect, test } from "vitest";
import { nextLook } from "../../../../src/engine/office/rules/dispatch.ts";
import { emergency, staffer, TERMS, visit } from "../../office.ts";
import {
  ana,
  bea,
  booked,
  busy,
  cy,
  decisionAt,
  far,
  floorOf,
  inPerson,
  movesAt,
  noPhone,
  onCall,
  THRIFTY,
  unpriced,
  VIDEO,
  working,
} from "./floors.ts";

const a = (changes = {}) => visit("a", 60, changes);
const tiedUp = busy(ana, 300);
/** The limit of a visit at 60 is 78, and the last minute to walk there is 73. */
const TIGHTER = { ...TERMS, maxWait: { emergency: 10, routine: 18 } };

describe("a patient is next looked at", () => {
  function lookAt(now: number, patient, changes = {}, shifts = []) {
    const floor = floorOf(shifts, [patient], { ...TERMS, ...changes });
    return nextLook(floor, floor.requests[0], now);
  }

  test("on coming unlisted, and from then on", () => {
    expect([0, 70].map((now) => lookAt(now, emergency("a", 60)))).toEqual([60, 70]);
  });

  test("a drive before a listed visit, and then from a walk before it", () => {
    expect([0, 40, 41, 57].map((now) => lookAt(now, a()))).toEqual([60 - 20, 60 - 20, 60 - 5, 57]);
  });

  test.each([
    [{ longTrips: [20, 40] }, 60 - 40],
    [{ longTrips: [40, 20] }, 60 - 40],
    [{ notice: 30 }, 60 - 30],
    [{ notice: 0, longTrips: [] }, 60 - 5],
  ])("before the longest trip or notice in %j", (changes, look) =>
    expect(lookAt(0, a(), changes)).toBe(look),
  );

  test.each([
    ["a call-out before it", onCall(0, 480, 45), inPerson, 60 - 45],
    ["when the hours on call begin", onCall(25, 480, 45), inPerson, 25],
    ["as usual if they begin later", onCall(50, 480, 45), inPerson, 40],
    ["as usual if they are over by then", onCall(0, 15, 45), inPerson, 40],
    ["as usual if nobody would be woken for it", onCall(0, 480, 45), {}, 40],
  ])("%s", (_, shift, changes, look) => expect(lookAt(0, a(changes), {}, [shift])).toBe(look));
});

describe("with no move to make, the desk looks again", () => {
  const female = { ...unpriced, needs: ["female"] };
  // Ana is free, but the two hours of "a" would cost "b" its person.
  const keptBack = [a({ usual: 120 }), visit("b", 85, inPerson)];

  test.each([
    ["never, with no patient", 0, [ana], [], Infinity, false],
    ["for the first of several visits", 0, [ana], [visit("b", 90), a(), visit("c", 70)], 40, false],
    ["a walk before a visit that nobody need drive to", 40, [ana], [a()], 55, false],
    ["at the visit's time, while everyone is busy", 55, [tiedUp], [a()], 60, true],
    ["at the limit, if the call has no price", 60, [tiedUp], [a(unpriced)], 80, true],
    ["at the first of two limits", 60, [tiedUp], [visit("b", 50, unpriced), a(unpriced)], 70, true],
    ["if only one of two has begun to wait", 60, [tiedUp], [a(unpriced), visit("b", 80)], 75, true],
    ["five minutes on, if the call has a price", 60, [busy(ana, 70)], [a()], 65, true],
    ["and at each five after that", 67, [busy(ana, 70)], [a()], 70, true],
    ["every minute past the limit", 85, [busy(ana, 100)], [a(inPerson)], 86, true],
    ["when someone's hours begin", 60, [working(ana, [70, 480])], [a(unpriced)], 70, true],
    ["when their break ends", 60, [working(ana, [0, 60], [70, 480])], [a(unpriced)], 70, true],
    ["when a busy person's hours end", 60, [working(tiedUp, [60, 70], [75, 480])], [a(unpriced)], 70, true],
    [
      "but not for someone who could not take it",
      60,
      [{ ...tiedUp, tags: ["female"] }, bea],
      [a(female)],
      80,
      true,
    ],
    ["or who would not be called out for it", 60, [tiedUp, onCall(0, 480, 10)], [a(unpriced)], 80, true],
    ["every minute while someone who is kept back could still go", 62, [ana], keptBack, 63, true],
    ["but not for someone whose drive would be too late", 61, [tiedUp, far(bea)], [a(unpriced)], 80, true],
    ["when a run sheet's booking begins", 55, [booked("B", 58, 180, ["a"])], [a()], 58, true],
    ["only when its interpreter is done", 55, [busy(booked("B", 0, 180, ["a"]), 90)], [a()], Infinity, true],
    [
      "or when a promised call is due",
      55,
      [busy(booked("B", 0, 180, ["a"]), 90)],
      [a({ toldRemote: true })],
      60,
      true,
    ],
  ])("%s", (_, now, shifts, patients, again, isWaiting) => {
    expect(decisionAt(now, shifts, patients)).toEqual({ moves: [], again, isWaiting });
  });

  test("in the minute after the last walk that would be in time", () => {
    expect(decisionAt(70, [busy(ana, 73)], [a()], TIGHTER).again).toBe(78 - 5 + 1);
  });

  test("when the hours end, where patients wait as long as it takes", () => {
    expect(decisionAt(60, [tiedUp], [a()], { ...TERMS, maxWait: null }).again).toBe(480);
  });

  test("for a patient who waits from the longer of the walk and the notice", () => {
    const isWaiting = (notice: number) => decisionAt(40, [tiedUp], [a()], { ...TERMS, notice }).isWaiting;
    expect([19, 20].map(isWaiting)).toEqual([false, true]);
  });
});

describe("with nobody expected in time", () => {
  test.each([
    [62, "waits"],
    [65, "a: remote"],
    [73, "waits"],
    [74, "a: remote"],
  ])("a priced call begins at a fifth minute, or once a walk would be too late: %d", (now, moves) => {
    expect(movesAt(now, [tiedUp], [a()], TIGHTER)).toBe(moves);
  });

  test.each([
    ["waits for hours that begin by the limit", [working(ana, [80, 480])], {}, "waits"],
    ["does not for later ones", [working(ana, [81, 480])], {}, "a: remote"],
    ["does not through a longer break", [working(ana, [0, 60], [81, 480])], {}, "a: remote"],
    ["waits for someone who is busy before a break", [working(tiedUp, [0, 70], [81, 480])], {}, "waits"],
    ["does not for someone on call", [onCall()], {}, "a: remote"],
    ["does not for someone who has refused", [ana], { passed: ["Ana"] }, "a: remote"],
    ["waits for two if two are at work", [tiedUp, busy(bea, 300)], { count: 2 }, "waits"],
    ["does not for two if one is", [tiedUp], { count: 2 }, "a: remote"],
  ])("a patient whose call has no price %s", (_, shifts, changes, moves) => {
    expect(movesAt(60, shifts, [a({ ...unpriced, ...changes })])).toBe(moves);
  });

  test("a patient who needs a person waits past the limit only for one who will be there within the hour", () => {
    expect([135, 136].map((free) => movesAt(80, [busy(ana, free)], [a(inPerson)]))).toEqual([
      "waits",
      "a: remote",
    ]);
  });
});

describe("patients are taken in turn", () => {
  /** With nobody at work, each gets a move at once. */
  function expectInTurn(terms, patients) {
    for (const [place, first] of patients.entries())
      for (const second of patients.slice(place + 1))
        for (const pair of [
          [first, second],
          [second, first],
        ])
          expect(decisionAt(60, [], pair, terms).moves.map(({ request }) => request.id)).toEqual([
            first.id,
            second.id,
          ]);
  }

  test("by urgency, need, time, length and ticket", () => {
    expectInTurn(TERMS, [
      emergency("z", 60),
      visit("y", 59, inPerson),
      visit("x", 50, { usual: 60 }),
      visit("w10", 55, { usual: 20 }),
      visit("v8", 55),
      visit("v9", 55),
      visit("v10", 55),
    ]);
  });

  test("for the lowest bill, by need, urgency, and the longest call allowing for who can wait", () => {
    expectInTurn(THRIFTY, [
      emergency("z", 60, inPerson),
      visit("y", 50, noPhone),
      visit("x", 55, { ...inPerson, usual: 90 }),
      emergency("w", 60, { usual: 10 }),
      // Their lengths less the minutes that they can still wait: 60 − 20, 30 − 5, 35 − 15 and 40 − 20.
      visit("v", 60, { usual: 60 }),
      visit("u", 45),
      visit("t", 55, { usual: 35 }),
      visit("s", 60, { usual: 40 }),
    ]);
  });
});

describe("someone who is free", () => {
  // Half an hour of overtime at $100 an hour is the $30 call and its $20 penalty.
  test.each([
    [10_000, "a: Ana at 60"],
    [10_002, "waits"],
  ])("walks over unless their pay at %d is more than the call", (hourly, moves) => {
    expect(movesAt(55, [{ ...working(ana, [0, 60]), pay: { ...ana.pay, hourly } }], [a()])).toBe(moves);
  });

  test("drives over for a long call, and not for a short one", () => {
    expect([120, 5].map((usual) => movesAt(40, [far(ana)], [a({ usual })]))).toEqual([
      "a: Ana at 60",
      "waits",
    ]);
  });

  test("does not drive to a visit that a colleague will walk to", () => {
    expect(movesAt(40, [far(ana), bea], [a(inPerson)])).toBe("waits");
  });

  test("is sent at once, though a colleague with less to lose is about to finish", () => {
    // Ana's overtime is $30, and a minute's wait for Bea is $0.75.
    expect(movesAt(55, [working(ana, [0, 60]), busy(bea, 56)], [a()])).toBe("a: Ana at 60");
  });

  test("is passed over for one whose other languages are not about to be needed", () => {
    const shifts = [
      { ...ana, languages: ["spa", "som"] },
      { ...bea, languages: ["spa", "fra", "por"] },
    ];
    const somali = visit("b", 80, { ...inPerson, language: "som" });
    expect(movesAt(55, shifts, [a()])).toBe("a: Ana at 60");
    expect(movesAt(55, shifts, [a(), somali])).toBe("a: Bea at 60");
    expect(movesAt(55, [shifts[0], busy(bea, 56)], [a(), somali])).toBe("waits");
    // With nobody else, 15 minutes of the Somali patient's wait cost less than the call.
    expect(movesAt(55, [shifts[0]], [a(), somali])).toBe("a: Ana at 60");
  });

  test("is not sent where any one of several colleagues is the better wait", () => {
    const shifts = [busy(ana, 62), busy(bea, 300), far(cy)];
    expect(movesAt(60, shifts, [emergency("a", 60, noPhone)])).toBe("waits");
  });

  test("is not given two patients, and the second does not count on the same colleague as the first", () => {
    // Bea can be with one of them at 75, and with the other only at 110.
    expect(movesAt(60, [ana, busy(bea, 70)], [a(), visit("b", 60), visit("c", 60)])).toBe(
      "a: Ana at 65; c: remote",
    );
  });

  // Zoe's drive takes 20 minutes. One colleague with 18 left takes 18 + 5, and the first of two is likely sooner.
  test.each([
    [1, 14, "waits"],
    [1, 18, "a: Zoe at 80"],
    [2, 18, "waits"],
    [2, 22, "a: Zoe at 80"],
    [4, 22, "waits"],
    [4, 40, "a: Zoe at 80"],
  ])("at another site is weighed against %d colleagues with %d minutes left", (count, left, moves) => {
    const colleagues = Array.from({ length: count }, (_, index) => busy(staffer(`S${index}`), 60 + left));
    expect(movesAt(60, [far(staffer("Zoe")), ...colleagues], [emergency("a", 60, noPhone)])).toBe(moves);
  });

  test.each([
    ["is spared the drive if a colleague can be there by the limit", 75, 480, "waits"],
    ["drives if the colleague would be a minute later", 76, 480, "a: Bea at 80"],
    ["but not into 40 minutes of overtime", 76, 70, "waits"],
  ])("at another site %s", (_, free, leavesAt, moves) => {
    expect(movesAt(60, [busy(ana, free), far(working(bea, [0, leavesAt]))], [a(inPerson)])).toBe(moves);
  });
});

describe("a visit for two gets", () => {
  const forTwo = [a({ count: 2, ...inPerson })];
  test.each([
    ["the two who are there first", [far(ana), bea, cy], "a: Bea and Cy at 60"],
    ["then the two who cost least", [working(ana, [0, 60]), bea, cy], "a: Bea and Cy at 60"],
    ["wherever they are listed", [ana, bea, working(cy, [0, 60])], "a: Ana and Bea at 60"],
    ["a start when the later of them comes", [far(ana), bea], "a: Ana and Bea at 75"],
    ["one who drives now before one who walks later", [busy(ana, 70), bea, far(cy)], "a: Bea and Cy at 75"],
    ["nobody until both are free", [ana, busy(bea, 60)], "waits"],
  ])("%s", (_, shifts, moves) => expect(movesAt(55, shifts, forTwo)).toBe(moves));
});

describe("a run sheet", () => {
  const sheet = (id: string, ...visits: string[]) => booked(id, 0, 180, visits);
  const late = busy(sheet("B", "a"), 200);
  test.each([
    ["is followed a walk before the visit", 55, [ana, sheet("B", "a")], [a()], "a: B at 60"],
    ["and not a drive before it", 40, [sheet("B", "a")], [a()], "waits"],
    ["keeps its visit however late", 100, [ana, late], [a()], "waits"],
    [
      "loses one that its interpreter has refused",
      55,
      [ana, sheet("B", "a")],
      [a({ passed: ["B"] })],
      "a: Ana at 60",
    ],
    ["has no hold on an unlisted patient", 60, [ana, late], [a({ listed: false })], "a: Ana at 65"],
    ["keeps a promised call's visit until its time", 59, [ana, late], [a({ toldRemote: true })], "waits"],
    ["and then lets the call begin", 60, [ana, late], [a({ toldRemote: true })], "a: remote"],
    [
      "is joined by staff for a visit that takes two",
      55,
      [ana, sheet("B", "a")],
      [a({ count: 2 })],
      "a: Ana and B at 60",
    ],
    ["waits for both who have such a visit", 55, [late, sheet("C", "a")], [a({ count: 2 })], "waits"],
    ["gives one visit at a time", 70, [sheet("B", "a", "b")], [visit("b", 70), a()], "a: B at 75"],
    [
      "is worked in order of time, whatever the need",
      70,
      [sheet("B", "a", "b")],
      [visit("b", 70, inPerson), a()],
      "a: B at 75",
    ],
    ["is not held up by another's visit", 70, [late, sheet("C", "b")], [a(), visit("b", 70)], "b: C at 75"],
  ])("%s", (_, now, shifts, patients, moves) => expect(movesAt(now, shifts, patients)).toBe(moves));

  test("has no hold on a telehealth visit", () => {
    expect(movesAt(55, [ana, sheet("B", "a")], [a({ telehealth: true })], VIDEO)).toBe(
      "a: Ana by video at 60",
    );
  });
});
