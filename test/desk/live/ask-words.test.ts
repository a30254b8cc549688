import { describe, expect, test } from "vitest";
import { readAsk } from "../../../src/desk/live/ask-words.ts";
import { parseClockTime } from "../../../src/domain/parse/clock.ts";
import { at, DAY, openDesk } from "../../hospital.ts";

const FOR_NOW = { language: "som", date: undefined, time: undefined, isWhenInDoubt: false };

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

// It is 09:00 on Tuesday, January 12, and the desk is open from 08:00 to 16:00.
describe("a day or a time", () => {
  const TOMORROW = "2027-01-13";

  test.each([
    ["tmrw 16:00", TOMORROW, "16:00"],
    ["tommorow @2pm", TOMORROW, "14:00"],
    ["tomorrow at 2", TOMORROW, "14:00"],
    ["tomorrow 1430", TOMORROW, "14:30"],
    ["wed at 9 o'clock", TOMORROW, "09:00"],
    ["wed morning 9:30", TOMORROW, "09:30"],
    ["wed 1/13 4.30pm", TOMORROW, "16:30"],
    ["tomorrow 14:00 for 45 min dob 3/4/85", TOMORROW, "14:00"],
    ["day after tomorrow at noon", "2027-01-14", "12:00"],
    ["on the 5th at 4pm", "2027-02-05", "16:00"],
    ["the 5th of march 10 am", "2027-03-05", "10:00"],
    ["2/5/27 17:00", "2027-02-05", "17:00"],
    ["in 2 hours", DAY, "11:00"],
    ["in half an hour", DAY, "09:30"],
    ["at 1500", undefined, "15:00"],
    ["tonight 8:00", undefined, "20:00"],
    ["12:30", undefined, "12:30"],
  ])("is read where it can mean one thing: %s", async (words, date, time) => {
    expect(await read(`somali cardiology ${words}`)).toMatchObject({
      language: "som",
      date,
      time: parseClockTime(time),
      isWhenInDoubt: false,
    });
  });

  const CLEAR = [
    ...["next week 16:00", "1/5/26 17:00", "1/5 17:00", "yesterday 16:00", "feb 30 16:00", "wendsday 16:00"],
    ...["wed morning", "sat morning", "tue", "tuesday", "fri", "tmrw", "on the 5th", "next month", "on sat"],
    ...["at 5", "at five", "tomorrow at 5", "half past 4", "4ish", "2-3pm", "25:00", "14:00 or 15:00"],
    ...[
      "in 2 days",
      "in a couple of hours",
      "in 2 hours 15:00",
      "this afternoon",
      "tonight",
      "later today",
      "after lunch",
      "2 hours from now",
      "jan 20 2030",
    ],
    ...[
      "until 4pm",
      "every other tue 14:00",
      "not today 14:00",
      "morning 15:00",
      "2/5/29 14:00",
      "1/5/85 14:00",
    ],
  ];
  test.each(CLEAR)("is in doubt where it is not fully understood: %s", async (words) => {
    for (const place of ["cardiology", "ED"])
      expect(await read(`somali ${place} ${words}`)).toMatchObject({ language: "som", isWhenInDoubt: true });
  });

  test.each([
    "1700",
    "412",
    "5",
    "sat 88",
    "Sun Li",
    "Thu Nguyen",
    "pain 8/10",
    "1/5/26",
    "morning",
    "16.00",
    "4p",
  ])("holds up a routine request, but no emergency, where it could be something else: %s", async (words) => {
    expect((await read(`somali cardiology ${words}`)).isWhenInDoubt).toBe(true);
    for (const emergency of ["ED", "cardiology stat"])
      expect(await read(`somali ${emergency} ${words}`)).toMatchObject(FOR_NOW);
  });

  test.each([
    ...[
      "April Jones",
      "may I have one now",
      "Tom Friedman",
      "3/4/1985",
      "3/4/85",
      "March 4, 1985",
      "dob 2/5",
    ],
    ...["MRN 1234567", "room 1700", "5 year old", "on the 5th floor", "good afternoon", "waiting since 8:30"],
  ])("is not seen in what is plainly something else: %s", async (words) => {
    for (const place of ["cardiology", "ED"])
      expect(await read(`somali ${place} ${words}`)).toMatchObject(FOR_NOW);
  });
});
