import { describe, expect, test } from "vitest";
import { emergency, hours, partTimer, played, staffer, TERMS, visit } from "../../office.ts";

const [ana, bea] = [staffer("Ana"), staffer("Bea")];
const needsPerson = { inPerson: true };
const unpriced = { remote: { perMinute: null } };

describe("setting off", () => {
  test("is early for a listed visit, and on hearing of an emergency", () => {
    expect(played([ana], [visit("a", 60), emergency("b", 200)]).told).toEqual([
      "a: Ana leaves 55, 60-90",
      "b: Ana leaves 200, 205-235",
    ]);
  });

  test("takes a drive to another site, where they then stay", () => {
    const far = { site: 1, ...needsPerson };
    expect(played([ana], [visit("a", 60, far), visit("b", 200, far)]).told).toEqual([
      "a: Ana leaves 40, 60-90",
      "b: Ana leaves 195, 200-230",
    ]);
  });

  test.each([
    [119, "a: Ana leaves 119, 124-154"],
    [120, "a: remote at 120"],
  ])("is possible in the last minute of someone's hours, and not at their end: %d", (time, told) => {
    expect(played([staffer("Ana", { hours: hours([0, 120]) })], [emergency("a", time)]).told).toEqual([told]);
  });

  test("never takes a booking from its site", () => {
    const booked = staffer("B", { booked: { from: 0, to: 480 } });
    expect(played([booked], [visit("a", 60, { site: 1, ...needsPerson })]).told).toEqual(["a: remote at 60"]);
  });

  test("after a no-show waits for the visit's time plus the no-show minutes", () => {
    expect(played([ana], [visit("a", 60)], { a: null }).told).toEqual(["a: Ana leaves 55, 60-75"]);
  });
});

describe("who goes", () => {
  test("has the tags that the visit needs", () => {
    const tagged = staffer("Zoe", { tags: ["female", "certified"] });
    expect(played([ana, tagged], [visit("a", 60, { needs: ["female"] })]).told).toEqual([
      "a: Zoe leaves 55, 60-90",
    ]);
  });

  test("is the one whom the visit names, even after a wait", () => {
    const patients = [
      emergency("a", 30, { theirs: "Bea" }),
      visit("b", 60, { theirs: "Bea", ...needsPerson }),
    ];
    expect(played([ana, bea], patients).told.at(-1)).toBe("b: Bea leaves 65, 70-100");
  });

  test("is whom the schedule names, in a tie, but not at a price", () => {
    expect(played([ana, bea], [visit("a", 60, { preferred: "Bea" })]).told).toEqual([
      "a: Bea leaves 55, 60-90",
    ]);
    const leaving = staffer("Bea", { hours: hours([0, 60]) });
    expect(played([ana, leaving], [visit("a", 60, { preferred: "Bea" })]).told).toEqual([
      "a: Ana leaves 55, 60-90",
    ]);
  });

  test("is two at once for a visit that takes two, or nobody", () => {
    const forTwo = visit("a", 60, { count: 2, ...needsPerson });
    expect(played([ana, bea], [forTwo]).told).toEqual(["a: Ana leaves 55, 60-90", "a: Bea leaves 55, 60-90"]);
    expect(played([ana], [forTwo]).told).toEqual(["a: remote at 60"]);
  });

  test("is not someone whom a visit that needs a person is about to need", () => {
    const patients = [visit("a", 60, { usual: 120 }), visit("b", 80, needsPerson)];
    expect(played([ana], patients).told).toEqual(["a: remote at 60", "b: Ana leaves 75, 80-110"]);
  });

  test("is someone on call only if the patient needs a person or has no remote service", () => {
    const onCall = staffer("Cy", { hours: [{ from: 0, to: 480, leavesAt: 480, callOut: 30 }] });
    const patients = [
      emergency("a", 10),
      emergency("b", 100, needsPerson),
      emergency("c", 300, { remote: null }),
    ];
    expect(played([onCall], patients).told).toEqual([
      "a: remote at 10",
      "b: Cy leaves 100, 130-160",
      "c: Cy leaves 300, 330-360",
    ]);
  });
});

test("an emergency waits for tonight's hours on call, and a clinic's patient does not", () => {
  const tonight = staffer("Cy", { hours: [{ from: 400, to: 900, leavesAt: 900, callOut: 30 }] });
  const told = (patient) => played([tonight], [{ ...patient, remote: null }]).told;
  expect([emergency("a", 100), visit("a", 339), visit("a", 340)].flatMap(told)).toEqual([
    "a: Cy leaves 400, 430-460",
    "a: unserved at 339",
    "a: Cy leaves 400, 430-460",
  ]);
});

describe("with the only speaker busy from 5 to 125", () => {
  const second = (changes, terms = TERMS, real = {}) =>
    played([ana], [emergency("a", 0, { usual: 120 }), emergency("b", 20, changes)], real, terms).told.at(-1);

  test("a priced call begins at once", () => expect(second({})).toBe("b: remote at 20"));
  test("an unpriced one waits for the limit", () => expect(second(unpriced)).toBe("b: remote at 30"));
  test("a language with no remote service waits for her", () =>
    expect(second({ remote: null })).toBe("b: Ana leaves 125, 130-160"));
  test("so does everyone, where there is no limit", () =>
    expect(second({}, { ...TERMS, maxWait: null })).toBe("b: Ana leaves 125, 130-160"));
  test("and is unserved if her hours end first", () =>
    expect(second({ remote: null }, TERMS, { a: 600 })).toBe("b: unserved at 480"));
});

test("an unpriced call begins at once only if nobody at work has the language", () => {
  expect(played([ana], [emergency("a", 20, { language: "som", ...unpriced })]).told).toEqual([
    "a: remote at 20",
  ]);
});

test("a visit that needs a person waits past its limit for one who is coming", () => {
  const { told } = played([staffer("Ana", { hours: hours([90, 480]) })], [visit("a", 60, needsPerson)]);
  expect(told).toEqual(["a: Ana leaves 90, 95-125"]);
});

test("a run sheet is worked in order and to its end, however late, and nothing else is", () => {
  const sheet = staffer("B", {
    booked: { from: 45, to: 105 },
    hours: hours([45, 105]),
    sheet: ["a", "b", "c"],
  });
  const patients = [emergency("x", 50), visit("a", 60), visit("b", 90), visit("c", 100)];
  expect(played([sheet], patients, { a: 100, b: null }).told).toEqual([
    "x: remote at 50",
    "a: B leaves 55, 60-160",
    "b: B leaves 160, 165-165",
    "c: B leaves 165, 170-200",
  ]);
});

test("with no travel, no phone and pay by load, it is the paper's day", () => {
  const paper = { ...TERMS, walk: 0, drive: 0, notice: 0, longTrips: [], maxWait: null };
  const hired = { ...partTimer("P", 4000), booked: { from: 0, to: 480 } };
  const patients = ["a", "b", "c"].map((id) => visit(id, 0, { usual: 80 }));
  // One of the three waits four periods, at $15 each.
  expect(played([ana, hired], patients, {}, paper).costs).toMatchObject({
    fixed: 4000,
    variable: 0,
    waiting: 6000,
  });
});

test("someone must meet every need of a visit, and not just one", () => {
  const patient = visit("a", 60, { needs: ["female", "certified"] });
  expect(played([staffer("Zoe", { tags: ["female"] })], [patient]).told).toEqual(["a: remote at 60"]);
});

test("the order in which people are listed decides nothing, and equal work goes to whoever has had least", () => {
  const patients = [visit("b", 200), visit("a", 60)];
  expect(played([bea, ana], patients).told).toEqual([
    "a: Ana leaves 55, 60-90",
    "b: Bea leaves 195, 200-230",
  ]);
  expect(played([{ ...ana, worked: 90 }, bea], patients).told).toEqual([
    "a: Bea leaves 55, 60-90",
    "b: Bea leaves 195, 200-230",
  ]);
});

test("someone who begins in the middle of a session is free only at its end", () => {
  expect(played([{ ...ana, busyUntil: 70 }], [visit("a", 60, needsPerson)]).told).toEqual([
    "a: Ana leaves 70, 75-105",
  ]);
});

test("an emergency goes before a visit that needs a person, and that before any other", () => {
  const waiting = { remote: null };
  const patients = [
    visit("a", 10, waiting),
    visit("b", 20, { ...waiting, ...needsPerson }),
    emergency("c", 30, waiting),
  ];
  expect(played([{ ...ana, busyUntil: 60 }], patients).told.map((line) => line[0])).toEqual(["c", "b", "a"]);
});

test("a run sheet keeps its visit from a staff interpreter who is free", () => {
  const sheet = staffer("B", { booked: { from: 60, to: 180 }, hours: hours([60, 180]), sheet: ["a"] });
  expect(played([ana, sheet], [visit("a", 60), visit("b", 120)]).told).toEqual([
    "a: B leaves 60, 65-95",
    "b: Ana leaves 115, 120-150",
  ]);
});

test("a no-show whom nobody was sent to is no call", () => {
  expect(played([], [visit("a", 60)], { a: null }).sessions).toMatchObject([
    { outcome: "no-show", shift: null, byVideo: false },
  ]);
});
