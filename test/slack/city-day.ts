// A recorded day of the city through Slack, with people who tap on time.
import type { Recorded } from "../../src/desk/replay/recorded.ts";
import { deskSpan } from "../../src/domain/calendar.ts";
import { languageName } from "../../src/domain/language.ts";
import type { Job } from "../../src/domain/request.ts";
import { MINUTE } from "../../src/domain/time.ts";
import { whoIs } from "../../src/store/day/bookings.ts";
import { heldJobs } from "../../src/store/day/jobs.ts";
import { loadRequest } from "../../src/store/day/requests.ts";
import { readMark } from "../../src/store/upkeep/marks.ts";
import { NURSE } from "./office.ts";

/** `passedOn` counts a manager's taps for interpreters who are not in Slack. `meanwhile` runs each minute. */
export async function workCityDay(
  office,
  date: string,
  rows: Recorded[],
  meanwhile = async (_: number) => {},
) {
  const { db, settings } = office.desk;
  const taps = { interpreters: 0, staff: 0, passedOn: 0 };
  const tickets = new Map(
    rows.map((row) => [row.request.ticket, row]).filter(([, row]: any) => row.request.listed) as [
      string,
      Recorded,
    ][],
  );
  const unlisted = rows.filter(({ request }) => !request.listed);
  const tapsFor = new Map<number, number>();
  const nextTap = (job: Job): [number, string] => {
    const { ticket, listed, arrivedAt } = loadRequest(db, job.request)!;
    const { minutes } = tickets.get(ticket)!;
    if (job.state === "asked") return [0, "I'll take it"];
    if (job.state === "assigned" && !listed) return [0, "On my way"];
    if (minutes === null)
      return job.state === "started" ? [arrivedAt + 15 * MINUTE, "No-show"] : [job.dueAt, "Start"];
    return job.state === "started" ? [job.startedAt! + minutes! * MINUTE, "Done"] : [job.dueAt, "Start"];
  };
  const open = deskSpan(settings, date);
  for (let time = open.start; time < open.end; time += MINUTE) {
    await office.moveTo(time);
    await meanwhile(time);
    while (unlisted[0]?.request.arrivedAt <= time) {
      const row = unlisted.shift()!;
      const { language, place, urgency } = row.request;
      const nurse = office.as(NURSE);
      const reply = await nurse.type(`/interpreters request ${languageName(language)} ${place} ${urgency}`);
      // One nurse stands for all of the hospital's.
      if (reply.includes("You have just asked")) await nurse.click(nurse.reply(), "It is another patient");
      tickets.set(`R${readMark(db, "request-tickets")}`, row);
      taps.staff++;
    }
    const due = () => heldJobs(db).find((each) => !each.assumed && nextTap(each)[0] <= time);
    for (let job = due(); job; job = due()) {
      const user = whoIs(db, job.interpreter).slackUser;
      const person = user ? office.as({ id: user }) : office.manager;
      const about = new RegExp(`(Visit|Emergency) ${loadRequest(db, job.request)!.ticket}( at [\\d:]+)?:`);
      await person.click(user ? person.message(about) : office.posted(about), nextTap(job)[1]);
      tapsFor.set(job.request, (tapsFor.get(job.request) ?? 0) + 1);
      taps[user ? "interpreters" : "passedOn"]++;
    }
  }

  return { taps, tapsFor };
}
