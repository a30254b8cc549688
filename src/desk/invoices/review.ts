import { serviceDay } from "../../domain/calendar.ts";
import { type InvoiceLine, VERDICT_NAMES } from "../../domain/invoice.ts";
import { groupBy, sum, unique } from "../../domain/lists.ts";
import { monthAround, monthOf, type Period } from "../../domain/period.ts";
import type { Cents } from "../../domain/records.ts";
import type { IsoDate } from "../../domain/time.ts";
import { type Invoice, linesOfInvoice, storedInvoices } from "../../store/records/invoices.ts";
import { type Actor, requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { type CheckedLine, checkInvoices, type InvoiceCheck, isWrong } from "./check.ts";

export interface InvoiceSummary extends Pick<Invoice, "id" | "agency" | "number"> {
  lines: CheckedLine[];
  billed: Cents;
  overbilled: Cents;
  wrongTotals: NonNullable<InvoiceLine["wrongTotal"]>[];
}

export interface InvoiceReview extends InvoiceCheck, Period {
  invoices: InvoiceSummary[];
}

/**
 * The lines for the work of some days, and any others on those months' invoices, such as one that repeats last month's.
 * By default, the months of the latest import.
 */
export function reviewInvoices(desk: Desk, actor: Actor, days?: Period): InvoiceReview {
  requireManager(actor);
  // A day that is over gets its bill, and with it the hours that were worked, as any change begins.
  if (!desk.db.readonly) desk.transact(() => {});
  const stored = storedInvoices(desk.db);
  const { from, to } = days ?? latestMonths(desk, stored);
  const { lines, notBilled } = checkInvoices(desk, { from, to });
  const strays = stored
    .filter((invoice) => invoice.from < from || to < invoice.to)
    .filter(({ month }) => from <= `${month}-01` && `${month}-28` <= to)
    .flatMap(({ id }) => linesOfInvoice(desk.db, id))
    .filter(({ day }) => day < from || to < day);
  const byInvoice = groupBy(
    [...lines, ...checkLines(desk, strays)],
    ({ agency, invoice }) => `${agency}\t${invoice}`,
  );
  const invoices = stored.flatMap((invoice) =>
    summarized(invoice, byInvoice.get(`${invoice.agency}\t${invoice.number}`)),
  );
  return { from, to, invoices, lines: invoices.flatMap((invoice) => invoice.lines), notBilled };
}

/** Some lines, each checked with the rest of its day. */
export function checkLines(desk: Desk, lines: readonly { id: number; day: IsoDate }[]): CheckedLine[] {
  const ids = new Set(lines.map(({ id }) => id));
  return checkDays(desk, lines).filter(({ id }) => ids.has(id));
}

/** Every line of the days that these are for. */
export function checkDays(desk: Desk, lines: readonly { day: IsoDate }[]): CheckedLine[] {
  const days = unique(lines.map(({ day }) => day)).sort();
  const [from, to] = [days[0], days.at(-1)];
  return from && to ? checkInvoices(desk, { from, to }, (day) => days.includes(day)).lines : [];
}

function summarized({ id, agency, number }: Invoice, own: CheckedLine[] = []): InvoiceSummary[] {
  if (own.length === 0) return [];
  const lines = own.sort((a, b) => a.row - b.row);
  const billed = sum(lines.map((line) => line.billed));
  const overbilled = sum(lines.map((line) => line.overbilled));
  return [
    {
      id,
      agency,
      number,
      lines,
      billed,
      overbilled,
      wrongTotals: lines.flatMap(({ wrongTotal }) => wrongTotal ?? []),
    },
  ];
}

function latestMonths({ settings, now }: Desk, stored: Invoice[]): Period {
  const latest = Math.max(...stored.map(({ importedAt }) => importedAt));
  const months = stored
    .filter(({ importedAt }) => importedAt === latest)
    .map(({ month }) => month)
    .sort();
  const [first = monthOf(serviceDay(settings, now())), last = first] = [months[0], months.at(-1)];
  return { from: `${first}-01`, to: monthAround(`${last}-01`).to };
}

/** It agrees and its match is sure, so it needs no look of its own. A disputed line qualifies once it has been credited. */
export function isReadyToAccept({ verdict, doubt, decision, isCredited }: CheckedLine): boolean {
  return verdict === "agrees" && !doubt && (decision === null || (decision === "disputed" && isCredited));
}

/** A doubtful match is disputed only by itself. */
export function isReadyToDispute(line: CheckedLine): boolean {
  return isWrong(line) && !line.doubt && line.decision === null;
}

/** The lines that a manager should see one by one, the dearest mistakes first. */
export function worthALook(lines: readonly CheckedLine[]): CheckedLine[] {
  const order = Object.keys(VERDICT_NAMES);
  const rank = (line: CheckedLine): number => (isWrong(line) ? 0 : order.indexOf(line.verdict));
  const stake = ({ billed, owed }: CheckedLine): number => Math.abs(billed - (owed ?? 0));
  return lines
    .filter(({ verdict, doubt, decision }) => verdict !== "agrees" || doubt || decision === "disputed")
    .sort((a, b) => rank(a) - rank(b) || stake(b) - stake(a));
}
