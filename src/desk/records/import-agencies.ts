import type { Agency } from "../../domain/agency.ts";
import { groupBy, unique, without } from "../../domain/lists.ts";
import { didYouMean, fold, slipFor } from "../../domain/suggest.ts";
import { listed } from "../../domain/wording.ts";
import type { Table } from "../../files/read-table.ts";
import type { Db } from "../../store/database/sql.ts";
import { agencyCalled, saveAgency, storedAgencies } from "../../store/records/agencies.ts";
import { storedRates } from "../../store/records/rates.ts";
import { activeRoster } from "../../store/records/roster.ts";
import type { Desk } from "../desk.ts";
import type { Changes } from "./changes.ts";
import { type ColumnsOf, compare, updated } from "./update.ts";

const COLUMNS: ColumnsOf<Agency> = {
  name: [],
  orderEmail: ["order email"],
  answersFrom: ["answers from"],
  phone: ["phone"],
  hours: ["hours"],
  answerMinutes: ["answer minutes"],
  rank: ["rank"],
  fillPercent: ["fill percent"],
  account: ["account"],
};

/** The agencies that the office can order from or call: those with rates, or with someone on the roster. */
export function agenciesInUse(db: Db): string[] {
  return unique([...storedRates(db), ...activeRoster(db)].flatMap(({ agency }) => agency ?? []));
}

export function agencyChanges(
  { db }: Desk,
  { records, columns }: Pick<Table<"agencies">, "records" | "columns">,
): Changes {
  const stored = storedAgencies(db);
  const storedNames = stored.map(({ name }) => name);
  const pairs = records.map((row) => {
    const before = agencyCalled(db, row.name);
    const after = updated(before, row, COLUMNS, columns);
    // More addresses under `order email` come with no column of their own.
    if (!columns.includes("answers from"))
      after.answersFrom = unique([...before.answersFrom, ...row.answersFrom]);
    return { before: storedNames.includes(before.name) ? before : undefined, after };
  });
  const names = pairs.map(({ after }) => after.name);
  const inUse = agenciesInUse(db);
  const unnamed = without(unique([...inUse, ...storedNames]), names);
  const strangers = without(names, [...inUse, ...storedNames]);
  const slips = strangers.flatMap((name) => {
    const meant = slipFor(name, unnamed) ?? unnamed.find((other) => beginAlike(name, other));
    return meant ? `No rate names "${name}", which looks like "${meant}". Spell it as the rates do.` : [];
  });
  const leftOut = stored.filter(({ name }) => !names.includes(name));
  const { records: touched, ...counts } = compare(pairs, ({ name }) => name);
  return {
    ...counts,
    warnings: [
      ...strangers.map(
        (name) =>
          `"${name}" has no rates and nobody on the roster, so nothing can be ordered from it yet.${didYouMean(name, unnamed)}`,
      ),
      ...sharedSenders([...leftOut, ...pairs.map(({ after }) => after)], names),
      // A single row is plainly not meant as the whole list.
      ...(leftOut.length > 0 && records.length > 1
        ? [
            `This file leaves out ${listed(leftOut.map(({ name }) => name))}, whose details are kept. To clear an agency's details, give it a row with empty cells.`,
          ]
        : []),
    ],
    danger: slips.join(" ") || null,
    write() {
      for (const agency of touched) saveAgency(db, agency);
    },
  };
}

/** "Lakes Language" and "Lakes Language Services, Inc." */
export function beginAlike(a: string, b: string): boolean {
  const [first = "", second = ""] = [a, b].map((name) => `${fold(name).replace(/[.,]/g, "")} `);
  return first.startsWith(second) || second.startsWith(first);
}

function sharedSenders(agencies: Agency[], inFile: string[]): string[] {
  const senders = agencies.flatMap(({ name, orderEmail, answersFrom }) =>
    unique([orderEmail ?? [], answersFrom].flat()).map((sender) => ({ name, sender })),
  );
  return [...groupBy(senders, ({ sender }) => sender)].flatMap(([sender, users]) => {
    const names = users.map(({ name }) => name);
    return names.length > 1 && names.some((name) => inFile.includes(name))
      ? `${listed(names)} share ${sender}, so mail from there can answer for any of them.`
      : [];
  });
}
