// Each release worked a week with late and forgotten taps, refusals, silences, a closed day, downtime and a purge.
import { readFileSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test } from "vitest";
import { dispatch } from "../../../src/desk/live/dispatch.ts";
import { openDesk } from "../../../src/desk/open.ts";
import { chaseUnconfirmed } from "../../../src/desk/orders/chase.ts";
import { changeSettings } from "../../../src/desk/records/settings.ts";
import { DAY } from "../../../src/domain/time.ts";
import { openDatabase } from "../../../src/store/database/database.ts";
import type { Db } from "../../../src/store/database/sql.ts";
import { emptyLog, purgeVisits } from "../../../src/store/upkeep/purge.ts";
import { openTerminal } from "../../cli/terminal.ts";
import { BOSS, solver } from "../../hospital.ts";

const unpacked = (name: string) =>
  gunzipSync(readFileSync(`${import.meta.dirname}/../../fixtures/releases/${name}.gz`));

/** A report now also has the record of an agency that was asked and sent nobody, which adds nothing to any total. */
const asReleased = (json) =>
  json.agencies
    ? { ...json, agencies: json.agencies.filter(({ bookings, total }) => bookings > 0 || total > 0) }
    : json;

describe.each([1, 2])("a week stored in format %i", (format) => {
  const { time, printed } = JSON.parse(String(unpacked(`week-${format}.json`)));

  function openCopy(daysLater = 0) {
    const terminal = openTerminal({ time: time + daysLater * DAY });
    writeFileSync(terminal.database, unpacked(`week-${format}.db`));
    return terminal;
  }
  async function expectAsPrinted({ json }: ReturnType<typeof openCopy>) {
    for (const command in printed)
      expect(asReleased(await json(...command.split(" "))), command).toMatchObject(printed[command]);
  }

  test.each([0, 3])("keeps every past report and order when it is upgraded %i days later", async (days) => {
    await expectAsPrinted(openCopy(days));
  });

  test("keeps them through new rates, lengths and hours", async () => {
    const terminal = openCopy();
    await terminal.importAll({
      rates:
        "agency,mode,languages,hourly rate,per minute\nLakes,on-site,Spanish,99,\nWirevoice,phone,spoken,,7\nOpen Hands,on-site,ASL,150,\n",
      settings: JSON.stringify({
        opens: "09:00",
        closes: "15:00",
        walkMinutes: 11,
        outpatientMinutes: { mean: 20, sd: 1 },
        emergencyMinutes: { min: 10, max: 20 },
        waitCostPerHour: { emergency: 1, outpatient: 2 },
      }),
    });
    await expectAsPrinted(terminal);
  });

  test("repeats no message or order, and outdates no plan", () => {
    const { database } = openCopy();
    const standing = (db: Db) =>
      [
        // Format 1 had no list for the clinics, so its first one is news.
        "SELECT id FROM outbox WHERE notice ->> 'kind' <> 'remote-list'",
        "SELECT id FROM orders",
        "SELECT state FROM proposals",
        "SELECT date FROM days WHERE stale",
      ].map((query) => db.prepare(query).pluck().all());
    const migrated = openDatabase(database);
    const before = standing(migrated);
    migrated.close();

    const desk = openDesk({ database, now: () => time, solver });
    onTestFinished(() => desk.close());
    desk.transact(() => chaseUnconfirmed(desk));
    dispatch(desk);
    changeSettings(desk, BOSS, { keepVisitDays: 91 });
    expect(standing(desk.db)).toEqual(before);
  });

  test("is purged of every reference, room and asker, and keeps its reports", async () => {
    const terminal = openCopy(30);
    const desk = openDesk({ database: terminal.database, now: () => time + 30 * DAY, solver });
    const details = () =>
      readFileSync(terminal.database, "latin1").match(/REF\d|REFIN|bed 12|Ward 9|UNURSE/g);
    expect(details()).not.toBeNull();
    desk.transact(() => purgeVisits(desk.db, "2027-03-01", desk.now() + 1));
    emptyLog(desk.db);
    // Format 1's audit trail names whoever asked, and cannot be changed.
    const audited = desk.db.prepare("SELECT actor FROM audit WHERE actor = 'UNURSE'").pluck().all();
    await desk.close();
    expect(details() ?? []).toEqual(format === 1 ? audited : []);
    for (const command of Object.keys(printed).filter((each) => each.startsWith("report")))
      expect(asReleased(await terminal.json(...command.split(" "))), command).toMatchObject(printed[command]);
  });
});
