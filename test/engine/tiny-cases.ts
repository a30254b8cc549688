import fc from "fast-check";
import type { Case, CaseInterpreter, Scenario } from "../../src/engine/paper/model/case.ts";
import { smallCase } from "./cases.ts";

const LANGUAGES = ["spa", "som", "hmn"];

const whole = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));

/** Whole, in cents, or in thirds and sevenths, whose costs have no common step that a proof could lean on. */
const amount = (most: number) =>
  fc.constantFrom(1, 100, 3, 7).chain((parts) => whole(0, most * parts).map((count) => count / parts));

function interpreters(periods: number, most: number): fc.Arbitrary<CaseInterpreter[]> {
  const shift = fc
    .tuple(whole(1, periods), whole(1, periods))
    .map(([a, b]): [number, number] => [Math.min(a, b), Math.max(a, b)]);
  const profile = fc.record({
    type: fc.constantFrom("part-time", "part-time", "full-time"),
    languages: fc.subarray(LANGUAGES, { minLength: 1 }),
    available: fc.oneof(fc.constant<[number, number][]>([[1, periods]]), fc.array(shift, { maxLength: 3 })),
    includedPeriods: amount(periods),
    extraCost: amount(20),
  });
  const person = fc.record({
    profile,
    fixedCost: amount(60),
    likeFirst: fc.constantFrom(false, false, true),
  });
  // People who differ only in their fee are solved as one sort, so some must be alike.
  return fc.array(person, { maxLength: most, size: "max" }).map((people) =>
    people.map(({ profile, fixedCost, likeFirst }, index) => ({
      id: `I${index}`,
      ...(likeFirst ? people[0]!.profile : profile),
      fixedCost,
    })),
  );
}

function scenario(periods: number, most: number): fc.Arbitrary<Scenario> {
  const patient = fc.record({
    kind: fc.constantFrom("outpatient", "emergency"),
    language: fc.constantFrom("spa", ...LANGUAGES),
    arrival: whole(1, periods),
    duration: whole(1, 5),
  });
  return fc
    .array(patient, { maxLength: most, size: "max" })
    .map((patients) => patients.map((each, index) => ({ id: `P${index}`, ...each })));
}

const phone = fc.record({
  costPerPeriod: amount(40),
  languages: fc.subarray(LANGUAGES),
  afterPeriods: fc.record({ outpatient: whole(0, 4), emergency: whole(0, 2) }),
});

/** Cases that list their scenarios and are small enough for brute force, each with some hires that keep the confirmed. */
function tinyCases(most = { periods: 8, interpreters: 4, patients: 6 }) {
  return whole(1, most.periods)
    .chain((periods) =>
      fc.record({
        periods: fc.constant(periods),
        alpha: fc.constantFrom(1.01, 1.5, 2, 3),
        waitCost: fc.record({ outpatient: amount(20), emergency: amount(40) }),
        interpreters: interpreters(periods, most.interpreters),
        scenarios: fc.array(scenario(periods, most.patients), { minLength: 1, maxLength: 3 }),
        emergencyRates: fc.constant({ spa: 0.3, som: 0.1 }),
        phone: fc.option(phone, { nil: undefined, freq: 2 }),
      }),
    )
    .chain((fields) => {
      const ids = fields.interpreters.filter(({ type }) => type === "part-time").map(({ id }) => id);
      return fc.record({
        day: fc
          .oneof(fc.constant<string[]>([]), fc.subarray(ids))
          .map((confirmed): Case => smallCase({ ...fields, confirmed })),
        hires: fc.subarray(ids),
      });
    })
    .map(({ day, hires }) => ({ day, hires: [...new Set([...hires, ...(day.confirmed ?? [])])] }));
}

type TinyCase = ReturnType<typeof tinyCases> extends fc.Arbitrary<infer Value> ? Value : never;

/** Checks a property on the same cases in every run. `CASES=20000` tries more of them. */
export function forTinyCases(cases: number, check: (tiny: TinyCase) => Promise<void> | void): Promise<void> {
  const property = fc.asyncProperty(tinyCases(), async (tiny) => check(tiny));
  return fc.assert(property, { seed: 2027, numRuns: Number(process.env.CASES ?? cases) });
}
