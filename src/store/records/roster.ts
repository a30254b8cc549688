import type { Interpreter } from "../../domain/records.ts";
import { NAMES, remembered } from "../database/memory.ts";
import { type Db, sql } from "../database/sql.ts";
import { advanceMark } from "../upkeep/marks.ts";
import type { Entry } from "./entry.ts";
import { withIds, withNames } from "./names.ts";
import { INTERPRETER_ENTRY } from "./schemas.ts";

/** Everyone ever on the roster, in the order of its file. */
export function rosterEntries(db: Db): Entry<Interpreter>[] {
  const entries = sql(db)`
    SELECT id, name, type, languages, days, hours, fixed_cost AS fixedCost, included_minutes AS includedMinutes,
      hourly_rate AS hourlyRate, email, agency, hours_by_day AS hoursByDay, paid_by AS paidBy,
      increment_minutes AS incrementMinutes, site, tags, on_call AS onCall, call_out_minutes AS callOutMinutes,
      rotation, dates, first_day AS firstDay, last_day AS lastDay, tags_until AS tagsUntil, call_back AS callBack,
      active, from_desk AS fromDesk, imported
    FROM interpreters ORDER BY position, id`
    .all<Interpreter & Omit<Entry<Interpreter>, "record">>({
      checked: INTERPRETER_ENTRY,
      flags: ["active", "fromDesk"],
    })
    .map(({ active, fromDesk, imported, ...record }) => ({ record, active, fromDesk, imported }));
  return withNames(db, entries);
}

export function activeRoster(db: Db): Interpreter[] {
  return remembered(db, "roster", ["interpreters", ...NAMES], () =>
    rosterEntries(db).flatMap(({ record, active }) => (active ? record : [])),
  );
}

export function saveInterpreter(db: Db, entry: Entry<Interpreter>): void {
  const { record: r, active, fromDesk, imported } = withIds(db, entry);
  sql(db)`
    INSERT INTO interpreters (id, position, name, type, languages, days, hours, fixed_cost, included_minutes,
      hourly_rate, email, agency, active, from_desk, imported, hours_by_day, paid_by, increment_minutes, site, tags,
      on_call, call_out_minutes, rotation, dates, first_day, last_day, tags_until, call_back)
    VALUES (${r.id}, (SELECT count(*) FROM interpreters), ${r.name}, ${r.type},
      ${r.languages}, ${r.days}, ${r.hours}, ${r.fixedCost}, ${r.includedMinutes}, ${r.hourlyRate}, ${r.email},
      ${r.agency}, ${active}, ${fromDesk}, ${imported}, ${r.hoursByDay}, ${r.paidBy}, ${r.incrementMinutes},
      ${r.site}, ${r.tags}, ${r.onCall}, ${r.callOutMinutes},
      ${r.rotation}, ${r.dates}, ${r.firstDay}, ${r.lastDay}, ${r.tagsUntil}, ${r.callBack})
    ON CONFLICT (id) DO UPDATE SET name = excluded.name, type = excluded.type, languages = excluded.languages,
      days = excluded.days, hours = excluded.hours, fixed_cost = excluded.fixed_cost,
      included_minutes = excluded.included_minutes, hourly_rate = excluded.hourly_rate, email = excluded.email,
      agency = excluded.agency, active = excluded.active, from_desk = excluded.from_desk,
      imported = excluded.imported, hours_by_day = excluded.hours_by_day, paid_by = excluded.paid_by,
      increment_minutes = excluded.increment_minutes, site = excluded.site, tags = excluded.tags,
      on_call = excluded.on_call, call_out_minutes = excluded.call_out_minutes,
      rotation = excluded.rotation, dates = excluded.dates, first_day = excluded.first_day,
      last_day = excluded.last_day, tags_until = excluded.tags_until, call_back = excluded.call_back`.run();
  advanceMark(db, "roster-revision");
}

export function nameOf(db: Db, id: string): string {
  return sql(db)`SELECT name FROM interpreters WHERE id = ${id}`.column<string>()[0] ?? id;
}
