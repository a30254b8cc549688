import { expect, test } from "vitest";
import { readAsk } from "../../../src/desk/live/ask-words.ts";
import { at, openDesk } from "../../hospital.ts";

const read = async (words: string) => readAsk((await openDesk({ time: at("09:00") })).desk, words);

test.each([
  ["so we need spanish in the ED", "spa"],
  ["hi, need a tagalog interpreter in ED", "tgl"],
  ["for ASL in ED", "ase"],
  ["ED patient speaks haitian creole", "hat"],
  ["somali ED for Karen", "som"],
  ["spa ED", "spa"],
  ["es ED", "spa"],
  ["mam ED", "mam"],
  ["so we need someone in ED", null],
  ["for ED", null],
  ["ED patient Ben", null],
])("everyday words do not pass for a language's code or a day: %s", async (words, language) => {
  expect(await read(words)).toMatchObject({ language, place: "ED", date: undefined });
});

test("a day's short name counts only beside a time", async () => {
  expect((await read("somali ED sat 88")).date).toBeUndefined();
  expect((await read("we need somali radiology 14:00")).date).toBeUndefined();
  expect(await read("somali radiology fri 14:00")).toMatchObject({ date: "2027-01-15", time: 14 * 60 });
});

test.each([
  ["somali ED no male", { needs: ["female"] }],
  ["somali ED no males please", { needs: ["female"] }],
  ["somali ED not a female", { needs: ["male"] }],
  ["somali ED not certified", { needs: [] }],
  ["somali ED not urgent", { urgency: "routine" }],
  ["somali ED non-urgent", { urgency: "routine" }],
  ["somali ED no rush", { urgency: "routine" }],
  ["somali ED not in person", { inPerson: undefined }],
  ["somali radiology tomorrow 2:45", { time: 14 * 60 + 45 }],
  ["somali radiology tomorrow 02:45", { time: 2 * 60 + 45 }],
  ["somali radiology tomorrow 9:15", { time: 9 * 60 + 15 }],
])("a denial is never read as its opposite, nor an afternoon as the night: %s", async (words, meaning) => {
  expect(await read(words)).toMatchObject({ language: "som", ...meaning });
});
