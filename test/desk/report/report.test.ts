import { expect, test } from "vitest";
import { wholeDayBooking } from "../../../src/desk/day/frame.ts";
import { dayInputs } from "../../../src/desk/day/inputs.ts";
import { dispatch } from "../../../src/desk/live/dispatch.ts";
import { actOnJob } from "../../../src/desk/live/jobs.ts";
import { requestInterpreter } from "../../../src/desk/live/requests.ts";
import { recordAnswers } from "../../../src/desk/orders/answers.ts";
import { approvePlan } from "../../../src/desk/plan/decide.ts";
import { planOnRequest } from "../../../src/desk/plan/propose.ts";
import { parsePeriod } from "../../../src/desk/report/period.ts";
import { reportOn } from "../../../src/desk/report/report.ts";
import { bookingsOn } from "../../../src/store/day/bookings.ts";
import { heldJobs } from "../../../src/store/day/jobs.ts";
import { at, BOSS, DAY, load, openDesk, ROSTER } from "../../hospital.ts";

test("a report counts clock minutes, on the terms that held that day", async () => {
  const roster = ROSTER.replace(/^F2.*\n/m, "");
  const { desk, clock } = await openDesk({ roster, patients: null, settings: { phonePricePerMinute: 2 } });
  const omar = wholeDayBooking(dayInputs(desk, DAY).shifts.find(({ id }) => id === "P5")!, 0);
  approvePlan(desk, BOSS, (await planOnRequest(desk, BOSS, DAY)).id, {
    choice: "edited",
    bookings: [omar],
    figures: null,
    unattended: [],
  });
  recordAnswers(desk, BOSS, [{ row: bookingsOn(desk.db, DAY)[0].row, answer: "confirmed" }]);
  const when = async (time: string, act: () => unknown) => {
    clock.time = at(time);
    act();
    await dispatch(desk);
  };
  const ask = (language: string) => () =>
    requestInterpreter(desk, BOSS, { language, place: "ED" }, `${clock.time}`);
  const click = (action) => () => actOnJob(desk, BOSS, heldJobs(desk.db)[0].id, action);

  await when("09:00", ask("som"));
  await when("09:04", click("start"));
  await when("11:31", click("done"));
  await when("12:00", ask("som"));
  await when("12:03", click("no-show"));
  await when("13:00", ask("tgl"));
  await when("17:00", () => {});
  await load(desk, "roster", roster.replace(",70,", ",700,"));
  await load(desk, "settings", { phonePricePerMinute: 9 });

  const report = reportOn(desk, BOSS, { from: "2027-01-01", to: "2027-01-31" });
  // Omar worked 147 minutes, 27 beyond his fee, at $30 an hour. The call is taken as the usual hour, at $2 a
  // minute. One emergency waited 4 minutes, at $90 an hour.
  expect(report.actual).toEqual({
    fixed: 7000,
    variable: 1350,
    overtime: 0,
    phone: 12_000,
    waiting: 600,
    remotePenalty: 0,
  });
  expect(report.agencies).toEqual([
    {
      agency: "Voices",
      bookings: 1,
      fixed: 7000,
      variable: 1350,
      total: 8350,
      asked: 1,
      filled: 1,
      unanswered: 0,
      medianAnswerMinutes: 0,
      noShows: 0,
      overbilled: 0,
    },
  ]);
  expect(report.languages).toMatchObject([
    { language: "som", requests: 2, served: 1, noShows: 1, meanWaitMinutes: 4, serviceLevel: 1 },
    {
      language: "tgl",
      requests: 1,
      byPhone: 1,
      meanWaitMinutes: 0,
      serviceLevel: 0,
      remoteShare: 1,
      within15: 1,
    },
  ]);
  expect(report.interpreters[0]).toMatchObject({ name: "Omar Noor", minutes: 147, use: 147 / 480 });
});

test("a weekday means the last one", async () => {
  const { desk } = await openDesk({ time: at("12:00") });
  expect(["monday", "tue", "wed"].map((word) => parsePeriod(desk, word).from)).toEqual([
    "2027-01-11",
    DAY,
    "2027-01-06",
  ]);
});
