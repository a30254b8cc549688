import { InputError } from "../../domain/errors.ts";
import type { Decision } from "../../domain/invoice.ts";
import { byId, groupBy, sum, unique } from "../../domain/lists.ts";
import type { Period } from "../../domain/period.ts";
import type { Cents } from "../../domain/records.ts";
import { didYouMean, fold } from "../../domain/suggest.ts";
import { count, exactDollars, listed } from "../../domain/wording.ts";
import {
  deleteInvoice,
  disputedLines,
  type Invoice,
  linesOfInvoice,
  loadInvoiceLine,
  saveDecision,
  storedInvoices,
} from "../../store/records/invoices.ts";
import { withPresentNames } from "../../store/records/names.ts";
import { type Actor, audit, requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import type { CheckedLine } from "./check.ts";
import { checkDays, checkLines, isReadyToAccept, isReadyToDispute, reviewInvoices } from "./review.ts";

/** The lines whose decision has changed, and what they bill. */
export interface Decided {
  lines: CheckedLine[];
  billed: Cents;
  warnings: string[];
}

const ACTIONS = { accepted: "accept invoice", disputed: "dispute invoice", reopened: "reopen invoice" };

/** Accepts or disputes some lines, whatever was decided before. Null takes a decision back. */
export function decideLines(
  desk: Desk,
  actor: Actor,
  ids: readonly number[],
  decision: Decision | null,
): Decided {
  requireManager(actor);
  return desk.transact(() => {
    const stored = ids.map((id) => {
      const line = loadInvoiceLine(desk.db, id);
      if (line) return line;
      throw new InputError(
        "That line is gone, since its invoice has been replaced or removed. Look at the invoices again.",
      );
    });
    const checked = byId(checkDays(desk, stored));
    const chosen = unique(ids).map((id) => checked.get(id) as CheckedLine);
    const accepted = decision === "accepted" ? chosen : [];
    const { settled, warnings } = paidBackBy(desk, accepted);
    for (const line of checkDays(desk, settled)) checked.set(line.id, line);
    const claimOf = ({ together }: CheckedLine): CheckedLine[] =>
      together.map((id) => checked.get(id) as CheckedLine);
    const companions = accepted.flatMap(claimOf).filter(isReadyToAccept);
    const lines = [...byId([...settled, ...companions, ...chosen]).values()].filter(
      (line) => line.decision !== decision,
    );
    save(desk, lines, decision, claimOf);
    // The chosen invoice goes last, since a closed month's adjustment quotes the last row of the audit trail.
    const rank = (own: CheckedLine[]): number => Number(own.some((line) => ids.includes(line.id)));
    const invoices = [...groupBy(lines, ({ agency, invoice }) => `${invoice} from ${agency}`)];
    for (const [name, own] of invoices.sort(([, a], [, b]) => rank(a) - rank(b))) {
      const rows = own.map(({ row }) => row).sort((a, b) => a - b);
      audit(
        desk,
        actor,
        ACTIONS[decision ?? "reopened"],
        `${name}, ${exactDollars(billedBy(own))}, rows ${rows.join(" ")}`,
      );
    }
    return { lines, billed: billedBy(lines), warnings };
  });
}

const billedBy = (lines: CheckedLine[]): Cents => sum(lines.map(({ billed }) => billed));

/** A day's bill has a booking's accepted lines, and what is owed for the others, such as a trip fee that is disputed. */
function save(
  { db }: Desk,
  lines: CheckedLine[],
  decision: Decision | null,
  claimOf: (line: CheckedLine) => CheckedLine[],
): void {
  const changed = byId(lines);
  const isAccepted = (line: CheckedLine): boolean =>
    (changed.has(line.id) ? decision : line.decision) === "accepted";
  for (const line of lines) saveDecision(db, line, decision, decision === "accepted" ? line.match : null);
  for (const claim of lines.map(claimOf).filter(({ length }) => length > 1)) {
    const rest = sum(claim.map((line) => (isAccepted(line) ? 0 : (line.owed ?? 0))));
    const work = claim.filter((line) => isAccepted(line) && line.match.beyond === null);
    for (const [index, line] of work.entries())
      saveDecision(db, line, "accepted", { ...line.match, rest: index === 0 ? rest : 0 });
  }
}

/**
 * No bill has the disputed amounts, so a credit for them that names no line would lower it twice. If it comes to just
 * what is disputed, on one invoice or on all, those lines are accepted with it.
 */
function paidBackBy(desk: Desk, accepted: CheckedLine[]): { settled: CheckedLine[]; warnings: string[] } {
  const lumps = accepted.filter(
    ({ billed, verdict, decision }) => billed < 0 && verdict === "unchecked" && decision !== "accepted",
  );
  const settled: CheckedLine[] = [];
  const warnings = lumps.flatMap(({ agency, billed }) => {
    const disputed = checkLines(desk, disputedLines(desk.db, agency)).filter(
      (line) => line.overbilled > 0 && !byId(settled).has(line.id),
    );
    const overbilledBy = (lines: CheckedLine[]): Cents => sum(lines.map(({ overbilled }) => overbilled));
    const sets = [
      disputed,
      ...groupBy(disputed, ({ invoice }) => invoice).values(),
      ...disputed.map((line) => [line]),
    ];
    const paidBack = sets.find((lines) => overbilledBy(lines) === -billed);
    settled.push(...(paidBack ?? []));
    if (paidBack)
      return `The credit is just what was disputed in ${count(paidBack.length, "line")}, so they are accepted with it.`;
    return disputed.length > 0
      ? `${exactDollars(overbilledBy(disputed))} is in dispute with ${agency}, and no bill has that. If this credit pays back a disputed line, accept that line too.`
      : [];
  });
  return { settled, warnings };
}

/**
 * Accepts every line that agrees, or disputes every line that asks too much. Doubtful matches are left. Each invoice is
 * a change of its own, so that an adjustment names the one that caused it.
 */
export function decideAll(
  desk: Desk,
  actor: Actor,
  scope: { invoice: number } | { days?: Period },
  decision: Decision,
): Decided {
  requireManager(actor);
  const checked =
    "invoice" in scope
      ? desk.transact(() => checkLines(desk, linesOfInvoice(desk.db, scope.invoice)))
      : reviewInvoices(desk, actor, scope.days).lines;
  const ready = checked.filter(decision === "accepted" ? isReadyToAccept : isReadyToDispute);
  const lines = [...groupBy(ready, ({ agency, invoice }) => `${agency}\t${invoice}`).values()].flatMap(
    (own) =>
      decideLines(
        desk,
        actor,
        own.map(({ id }) => id),
        decision,
      ).lines,
  );
  return { lines, billed: billedBy(lines), warnings: [] };
}

/** For one that was imported by mistake. Whatever was accepted of it comes off the bills. */
export function removeInvoice(desk: Desk, actor: Actor, id: number): Invoice {
  requireManager(actor);
  return desk.transact(() => {
    const invoice = storedInvoices(desk.db).find((each) => each.id === id);
    if (!invoice) throw new InputError("That invoice has been removed already.");
    deleteInvoice(desk.db, id);
    audit(desk, actor, "remove invoice", `${invoice.number} from ${invoice.agency}`);
    return invoice;
  });
}

/** The invoice that a typed number means. Two agencies may use the same one. */
export function invoiceNumbered({ db }: Desk, actor: Actor, typed: string, typedAgency?: string): Invoice {
  requireManager(actor);
  const { agency } = withPresentNames(db, { agency: typedAgency });
  const stored = storedInvoices(db).filter((each) => agency === undefined || each.agency === agency);
  const [found, ...others] = stored.filter(({ number }) => fold(number) === fold(typed.replace(/^#/, "")));
  if (!found) {
    const numbers = stored.map(({ number }) => number);
    throw new InputError(
      `There is no invoice ${typed}${agency ? ` from ${agency}` : ""}.${didYouMean(typed, numbers) || (numbers.length > 0 ? ` The latest are ${listed(numbers.slice(-5))}.` : "")}`,
    );
  }
  if (others.length === 0) return found;
  throw new InputError(
    `${listed([found, ...others].map((each) => each.agency))} each have an invoice ${typed}. Say which with --agency.`,
  );
}

export function linesInRows({ db }: Desk, invoice: Invoice, rows: readonly number[]): number[] {
  const lines = new Map(linesOfInvoice(db, invoice.id).map(({ row, id }) => [row, id]));
  return rows.map((row) => {
    const id = lines.get(row);
    if (id !== undefined) return id;
    throw new InputError(
      `Invoice ${invoice.number} has no line in row ${row}. Rows go by the spreadsheet's numbers.`,
    );
  });
}
