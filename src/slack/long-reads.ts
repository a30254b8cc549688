import type { Actor } from "../desk/actor.ts";
import { Aside, type Errand, type Finding } from "../desk/aside.ts";
import { learn } from "../desk/demand/learned.ts";
import { BACKTEST_DAYS, demandSummary } from "../desk/demand/summary.ts";
import type { Desk } from "../desk/desk.ts";
import { notesOf } from "../desk/invoices/note.ts";
import { type InvoiceReview, reviewInvoices } from "../desk/invoices/review.ts";
import { replayableDays } from "../desk/replay/replay.ts";
import { accessLog } from "../desk/report/access-log.ts";
import { reviewMonth } from "../desk/report/close-month.ts";
import { reportFile } from "../desk/report/files.ts";
import { reportOn } from "../desk/report/report.ts";
import { nextWorkingDay } from "../domain/calendar.ts";
import { monthAround, type Period } from "../domain/period.ts";
import type { ActionName, Received } from "./actions.ts";
import { accessLogView } from "./views/access-log.ts";
import { forecastView } from "./views/forecast.ts";
import { invoicesView, invoiceView, notBilledView, notesView } from "./views/invoices.ts";
import { monthView } from "./views/month.ts";
import { reportView } from "./views/report.ts";
import { type Screen, withAbove } from "./views/screen.ts";

function reviewOf(desk: Desk, actor: Actor, { from, to }: Partial<Period>): InvoiceReview {
  return reviewInvoices(desk, actor, from && to ? { from, to } : undefined);
}

/**
 * The managers' screens that read weeks of records, by the button that shows each. They are drawn where they are read,
 * since a screen is quick to pass between threads and a month's ledger is not.
 */
const SCREENS = {
  forecast: (desk, actor, { date = nextWorkingDay(desk.settings, desk.now()), page }) =>
    forecastView(demandSummary(desk, actor, date, BACKTEST_DAYS), page),
  report: (desk, actor, { part, page, ...period }) => reportView(reportOn(desk, actor, period), part, page),
  "access-log": (desk, actor, { by, page, ...period }) =>
    accessLogView(accessLog(desk, actor, period), by, page),
  "review-month": (desk, actor, { from }) => monthView(reviewMonth(desk, actor, monthAround(from))),
  invoices: (desk, actor, { page, ...days }) => invoicesView(reviewOf(desk, actor, days), page),
  invoice(desk, actor, shown) {
    const review = reviewOf(desk, actor, shown);
    const invoice = review.invoices.find(({ id }) => id === shown.invoice);
    return invoice
      ? invoiceView(invoice, shown)
      : withAbove(invoicesView(review, 0), "That invoice is no longer here.");
  },
  "invoice-note": (desk, actor, { page, ...days }) =>
    notesView(days, notesOf(desk, reviewOf(desk, actor, days)), page),
  "not-billed": (desk, actor, { page, ...days }) =>
    notBilledView(reviewOf(desk, actor, days), desk.settings.timezone, page),
} satisfies { [Name in ActionName]?: (desk: Desk, actor: Actor, value: Received<Name>) => Screen };

export type LongScreen = keyof typeof SCREENS;

function screen(desk: Desk, actor: Actor, name: LongScreen, value: Received<LongScreen>): Screen {
  return SCREENS[name](desk, actor, value as never);
}

export const LONG_READS = new Aside(new URL(import.meta.url), { screen, reportFile, replayableDays, learn });

export function run(errand: Errand): Promise<Finding> {
  return LONG_READS.run(errand);
}
