import { serviceDay } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import { type InvoiceLine, ITEMS, type StoredLine } from "../../domain/invoice.ts";
import { groupBy, sum, unique } from "../../domain/lists.ts";
import { didYouMean, fold, slipFor } from "../../domain/suggest.ts";
import { daysBetween, type IsoDate, instantOf } from "../../domain/time.ts";
import { count, exactDollars, listed, shortDayName } from "../../domain/wording.ts";
import type { Table } from "../../files/read-table.ts";
import { bookingsOn, idsLike } from "../../store/day/bookings.ts";
import {
  addInvoiceLine,
  deleteInvoiceLine,
  linesOfInvoice,
  moveInvoiceLine,
  type PlacedLine,
  saveInvoice,
  storedInvoices,
} from "../../store/records/invoices.ts";
import { presentName } from "../../store/records/names.ts";
import type { Desk } from "../desk.ts";
import type { Changes } from "./changes.ts";
import { agenciesInUse, beginAlike } from "./import-agencies.ts";

/** The same invoice again replaces itself. A line that has not changed keeps what was decided about it. */
export function invoiceChanges(desk: Desk, { records, rows }: Table<"invoices">): Changes {
  const { db } = desk;
  if (records.length === 0)
    throw new InputError("That invoice has no lines. Add a row with a date and an amount for each charge.");
  const agencies = new Map(
    unique(records.map(({ agency }) => agency)).map((name) => [name, agencyMeant(desk, name)]),
  );
  const lines = records
    .map((line, index) => ({
      ...line,
      agency: agencies.get(line.agency)?.name ?? line.agency,
      row: rows[index] ?? 0,
    }))
    .map((line) => ({ ...line, ...placed(desk, line) }));
  for (const [index, line] of lines.entries()) {
    // A fee that says no more than its date belongs to the day of the line above it.
    const above = lines[index - 1];
    const isBare = ITEMS[line.item] === "extra" && line.time === null && line.booking === null;
    if (isBare && above?.date === line.date && above.invoice === line.invoice) line.day = above.day;
  }
  const stored = storedInvoices(db);
  const invoices = [...groupBy(lines, ({ agency, invoice }) => fold(`${agency}\t${invoice}`)).values()].map(
    (own) => {
      const { agency, invoice: number } = own[0] as PlacedLine;
      const id = stored.find((each) => each.agency === agency && fold(each.number) === fold(number))?.id;
      return { agency, number, id, own, ...compare(id === undefined ? [] : linesOfInvoice(db, id), own) };
    },
  );
  const changed = sum(invoices.map(({ fresh, gone }) => Math.min(fresh.length, gone.length)));
  const dangers = [
    ...[...agencies.values()].flatMap(({ danger }) => danger ?? []),
    ...invoices.flatMap(({ number, own, gone }) =>
      own.every(({ amount }) => amount < 0) && gone.some(({ amount }) => amount > 0)
        ? `It has only credits, and would replace all of invoice ${number}. Give a credit memo a number of its own.`
        : [],
    ),
  ];
  return {
    added: sum(invoices.map(({ fresh }) => fresh.length)) - changed,
    changed: changed + sum(invoices.map(({ moved }) => moved.length)),
    removed: sum(invoices.map(({ gone }) => gone.length)) - changed,
    lines: invoices.map(({ agency, number, id, own }) => {
      const days = own.map(({ day }) => day).sort();
      const span = unique([days[0], days.at(-1)] as IsoDate[])
        .map(shortDayName)
        .join(" to ");
      const total = exactDollars(sum(own.map(({ amount }) => amount)));
      return `${id === undefined ? "Add" : "Replace"}: invoice ${number} from ${agency}, ${span}, ${count(own.length, "line")}, ${total}`;
    }),
    warnings: [
      ...[...agencies.values()].flatMap(({ warning }) => warning ?? []),
      ...invoices.flatMap(({ number, gone }) => {
        const accepted = gone.filter(({ decision }) => decision === "accepted");
        return accepted.length > 0
          ? `Invoice ${number} no longer has ${count(accepted.length, "line")} that had been accepted, as ${accepted.length > 1 ? "rows" : "row"} ${listed(
              accepted.map(({ row }) => String(row)),
              5,
            )}. What takes their place needs accepting again.`
          : [];
      }),
    ],
    danger: dangers.join(" ") || null,
    write() {
      for (const { agency, number, id, fresh, gone, moved } of invoices) {
        const invoice = saveInvoice(db, agency, number, desk.now(), id);
        for (const line of gone) deleteInvoiceLine(db, line);
        for (const { id: line, to } of moved) moveInvoiceLine(db, line, to);
        for (const line of fresh) addInvoiceLine(db, invoice, line);
      }
    },
  };
}

/** An invoice has the agency's legal name, where the rates may have a shorter one. */
function agencyMeant({ db }: Desk, written: string): { name: string; warning?: string; danger?: string } {
  const present = presentName(db, "agency", written);
  if (present) return { name: present };
  const known = agenciesInUse(db);
  const [name, ...others] = known.filter((each) => beginAlike(each, written));
  if (name && others.length === 0) return { name, warning: `"${written}" was read as ${name}.` };
  const meant = slipFor(written, known);
  return meant
    ? {
        name: written,
        danger: `No rate names "${written}", which looks like "${meant}". Spell it as the rates do.`,
      }
    : {
        name: written,
        warning: `"${written}" has no rates and no bookings, so its lines cannot be checked.${didYouMean(written, known)}`,
      };
}

/** The day whose records a line is checked by, and its booking's id if that is one of ours. */
function placed({ db, settings }: Desk, line: InvoiceLine): Pick<PlacedLine, "day" | "booking"> {
  const { agency, date, time, language } = line;
  const start = time === null ? null : instantOf(date, time, settings.timezone);
  const day = start === null ? date : serviceDay(settings, start);
  const [nearest] = (line.booking === null ? [] : idsLike(db, line.booking))
    .filter(({ id }) => fold(id) === fold(line.booking ?? ""))
    .sort((a, b) => Math.abs(daysBetween(day, a.date)) - Math.abs(daysBetween(day, b.date)));
  // Any other number is the agency's own, or could be the patient's.
  if (!nearest) return { day, booking: /^B\d{4,8}-\d+$/.test(line.booking ?? "") ? line.booking : null };
  if (nearest.date === day) return { day, booking: nearest.id };
  // A named interpreter has one id on every day. And an id that is copied down a column is the mistake, not the date.
  const terms = bookingsOn(db, nearest.date).find(({ id }) => id === nearest.id)?.terms;
  const fitsItsDate = bookingsOn(db, day).some(
    ({ terms: other }) =>
      other.agency === agency &&
      other.window.start === start &&
      (!language || other.languages.includes(language)),
  );
  const isOurs = terms?.agency === agency && !terms.named;
  return { day: isOurs && !fitsItsDate ? nearest.date : day, booking: nearest.id };
}

function compare(
  before: StoredLine[],
  after: PlacedLine[],
): { fresh: PlacedLine[]; gone: StoredLine[]; moved: { id: number; to: PlacedLine }[] } {
  const keyOf = ({ day, date, time, minutes, language, mode, booking, item, amount }: PlacedLine): string =>
    JSON.stringify([day, date, time, minutes, language, mode, booking, item, amount]);
  // Of two lines that are alike, the one that was disputed is the one that a corrected invoice drops.
  const rank = ({ decision }: StoredLine): number => Number(decision === "disputed");
  const free = groupBy(before, keyOf);
  const wanted = groupBy(after, keyOf);
  const gone = [...free].flatMap(([key, twins]) =>
    twins.toSorted((a, b) => rank(a) - rank(b)).slice(wanted.get(key)?.length ?? 0),
  );
  const isGone = new Set(gone);
  const staying = groupBy(
    before.filter((line) => !isGone.has(line)),
    keyOf,
  );
  const fresh: PlacedLine[] = [];
  const moved: { id: number; to: PlacedLine }[] = [];
  for (const line of after) {
    const twin = staying.get(keyOf(line))?.shift();
    if (!twin) fresh.push(line);
    else if (twin.row !== line.row || JSON.stringify(twin.wrongTotal) !== JSON.stringify(line.wrongTotal))
      moved.push({ id: twin.id, to: line });
  }
  return { fresh, gone, moved };
}
