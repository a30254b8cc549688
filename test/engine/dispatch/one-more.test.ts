import { expect, test } from "vitest";
import type { CaseInterpreter } from "../../../src/engine/model/case.ts";
import { fullTimer, partTimer, smallCase } from "../cases.ts";
import { floorOf, waiting } from "./floors.ts";

// Every session lasts 4 periods, and F has just begun one. So the emergency would wait 4 periods, for 120.
const staff = [{ id: "F", load: 0, busy: { kind: "outpatient", elapsed: 0 } as const }];
const floor = floorOf({}, [waiting("a", { kind: "emergency", arrival: 3 })], { period: 3, staff });

function proposal(...onCall: CaseInterpreter[]) {
  return oneMore(smallCase({ interpreters: [fullTimer("F"), ...onCall] }), floor, 1);
}

test("the part-timer who saves most, net of their fee, is proposed", () => {
  const later = partTimer("Later", { fixedCost: 20, available: [[4, 10]] });
  // P saves 120 − 40; Later, who starts a period on, 90 − 20; Dear, 120 − 60.
  expect(proposal(partTimer("Dear", { fixedCost: 60 }), later, partTimer("P"))).toEqual({
    interpreter: "P",
    saving: { mean: 80, standardError: 0 },
  });
});

test.each([
  ["costs all that they would save", { fixedCost: 120 }],
  ["speaks another language", { languages: ["som"] }],
  ["has no hours left", { available: [[1, 2]] as [number, number][] }],
])("nobody is proposed who %s", (_, changes) => {
  expect(proposal(partTimer("P", changes))).toBeNull();
});
