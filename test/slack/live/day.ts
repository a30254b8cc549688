// A day under way, and the few things that people do on it.
import { expect } from "vitest";
import { reportOn } from "../../../src/desk/report/report.ts";
import { jobsFor } from "../../../src/store/day/jobs.ts";
import { latestRequestFor } from "../../../src/store/day/requests.ts";
import { at, BOSS, DAY, PATIENTS_HEADER } from "../../hospital.ts";
import { directChannelOf } from "../../sandbox/slack/conversations.ts";
import { MANAGER, NURSE, startOffice, textOf } from "../office.ts";

export const STAFF_HEADER =
  "id,name,type,languages,hours,hourly rate,paid by,tags,on call,call-out minutes,email";
/** Three Spanish speakers and one Somali, all on the staff, so that nothing is booked. */
export const STAFF = `${STAFF_HEADER}
F1,Ana Ruiz,full-time,Spanish,,45,,,,,f1@example.org
F2,Hodan Ali,full-time,Somali,,45,,,,,f2@example.org
F3,Luis Mora,full-time,Spanish,,45,,,,,f3@example.org
F4,Rosa Vidal,full-time,Spanish,,45,,female,,,f4@example.org
`;
export const staffOnly = (...ids: string[]) =>
  STAFF.split("\n")
    .filter((line, index) => index === 0 || ids.includes(line.split(",")[0]))
    .join("\n");

export const VISITS_HEADER = "reference,date,time,type,language,location,minutes,in person,interpreter count";
export const ONE_SOMALI_VISIT = `${PATIENTS_HEADER}\nA4,${DAY},11:00,outpatient,Somali,Radiology,,,\n`;

const ANOTHER = "It is another patient";

type Options = Parameters<typeof startOffice>[0];

/** The office on the eve. By default Hodan is the only Somali speaker, and her one visit is at 11:00. */
export async function eveOfDay({ patients = ONE_SOMALI_VISIT, ...options }: Options = {}) {
  const office = await startOffice({ patients, ...options });
  const nurse = office.as(NURSE);
  const request = (ticket: string) => latestRequestFor(office.desk.db, ticket);
  const jobs = (ticket: string) => jobsFor(office.desk.db, request(ticket)?.id ?? 0);
  const job = (id: string, ticket: string) =>
    office.as(id).message(new RegExp(`(Emergency|Visit) ${ticket}( at [\\d:]+)?:`));
  return Object.assign(office, {
    nurse,
    hodan: office.slack.users.some(({ id }) => id === "UF2") ? office.as("F2") : undefined,
    request,
    jobs,
    job,
    to: (time: string, date = DAY) => office.moveTo(at(time, date)),
    /** Each is for another patient, even in the same words. */
    async ask(words = "somali ED") {
      const answer = await nurse.type(`/interpreters request ${words}`);
      return answer.includes(ANOTHER) ? nurse.click(nurse.reply(), ANOTHER) : answer;
    },
    status: (ticket: string) =>
      textOf(nurse.message(new RegExp(`(request|Visit) ${ticket} \\(.*\\), (made )?at`))),
    work: (id: string, ticket: string, label: string) => office.as(id).click(job(id, ticket), label),
    holders: (ticket: string) =>
      jobs(ticket).flatMap((each) => (each.endedAt === null ? each.interpreter : [])),
    report: (date = DAY) => reportOn(office.desk, BOSS, { from: date, to: date }),
    audited: (action: string) =>
      office.desk.db.prepare("SELECT actor, detail FROM audit WHERE action = ?").all(action),
    /** What an act makes someone's phone show. An edit is not among it, since it makes no sound. */
    async pushes(who: { id: string }, act: () => Promise<unknown>) {
      // Only the managers are in their channel.
      const heard = () =>
        office.slack
          .notifications(who.id)
          .filter(
            ({ channel }) =>
              channel === (who.id === MANAGER.id ? office.slack.channel : directChannelOf(who.id)),
          );
      const before = heard().length;
      await act();
      await office.settle();
      return heard()
        .slice(before)
        .map(({ text }) => text);
    },
    /** Opens a session's correction as a manager would, from the day's list. */
    async correct(ticket: string, answers: object, day = "today") {
      await office.manager.type(`/interpreters sessions ${day}`);
      await office.manager.click(office.manager.reply(), "Correct", { near: `${ticket} (` });
      return office.manager.submit(answers);
    },
  });
}

/** The same at the desk's opening, with the plan approved and confirmed. */
export async function openDay(options: Options = {}) {
  const day = await eveOfDay(options);
  await day.covered();
  await day.to("08:00");
  return day;
}

export const having = (...texts: (string | RegExp)[]) =>
  texts.map((text) =>
    typeof text === "string" ? expect.stringContaining(text) : expect.stringMatching(text),
  );
