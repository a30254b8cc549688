// Rule 5, for whoever asked. Her messages are held against the interpreters' own.
import { encountersOn } from "../../../src/desk/report/encounters.ts";
import { serviceDay } from "../../../src/domain/calendar.ts";
import { groupBy } from "../../../src/domain/lists.ts";
import { addDays, DAY } from "../../../src/domain/time.ts";
import { dayName } from "../../../src/domain/wording.ts";
import type { Check } from "../checks.ts";
import { hasAgreed, hasStarted, names } from "../heard.ts";
import type { Month } from "../month.ts";
import { isBeingDecided } from "./cover.ts";
import { clinicsList } from "./told-clinics.ts";

const NOBODY =
  /No interpreter is coming|I sent nobody|was canceled|It is recorded: |did not (find|come)|finished at/;
const ON_THE_WAY = /(?<!nobody) (is|are) (on the way|connecting by video)/;
const WITH = /has been (on video )?with the patient/;
const LOOKING = /I am (looking|asking)|in line|did not recognize/;

export const nursesKnow: Check = (month) =>
  function* () {
    const { desk, messages, now, today } = month;
    const encounters = [addDays(today, -1), today, addDays(today, 1)].flatMap((date) =>
      encountersOn(desk, date),
    );
    for (const { request, outcome } of encounters.filter(({ request }) => request.requester)) {
      const { ticket, arrivedAt } = request;
      const own = messages.of("request", ticket);
      const last = own.at(-1);
      if (!last) {
        if (now < arrivedAt + DAY && !request.listed) yield `Whoever asked for ${ticket} has heard nothing.`;
        continue;
      }
      const { summary, pushed } = last;
      const jobs = messages.liveJobs(ticket);
      const untrue = (isSo: unknown, words = summary) =>
        isSo ? [`The nurse has "${words}", with ${jobs.length} sent and the outcome ${outcome}.`] : [];
      yield* untrue(ON_THE_WAY.test(summary) && !(jobs.length > 0 && jobs.every(hasAgreed)));
      yield* untrue(WITH.test(summary) && !jobs.some(hasStarted));
      yield* untrue(NOBODY.test(summary) && (jobs.length > 0 || outcome === null));
      yield* untrue(LOOKING.test(summary) && (outcome !== null || jobs.some(hasStarted)));
      // An edit makes no sound, so she still goes by what she was sent.
      yield* untrue(NOBODY.test(pushed.summary) && jobs.length > 0, pushed.summary);
      yield* untrue(!NOBODY.test(pushed.summary) && /No interpreter is coming/.test(summary), pushed.summary);
      if (own.some((each) => each !== last && each.id === last.id && each.buttons.length > 0))
        yield `An older message about ${ticket} still has buttons.`;
    }
    yield* laterVisits(month);
    yield* weeklyVisits(month);
  };

function* laterVisits(month: Month) {
  for (const [ticket, own] of groupBy(month.messages.of("visit"), ({ about }) => about)) {
    const { summary } = own.at(-1)!.pushed;
    const visit = month.clinics.withTicket(ticket);
    if (!visit && !summary.includes("is canceled") && month.messages.of("request", ticket).length === 0)
      yield `${ticket} is canceled, and the nurse has "${summary}"`;
    if (!visit || month.timeOf(visit) <= month.now) continue;
    if (!summary.includes(`at ${visit.time} on ${dayName(visit.date)}`))
      yield `${ticket} is at ${visit.time}, and the nurse has "${summary}"`;
    const date = serviceDay(month.desk.settings, month.timeOf(visit));
    const name = /\. ([\w ]+) is planned for it, as you asked/.exec(summary)?.[1];
    const user = month.office.slack.users.find((each) => each.name === name && /^U[A-Z]\d$/.test(each.id));
    const schedule = month.messages.of("schedule", dayName(date)).findLast(({ to }) => to === user?.id);
    if (schedule && !names(schedule.text, ticket!) && month.messages.of("request", ticket).length === 0)
      yield `${ticket} is not on the schedule of ${name}, and the nurse has "${summary}"`;
    const isDue = month.messages.of("request", ticket).length > 0;
    if (
      !isDue &&
      summary.includes("planned with an interpreter") &&
      clinicsList(month, dayName(date)).has(ticket!) &&
      !isBeingDecided(month, date)
    )
      yield `${ticket} is on the clinics' list, and the nurse has "${summary}"`;
  }
}

function* weeklyVisits(month: Month) {
  for (const { text } of month.messages.of("series"))
    for (const [, ticket, when] of text.matchAll(/^(V\d+) at (.+): /gm)) {
      const visit = month.clinics.withTicket(ticket);
      if (!visit || when !== `${visit.time} on ${dayName(visit.date)}`)
        yield `The nurse's weekly visits have ${ticket} at ${when}, and it is ${visit ? `at ${visit.time} on ${visit.date}` : "canceled"}.`;
    }
}
