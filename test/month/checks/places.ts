// Rule 3: nobody is in two places at once, and no inpatient has two people.
import { groupBy } from "../../../src/domain/lists.ts";
import { postingsOn } from "../../../src/store/day/timetables.ts";
import type { Check } from "../checks.ts";
import { MANAGERS } from "../heard.ts";

export const nobodyIsInTwoPlaces: Check = (month) =>
  function* () {
    const own = month.messages.liveJobs().filter(({ to }) => to !== MANAGERS);
    for (const [user, jobs] of groupBy(own, ({ to }) => to))
      if (jobs.length > 1) yield `${user} has been sent to ${jobs.map(({ about }) => about)} at once.`;
    const stays = postingsOn(month.desk.db, month.today).flatMap(({ attendances }) => attendances);
    for (const stay of stays)
      if (
        stays.some(
          (other) =>
            other !== stay &&
            other.ticket === stay.ticket &&
            other.start < stay.end &&
            stay.start < other.end,
        )
      )
        yield `Inpatient ${stay.ticket} has two interpreters at once.`;
  };
