import fc from "fast-check";
import { expect, test } from "vitest";
import { readAsk } from "../../src/desk/live/ask-words.ts";
import { parseGoal } from "../../src/desk/plan/goal.ts";
import { readTimeOff } from "../../src/desk/records/time-off-words.ts";
import { parsePeriod } from "../../src/desk/report/period.ts";
import { readQuestion } from "../../src/desk/whatif/what-if.ts";
import { parseDay } from "../../src/domain/calendar.ts";
import { InputError } from "../../src/domain/errors.ts";
import { BOSS, openDesk } from "../hospital.ts";

test("any words give a value or a clear error", async () => {
  const { desk } = await openDesk();
  const known =
    'arrival-rate duration sweep with without cross-train add-full-timer to on 1.4 +40% -5% 0 1e400 99999 today fri 2027-01-12 2027-02-30 9999-12-31 0000-01-01 1/2 31 Jan 12:00-16:00 25:00 ED somali chinese urgent Bea P1 month constructor __proto__ " “ < % - = ;'.split(
      " ",
    );
  const word = fc.oneof(
    { weight: 5, arbitrary: fc.constantFrom(...known) },
    { weight: 1, arbitrary: fc.string({ unit: "binary", maxLength: 8 }) },
  );
  const readers = {
    whatIf: (text) => readQuestion(desk, BOSS, text),
    timeOff: (text) => readTimeOff(text, desk.settings, desk.now()),
    request: (text) => readAsk(desk, text),
    day: (text) => ({ date: parseDay(text, desk.settings, desk.now()) }),
    period: (text) => parsePeriod(desk, text),
    goal: parseGoal,
  };
  fc.assert(
    fc.property(fc.array(word, { maxLength: 6 }), (words) => {
      for (const read of Object.values(readers)) {
        let value;
        try {
          value = read(words.join(" "));
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
          expect(error.message).not.toMatch(/undefined|NaN|\[object/);
          continue;
        }
        JSON.stringify(value, (key, part) => {
          if (typeof part === "number") expect(Number.isFinite(part)).toBe(true);
          if (["date", "until", "from", "to"].includes(key) && typeof part === "string")
            expect(new Date(part).toISOString().slice(0, 10)).toBe(part);
          return part;
        });
      }
    }),
    { seed: 9, numRuns: 1500 },
  );
});
