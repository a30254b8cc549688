import { expect, test } from "vitest";
import type { Recorded } from "../../src/desk/replay/recorded.ts";
import { deskSpan, planTime } from "../../src/domain/calendar.ts";
import { languageName } from "../../src/domain/language.ts";
import { unique } from "../../src/domain/lists.ts";
import type { Job } from "../../src/domain/request.ts";
import { MINUTE } from "../../src/domain/time.ts";
import { range } from "../../src/engine/common/lists.ts";
import { bookingsOn, whoIs } from "../../src/store/day/bookings.ts";
import { heldJobs } from "../../src/store/day/jobs.ts";
import { loadRequest, requestsBetween } from "../../src/store/day/requests.ts";
import { readMark } from "../../src/store/upkeep/marks.ts";
import { cityFile, importCity, recordedRows } from "../real-day.ts";
import { usersFor } from "../sandbox/office.ts";
import { NURSE, startOffice, textOf } from "./office.ts";

const DATE = "2026-11-03";
const SENT = range(16).map((number) => ({
  id: `UAGENCY${number}`,
  name: `Agency ${number}`,
  email: `agency${number}@example.org`,
}));

test("on a recorded day of the city, managers get at most 10 messages besides news of a person for the clinics, and a listed visit takes two taps", async () => {
  const office = await startOffice({
    time: Date.parse("2026-11-02T18:00Z"),
    users: [...usersFor(cityFile("roster")), ...SENT],
    prepare: (desk) =>
      importCity(desk, (date, kind) => date <= DATE && !(kind === "patients" && date === "2026-11-02")),
  });
  const { desk, slack, manager } = office;
  const { db, settings } = desk;
  const rows = recordedRows(desk, DATE);
  const taps = { manager: 0, interpreters: 0, staff: 0 };

  await office.moveTo(planTime(settings, DATE));
  await manager.click(office.posted("Likely bill"), "Approve");
  await manager.click(office.posted("Bookings for"), "Record answers");
  await manager.submit({ agencies: unique(bookingsOn(db, DATE).map(({ terms }) => terms.agency)) });
  taps.manager += 3;
  for (const [index, { row, id }] of bookingsOn(db, DATE)
    .filter(({ terms }) => !terms.sheet)
    .entries()) {
    await manager.forge("booking-form", { id: row });
    await manager.submit({ name: id, user: SENT[index].id });
    taps.manager += 2;
  }
  const inboxes = () =>
    slack.users.filter(({ id }) => id !== NURSE.id).flatMap(({ id }) => slack.directMessages(id)).length;
  const evening = { channel: office.channel().length, interpreters: inboxes() };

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
  const open = deskSpan(settings, DATE);
  for (let time = open.start; time < open.end; time += MINUTE) {
    await office.moveTo(time);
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
      const person = office.as({ id: whoIs(db, job.interpreter).slackUser! });
      await person.click(
        person.message(new RegExp(` ${loadRequest(db, job.request)!.ticket}\\b.*:`)),
        nextTap(job)[1],
      );
      tapsFor.set(job.request, (tapsFor.get(job.request) ?? 0) + 1);
      taps.interpreters++;
    }
  }

  const requests = requestsBetween(db, DATE);
  const duringDay = office
    .channel()
    .slice(evening.channel)
    .map(textOf)
    .filter((text) => !text.includes("Nov 4"));
  if (process.env.SHOW_COUNTS)
    console.log({
      requests: requests.length,
      jobs: tapsFor.size,
      taps,
      evening,
      duringDay,
      tomorrow: office.channel("Nov 4").length,
      toInterpreters: inboxes() - evening.interpreters,
      toStaff: slack.directMessages(NURSE.id).length,
    });
  expect(requests).toHaveLength(rows.length);
  // These mention nobody, and each is a visit that gains a person.
  const gains = duringDay.filter((text) => text.includes("in person after all") && !text.includes("<@"));
  expect(gains.length).toBeLessThanOrEqual(5);
  expect(office.channel().length - evening.channel - gains.length).toBeLessThanOrEqual(10);
  const listed = requests.filter(
    ({ id, listed, state }) => listed && state === "in-person" && tapsFor.has(id),
  );
  expect(listed.length).toBeGreaterThan(40);
  expect(new Set(listed.map(({ id }) => tapsFor.get(id)))).toEqual(new Set([2]));
}, 600_000);
