// What is left for a manager on the city's days, once orders go by mail. SHOW_COUNTS=1 prints each mention.
import { expect, onTestFinished, test } from "vitest";
import { changeSettings } from "../../src/desk/records/settings.ts";
import { checkRules } from "../../src/desk/upkeep/rules.ts";
import { awaitsAnswer } from "../../src/domain/booking-life.ts";
import { deskSpan, planTime } from "../../src/domain/calendar.ts";
import { addDays, HOUR, MINUTE } from "../../src/domain/time.ts";
import { dayName } from "../../src/domain/wording.ts";
import { range } from "../../src/engine/common/lists.ts";
import { bookingsOn } from "../../src/store/day/bookings.ts";
import { jobsOn } from "../../src/store/day/jobs.ts";
import { pendingProposal } from "../../src/store/day/proposals.ts";
import { cityFile, importCity, importText, OFFICE, recordedRows } from "../real-day.ts";
import { RIVAL } from "../sandbox/hospitals.ts";
import { replyTo } from "../sandbox/mail/compose.ts";
import { MemoryMailbox } from "../sandbox/mail/mailbox.ts";
import { startMailServer } from "../sandbox/mail/server.ts";
import { usersFor } from "../sandbox/office.ts";
import { workCityDay } from "../slack/city-day.ts";
import { startOffice } from "../slack/office.ts";

/** Lakes' interpreters are guests of the workspace. */
const GUESTS = range(26).map((number) => ({
  id: `UAGENCY${number}`,
  name: `Pat ${String.fromCharCode(65 + number)}yrd`,
  email: `pat${number}@lakes.example.org`,
}));

async function cityByMail(date: string) {
  const [server, mailbox] = [await startMailServer(), new MemoryMailbox()];
  const office = await startOffice({
    time: Date.parse(`${addDays(date, -1)}T18:00Z`),
    users: [...usersFor(cityFile("roster")), ...GUESTS],
    mail: { env: server.env, mailbox },
    async prepare(desk) {
      await importCity(
        desk,
        (day, kind) => day <= date && !(kind === "patients" && day === addDays(date, -1)),
      );
      for (const kind of ["rates", "agencies", "places"])
        await importText(desk, kind, cityFile(kind) + (RIVAL[kind] ?? ""));
      changeSettings(desk, OFFICE, { replaceWithin: 120 });
    },
  });
  onTestFinished(server.close);
  const { desk, manager } = office;
  const waiting = () => bookingsOn(desk.db, date).filter(awaitsAnswer);
  /** As each first read, which is when a phone announces it. */
  const posts: string[] = [];
  office.slack.onCall(({ method, args }) => {
    if (method === "chat.postMessage" && args.channel === office.slack.channel) posts.push(args.text);
  });
  const guests = GUESTS.values();
  const city = {
    office,
    waiting,
    rows: recordedRows(desk, date),
    steps: 0,
    /** As soon as the agency has had a mail about it. */
    async reply(id: string, words: string) {
      const mail = server.sent.findLast(
        ({ text, subject }) => subject.includes("order for") && text.includes(`${id},`),
      );
      if (mail) mailbox.add(await replyTo(mail, words));
      await office.settle();
    },
    async confirm(records = waiting()) {
      for (const { id, terms, sent, steps } of records) {
        if (steps.findLast(({ kind }) => kind === "ask" || kind === "send")?.kind !== "send") continue;
        const name = terms.sheet || sent.name ? "" : guests.next().value!.name;
        await city.reply(id, `${id} yes ${name}`);
      }
    },
    async approve() {
      const proposal = pendingProposal(desk.db, date);
      if (!proposal) return;
      await manager.forge("approve", { id: proposal.id, choice: "best" });
      city.steps++;
    },
    /** Works the day, and gives the channel's mentions about it. The next day's proposal belongs to the next day. */
    async work(meanwhile = async (_: number) => {}) {
      const { taps } = await workCityDay(office, date, city.rows, async (time) => {
        await meanwhile(time);
        await city.approve();
        await city.confirm();
      });
      const mentions = posts.filter(
        (text) => text.includes("<@") && !text.includes(dayName(addDays(date, 1))),
      );
      if (process.env.SHOW_COUNTS)
        console.log(date, {
          requests: city.rows.length,
          steps: city.steps,
          taps,
          messages: posts.length,
          mails: server.sent.length,
          // Each of these would come to the channel, with a mention, if Lakes named nobody.
          agencyJobs: jobsOn(desk.db, date).filter(
            ({ interpreter, assumed }) => !assumed && /^B/.test(interpreter),
          ).length,
          mentions,
        });
      expect(checkRules(desk)).toEqual([]);
      return { steps: city.steps + taps.passedOn, mentions: mentions.length };
    },
  };
  await office.moveTo(planTime(desk.settings, date));
  await city.approve();
  return city;
}

test("on an ordinary day the manager taps Approve, and nothing else", async () => {
  const city = await cityByMail("2026-10-29");
  await city.confirm();

  expect((await city.work()).steps).toBe(1);
}, 1_800_000);

test("a busy day, with a refusal, a silence, an unclear reply and a sick call, mentions the managers at most 8 times", async () => {
  const date = "2026-10-27";
  const city = await cityByMail(date);
  const { office } = city;
  const having = (language: string) =>
    city.waiting().find(({ terms }) => terms.languages.includes(language))!.id;
  const [refused, silent, unclear] = ["ase", "spa", "ara"].map(having);

  await city.reply(refused, `${refused} no`);
  await city.confirm(city.waiting().filter(({ id }) => ![silent, unclear].includes(id)));
  await city.reply(unclear, `We have someone for ${unclear}.`);
  await office.manager.click(office.posted("cannot record"), `${unclear} yes`);
  await office.manager.click(office.posted("cannot record"), "Done with this mail");
  city.steps += 2;
  for (const _ of range(10)) await office.moveTo(office.now() + 5 * MINUTE);
  await city.approve();
  await city.confirm();
  const sickAt = deskSpan(office.desk.settings, date).start + HOUR / 2;
  const { mentions } = await city.work(async (time) => {
    if (time === sickAt) await office.as("S02").type("/interpreters off today");
  });

  expect(bookingsOn(office.desk.db, date).find(({ id }) => id === silent)?.state).toBe("expired");
  expect(mentions).toBeLessThanOrEqual(8);
}, 1_800_000);
