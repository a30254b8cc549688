import { expect, test } from "vitest";
import { happenedSummary } from "../../../src/desk/replay/beside.ts";
import { replay } from "../../../src/desk/replay/replay.ts";
import { reportOn } from "../../../src/desk/report/report.ts";
import { cashOf } from "../../../src/domain/proposal.ts";
import {
  AGENCY_RATES,
  AGENCY_ROSTER,
  AGENCY_SETTINGS,
  agencyHistory,
  agencyPatients,
} from "../../agency-office.ts";
import { at, BOSS, DAY, load, openDesk } from "../../hospital.ts";
import { bookDay, recordedRows, workDay } from "../../real-day.ts";

const PERIOD = { from: DAY, to: DAY };
const HEAD = "time,type,language,minutes,mode,provider,amount";

async function workedDay() {
  const files = {
    settings: AGENCY_SETTINGS,
    roster: AGENCY_ROSTER,
    rates: AGENCY_RATES,
    patients: agencyPatients(DAY),
  };
  const source = await openDesk({ ...files, time: at("12:00", "2027-01-14") });
  await load(source.desk, "history", agencyHistory(DAY));
  const { desk, clock } = await openDesk(files);
  await bookDay(desk, clock, DAY);
  workDay(desk, clock, DAY, recordedRows(source.desk, DAY));
  clock.time = at("12:00", "2027-01-14");
  const billed = () => cashOf(reportOn(desk, BOSS, PERIOD).actual);
  const happened = async () => happenedSummary(await replay(desk, BOSS, PERIOD, { policy: "none" }))!;
  return { desk, billed, happened };
}

test("a day that the desk ran has its bill and its encounters, with no history at all", async () => {
  const { billed, happened } = await workedDay();
  // Three bookings, and 20 minutes of French by phone.
  expect(billed()).toBe(96_00 + 2 * 201_00 + 20_00);
  expect(await happened()).toMatchObject({ cash: { mean: 518_00 }, inPerson: 4, remote: 1, unknown: 0 });
});

test("a log's calls count once, and a visit that never came through the desk is added", async () => {
  const { desk, billed, happened } = await workedDay();
  const calls = [
    `${DAY} 11:31,routine,French,20,phone,Wirevoice,23`,
    `${DAY} 15:00,routine,Korean,10,phone,Wirevoice,11`,
    `${DAY} 23:00,routine,Korean,5,phone,Wirevoice,7`,
  ];
  await load(
    desk,
    "history",
    [HEAD, ...calls, `${DAY} 15:00,routine,Hmong,30,in-person,Lakes,130`].join("\n"),
  );
  expect(billed()).toBe(498_00 + 23_00 + 11_00 + 7_00);
  expect(await happened()).toMatchObject({
    cash: { mean: 498_00 + 23_00 + 11_00 + 130_00 },
    inPerson: 5,
    remote: 2,
  });
});
