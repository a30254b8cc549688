import { expect, test } from "vitest";
import { visit, visits } from "../clinic.ts";
import { load } from "../hospital.ts";
import { startClinic } from "./clinic.ts";
import { NURSE, textOf } from "./office.ts";

const DATES = ["2026-12-07", "2026-12-08"];

async function withLastMonth() {
  const clinic = await startClinic({
    patients: visits(...DATES.map((date) => visit(`MRN${date}`, "10:00", "Somali,Oncology,60,yes,", date))),
  });
  const rows = DATES.map((date) => `${date} 10:00,Somali,50,outpatient,Oncology,MRN${date}`);
  await load(clinic.desk, "history", ["time,language,minutes,type,location,reference", ...rows].join("\n"));
  return clinic;
}

test("last month is replayed privately, beside the plainer policies, and nothing is ordered", async () => {
  const clinic = await withLastMonth();
  const answer = await clinic.manager.type("/interpreters replay");
  const table = clinic.manager.reply().blocks.find(({ type }) => type === "table");
  const row = table.rows.map((cells) => cells.map(({ text }) => text)).find(([name]) => /^Cash/.test(name));
  // Two hours from Lakes, or else 50 minutes on the phone at $1.
  expect(row.slice(1)).toEqual(["$120", "$120", "$50"]);
  expect(answer).toContain("$120 promised, $120 happened");
  expect(answer).not.toContain("MRN");
  expect(clinic.channel()).toEqual([]);
  expect(clinic.ordered(DATES[0])).toEqual([]);
});

test("what was really paid has a column of its own", async () => {
  const clinic = await withLastMonth();
  const rows = DATES.map((date) => `${date} 10:00,Somali,50,outpatient,MRN${date},in-person,Lakes,150`);
  await load(
    clinic.desk,
    "history",
    ["time,language,minutes,type,reference,mode,provider,amount", ...rows].join("\n"),
  );
  const answer = await clinic.manager.type("/interpreters replay");
  const table = clinic.manager.reply().blocks.find(({ type }) => type === "table");
  const row = table.rows.map((cells) => cells.map(({ text }) => text)).find(([name]) => name === "Cash");
  expect(row.slice(1)).toEqual(["$120", "$120", "$50", "$150"]);
  expect(answer).toContain("The plan would have paid them $30 less.");
});

test("from Home, the replay comes as a direct message", async () => {
  const { manager } = await withLastMonth();
  expect(await manager.click(await manager.home(), "Replay last month")).toContain("I am replaying 2 days");
  expect(textOf(manager.inbox().at(-1))).toContain("$120 promised");
});

test("days with no history say what to do, and only a manager may ask", async () => {
  const clinic = await withLastMonth();
  expect(await clinic.manager.type("/interpreters replay yesterday")).toContain(
    "The stored history ends on 2026-12-08. Choose other days, or import",
  );
  expect(await clinic.as(NURSE).type("/interpreters replay")).toContain("Only a manager");
});
