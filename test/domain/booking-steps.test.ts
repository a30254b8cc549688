// Every step from every stage of a booking's life, and what its steps then say of it.
import { describe, expect, test } from "vitest";
import * as life from "../../src/domain/booking-life.ts";

const hours = (from: number, to: number, more = {}): any => {
  const window = { start: from * 3_600_000, end: to * 3_600_000 };
  return {
    id: "B1",
    named: false,
    languages: ["som"],
    site: "Main",
    tags: [],
    window,
    spans: [window],
    ...more,
  };
};
const ask = (terms = hours(9, 11), replyBy: number | null = null) => ({ kind: "ask", terms, replyBy });
const send = (via: string, replyBy = 500) => ({ kind: "send", via, replyBy });
const passOn = (to: string) => ({ kind: "pass-on", to });
const longer = ask(hours(9, 13), 900);

/** Its steps are numbered from `first`, and each is taken at 10 times its number. */
function booking(terms, first: number, ...steps: (string | object)[]) {
  const taken = [ask(terms, 100), ...steps].map((step, index) => ({
    ...(typeof step === "string" ? { kind: step } : step),
    number: first + index,
    at: 10 * (first + index),
    by: "U1",
  }));
  return life.recordOf(1, "2027-01-12", taken as any);
}
const having = (...steps: (string | object)[]) => booking(hours(9, 11), 0, ...steps);

const STAGES = {
  asked: [],
  expired: ["expire"],
  confirmed: ["confirm"],
  changing: ["confirm", longer],
  declined: ["decline"],
  absent: ["confirm", "no-show"],
  canceled: ["cancel"],
  takenBack: ["withdraw"],
  givenUp: ["expire", "withdraw"],
};
const stagesWhere = (holds: (record: life.BookingRecord) => boolean) =>
  Object.entries(STAGES).flatMap(([stage, steps]) => (holds(having(...steps)) ? stage : []));

const STANDING = { asked: "asked", expired: "expired", confirmed: "confirmed", changing: "confirmed" };
const OPEN = { asked: "asked", changing: "confirmed" };
const FALLEN = { declined: "declined", takenBack: "cancelled", givenUp: "expired" };
const all = (state: string, ...stages: string[]) => Object.fromEntries(stages.map((stage) => [stage, state]));

test.each([
  ["ask", { ...all("asked", ...Object.keys(STAGES)), ...all("confirmed", "confirmed", "changing") }],
  ["confirm", all("confirmed", "asked", "expired", "changing", "absent", ...Object.keys(FALLEN))],
  ["decline", all("declined", ...Object.keys(STANDING))],
  ["cancel", all("cancelled", ...Object.keys(STANDING))],
  ["revise", STANDING],
  ["name", STANDING],
  ["lose-visit", STANDING],
  ["stand", STANDING],
  ["send", OPEN],
  ["remind", OPEN],
  ["extend", OPEN],
  ["expire", { asked: "expired" }],
  ["withdraw", { asked: "cancelled", expired: "expired" }],
  ["refuse-hours", { changing: "confirmed" }],
  ["drop-out", all("asked", "confirmed", "changing")],
  ["no-show", all("no-show", "confirmed", "changing")],
  ["pass-on", FALLEN],
  ["spare", { ...FALLEN, absent: "no-show", canceled: "cancelled" }],
])("%s can follow only these stages", (kind, states) => {
  const found = Object.entries(STAGES).map(([stage, steps]) => [
    stage,
    life.stateAfter(having(...steps), kind as any),
  ]);
  expect(Object.fromEntries(found)).toEqual(states);
});

test("a booking stands, awaits an answer or is unfilled by its stage", () => {
  expect(stagesWhere(life.isStanding)).toEqual(["asked", "expired", "confirmed", "changing"]);
  expect(stagesWhere(life.isUnconfirmed)).toEqual(["asked", "expired"]);
  expect(stagesWhere(life.awaitsAnswer)).toEqual(["asked", "expired", "changing"]);
  expect(stagesWhere(life.isUnfilled)).toEqual(["declined", "absent", "givenUp"]);
  expect(life.isUnfilled({ state: "expired" })).toBe(false);
});

test("steps that cannot be are refused, with the booking's row", () => {
  expect(() => life.recordOf(7, "2027-01-12", [])).toThrow("Booking 7 was never asked for");
  expect(() => life.recordOf(7, "2027-01-12", [{ kind: "confirm" } as any])).toThrow("never asked for");
  expect(() => having("cancel", "confirm")).toThrow(/Booking 1 is cancelled.*confirm/);
});

describe("the record", () => {
  const ali = { name: "Ali Nur", slackUser: "U2" };
  const [named, nobody] = [
    { kind: "name", ...ali },
    { name: null, slackUser: null },
  ];
  const shorter = { kind: "revise", terms: hours(9, 10), question: hours(8, 10), fee: 0 };
  test.each([
    [
      "begins with its order",
      [],
      { id: "B1", sent: nobody, withdrawn: false, fee: 0, round: 1, replyBy: 100, question: null },
    ],
    [
      "keeps its round when it is asked again",
      [named, longer],
      { terms: hours(9, 13), question: null, sent: ali, round: 1, orderedAt: 0, askedAt: 20, replyBy: 900 },
    ],
    [
      "begins a round when it is asked after a no",
      [named, "decline", longer],
      { sent: nobody, round: 2, orderedAt: 30, askedAt: 30 },
    ],
    [
      "begins one for the latest hours when its interpreter drops out",
      [named, "confirm", longer, "drop-out"],
      { terms: hours(9, 13), question: null, sent: nobody, round: 2, askedAt: 40, replyBy: null },
    ],
    ["is revised without an answer", ["confirm", shorter], { terms: hours(9, 10), question: hours(8, 10) }],
    ["has its time to answer from the sending", [send("mail")], { replyBy: 500 }],
    ["has that time extended", [send("mail"), { kind: "extend", replyBy: 700 }, "remind"], { replyBy: 700 }],
    ["keeps its question through other steps", ["confirm", longer, named], { question: hours(9, 13) }],
    [
      "drops its question with the booking",
      ["confirm", longer, "decline"],
      { terms: hours(9, 11), question: null },
    ],
    [
      "takes a yes to an earlier letter for those hours only",
      [longer, { kind: "confirm", seen: 0 }],
      { state: "confirmed", terms: hours(9, 11), question: hours(9, 13) },
    ],
    ["stays withdrawn when it is passed on", ["withdraw", passOn("B2")], { withdrawn: true }],
    ["comes back with a late yes", ["withdraw", "confirm"], { withdrawn: false, state: "confirmed" }],
  ])("%s", (_, steps, record) => expect(having(...steps)).toMatchObject(record));
});

describe("the steps tell", () => {
  const says = (ask: (record: life.BookingRecord) => unknown, ...cases: [(string | object)[], unknown][]) => {
    for (const [steps, answer] of cases) expect(ask(having(...steps)), JSON.stringify(steps)).toEqual(answer);
  };

  test("whether the latest question has gone, and by mail", () => {
    says(
      (record) => [life.sendingOf(record)?.number, life.wasMailed(record)],
      [[], [undefined, false]],
      [
        [send("mail"), "remind"],
        [1, true],
      ],
      [
        [send("mail"), send("manager")],
        [2, false],
      ],
      [
        [send("mail"), longer],
        [undefined, false],
      ],
      [
        [send("mail"), "confirm", "drop-out"],
        [undefined, false],
      ],
    );
  });

  test("to whom it was passed on, until it comes back", () => {
    const passed = ["decline", passOn("B2")];
    says(
      life.passedOnTo,
      [["decline"], undefined],
      [[...passed, "spare"], "B2"],
      [[...passed, "confirm"], undefined],
      [[...passed, longer], undefined],
    );
  });

  test("whether its time passed with no answer", () => {
    says(
      life.wentUnanswered,
      [[], false],
      [["expire", "cancel"], true],
      [["expire", "confirm"], false],
      [["expire", "decline"], false],
      [["expire", longer], false],
    );
  });

  const refused = ["confirm", longer, "refuse-hours"];

  test("whether its hours are fixed, until it is asked again", () => {
    says(life.hasFixedHours, [refused, true], [[...refused, longer], false]);
  });

  test("whether a lost visit leaves it to be considered again", () => {
    says(
      life.hasLostVisit,
      [[], false],
      [["lose-visit", "confirm"], true],
      [["lose-visit", "stand"], false],
      [refused, false],
      [["confirm", "lose-visit", longer, "stand", "refuse-hours"], true],
      [["lose-visit", "stand", ...refused], false],
    );
  });

  test("which hours the agency cannot fill", () => {
    const moved = ["confirm", ask(hours(13, 15))];
    says(
      life.refusedHours,
      [[], null],
      [["decline"], hours(9, 11).window],
      [["decline", passOn("B2"), "spare"], null],
      [refused, null],
      [moved, null],
      [[...moved, "refuse-hours"], hours(13, 15).window],
    );
  });
});

test("no new yes is needed for a site where none was agreed, or for a named interpreter's tags", () => {
  expect(life.asksForMore(hours(9, 11, { site: null }), hours(9, 11))).toBe(false);
  expect(life.asksForMore(hours(9, 11), hours(9, 11, { named: true, tags: ["female"] }))).toBe(false);
});

describe("a booking's replacement", () => {
  const other = (changes = {}, first = 5, ...steps: (string | object)[]) =>
    booking(hours(10, 12, { id: "B2", ...changes }), first, ...steps);
  const declined = having("decline");
  const french = { languages: ["fra"] };

  test.each([
    ["is ordered after a no, for some of its hours", declined, other({ languages: ["fra", "som"] }), true],
    ["or after a no-show", having("confirm", "no-show"), other(), true],
    ["or after it was withdrawn", having("withdraw"), other(), true],
    ["is not one that was ordered before", declined, other({}, -1), false],
    ["is not one beside a booking that stands", having("confirm"), other(), false],
    ["is not one that has fallen through too", declined, other({}, 5, "decline"), false],
    ["is not in another language", declined, other(french), false],
    ["is not at other hours", declined, booking(hours(11, 13, { id: "B2" }), 5), false],
    ["is not at another site", declined, other({ site: "East" }), false],
    [
      "is at any site for a named interpreter",
      booking(hours(9, 11, { named: true }), 0, "decline"),
      other({ site: "East" }),
      true,
    ],
    ["is whichever it was withdrawn for", having({ kind: "withdraw", for: "B2" }), other(french, -1), true],
    ["and no other", having({ kind: "withdraw", for: "B3" }), other(french, -1), false],
  ])("%s", (_, record, candidate, isOne) => {
    expect(life.replacementsOf(record, [record, candidate])).toEqual(isOne ? [candidate] : []);
  });

  test("is any other that stands in the chain that it was passed down", () => {
    const chain = [
      having("decline", passOn("B2"), "confirm"),
      other({}, 5, "decline", passOn("B3")),
      other({ id: "B3" }, 10),
      other({ id: "B4", ...french }, 15),
    ];
    expect(chain.map((record) => life.firstAskedFor(record, chain).id)).toEqual(["B1", "B1", "B1", "B4"]);
    expect(life.replacementsOf(chain[2], chain)).toEqual([chain[0]]);
  });
});
