import { describe, expect, test } from "vitest";
import { Moment } from "../../../../src/engine/paper/dispatch/moment.ts";
import { evaluate } from "../../../../src/engine/paper/evaluation/evaluate.ts";
import type { Case, Scenario } from "../../../../src/engine/paper/model/case.ts";
import { partTimersOf } from "../../../../src/engine/paper/model/hires.ts";
import { Model } from "../../../../src/engine/paper/model/model.ts";
import { soloRunner } from "../../../../src/engine/tasks.ts";
import { fullTimer, partTimer, patient, phoneService, smallCase } from "../../cases.ts";
import { floorOf, waiting } from "./floors.ts";

/** The day's sessions with everyone hired, each as "patient interpreter start". */
async function played(rule: "hestof" | "simple", changes: Partial<Case>, patients: Scenario) {
  const day = smallCase({ ...changes, scenarios: [patients] });
  const { days } = await evaluate(day, { hires: partTimersOf(day), rule, seed: 1 }, soloRunner());
  return days[0]!.sessions.map(({ patient, interpreter, start }) => `${patient} ${interpreter} ${start}`);
}

describe.each(["hestof", "simple"] as const)("%s", (rule) => {
  const interpreters = [fullTimer("F")];

  test("takes the dearest wait first, then the earliest arrival, then the first listed", async () => {
    const patients = [
      patient("first", 1, 3),
      patient("late", 3, 1),
      patient("early", 2, 1),
      patient("twin", 2, 1),
      patient("urgent", 4, 1, "emergency"),
    ];
    expect(await played(rule, { interpreters }, patients)).toEqual([
      "first F 1",
      "urgent F 4",
      "early F 5",
      "twin F 6",
      "late F 7",
    ]);
  });

  test("turns to the phone after the set wait, at the day's end, or at once if nobody has the language", async () => {
    const phone = phoneService({ languages: ["spa", "som"] });
    const patients = [
      patient("long", 1, 12),
      patient("somali", 2, 1, "outpatient", "som"),
      patient("routine", 3, 1),
      patient("urgent", 6, 1, "emergency"),
      patient("last", 9, 1),
      patient("hmong", 1, 1, "outpatient", "hmn"),
    ];
    expect(await played(rule, { interpreters, phone }, patients)).toEqual([
      "long F 1",
      "somali null 2",
      "routine null 5",
      "urgent null 7",
      "last null 10",
    ]);
  });
});

test("hestof's turns go to single languages first, then to full-timers, then by the file", async () => {
  const both = { languages: ["spa", "som"] };
  const interpreters = [
    partTimer("P2", both),
    fullTimer("F2", both),
    partTimer("Q"),
    partTimer("P"),
    fullTimer("F"),
  ];
  const patients = ["a", "b", "c", "d", "e"].map((id) => patient(id, 1, 1));
  expect(await played("hestof", { interpreters }, patients)).toEqual([
    "a F 1",
    "b Q 1",
    "c P 1",
    "d F2 1",
    "e P2 1",
  ]);
});

describe("simple, for a session of the mean length 4", () => {
  const day = smallCase({ interpreters: [fullTimer("F"), fullTimer("G"), partTimer("P")] });

  test.each([
    // P would go 1 beyond the included 4, for 7. F would go 0.4 or 0.5 beyond 10, for 6 or 7.5.
    ["the least rise in pay", { F: 6.4, P: 1 }, "F"],
    ["the least rise in pay", { F: 6.5, P: 1 }, "P"],
    ["a part-timer, in a tie", { F: 0, P: 0 }, "P"],
    ["the least loaded, in a tie", { F: 2, G: 1 }, "G"],
  ])("chooses %s", (_, loads, interpreter) => {
    const { play, queue } = new Moment(new Model(day), floorOf(loads, [waiting("a")]));
    expect(play.cheapestFree(queue[0]!, 1)?.id).toBe(interpreter);
  });

  test("takes the emergency first, and gives the busy no patient", () => {
    const staff = [
      { id: "F", load: 5 },
      { id: "G", load: 0, busy: { kind: "emergency", elapsed: 99 } as const },
    ];
    const floor = floorOf({}, [waiting("a"), waiting("b", { kind: "emergency" })], { staff });
    const { play, queue } = new Moment(new Model(day), floor);
    expect([queue[0]!.id, play.cheapestFree(queue[0]!, 1)?.id]).toEqual(["b", "F"]);
  });
});
