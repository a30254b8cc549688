// Open Hands has B0112-2 for V3 alone, at $185, and charges all of that with under 24 hours' notice.
import { expect, test } from "vitest";
import { VISITS, visit } from "../clinic.ts";
import { bookedClinic } from "./office.ts";

const WITHOUT_V3 = VISITS.toSpliced(2, 1);
const EMPTY = /B0112-2 .*no visits left.* costs \$185\.00/;

test("the managers hear once of a run sheet that is emptied when canceling would save nothing", async () => {
  const day = await bookedClinic();
  const news = await day.news(() => day.relist(...WITHOUT_V3));
  expect(news.filter((text) => EMPTY.test(text))).toHaveLength(1);
  expect(day.pending()).toBeUndefined();
  expect(day.bookings()[1]).toMatchObject({ id: "B0112-2", state: "confirmed", bill: 185 });

  const later = await day.news(() =>
    day.relist(...WITHOUT_V3, visit("MRN5", "15:00", "Spanish,Cardiology,30,,")),
  );
  expect(later.filter((text) => EMPTY.test(text))).toEqual([]);
});

test("a proposal that the same list brings says so instead", async () => {
  const day = await bookedClinic();
  await day.relist(...WITHOUT_V3, visit("MRN5", "09:00", "Hmong,Oncology,60,yes,"));
  expect(day.pending()?.warnings).toContainEqual(expect.stringMatching(EMPTY));
});
