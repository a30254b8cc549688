// Each rule is broken behind the desk's back, to show that the checker sees it.

import { expect, test } from "vitest";
import { checkRules, ruleChecks } from "../../src/desk/upkeep/rules.ts";
import { addStep } from "../../src/store/day/bookings.ts";
import { DAY } from "../hospital.ts";
import { bookedClinic, NEXT_DAY } from "./office.ts";

async function worked(day) {
  await day.to("09:00");
  await day.work("F1", "V1", "Start");
  await day.to("09:30");
  await day.work("F1", "V1", "Done");
  await day.ask("spanish ED");
  await day.work("F1", "R1", "Start");
  await day.to("09:50");
  await day.work("F1", "R1", "Done");
  await day.to("09:00", NEXT_DAY);
}
const sql = (text: string) => (day) => day.desk.db.exec(`${text}; DELETE FROM unsettled_days`);
const cancel = (day) =>
  addStep(day.desk.db, DAY, "B0112-1", { kind: "cancel", fee: 0 }, "schedule", day.now());

test.each([
  [
    1,
    "V9",
    worked,
    sql(
      `INSERT INTO visits (ticket, date, time, type, language, active, from_desk) VALUES ('V9', '${DAY}', 600, 'outpatient', 'spa', 1, 0)`,
    ),
  ],
  [2, "V2", null, cancel],
  [3, "V1 and R1", worked, sql("UPDATE jobs SET started_at = started_at - 600000 WHERE id = 2")],
  [4, "B0112-2", null, sql("UPDATE orders SET lines = json_remove(lines, '$[1]')")],
  [5, "V4", null, sql("UPDATE promises SET gist = '[]' WHERE subject LIKE 'remote:%'")],
  [6, "B0112-1", null, cancel],
  [
    7,
    "$335.00",
    worked,
    sql("UPDATE shifts SET shift = json_set(shift, '$.fixedCost', 1) WHERE interpreter = 'B0112-1'"),
  ],
])("rule %i, when broken, names %s", async (rule, named, prepare, damage) => {
  const day = await bookedClinic();
  await prepare?.(day);
  expect(ruleChecks(day.desk)).toMatchObject([{ status: "ok" }]);
  day.breakRules();
  damage(day);
  expect(checkRules(day.desk)).toContainEqual({ rule, date: DAY, message: expect.stringContaining(named) });
  expect(ruleChecks(day.desk)).toContainEqual(
    expect.objectContaining({ status: "failed", message: expect.stringContaining(`Rule ${rule}`) }),
  );
});
