import { requireManager } from "../../desk/actor.ts";
import { type Decided, decideAll, decideLines, removeInvoice } from "../../desk/invoices/decide.ts";
import { parsePeriod } from "../../desk/report/period.ts";
import { count, exactDollars } from "../../domain/wording.ts";
import type { Command, Handlers } from "./handler.ts";
import { showLong } from "./long.ts";

function newsOf({ lines, billed }: Decided, done: string): string {
  return lines.length > 0
    ? `${count(lines.length, "line")} ${done}, billed at ${exactDollars(billed)}.`
    : "That has been done already.";
}

export const invoiceHandlers = {
  invoices: (exchange, shown) => showLong(exchange, "invoices", shown),
  invoice: (exchange, shown) => showLong(exchange, "invoice", shown),
  "invoice-note": (exchange, shown) => showLong(exchange, "invoice-note", shown),
  "not-billed": (exchange, shown) => showLong(exchange, "not-billed", shown),

  "decide-line"(exchange, { line, decision, ...shown }) {
    const decided = decideLines(exchange.desk, exchange.actor, [line], decision);
    return showLong(exchange, "invoice", shown, newsOf(decided, decision ?? "reopened"), ...decided.warnings);
  },

  "decide-invoices"(exchange, { invoice, decision, ...days }) {
    const decided = decideAll(exchange.desk, exchange.actor, invoice ? { invoice } : { days }, decision);
    const news = newsOf(decided, decision);
    return invoice
      ? showLong(exchange, "invoice", { ...days, invoice, page: 0, all: false }, news)
      : showLong(exchange, "invoices", { ...days, page: 0 }, news);
  },

  "remove-invoice"(exchange, { invoice, ...days }) {
    const { agency, number } = removeInvoice(exchange.desk, exchange.actor, invoice);
    return showLong(
      exchange,
      "invoices",
      { ...days, page: 0 },
      `Invoice ${number} from ${agency} is removed.`,
    );
  },
} satisfies Partial<Handlers>;

export const invoicesCommand: Command = (exchange, month) => {
  requireManager(exchange.actor);
  return invoiceHandlers.invoices(exchange, { ...(month ? parsePeriod(exchange.desk, month) : {}), page: 0 });
};
