import { expect, test } from "vitest";
import { LARGEST_FACTOR, scaled } from "../../../../src/engine/paper/model/scale.ts";
import { fullTimer, partTimer, smallCase } from "../../cases.ts";

const [F, P, S] = [fullTimer("F"), partTimer("P"), partTimer("S", { languages: ["som"] })];
const day = smallCase({ interpreters: [F, P, S], emergencyRates: { spa: 0.25, som: [1, 2] } });

test.each([
  ["overtime-cost", undefined, { interpreters: [{ ...F, extraCost: 30 }, P, S] }],
  ["fixed-cost", "som", { interpreters: [F, P, { ...S, fixedCost: 80 }] }],
  ["variable-cost", "spa", { interpreters: [F, { ...P, extraCost: 14 }, S] }],
  ["wait-penalty", undefined, { waitCost: { outpatient: 30, emergency: 60 } }],
  ["arrival-rate", undefined, { emergencyRates: { spa: 0.5, som: [2, 4] } }],
  ["arrival-rate", "som", { emergencyRates: { spa: 0.25, som: [2, 4] } }],
  ["duration", undefined, { durationFactor: 2 }],
] as const)("doubling the %s (language: %s) changes nothing else", (parameter, language, changes) => {
  expect(scaled(day, parameter, 2, language)).toEqual({ ...day, ...changes });
});

test.each([-1, LARGEST_FACTOR + 1, Number.NaN])("a factor of %d is refused", (factor) => {
  expect(() => scaled(day, "fixed-cost", factor)).toThrow("Use a factor from 0 to 10.");
});

test("what is the same for all languages cannot be changed for one", () => {
  expect(() => scaled(day, "wait-penalty", 2, "spa")).toThrow("Leave the language out.");
});
