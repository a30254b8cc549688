import { read, utils } from "@e965/xlsx";
import { expect, test } from "vitest";
import { loadSample } from "../../src/desk/records/sample.ts";
import { changeSettings } from "../../src/desk/records/settings.ts";
import { exportOf } from "../../src/desk/report/export.ts";
import { reportOn } from "../../src/desk/report/report.ts";
import { MINUTE } from "../../src/domain/time.ts";
import { parseCase } from "../../src/engine/paper/model/parse-case.ts";
import { bookingsOn } from "../../src/store/day/bookings.ts";
import { heldJobs, jobsOn } from "../../src/store/day/jobs.ts";
import { requestsBetween } from "../../src/store/day/requests.ts";
import { costOf } from "../engine/cost-of.ts";
import { at, BOSS, DAY } from "../hospital.ts";
import { SAMPLE_ROSTER, usersFor } from "../sandbox/office.ts";
import { NURSE, startOffice, textOf } from "./office.ts";

const PERIOD = 20 * MINUTE;
const startOf = (period: number) => at("08:00") + (period - 1) * PERIOD;
const periodAt = (instant: number) => (instant - at("08:00")) / PERIOD + 1;
/** By period. Four Somali at once must queue, Russian overruns its one full-timer's day, and nobody has Tagalog. */
const EMERGENCIES = {
  1: ["russian", "spanish"],
  3: ["somali", "somali", "somali", "somali"],
  8: ["tagalog"],
  12: ["hmong", "spanish"],
  23: ["russian", "spanish"],
};
const lengthOf = ({ id, language }) => (language === "rus" ? 11 : 5 + ((id * 5) % 8));

test("a whole sample day gives a report whose costs equal the engine's", async () => {
  const office = await startOffice({
    users: usersFor(SAMPLE_ROSTER),
    async prepare(desk) {
      await loadSample(desk, BOSS);
      // As in the model, patients wait for a person until the desk closes.
      changeSettings(desk, BOSS, { maxWaitMinutes: null });
    },
  });
  await office.covered();
  const { db } = office.desk;
  const { json: day } = exportOf(office.desk, BOSS, "case", { date: DAY }) as any;
  const click = (job, label: string) => {
    const { ticket } = requestsBetween(db, DAY).find(({ id }) => id === job.request);
    return office
      .as(job.interpreter)
      .click(office.as(job.interpreter).message(new RegExp(`(Emergency|Visit) ${ticket}[: ]`)), label);
  };

  for (let period = 1; period <= 24 || heldJobs(db).length > 0; period++) {
    await office.moveTo(startOf(period));
    for (const [bed, language] of (EMERGENCIES[period] ?? []).entries())
      await office.as(NURSE).type(`/interpreters request ${language} ED bed ${bed + 1}`);
    for (const job of heldJobs(db).filter(({ startedAt }) => startedAt !== null)) {
      if (
        period ===
        periodAt(job.startedAt) + lengthOf(requestsBetween(db, DAY).find(({ id }) => id === job.request))
      )
        await click(job, "Done");
    }
    for (const job of heldJobs(db).filter(({ startedAt }) => startedAt === null)) await click(job, "Start");
  }

  const requests = requestsBetween(db, DAY);
  expect(requests).toHaveLength(14 + Object.values(EMERGENCIES).flat().length);
  const patients = requests.map((request) => ({
    id: String(request.id),
    kind: request.listed ? "outpatient" : "emergency",
    language: request.language,
    arrival: periodAt(request.arrivedAt),
    duration: lengthOf(request),
  }));
  const sessions = jobsOn(db, DAY).map((job) => ({
    patient: String(job.request),
    interpreter: job.interpreter,
    start: periodAt(job.startedAt),
  }));
  const hires = bookingsOn(db, DAY)
    .map(({ id }) => id)
    .filter((id) => id !== "PT12");
  const engine = costOf(parseCase(day), hires, patients as any, sessions);
  expect(Math.min(engine.fixed, engine.variable, engine.overtime, engine.waiting)).toBeGreaterThan(0);

  // The case leaves out Ana Solís, who is with an inpatient: $40, and 480 - 160 minutes at $30 an hour.
  const expected = {
    fixed: engine.fixed + 40,
    variable: engine.variable + 160,
    overtime: engine.overtime,
    waiting: engine.waiting,
    phone: 0,
    remotePenalty: 0,
  };
  const { actual } = reportOn(office.desk, BOSS, { from: DAY, to: DAY });
  expect(actual).toEqual(
    Object.fromEntries(Object.entries(expected).map(([part, dollars]) => [part, Math.round(100 * dollars)])),
  );

  const { manager, slack } = office;
  const cash = expected.fixed + expected.variable + expected.overtime;
  expect(await manager.type("/interpreters report")).toContain(
    `Cash cost $${cash.toLocaleString("en-US")}, against`,
  );
  expect(manager.reply().blocks.filter(({ type }) => type === "data_visualization")).toHaveLength(2);
  expect(await manager.click(manager.reply(), "Agency bills")).toContain(
    `$${(expected.fixed + expected.variable).toLocaleString("en-US")}.00`,
  );
  expect(await manager.click(manager.reply(), "Interpreters")).toContain("Irina Volkova");

  await manager.type("/interpreters report january");
  expect(textOf(manager.reply())).toContain("Report for January 2027");
  await manager.click(manager.reply(), "Excel file");
  const workbook = read(slack.files.at(-1).bytes);
  expect(utils.sheet_to_json(workbook.Sheets.Costs)).toContainEqual(
    expect.objectContaining({ cost: "Cash in all", "actual ($)": cash }),
  );
});
