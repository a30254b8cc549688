import { unique, without } from "../../domain/lists.ts";
import { lapsedBy, type Rate } from "../../domain/rate.ts";
import { describeLapse, rateName } from "../../domain/rate-wording.ts";
import { wallClock } from "../../domain/time.ts";
import { count, listed } from "../../domain/wording.ts";
import type { Table } from "../../files/read-table.ts";
import { replaceRates, storedRates } from "../../store/records/rates.ts";
import type { Desk } from "../desk.ts";
import { type Changes, summary } from "./changes.ts";
import { merge } from "./merge.ts";
import { formerRate, jumpWarning, previewOf, removalOf } from "./rate-preview.ts";

export function rateChanges(desk: Desk, { records }: Table<"rates">): Changes {
  const { db, settings } = desk;
  const today = wallClock(desk.now(), settings.timezone).date;
  const stored = storedRates(db);
  const entries = stored.map((record) => ({ record, active: true, fromDesk: false, imported: record }));
  const merged = merge(entries, records, { keyOf, covers: () => true });
  const [changed, added] = [merged.changed, merged.added].map((each) =>
    each.map(({ record }) => ({ rate: record, former: formerRate(stored, record, today) })),
  ) as [Replacement[], Replacement[]];
  const touched = [...changed, ...added].map(({ rate }) => keyOf(rate));
  const gone = without(agenciesOf(stored), agenciesOf(records));
  return {
    ...summary(merged, rateName),
    sections: [
      ...changed.map(({ rate, former }) => previewOf("Change", rate, former)),
      ...added.map(({ rate, former }) => previewOf("Add", rate, former)),
      ...merged.removed.map(({ record }) => removalOf(record)),
      ...records
        .filter((rate) => !touched.includes(keyOf(rate)))
        .map((rate) => previewOf("Keep", rate, rate)),
    ],
    warnings: [
      ...[...changed, ...added].flatMap(({ rate, former }) => jumpWarning(rate, former) ?? []),
      ...(gone.length > 0
        ? [
            `This file leaves out ${listed(gone)}, so their rates are removed. Keep every agency's rates in one file.`,
          ]
        : []),
      ...lapsedBy(records, today).map(describeLapse),
    ],
    danger:
      records.length === 0 && stored.length > 0
        ? `It would remove all ${count(stored.length, "rate")}.`
        : null,
    write: () => replaceRates(db, records),
  };
}

interface Replacement {
  rate: Rate;
  former: Rate | undefined;
}

function keyOf({ agency, mode, languages, from }: Rate): string {
  return JSON.stringify([agency, mode, languages, from]);
}

function agenciesOf(rates: Rate[]): string[] {
  return unique(rates.map(({ agency }) => agency));
}
