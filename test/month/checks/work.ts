// Rule 7, on the day itself: the minutes that someone has worked stay counted, unless they or their sessions are touched.
import { billOn } from "../../../src/desk/report/bill.ts";
import { heldJobs } from "../../../src/store/day/jobs.ts";
import type { Check } from "../checks.ts";

export const workStaysCounted: Check = (month) => {
  let before = { date: "", stints: new Map<string, number>() };
  return function* () {
    const { desk, today: date, touched, clinics } = month;
    // Nobody taps for an inpatient, so that is where work could be lost.
    if (!clinics.stays.has(date)) return;
    const stints = new Map<string, number>();
    // A session that is still running may turn out to have ended long ago.
    const busy = heldJobs(desk.db).map(({ interpreter }) => interpreter);
    for (const { id, minutes } of billOn(desk, date).stints) stints.set(id, minutes + (stints.get(id) ?? 0));
    const isCorrected = before.date !== date || touched.encounters.size > 0 || touched.hours;
    for (const [id, minutes] of isCorrected ? [] : before.stints)
      if ((stints.get(id) ?? 0) < minutes && !touched.people.has(id))
        yield `${id} had worked ${minutes} minutes on ${date}, and now has ${stints.get(id)}.`;
    before = { date, stints: new Map([...stints].filter(([id]) => !busy.includes(id))) };
  };
};
