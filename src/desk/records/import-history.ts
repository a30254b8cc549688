import { couldShareProvider, isCallLog } from "../../domain/call-log.ts";
import { groupBy, sum, unique } from "../../domain/lists.ts";
import type { HistoryRow } from "../../domain/records.ts";
import { count, exactDollars, listed } from "../../domain/wording.ts";
import type { Table } from "../../files/read-table.ts";
import { findHoles } from "../../forecast/holes.ts";
import type { Db } from "../../store/database/sql.ts";
import type { HistoryChange, KeptRow, StoredHistoryRow } from "../../store/records/history.ts";
import { changeHistory, historySize, storedHistory } from "../../store/records/history.ts";
import { loadSettings } from "../../store/records/settings.ts";
import { referencesByTicket } from "../../store/records/visits.ts";
import type { Changes } from "./changes.ts";
import {
  mistakenVendor,
  pricer,
  relinkTwins,
  unpricedCalls,
  unsettleCalls,
  withKnownProviders,
} from "./import-calls.ts";

type Moment = Pick<HistoryRow, "date" | "time">;

/** The hospital's own record replaces itself between its first row and its last, and so does each vendor's log. */
export function historyChanges(db: Db, table: Table<"history">): Changes {
  const records = withKnownProviders(db, table.records);
  const isLog = isCallLog(records);
  const inOrder = records.toSorted(byTime).map(pricer(db, isLog));
  const cancelled = table.withdrawn.flatMap(({ date, time }) =>
    date && time !== null ? { date, time } : [],
  );
  const moments = [...inOrder, ...cancelled].sort(byTime);
  const [first, last] = [moments[0], moments.at(-1)];
  const covered =
    first && last
      ? storedHistory(db, first.date, last.date).filter(
          (old) => old.isLogged === isLog && byTime(first, old) <= 0 && byTime(old, last) <= 0,
        )
      : [];
  const services = new Set(inOrder.map(serviceKey));
  const isReplaced = (old: HistoryRow): boolean => !isLog || services.has(serviceKey(old));
  const { add, revise, left } = compare(inOrder, covered);
  const remove = left.filter(isReplaced);
  const size = isLog ? covered.filter(isReplaced).length : historySize(db);
  const foreign = isLog ? [] : foreignTo(records, remove, cancelled);
  const loss = `${count(foreign.length, "stored encounter")} of a type that this file has none of (${listed(unique(foreign.map(({ type }) => type)))})`;
  const advice =
    "A history file replaces everything in its date range. If this is a vendor's call log, add a \"mode\" column that says phone or video, and it is kept beside the hospital's own record.";
  const holes = isLog ? [] : findHoles(inOrder, loadSettings(db).holidays);
  return {
    added: add.length,
    changed: revise.length,
    removed: remove.length,
    lines: first && last ? [`It covers ${first.date} to ${last.date}.`, ...describeCalls(inOrder)] : [],
    warnings: [
      ...holes.map(
        ({ from, to }) =>
          `Nothing is recorded from ${from} to ${to}. The forecast treats that as missing data, not as quiet days.`,
      ),
      ...(foreign.length > 0 ? [`This removes ${loss}. ${advice}`] : []),
      ...(isLog && remove.length > 0
        ? [
            `This removes ${count(remove.length, "call")} that an earlier log of the same vendor had in these dates.`,
          ]
        : []),
      ...unpricedCalls([...add, ...revise]),
      ...unknownReferences(db, records, table.rows),
    ],
    danger:
      mistakenVendor(db, add, left) ??
      (isLog
        ? remove.length > Math.max(FEW_CALLS, size / 4)
          ? `It would remove ${remove.length} of the ${count(size, "call")} that this vendor's earlier logs have in these dates. If it is only a part of the log, such as one department's, put the parts in one file. If it is another vendor's, add a "provider" column.`
          : null
        : remove.length - add.length > size / 2
          ? `It would remove ${remove.length} of the ${count(size, "recorded encounter")}.`
          : foreign.some(({ reference }) => reference !== null)
            ? `It would remove ${loss}. ${advice}`
            : null),
    write() {
      const touched = [...add, ...revise, ...remove];
      if (!first || !last || touched.length === 0) return;
      changeHistory(db, { add, revise, remove });
      unsettleCalls(db, [
        ...touched.flatMap(({ day }) => day ?? []),
        ...relinkTwins(db, first.date, last.date),
      ]);
    },
  };
}

/** A corrected log may drop this many without a question. */
const FEW_CALLS = 2;

/** Vendors often send their phone and video logs as two files. */
function serviceKey({ provider, mode }: HistoryRow): string {
  return `${mode} ${provider?.toLowerCase() ?? ""}`;
}

/** A call at the same minute and in the same language is the same call, whatever else has been put right. */
function compare(
  records: readonly KeptRow[],
  stored: readonly StoredHistoryRow[],
): Omit<HistoryChange, "remove"> & { left: StoredHistoryRow[] } {
  const revise: HistoryChange["revise"][number][] = [];
  const reprice = (record: KeptRow, old: StoredHistoryRow): void => {
    const keepsPrices =
      old.isPriced && old.mode === record.mode && (record.provider ?? old.provider) === old.provider;
    const provider = record.provider ?? old.provider;
    revise.push({ ...record, provider, row: old.row, service: keepsPrices ? null : record.service });
  };
  const exact = groupBy(stored, keyOf);
  let fresh = records.filter((record) => {
    const old = exact.get(keyOf(record))?.shift();
    if (old?.day && !old.isPriced && record.service?.perMinute != null) reprice(record, old);
    return !old;
  });
  const left = new Set([...exact.values()].flat());
  const callKey = ({ date, time, language }: HistoryRow): string => `${date} ${time} ${language}`;
  const calls = groupBy(
    [...left].filter(({ day }) => day !== null),
    callKey,
  );
  const isAlike = (a: HistoryRow, b: HistoryRow): boolean =>
    a.minutes === b.minutes && couldShareProvider(a, b);
  for (const isSame of [isAlike, (a: HistoryRow, b: HistoryRow) => serviceKey(a) === serviceKey(b)])
    fresh = fresh.filter((record) => {
      const old =
        record.day && calls.get(callKey(record))?.find((each) => left.has(each) && isSame(record, each));
      if (old && left.delete(old)) reprice(record, old);
      return !old;
    });
  return { add: fresh, revise, left: [...left] };
}

function describeCalls(rows: readonly KeptRow[]): string[] {
  return [
    ...groupBy(
      rows.filter(({ day }) => day !== null),
      ({ provider }) => provider,
    ),
  ].map(([provider, calls]) => {
    const amounts = calls.flatMap(({ amount }) => amount ?? []);
    const money = amounts.length === calls.length ? `, for ${exactDollars(sum(amounts))}` : "";
    const length = count(sum(calls.map(({ minutes }) => minutes ?? 0)), "minute");
    return `It has ${count(calls.length, "call")}${provider ? ` with ${provider}` : ""}, of ${length} in all${money}. They count in their days' reports.`;
  });
}

/** The rows that a file would remove without bringing any of their kind. A phone log does this to visits in person. */
function foreignTo(records: HistoryRow[], removed: HistoryRow[], cancelled: Moment[]): HistoryRow[] {
  const types = new Set(records.map(({ type }) => type));
  const gone = new Set(cancelled.map(({ date, time }) => `${date} ${time}`));
  return removed.filter(({ type, date, time }) => !types.has(type) && !gone.has(`${date} ${time}`));
}

function keyOf(row: HistoryRow): string {
  const { date, time, language, minutes, type, location, reference, noShow, mode, provider, amount } = row;
  return JSON.stringify([
    date,
    time,
    language,
    minutes,
    type,
    location,
    reference,
    noShow,
    mode,
    provider,
    amount,
  ]);
}

function unknownReferences(db: Db, records: HistoryRow[], rows: number[]): string[] {
  const known = new Set(referencesByTicket(db).values());
  const strays = records.flatMap(({ reference }, index) =>
    reference === null || known.has(reference) ? [] : String(rows[index]),
  );
  if (strays.length === 0) return [];
  return [
    `The reference in row ${listed(strays, 5)} is on no stored patient list, so the booked length is not known. Import the lists of those days too.`,
  ];
}

function byTime(a: Moment, b: Moment): number {
  return a.date === b.date ? a.time - b.time : a.date < b.date ? -1 : 1;
}
