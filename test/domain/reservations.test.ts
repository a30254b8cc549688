import fc from "fast-check";
import { expect, test } from "vitest";
import { reserve } from "../../src/domain/reservations.ts";

const LANGUAGES = ["spa", "som", "hmn"];
const shiftOf = ({ languages, partTime }, index: number) => ({
  id: `I${index}`,
  name: "",
  agency: null,
  type: partTime ? "part-time" : "full-time",
  languages,
  spans: [{ start: 0, end: 1 }],
  leavesAt: 1,
  fixedCost: 0,
  includedMinutes: 0,
  hourlyRate: 0,
});

/** The most stays that can be covered and, for that many, the fewest part-timers. */
function bruteForce([stay, ...others], free): [covered: number, partTimers: number] {
  if (!stay) return [0, 0];
  const outcomes = free
    .filter(({ languages }) => languages.includes(stay.language))
    .map((shift) => {
      const [covered, partTimers] = bruteForce(
        others as any,
        free.filter((other) => other !== shift),
      );
      return [covered + 1, partTimers + Number(shift.type === "part-time")];
    });
  return [bruteForce(others as any, free), ...outcomes].sort((a, b) => b[0] - a[0] || a[1] - b[1])[0];
}

test("as many inpatients are covered as can be, by as few part-timers as can do it", () => {
  const people = fc.array(
    fc.record({ languages: fc.subarray(LANGUAGES, { minLength: 1 }), partTime: fc.boolean() }),
    { maxLength: 5 },
  );
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...LANGUAGES), { maxLength: 5 }), people, (needs, team) => {
      const stays = needs.map((language, index) => ({ ticket: `V${index}`, language, wishes: [] }));
      const shifts = team.map(shiftOf);
      const reservations = reserve(stays, shifts as any, [], () => 0);
      const chosen = stays.flatMap(({ ticket, language }) =>
        shifts.filter(({ id, languages }) => id === reservations[ticket] && languages.includes(language)),
      );
      expect([new Set(chosen).size, chosen.filter(({ type }) => type === "part-time").length]).toEqual(
        bruteForce(stays as any, shifts),
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});
