import { expect, onTestFinished, test } from "vitest";
import { openDesk } from "../../../src/desk/open.ts";
import { replay } from "../../../src/desk/replay/replay.ts";
import { reportOn } from "../../../src/desk/report/report.ts";
import { isRemote } from "../../../src/domain/outcome.ts";
import { MINUTE } from "../../../src/domain/time.ts";
import { jobsFor } from "../../../src/store/day/jobs.ts";
import { solver } from "../../hospital.ts";
import { bookDay, importCity, OFFICE, recordedRows, workDay } from "../../real-day.ts";

test.each(["2026-10-13", "2026-11-19"])(
  "the city's %s through the real desk gives exactly the replay's sessions and bills",
  async (date) => {
    const clock = { time: Date.parse("2026-10-01") };
    const desk = openDesk({ database: ":memory:", now: () => clock.time, solver });
    onTestFinished(() => desk.close());
    await importCity(desk, (day) => day <= date);
    const [replayed] = (await replay(desk, OFFICE, { from: date, to: date })).days.plan!;

    const { approved } = await bookDay(desk, clock, date);
    const { promised } = replayed!;
    // A proposal also counts the listed visits that need a person, which is no forecast.
    expect(approved!.figures).toEqual({
      ...promised,
      cover: { ...promised.cover, listed: expect.any(Number) },
    });
    const sessions = workDay(desk, clock, date, recordedRows(desk, date)).map(({ id, state, ending }) => {
      const [job] = jobsFor(desk.db, id);
      if (job) return [job.interpreter, job.givenAt, job.startedAt ?? job.dueAt, job.endedAt];
      return isRemote(state)
        ? [null, null, ending!.at, ending!.at + ending!.call!.minutes * MINUTE]
        : [null, null, null, null];
    });
    expect(sessions.length).toBeGreaterThan(140);
    expect(sessions).toEqual(
      replayed!.sessions.map(({ interpreter, leaves, start, end }) => [interpreter, leaves, start, end]),
    );

    const report = reportOn(desk, OFFICE, { from: date, to: date });
    expect(report.actual).toEqual(replayed!.actual);
    expect(report.bookings.map(({ id, total }) => [id, total])).toEqual(
      replayed!.bookings.map(({ id, bill }) => [id, bill]),
    );
  },
);
