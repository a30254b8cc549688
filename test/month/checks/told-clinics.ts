// Rule 5, for the clinics. They hear their list when it is posted, and then only what is announced.
import { serviceDay } from "../../../src/domain/calendar.ts";
import { dayName } from "../../../src/domain/wording.ts";
import type { Check } from "../checks.ts";
import { needsPerson } from "../clinics.ts";
import type { Month } from "../month.ts";
import { isBeingDecided } from "./cover.ts";

const entriesOf = (list: string) =>
  new Map([...list.matchAll(/(\d\d:\d\d) [\w ]+ \((\w+)[,)]/g)].map(([, time, ticket]) => [ticket, time]));

/** The time of each visit on a day's list as it now reads, by ticket. */
export const clinicsList = ({ messages }: Month, day: string) =>
  entriesOf(messages.of("clinics", day).at(-1)?.text ?? "");

/** The same, as it was announced. */
function announced({ messages }: Month, day: string) {
  const told = entriesOf(messages.of("clinics", day)[0]?.pushed.text ?? "");
  for (const { summary } of messages.of("clinics' news", day)) {
    const [remote, inPerson] = summary.includes("will also be")
      ? summary.split("will also be")
      : ["", summary];
    for (const [, ticket, time] of remote.matchAll(/(\w+) at (\d\d:\d\d)/g)) told.set(ticket, time);
    for (const [, ticket] of inPerson.matchAll(/(\w+) at \d\d:\d\d/g)) told.delete(ticket);
  }
  return told;
}

export const clinicsKnow: Check = (month) => {
  /** The visits whose time came while their clinic was to use the phone or video. */
  const remote = new Set<string>();
  return function* () {
    const { desk, messages, now, touched } = month;
    for (const ticket of touched.encounters) remote.delete(ticket);
    for (const visit of month.visitsInHand) {
      const { ticket = "", time } = visit;
      const at = month.timeOf(visit);
      const isSent = messages.liveJobs(ticket).length > 0;
      if (isSent && remote.has(ticket) && at <= now)
        yield `${ticket} began on the phone as its clinic was told, and someone has been sent.`;
      if (at <= now || needsPerson(visit)) continue;
      const date = serviceDay(desk.settings, at);
      const day = dayName(date);
      // Its clinic has heard from the bot itself, and has a check of its own.
      if (messages.of("clinic", `${visit.place} on ${day}`).length > 0) {
        remote.delete(ticket);
        if (month.clinics.notified.get(visit.place) && clinicsList(month, day).has(ticket))
          yield `${ticket} is on the managers' list, though its clinic is told directly.`;
        continue;
      }
      const [listedAt, isTold] = [
        clinicsList(month, day).get(ticket),
        announced(month, day).get(ticket) === time,
      ];
      if (isTold) remote.add(ticket);
      else remote.delete(ticket);
      if (listedAt && listedAt !== time)
        yield `The clinics' list has ${ticket} at ${listedAt}, and it is at ${time}.`;
      if (isTold && isSent) yield `The clinic is to use the phone for ${ticket}, and someone has been sent.`;
      if (listedAt && !isTold && !isBeingDecided(month, date))
        yield `${ticket} has joined the clinics' list for ${day} unannounced.`;
    }
  };
};
