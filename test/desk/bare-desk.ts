// A real store with no roster, no plan and nothing that follows a change. Times are in minutes after 09:00.
import { parseSettings } from "../../src/domain/settings.ts";
import { instantOf, MINUTE } from "../../src/domain/time.ts";
import { openDatabase } from "../../src/store/database/database.ts";
import { undone } from "../../src/store/database/sql.ts";
import { addJob } from "../../src/store/day/jobs.ts";
import { addRequest } from "../../src/store/day/requests.ts";

export const DAY = "2027-01-12";
export const NOW = 60;

const settings = parseSettings({
  timezone: "America/Chicago",
  walkMinutes: 5,
  answerMinutes: 5,
  emergencyMinutes: { min: 40, max: 40 },
});
const nine = instantOf(DAY, 9 * 60, settings.timezone);
export const at = (minutes: number) => nine + minutes * MINUTE;
export const minutesOf = (instant: number | null) => (instant === null ? null : (instant - nine) / MINUTE);

export const db = openDatabase(":memory:");
db.pragma("foreign_keys = OFF");
export const desk: any = { db, settings, now: () => at(NOW) };

/** Does `work`, and leaves the store empty again. */
export const briefly = <T>(work: () => T): T => undone(db, work);

/** An emergency in Somali, which came at 09:00 and usually takes 40 minutes. */
export const request = ({ date = DAY, ...changes } = {}) =>
  addRequest(db, date, {
    ...{
      ticket: "R1",
      date,
      urgency: "emergency",
      language: "som",
      place: "ED",
      room: null,
      needs: [],
      minutes: null,
    },
    ...{
      inPerson: false,
      telehealth: false,
      interpreterCount: 1,
      requester: "U1",
      listed: false,
      arrivedAt: nine,
    },
    ...changes,
  } as any);

/** Its jobs, for the interpreters F0, F1 and so on. */
export function addJobs(request: number, jobs) {
  for (const [index, { start = null, end = null, ...job }] of jobs.entries())
    addJob(db, {
      ...{
        request,
        interpreter: `F${index}`,
        state: "done",
        date: DAY,
        callOut: null,
        assumed: false,
        byVideo: false,
      },
      ...{
        givenAt: nine,
        dueAt: at(5),
        startedAt: start === null ? null : at(start),
        endedAt: end === null ? null : at(end),
      },
      ...job,
    });
}
