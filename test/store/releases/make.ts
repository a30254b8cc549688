// Fills a database through the real bot, and saves it as the fixture for the present format.

import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { run } from "../../../src/cli/program.ts";
import type { Desk } from "../../../src/desk/desk.ts";
import { requestInterpreter } from "../../../src/desk/live/requests.ts";
import { openDesk } from "../../../src/desk/open.ts";
import { importContents } from "../../../src/desk/records/import.ts";
import { readContents } from "../../../src/desk/records/read.ts";
import { importSample, sampleFile } from "../../../src/desk/sample.ts";
import { HOUR, instantOf } from "../../../src/domain/time.ts";
import { snapshot } from "../../../src/store/backup.ts";
import { MIGRATIONS } from "../../../src/store/migrations.ts";
import type { Db } from "../../../src/store/sql.ts";
import { playExtras } from "../../sandbox/extras.ts";
import { MANAGER, NURSE, openOffice, SAMPLE_ROSTER, usersFor } from "../../sandbox/office.ts";
import { textOf } from "../../sandbox/slack/stand-in.ts";

const FIXTURE = `${import.meta.dirname}/../../fixtures/releases/format-${MIGRATIONS.length}`;
const [LONG_AGO, EVE, DAY, NEXT] = ["2026-09-01", "2027-01-11", "2027-01-12", "2027-01-13"];
const BOSS = { id: MANAGER.id, manager: true };
const COMMANDS = [
  ...["settings", "roster", "patients", "absences", "history", "audit", "counts"].map(
    (kind) => `export ${kind}`,
  ),
  ...["order", "assignments", "calendar"].map((kind) => `export ${kind} --date ${DAY}`),
  "export case --proposal 1",
  `report ${DAY}`,
];
const at = (date: string, hour: number) => instantOf(date, hour * 60, "America/Chicago");

if (existsSync(`${FIXTURE}.db`)) throw new Error("This format has its fixture, which must not change.");

const office = await openOffice({
  time: at(EVE, 12),
  users: usersFor(SAMPLE_ROSTER),
  async prepare(desk) {
    for (const kind of ["settings", "roster", "absences"] as const) await importSample(desk, BOSS, kind, DAY);
    await importSample(desk, BOSS, "patients", LONG_AGO);
    const history = String(readFileSync(`${import.meta.dirname}/../../../data/sample/history.csv`));
    await load(desk, "history", history.split("\n").slice(0, 41).join("\n"));
  },
});
const { desk, slack } = office;
const manager = slack.as(MANAGER.id);
const latest = (text: string) =>
  slack.messages(slack.channel).findLast((message) => textOf(message).includes(text));
const settled = (act: unknown) => Promise.resolve(act).then(office.settle);

// A relative folder, so that no path of this machine is stored.
process.chdir(office.folder);
mkdirSync("drop");
writeFileSync("drop/patients.csv", (await sampleFile("patients", DAY)).bytes);
await load(
  desk,
  "settings",
  '{ "dropFolder": "drop", "phoneService": "dial 4400", "phonePricePerMinute": 4 }',
);
await office.moveTo(at(EVE, 17));
await load(desk, "settings", '{ "dropFolder": null }');
await settled(manager.click(latest("Expected cash cost"), "Approve"));
const [decliner] = desk.db.prepare("SELECT interpreter FROM hires ORDER BY id DESC").pluck().all();
await settled(slack.as(`U${decliner}`).click(slack.directMessages(`U${decliner}`)[0], "Decline"));
await settled(manager.click(latest("Expected cash cost"), "Approve"));
await settled(slack.as("UFT01").command("/interpreters off 2027-01-20 12:00-16:00"));

for (let time = at(EVE, 17); time <= at(DAY, 12); time = Math.max(at(DAY, 8), time + HOUR / 3)) {
  await office.moveTo(time);
  for (const language of time === at(DAY, 9) ? ["somali", "tagalog"] : [])
    await settled(slack.as(NURSE.id).command(`/interpreters request ${language} ED`));
  await settled(playExtras(desk, () => true));
}
await settled(playExtras(desk, () => true));
await importSample(desk, BOSS, "patients", NEXT);
await settled(manager.command(`/interpreters plan ${NEXT}`));
await settled(manager.command("/interpreters import roster"));
await settled(
  manager.submit({ File: { name: "roster.csv", bytes: SAMPLE_ROSTER.replace("Nieto", "Ruiz") } }),
);

// With the bot stopped, this request's messages stay in the outbox.
await office.stop();
office.desk = openDesk({ database: office.database, now: office.now });
requestInterpreter(office.desk, { id: NURSE.id, manager: false }, { language: "spa", place: "ED" }, "unsent");
requireFilled(office.desk.db);
snapshot(office.desk.db, `${FIXTURE}.db`);

const printed = {};
for (const command of COMMANDS) {
  const stdout = { write: (json) => (printed[command] = JSON.parse(json)) } as any;
  const surroundings = { env: { DESK_DB: office.database }, stdout, stderr: process.stderr, now: office.now };
  if ((await run([...command.split(" "), "--json"], surroundings)) !== 0)
    throw new Error(`${command} failed.`);
}
writeFileSync(`${FIXTURE}.json`, `${JSON.stringify({ time: office.now(), printed }, null, 1)}\n`);
await office.close();

async function load(desk: Desk, kind, text: string) {
  importContents(desk, BOSS, await readContents(desk, kind, { name: kind, bytes: Buffer.from(text) }));
}

function requireFilled(db: Db) {
  const tables = db.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all();
  const empty = tables.filter((name) => !db.prepare(`SELECT 1 FROM ${name}`).get());
  if (empty.length > 0) throw new Error(`Nothing here fills ${empty.join(", ")}. Add a step that does.`);
}
