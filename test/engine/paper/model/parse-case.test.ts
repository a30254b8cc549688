import { describe, expect, test } from "vitest";
import { LIMITS } from "../../../../src/engine/common/limits.ts";
import { range } from "../../../../src/engine/common/lists.ts";
import { CaseError, parseCase } from "../../../../src/engine/paper/model/parse-case.ts";
import { sampleSize } from "../../../../src/engine/paper/model/sample-size.ts";
import { fullTimer, largeCase, partTimer, patient, phoneService, smallCase } from "../../cases.ts";

const changed = (changes: object): unknown => ({ ...smallCase(), ...changes });
const staffed = (changes: object): object => ({ interpreters: [{ ...partTimer("P"), ...changes }] });

test("every optional field is kept", () => {
  const day = smallCase({
    interpreters: [partTimer("P")],
    scenarios: [[patient("a", 1, 2)], []],
    confirmed: ["P"],
    demandSpread: 0.3,
    recordedDurations: { emergency: [0, 2, 1] },
    durationFactor: 1.5,
    phone: phoneService(),
  });
  expect(parseCase(day)).toEqual(day);
});

describe("a malformed case names the field", () => {
  test.each<[string, object]>([
    ["format must be 1.", { format: 2 }],
    ["periods is missing; add it.", { periods: undefined }],
    ["periods must be a whole number.", { periods: 2.5 }],
    ["periods must be at least 1.", { periods: 0 }],
    ["alpha must be above 1.", { alpha: 1 }],
    ["waitCost.emergency is missing", { waitCost: { outpatient: 1 } }],
    ['The case has an unknown field "confirmd"', { confirmd: [] }],
    ["interpreters must be a list.", { interpreters: {} }],
    ['interpreters[0].type must be "full-time" or "part-time".', staffed({ type: "agency" })],
    ["interpreters[0].fixedCost must be at least 0.", staffed({ fixedCost: -1 })],
    ["interpreters[0].extraCost must be a number.", staffed({ extraCost: "7" })],
    ["interpreters[0].languages is too short", staffed({ languages: [] })],
    ["interpreters[0].available[0] must be a pair", staffed({ available: [1, 10] })],
    ["interpreters[0].available[0] must run forwards", staffed({ available: [[5, 4]] })],
    ["within periods 1 to 10", staffed({ available: [[5, 11]] })],
    ['interpreters[1].id repeats "P"', { interpreters: [partTimer("P"), partTimer("P")] }],
    ["outpatients[0].arrival must be a period from 1 to 10.", { outpatients: [patient("a", 11, 1)] }],
    ["emergencyRates.spa must be", { emergencyRates: { spa: -1 } }],
    ["emergencyRates.spa has 2 rates; give one number, or 10.", { emergencyRates: { spa: [1, 1] } }],
    ["emergencyDuration.min must not be above", { emergencyDuration: { min: 5, max: 4 } }],
    ["scenarios is too short", { scenarios: [] }],
    ["scenarios[1][0].duration must be at least 1.", { scenarios: [[], [patient("a", 1, 0)]] }],
    ['scenarios[0][1].id repeats "a"', { scenarios: [[patient("a", 1, 1), patient("a", 2, 1)]] }],
    ["confirmed[0] must be the id of a part-timer", { interpreters: [fullTimer("F")], confirmed: ["F"] }],
    ["recordedDurations.emergency needs a weight above 0.", { recordedDurations: { emergency: [0] } }],
    ["phone.afterPeriods is missing", { phone: { costPerPeriod: 1, languages: [] } }],
  ])("%s", (message, changes) => {
    expect(() => parseCase(changed(changes))).toThrow(message);
  });

  test.each([null, [], "case", 1])("%j is no case", (json) => {
    expect(() => parseCase(json)).toThrow(new CaseError("The case must be an object."));
  });
});

describe("limits", () => {
  test("2,000 interpreters, 5,000 patients and 288 periods are within them", () => {
    const day = largeCase();
    expect([day.interpreters.length, day.outpatients.length, day.periods]).toEqual([2000, 5000, 288]);
    expect(parseCase(day)).toEqual(day);
  });

  const languages = range(LIMITS.languages + 1).map((index) => [`L${index}`, 0]);
  test.each<[string, object]>([
    ["periods is too large; the limit is 1440.", { periods: 1441 }],
    // The items are not even objects, so this message shows that the length was checked first.
    ["interpreters is too long; the limit is 5000.", { interpreters: range(5001) }],
    ["outpatients is too long; the limit is 10000.", { outpatients: range(10_001) }],
    ["emergencyRates bring the day to 10010 patients", { emergencyRates: { spa: 1001 } }],
    ["names 1001 languages; the limit is 1000.", { emergencyRates: Object.fromEntries(languages) }],
    ["emergencyDuration.max is too large", { emergencyDuration: { min: 1, max: 1e9 } }],
  ])("%s", (message, changes) => {
    expect(() => parseCase(changed(changes))).toThrow(message);
  });

  test("a sample holds at most a million patients", () => {
    const day = largeCase();
    // 1,000,000 / 5,000 a day
    expect(sampleSize(day, undefined, 500)).toBe(200);
    expect(sampleSize(day, 200, 500)).toBe(200);
    expect(() => sampleSize(day, 201, 500)).toThrow("Ask for at most 200.");
  });
});
