// Fills a database through the real bot, and saves it as the fixture for the present format.

import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { run } from "../../../src/cli/program.ts";
import type { Desk } from "../../../src/desk/desk.ts";
import { receiveMessage } from "../../../src/desk/feed/receive.ts";
import { correct, recordSession } from "../../../src/desk/live/corrections.ts";
import { requestInterpreter } from "../../../src/desk/live/requests.ts";
import { sayHowServed } from "../../../src/desk/live/served.ts";
import { openDesk } from "../../../src/desk/open.ts";
import { recordAnswers, recordSent } from "../../../src/desk/orders/answers.ts";
import { cancelBooking } from "../../../src/desk/orders/cancel.ts";
import { importContents } from "../../../src/desk/records/import.ts";
import { readContents } from "../../../src/desk/records/read.ts";
import { closeMonth } from "../../../src/desk/report/close-month.ts";
import { calendarOf } from "../../../src/desk/timetable/calendar.ts";
import { addDays, instantOf, MINUTE } from "../../../src/domain/time.ts";
import { snapshot } from "../../../src/store/database/backup.ts";
import type { Db } from "../../../src/store/database/sql.ts";
import { bookingsOn } from "../../../src/store/day/bookings.ts";
import { requestsBetween } from "../../../src/store/day/requests.ts";
import { MIGRATIONS } from "../../../src/store/formats/migrations.ts";
import { AGENCY_ROSTER, agencyFiles, agencyHistory, agencyPatients } from "../../agency-office.ts";
import { siu } from "../../feed/messages.ts";
import { playExtras } from "../../sandbox/extras.ts";
import { AGENCY_PEOPLE } from "../../sandbox/hospitals.ts";
import { replyTo } from "../../sandbox/mail/compose.ts";
import { MemoryMailbox } from "../../sandbox/mail/mailbox.ts";
import { startMailServer } from "../../sandbox/mail/server.ts";
import { DEPUTY, MANAGER, NURSE, openOffice, usersFor } from "../../sandbox/office.ts";
import { textOf } from "../../sandbox/slack/stand-in.ts";

const FIXTURE = `${import.meta.dirname}/../../fixtures/releases/format-${MIGRATIONS.length}`;
const [LONG_AGO, PAST, EVE, DAY, NEXT] = [
  "2026-09-01",
  "2027-01-08",
  "2027-01-11",
  "2027-01-12",
  "2027-01-13",
];
const BOSS = { id: MANAGER.id, manager: true };
const ASKER = { id: NURSE.id, manager: false };
const COMMANDS = [
  ...[
    "settings",
    "roster",
    "rates",
    "patients",
    "absences",
    "history",
    "agencies",
    "places",
    "audit",
    "counts",
  ].map((kind) => `export ${kind}`),
  ...["order", "assignments", "calendar", "bookings", "encounters"].map(
    (kind) => `export ${kind} --date ${DAY}`,
  ),
  "export case --proposal 1",
  "report 2026-12",
  "invoices 2026-12",
  `report ${PAST}`,
  `report ${DAY}`,
];
const at = (date: string, hour: number) => instantOf(date, hour * 60, "America/Chicago");

if (existsSync(`${FIXTURE}.db`)) throw new Error("This format has its fixture, which must not change.");

const [server, mailbox] = [await startMailServer(), new MemoryMailbox()];
const office = await openOffice({
  mail: { env: server.env, mailbox },
  time: at(EVE, 12),
  users: [...usersFor(AGENCY_ROSTER), ...AGENCY_PEOPLE],
  async prepare(desk) {
    // Relative folders, so that no path of this machine is stored.
    process.chdir(dirname(desk.db.name));
    for (const folder of ["drop", "copies"]) mkdirSync(folder);
    for (const [kind, text] of Object.entries(agencyFiles(LONG_AGO, PAST))) await load(desk, kind, text);
    await load(
      desk,
      "agencies",
      "agency,order email,answers from\nLakes,,lakes.example.org\nOpen Hands,orders@hands.example,\n",
    );
    await load(
      desk,
      "places",
      `place,site,address,notify,cost center\nED,Main,1 Main Street,,6100\nCardiology,Main,,,\nRadiology,Main,,,\nRehabilitation,East,2 East Road,${DEPUTY.id},7450\n`,
    );
    await load(desk, "history", agencyHistory(LONG_AGO, PAST));
    await load(desk, "settings", '{ "dropFolder": "drop", "backupFolder": "copies" }');
  },
});
const { desk, slack } = office;
const [manager, nurse] = [slack.as(MANAGER.id), slack.as(NURSE.id)];
const latest = (text: string) =>
  slack.messages(slack.channel).findLast((message) => textOf(message).includes(text));
const settled = (act: unknown) => Promise.resolve(act).then(office.settle);

// A day that is over, and whose bill is fixed.
const called = { outcome: "remote", start: at(PAST, 15), end: at(PAST, 15) + 10 * MINUTE } as const;
await settled(recordSession(desk, BOSS, PAST, { language: "fra", place: "ED" }, called, "past"));

// A month with a call log and an invoice, which is closed and then adjusted.
await load(
  desk,
  "history",
  "time,language,minutes,mode,provider,amount\n2026-12-15 10:00,Somali,12,phone,Wirevoice,12\n",
);
await load(
  desk,
  "invoices",
  "agency,invoice,date,time,minutes,language,mode,amount\nWirevoice,W-1,2026-12-15,10:00,12,Somali,phone,12\n",
);
closeMonth(desk, BOSS, { from: "2026-12-01", to: "2026-12-31" });
const late = {
  outcome: "remote",
  start: at("2026-12-16", 9),
  end: at("2026-12-16", 9) + 5 * MINUTE,
} as const;
await settled(recordSession(desk, BOSS, "2026-12-16", { language: "fra", place: "ED" }, late, "late"));

// The first signed visit needs a woman, which its booking has to say.
const LIST = agencyPatients(DAY)
  .replace(/\n/g, ",\n")
  .replace("in person,", "in person,needs")
  .replace(/Language,Radiology.*/, "$&female");
writeFileSync("drop/patients.csv", LIST);
await office.moveTo(at(EVE, 17));
await load(desk, "settings", '{ "dropFolder": null }');
await settled(manager.click(latest("Likely bill"), "Approve"));
await settled(slack.as("UF1").command("/interpreters off 2027-01-20 12:00-16:00"));

await settled(mailbox.add(await replyTo(server.sent[0], "Radiology may be hard. Let me check.")));

// The managers are chased before they record the agencies' answers.
await office.moveTo(at(EVE, 21));
const bookings = bookingsOn(desk.db, DAY);
const [{ id: slackUser, name }] = AGENCY_PEOPLE;
recordSent(desk, BOSS, bookings.find(({ terms }) => !terms.sheet)!.row, { name, slackUser });
await settled(
  recordAnswers(
    desk,
    BOSS,
    bookings.map(({ row }) => ({ row, answer: "confirmed" })),
  ),
);
calendarOf(desk, DAY, "F1");

for (let time = at(DAY, 8); time <= at(DAY, 12); time += 5 * MINUTE) {
  await office.moveTo(time);
  if (time === at(DAY, 10)) await settled(nurse.command("/interpreters request tagalog ED"));
  if (time === at(DAY, 12)) await settled(nurse.command("/interpreters request somali ED bed 12 female"));
  if (time === at(DAY, 11)) {
    const { id } = requestInterpreter(desk, ASKER, { language: "spa", place: "Radiology" }, "bilingual");
    await settled(sayHowServed(desk, ASKER, id, "bilingual-staff"));
  }
  await settled(playExtras(desk, () => true));
}
await office.moveTo(at(DAY, 12) + 5 * MINUTE);
await settled(playExtras(desk, () => true));

for (const { id, language, arrivedAt } of requestsBetween(desk.db, DAY)) {
  if (language === "tgl")
    correct(desk, BOSS, id, { outcome: "remote", start: arrivedAt, end: arrivedAt + 12 * MINUTE });
  if (language === "fra") correct(desk, BOSS, id, { outcome: "no-show" });
}
const worked = bookings.find(({ terms }) => !terms.sheet)!;
await load(desk, "timesheets", `date,start,end,booking\n${DAY},08:55,11:10,${worked.id}\n`);
await load(desk, "patients", LIST.replace(/^.*Rehabilitation.*\n/m, ""));
// Late enough to cost a fee.
await settled(cancelBooking(desk, BOSS, bookings.find(({ terms }) => terms.site === "East")!.row, Infinity));

await load(desk, "patients", agencyPatients(NEXT));
await settled(nurse.command("/interpreters request somali Radiology room 4 tomorrow 15:00"));
await settled(manager.command(`/interpreters plan ${NEXT}`));
await settled(manager.command("/interpreters import roster"));
await settled(
  manager.submit({ File: { name: "roster.csv", bytes: AGENCY_ROSTER.replace("Ruiz", "Nieto") } }),
);

receiveMessage(desk, Buffer.from(siu("S12", "APT1", { start: `${addDays(NEXT, 1)} 09:00` })));
await office.settle();

// With the bot stopped, this request's messages stay in the outbox.
await office.stop();
office.desk = openDesk({ database: office.database, now: office.now });
requestInterpreter(office.desk, ASKER, { language: "spa", place: "ED" }, "unsent");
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
await server.close();

async function load(desk: Desk, kind, text: string) {
  importContents(desk, BOSS, await readContents(desk, kind, { name: kind, bytes: Buffer.from(text) }));
}

function requireFilled(db: Db) {
  const tables = db.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all();
  const empty = tables.filter((name) => !db.prepare(`SELECT 1 FROM ${name}`).get());
  if (empty.length > 0) throw new Error(`Nothing here fills ${empty.join(", ")}. Add a step that does.`);
}
