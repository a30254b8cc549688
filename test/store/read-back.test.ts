import { expect, onTestFinished, test } from "vitest";
import { InputError } from "../../src/domain/errors.ts";
import { openDatabase } from "../../src/store/database/database.ts";
import type { Db } from "../../src/store/database/sql.ts";
import { savedCase } from "../../src/store/day/proposals.ts";
import { MIGRATIONS } from "../../src/store/formats/migrations.ts";
import { claimNotice } from "../../src/store/notices/outbox.ts";
import { absenceEntries } from "../../src/store/records/absences.ts";
import { storedRates } from "../../src/store/records/rates.ts";
import { rosterEntries } from "../../src/store/records/roster.ts";
import { visitEntries } from "../../src/store/records/visits.ts";
import { loadDraft } from "../../src/store/upkeep/drafts.ts";
import { BOSS } from "../hospital.ts";
import { released } from "./releases/released.ts";

const { openCopy, time } = released(MIGRATIONS.length);
const draftIn = (db: Db) => db.prepare("SELECT id FROM drafts").pluck().get() as number;

const READERS: Record<string, (db: Db) => unknown> = {
  "outbox.notice": (db) => claimNotice(db, "slack", "sender", time, time),
  "drafts.content": (db) => loadDraft(db, "upload", BOSS.id, draftIn(db)),
  "proposals.engine_case": (db) => savedCase(db, 1),
  "rates.rate": storedRates,
  "interpreters.languages": rosterEntries,
  "interpreters.imported": rosterEntries,
  "visits.needs": (db) => visitEntries(db),
  "absences.hours": (db) => absenceEntries(db),
};

test.each(Object.keys(READERS))("%s is refused if it is damaged, or not JSON at all", (name) => {
  const db = openDatabase(openCopy().database);
  onTestFinished(() => void db.close());
  const [table, column] = name.split(".");
  expect(READERS[name](db)).toBeTruthy();
  for (const damaged of ['{"kind":"job"}', "{"]) {
    db.prepare(`UPDATE ${table} SET ${column} = ?`).run(damaged);
    expect(() => READERS[name](db)).toThrow(InputError);
  }
});
