import { requireManager } from "../../desk/actor.ts";
import { type Decided, decideAll, decideLines, removeInvoice } from "../../desk/invoices/decide.ts";
import { notesOf } from "../../desk/invoices/note.ts";
import { type Days, type InvoiceReview, reviewInvoices } from "../../desk/invoices/review.ts";
import { parsePeriod } from "../../desk/report/period.ts";
import { count, exactDollars } from "../../domain/wording.ts";
import type { Received } from "../actions.ts";
import type { Exchange } from "../exchange.ts";
import { invoicesView, invoiceView, notBilledView, notesView } from "../views/invoices.ts";
import { type Screen, withAbove } from "../views/screen.ts";
import type { Command, Handlers } from "./handler.ts";

function reviewOf({ desk, actor }: Exchange, { from, to }: Partial<Days>): InvoiceReview {
  return reviewInvoices(desk, actor, from && to ? { from, to } : undefined);
}

function invoiceOn(exchange: Exchange, shown: Received<"invoice">): Screen {
  const review = reviewOf(exchange, shown);
  const invoice = review.invoices.find(({ id }) => id === shown.invoice);
  return invoice
    ? invoiceView(invoice, shown)
    : withAbove(invoicesView(review, 0), "That invoice is no longer here.");
}

function newsOf({ lines, billed }: Decided, done: string): string {
  return lines.length > 0
    ? `${count(lines.length, "line")} ${done}, billed at ${exactDollars(billed)}.`
    : "That has been done already.";
}

export const invoiceHandlers = {
  invoices: (exchange, { page, ...days }) => exchange.show(invoicesView(reviewOf(exchange, days), page)),

  invoice: (exchange, shown) => exchange.show(invoiceOn(exchange, shown)),

  "decide-line"(exchange, { line, decision, ...shown }) {
    const decided = decideLines(exchange.desk, exchange.actor, [line], decision);
    return exchange.show(
      withAbove(invoiceOn(exchange, shown), newsOf(decided, decision ?? "reopened"), ...decided.warnings),
    );
  },

  "decide-invoices"(exchange, { invoice, decision, ...days }) {
    const decided = decideAll(exchange.desk, exchange.actor, invoice ? { invoice } : { days }, decision);
    const next = invoice
      ? invoiceOn(exchange, { ...days, invoice, page: 0, all: false })
      : invoicesView(reviewOf(exchange, days), 0);
    return exchange.show(withAbove(next, newsOf(decided, decision)));
  },

  "remove-invoice"(exchange, { invoice, ...days }) {
    const { agency, number } = removeInvoice(exchange.desk, exchange.actor, invoice);
    return exchange.show(
      withAbove(invoicesView(reviewOf(exchange, days), 0), `Invoice ${number} from ${agency} is removed.`),
    );
  },

  "invoice-note": (exchange, { page, ...days }) =>
    exchange.show(notesView(days, notesOf(exchange.desk, reviewOf(exchange, days)), page)),

  "not-billed": (exchange, { page, ...days }) =>
    exchange.show(notBilledView(reviewOf(exchange, days), exchange.desk.settings.timezone, page)),
} satisfies Partial<Handlers>;

export const invoicesCommand: Command = (exchange, month) => {
  requireManager(exchange.actor);
  return invoiceHandlers.invoices(exchange, { ...(month ? parsePeriod(exchange.desk, month) : {}), page: 0 });
};
