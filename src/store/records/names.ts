import { agencyInterpreter } from "../../domain/booking.ts";
import { once } from "../../domain/lists.ts";
import { fold } from "../../domain/suggest.ts";
import type { Db } from "../database/sql.ts";
import { Fragment, sql } from "../database/sql.ts";
import { advanceMark } from "../upkeep/marks.ts";

// Agencies and sites are records, and a name is only a label. Other rows hold their ids, so a new name changes nothing else.

export type Named = "agency" | "site";

const TABLES: Record<Named, Fragment> = { agency: new Fragment("agencies"), site: new Fragment("sites") };

/** The record that has this name, or last had it. */
export function idCalled(db: Db, kind: Named, name: string): number | undefined {
  return sql(db)`SELECT id FROM names WHERE kind = ${kind} AND name = ${fold(name)}`.column<number>()[0];
}

/** From now on the name leads to this record, or else to a new one. Its earlier names still do. */
export function giveName(db: Db, kind: Named, name: string, id?: number): number {
  const record = id ?? sql(db)`INSERT INTO ${TABLES[kind]} (name) VALUES (${name})`.insert();
  sql(db)`UPDATE ${TABLES[kind]} SET name = ${name} WHERE id = ${record}`.run();
  sql(db)`INSERT OR REPLACE INTO names VALUES (${kind}, ${fold(name)}, ${record})`.run();
  advanceMark(db, "roster-revision");
  return record;
}

export function labelOf(db: Db, kind: Named, id: number | string): string | undefined {
  return sql(db)`SELECT name FROM ${TABLES[kind]} WHERE id = ${id}`.column<string>()[0];
}

/** What the record that has this name, or last had it, is called now. */
export function presentName(db: Db, kind: Named, name: string): string | undefined {
  return labelOf(db, kind, idCalled(db, kind, name) ?? 0);
}

/** A value as it is stored: with an id in place of each agency's and site's name. */
export function withIds<T>(db: Db, value: T): T {
  return relabeled(value, (kind, name) => String(idCalled(db, kind, name) ?? giveName(db, kind, name)));
}

/** The way back. */
export function withNames<T>(db: Db, value: T): T {
  return relabeled(value, (kind, id) => labelOf(db, kind, id) ?? id);
}

/** For a file that still has a former name. */
export function withPresentNames<T>(db: Db, value: T): T {
  return relabeled(value, (kind, name) => presentName(db, kind, name) ?? name);
}

function relabeled<T>(value: T, relabel: (kind: Named, text: string) => string): T {
  const labels = {
    agency: once((text: string) => relabel("agency", text)),
    site: once((text: string) => relabel("site", text)),
  };
  const walk = (part: unknown): unknown => {
    if (typeof part !== "object" || part === null) return part;
    if (Array.isArray(part)) return part.map(walk);
    const copy: Record<string, unknown> = { ...part };
    for (const key in copy) {
      const field = copy[key];
      copy[key] =
        (key === "agency" || key === "site") && typeof field === "string" ? labels[key](field) : walk(field);
    }
    // An agency's booking goes by the agency's name.
    if (copy.named === false && Array.isArray(copy.languages))
      copy.name = agencyInterpreter(String(copy.agency), copy.languages[0]);
    return copy;
  };
  return walk(value) as T;
}
