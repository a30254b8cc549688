import { languageName } from "../../domain/language.ts";
import { unique, without } from "../../domain/lists.ts";
import type { Rate } from "../../domain/rate.ts";
import { count, listed } from "../../domain/wording.ts";
import type { Table } from "../../files/read-table.ts";
import type { Db } from "../../store/database/sql.ts";
import { rateCards, replaceRates } from "../../store/records/rates.ts";
import { type Changes, summary } from "./changes.ts";
import { merge } from "./merge.ts";

export function rateChanges(db: Db, { records }: Table<"rates">): Changes {
  const stored = rateCards(db);
  const entries = stored.map((record) => ({ record, active: true, fromDesk: false, imported: record }));
  const merged = merge(entries, records, {
    keyOf: ({ agency, mode, languages }) => JSON.stringify([agency, mode, languages]),
    covers: () => true,
  });
  const gone = without(agenciesOf(stored), agenciesOf(records));
  return {
    ...summary(merged, describeRate),
    warnings:
      gone.length > 0
        ? [
            `This file leaves out ${listed(gone)}, so their rates are removed. Keep every agency's rates in one file.`,
          ]
        : [],
    danger:
      records.length === 0 && stored.length > 0
        ? `It would remove all ${count(stored.length, "rate")}.`
        : null,
    write: () => replaceRates(db, records),
  };
}

function agenciesOf(rates: Rate[]): string[] {
  return unique(rates.map(({ agency }) => agency));
}

function describeRate({ agency, mode, languages }: Rate): string {
  return `${agency}, ${mode}, ${languages === "spoken" ? "spoken languages" : listed(languages.map(languageName), 5)}`;
}
