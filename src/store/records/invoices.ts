import type { Acceptance, Accepted, Decision, InvoiceLine, StoredLine } from "../../domain/invoice.ts";
import type { Cents } from "../../domain/records.ts";
import { type Instant, type IsoDate, instantOf } from "../../domain/time.ts";
import { type Db, Fragment, type Query, sql } from "../database/sql.ts";
import { markUnsettled } from "../day/bills.ts";
import { giveName, idCalled } from "./names.ts";
import { INVOICE_LINE_FIELDS } from "./schemas.ts";
import { loadSettings } from "./settings.ts";

export interface Invoice {
  id: number;
  agency: string;
  number: string;
  importedAt: Instant;
  /** The first and the last day that it bills. */
  from: IsoDate;
  to: IsoDate;
  /** Such as 2027-01: the month in which most of its lines are dated. */
  month: string;
}

/** In the order of their first import. */
export function storedInvoices(db: Db): Invoice[] {
  return sql(db)`
    SELECT invoices.id, name AS agency, number, imported_at AS importedAt, min(day) AS "from", max(day) AS "to",
      (SELECT substr(date, 1, 7) FROM invoice_lines WHERE invoice = invoices.id
        GROUP BY 1 ORDER BY count(*) DESC, 1 DESC LIMIT 1) AS month
    FROM invoices JOIN agencies ON agencies.id = agency JOIN invoice_lines ON invoice = invoices.id
    GROUP BY invoices.id ORDER BY invoices.id`.all();
}

const LINES =
  new Fragment(`lines.id, name AS agency, number AS invoice, row, day, date, time, minutes, language,
  mode, booking, item, amount, wrong_total AS wrongTotal, decision, acceptance
  FROM invoice_lines AS lines JOIN invoices ON invoices.id = lines.invoice JOIN agencies ON agencies.id = invoices.agency`);

function linesFrom(query: Query): StoredLine[] {
  const lines = query.all<StoredLine>({ checked: INVOICE_LINE_FIELDS });
  return lines.map(({ wrongTotal, ...line }) => (wrongTotal ? { ...line, wrongTotal } : line));
}

/** In the order in which they were billed. */
export function invoiceLinesBetween(db: Db, from: IsoDate = "0000", to: IsoDate = "9999"): StoredLine[] {
  return linesFrom(sql(db)`SELECT ${LINES} WHERE day BETWEEN ${from} AND ${to} ORDER BY invoices.id, row`);
}

export function linesOfInvoice(db: Db, invoice: number): StoredLine[] {
  return linesFrom(sql(db)`SELECT ${LINES} WHERE invoices.id = ${invoice} ORDER BY row`);
}

export function disputedLines(db: Db, agency: string): StoredLine[] {
  return linesFrom(
    sql(db)`SELECT ${LINES} WHERE decision = 'disputed' AND name = ${agency} ORDER BY lines.id`,
  );
}

export function loadInvoiceLine(db: Db, id: number): StoredLine | undefined {
  return linesFrom(sql(db)`SELECT ${LINES} WHERE lines.id = ${id}`)[0];
}

/** Gives its id. One that is stored already keeps its place in the order. */
export function saveInvoice(db: Db, agency: string, number: string, now: Instant, id?: number): number {
  if (id === undefined) {
    const owner = idCalled(db, "agency", agency) ?? giveName(db, "agency", agency);
    return sql(db)`INSERT INTO invoices VALUES (NULL, ${owner}, ${number}, ${now})`.insert();
  }
  sql(db)`UPDATE invoices SET number = ${number}, imported_at = ${now} WHERE id = ${id}`.run();
  return id;
}

export type PlacedLine = InvoiceLine & Pick<StoredLine, "row" | "day">;

export function addInvoiceLine(db: Db, invoice: number, line: PlacedLine): void {
  const { row, day, date, time, minutes, language, mode, booking, item, amount, wrongTotal } = line;
  sql(db)`INSERT INTO invoice_lines VALUES (NULL, ${invoice}, ${row}, ${day}, ${date}, ${time}, ${minutes},
    ${language}, ${mode}, ${booking}, ${item}, ${amount}, ${wrongTotal}, NULL, NULL)`.run();
}

/** For a line that a new copy of its invoice has in another row. */
export function moveInvoiceLine(db: Db, id: number, { row, wrongTotal }: PlacedLine): void {
  sql(db)`UPDATE invoice_lines SET row = ${row}, wrong_total = ${wrongTotal} WHERE id = ${id}`.run();
}

export function deleteInvoiceLine(db: Db, { id, day, acceptance }: StoredLine): void {
  sql(db)`DELETE FROM invoice_lines WHERE id = ${id}`.run();
  if (acceptance) markUnsettled(db, day);
}

export function deleteInvoice(db: Db, id: number): void {
  for (const line of linesOfInvoice(db, id)) deleteInvoiceLine(db, line);
  sql(db)`DELETE FROM invoices WHERE id = ${id}`.run();
}

export function saveDecision(
  db: Db,
  line: Pick<StoredLine, "id" | "day" | "decision">,
  decision: Decision | null,
  acceptance: Acceptance | null,
): void {
  sql(
    db,
  )`UPDATE invoice_lines SET decision = ${decision}, acceptance = ${acceptance} WHERE id = ${line.id}`.run();
  if (acceptance || line.decision === "accepted") markUnsettled(db, line.day);
}

export interface AcceptedDay {
  /** By the booking's id. */
  bookings: Map<string, Accepted>;
  /** By the call's id. */
  calls: Map<number, Accepted>;
  /** The lines that match nothing. */
  others: (Pick<StoredLine, "agency" | "invoice" | "row" | "mode" | "language" | "minutes" | "amount"> & {
    start: Instant | null;
  })[];
}

/** What the office has agreed to pay for one day. A line is still paid when a correction has taken its call away. */
export function acceptedOn(db: Db, date: IsoDate, isCall: (id: number) => boolean = () => true): AcceptedDay {
  const day: AcceptedDay = { bookings: new Map(), calls: new Map(), others: [] };
  const add = <K>(sums: Map<K, Accepted>, key: K, amount: Cents, beyond: Cents | null): void => {
    const sum = sums.get(key) ?? { amount: 0, beyond: 0 };
    sums.set(key, {
      amount: sum.amount + amount,
      beyond: sum.beyond === null || beyond === null ? null : sum.beyond + beyond,
    });
  };
  const query = sql(db)`SELECT ${LINES} WHERE day = ${date} AND acceptance IS NOT NULL ORDER BY lines.id`;
  for (const line of linesFrom(query)) {
    const { agency, invoice, row, time, mode, language, minutes, amount } = line;
    const { booking, call, beyond, rest = 0 } = line.acceptance as Acceptance;
    if (booking !== null) add(day.bookings, booking, amount + rest, beyond);
    else if (call !== null && isCall(call)) add(day.calls, call, amount + rest, beyond);
    else {
      const start = time === null ? null : instantOf(line.date, time, loadSettings(db).timezone);
      day.others.push({ agency, invoice, row, mode, language, minutes, amount, start });
    }
  }
  return day;
}

/** The first day of which the desk has any record. An earlier line cannot be checked. */
export function firstRecordedDay(db: Db): IsoDate | null {
  return sql(db)`
    SELECT min(date) FROM (SELECT min(date) AS date FROM bookings UNION SELECT min(date) FROM days
      UNION SELECT min(date) FROM requests)`.column<IsoDate | null>()[0] as IsoDate | null;
}
