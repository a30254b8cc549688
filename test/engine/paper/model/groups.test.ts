import { expect, test } from "vitest";
import { groupsOf } from "../../../../src/engine/paper/model/groups.ts";
import { partTimer, smallCase } from "../../cases.ts";

const speaking = (id: string, ...languages: string[]) => partTimer(id, { languages });

test("languages are joined through their speakers, and only languages that someone needs", () => {
  const day = smallCase({
    interpreters: [
      speaking("A", "spa", "som"),
      speaking("B", "hmn", "som"),
      speaking("C", "rus", "fra"),
      speaking("D", "fra", "spa"),
      speaking("E", "fra"),
    ],
    emergencyRates: { spa: 0.1, som: 0.1, hmn: 0.1, rus: 0.5, vie: 0.01 },
  });
  const parts = groupsOf(day).map(({ languages, interpreters }) => [
    languages.join(),
    interpreters.map(({ id }) => id).join(),
  ]);
  expect(parts).toEqual([
    ["rus", "C"],
    ["hmn,som,spa", "A,B,D"],
    ["vie", ""],
    ["", "E"],
  ]);
});
