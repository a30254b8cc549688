import { expect, test } from "vitest";
import { everyDay, filesFor } from "../desk/staffing/office.ts";
import { load } from "../hospital.ts";
import { startClinic } from "./clinic.ts";
import { NURSE } from "./office.ts";

async function withLastWeek() {
  const { patients, history } = filesFor(
    everyDay([
      ["09:00", "ASL", "Rehab", 60, "yes"],
      ["14:30", "ASL", "Rehab", 60, "yes"],
      ["10:00", "Somali", "Oncology", 30],
    ]),
  );
  const clinic = await startClinic({ patients });
  await load(clinic.desk, "history", history);
  return clinic;
}

test("a manager privately gets the verdict, a chart and each hire's year", async () => {
  const clinic = await withLastWeek();
  const answer = await clinic.manager.type("/interpreters staffing");
  expect(answer).toContain("a hire would pay for itself in American Sign Language");
  expect(answer).not.toContain("MRN");
  const block = (wanted: string) => clinic.manager.reply().blocks.find(({ type }) => type === wanted);
  // 235 days of two bookings at $185, and of half an hour on the phone at $1.
  expect(block("data_visualization").chart.series.map(({ data }) => data.map(({ value }) => value))).toEqual([
    [86_950, 7050],
    [82_000, 82_000],
  ]);
  expect(block("table").rows.map((cells) => cells.at(-1).text)).toEqual(["Pays for itself", "Yes", "No"]);
  expect(clinic.channel()).toEqual([]);
});

test("a period with no history says what to do, and only a manager may ask", async () => {
  const clinic = await withLastWeek();
  expect(await clinic.manager.type("/interpreters staffing november")).toContain(
    "The stored history ends on 2027-01-08",
  );
  expect(await clinic.as(NURSE).type("/interpreters staffing")).toContain("Only a manager");
});
