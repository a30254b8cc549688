// The whole bot under Slack's rate tiers. Every time here is on the test's own clock.
import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { recordAnswers } from "../../src/desk/orders/answers.ts";
import { MINUTE } from "../../src/domain/time.ts";
import { bookingsOn, whoIs } from "../../src/store/day/bookings.ts";
import { heldJobs, loadJob } from "../../src/store/day/jobs.ts";
import { loadRequest } from "../../src/store/day/requests.ts";
import { backlog } from "../../src/store/notices/outbox.ts";
import { at, BOSS, DAY, EVE, load, PATIENTS_HEADER, ROSTER_HEADER } from "../hospital.ts";
import { usersFor } from "../sandbox/office.ts";
import { NURSE, startOffice } from "./office.ts";

/** The schedule's timer. A message that Slack has put off may wait for it. */
const TICK = 5000;
const LANGUAGES = ["Spanish", "Somali", "Hmong", "Russian", "Vietnamese", "Arabic"];

async function sendAll(office) {
  const deadline = office.now() + 30 * MINUTE;
  while (backlog(office.desk.db, "slack").waiting > 0 && office.now() < deadline)
    await office.moveTo(office.now() + TICK);
  expect(backlog(office.desk.db, "slack").waiting).toBe(0);
}

/** How long each job took to reach Slack, in milliseconds. One that never did took forever. */
function jobDelays({ desk }): number[] {
  return desk.db
    .prepare("SELECT created_at, ts FROM outbox WHERE notice ->> 'kind' = 'job'")
    .all()
    .map(({ created_at, ts }) => (ts ? Math.floor(1000 * Number(ts)) - created_at : Infinity));
}

const limited = ({ slack }) => slack.calls.filter(({ error }) => error === "http_429");

test("on a first evening with 300 people, every emergency job arrives within its answer time", async () => {
  const people = Array.from({ length: 300 }, (_, index) => ({ index, language: LANGUAGES[index % 6] }));
  const office = await startOffice({
    roster: [
      ROSTER_HEADER,
      ...people.map(
        ({ index, language }) =>
          `F${index},Person ${index},full-time,${language},,,,,45,f${index}@example.org,`,
      ),
    ].join("\n"),
    patients: [
      PATIENTS_HEADER,
      ...people.map(({ index, language }) => `A${index},${DAY},09:00,outpatient,${language},Clinic,,,`),
    ].join("\n"),
    settings: { closes: "20:00" },
  });
  const { slack, desk, manager } = office;
  slack.limitRates();
  await office.moveTo(at("17:00", EVE));
  await manager.click(office.channel()[0], "Approve");

  // The emergencies come while Slack's 300 posts a minute are used up.
  for (const language of LANGUAGES) {
    expect(backlog(desk.db, "slack").waiting).toBeGreaterThan(0);
    await office.as(NURSE).type(`/interpreters request ${language} ED`);
    await office.moveTo(office.now() + TICK);
  }
  await sendAll(office);

  expect(people.filter(({ index }) => office.as(`F${index}`).inbox().length === 0)).toEqual([]);
  expect(jobDelays(office)).toHaveLength(LANGUAGES.length);
  // Of the five minutes allowed for an answer, a job loses one of Slack's pauses at most.
  expect(Math.max(...jobDelays(office))).toBeLessThanOrEqual(MINUTE + TICK);
  const lastSent = (where: string) =>
    Number(
      desk.db.prepare(`SELECT max(ts) FROM outbox WHERE recipient LIKE 'UF%' AND ${where}`).pluck().get(),
    );
  expect(lastSent("notice ->> 'kind' = 'job'")).toBeLessThan(lastSent("notice ->> 'kind' != 'job'"));
});

test("on a day of the city hospital, every job arrives within its answer time", async () => {
  const [eve, day] = ["2026-10-26", "2026-10-27"];
  const city = (name: string) => readFileSync(new URL(`../../data/city/${name}`, import.meta.url), "utf8");
  const rowsOf = (name: string, isWanted: (line: string) => boolean) =>
    city(name)
      .split("\n")
      .filter((line, index) => index === 0 || isWanted(line))
      .join("\n");
  const office = await startOffice({
    time: at("14:00", eve),
    users: usersFor(city("roster.csv")),
    async prepare(desk) {
      await load(desk, "settings", city("settings.json"));
      await load(desk, "roster", city("roster.csv"));
      await load(desk, "rates", city("rates.csv"));
      await load(
        desk,
        "history",
        rowsOf("history.csv", (line) => line < eve),
      );
      await load(
        desk,
        "patients",
        rowsOf("patients.csv", (line) => line.includes(day)),
      );
    },
  });
  const { slack, desk, manager } = office;
  slack.limitRates();
  await office.moveTo(at("15:00", eve));
  await manager.click(office.channel()[0], "Approve");
  recordAnswers(
    desk,
    BOSS,
    bookingsOn(desk.db, day).map(({ row }) => ({ row, answer: "confirmed" })),
  );
  await sendAll(office);

  const asked = parse<Record<string, string>>(city("history.csv"), { columns: true })
    .filter(({ time, reference }) => time.startsWith(day) && !reference)
    .map(({ time, language, location }) => ({
      due: at(time.slice(11), day),
      words: `${language} ${location}`,
    }));
  async function click(job, label: string) {
    const { ticket } = loadRequest(desk.db, job.request)!;
    const wanted = new RegExp(`(Emergency|Visit) ${ticket}[: ][\\s\\S]*\\n${label}`);
    // A manager clicks for an agency's interpreter who is not in Slack.
    if (!whoIs(desk.db, job.interpreter).slackUser) await manager.click(office.posted(wanted), label);
    else await office.as(job.interpreter).click(office.as(job.interpreter).message(wanted), label);
    await sendAll(office);
  }
  for (let time = at("07:00", day); time < at("19:00", day); time += 5 * MINUTE) {
    await office.moveTo(Math.max(time, office.now()));
    // Five minutes' requests come in the same second, which is harder on the limits than the real day.
    for (const { words } of asked.filter(({ due }) => due >= time && due < time + 5 * MINUTE))
      await office.as(NURSE).type(`/interpreters request ${words}`);
    await sendAll(office);
    for (const { id } of heldJobs(desk.db).filter(({ assumed }) => !assumed)) {
      // An earlier click's wait may have let this one lapse.
      const job = loadJob(desk.db, id);
      if (job.endedAt !== null) continue;
      if (job.startedAt === null) await click(job, "Start");
      else if (time - job.startedAt >= 25 * MINUTE) await click(job, "Done");
    }
  }

  expect(limited(office).length).toBeGreaterThan(0);
  expect(jobDelays(office).length).toBeGreaterThan(50);
  expect(Math.max(...jobDelays(office))).toBeLessThan(desk.settings.answerMinutes * MINUTE);
});
