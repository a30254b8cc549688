import { dayNameAt, sinceClosing } from "../../desk/report/adjustment-wording.ts";
import type { MonthReview, OpenItem } from "../../desk/report/close-month.ts";
import type { Report } from "../../desk/report/report.ts";
import { periodName } from "../../domain/period.ts";
import { cashOf } from "../../domain/proposal.ts";
import { count, exactDollars, shortDayName } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, button, buttons, lines } from "./blocks.ts";
import { type Maybe, md, mention, type Text } from "./markup.ts";
import { type Screen, screen } from "./screen.ts";

const DAYS_OFFERED = 5;

export function closedLine(report: Report): Maybe<Text> {
  const { closed, zone } = report;
  return (
    closed &&
    md`:lock: Closed on ${dayNameAt(closed.at, zone)} by ${mention(closed.actor)}. ${sinceClosing(report)}`
  );
}

function mendOf({ kind }: OpenItem): Maybe<Text> {
  const mends: Record<OpenItem["kind"], Maybe<Text>> = {
    unknown: "Settle each day below.",
    undecided: "Decide under Invoices.",
    disputed: null,
    "not-billed": md`Upload invoices with \`/interpreters import\`.`,
    "assumed-calls": md`Upload the log as a history, with \`/interpreters import\`.`,
    "unlogged-calls": null,
    "no-cost-center": md`Give them one with \`/interpreters places\`.`,
  };
  return mends[kind];
}

export function monthView({ report, open, obstacle }: MonthReview): Screen {
  const { from, to, closed, total, departments } = report;
  const name = periodName(report);
  const cash = cashOf(report.actual);
  const title = closed ? `${name} is closed` : `Closing ${name}`;
  const unknown = open.find(({ kind }) => kind === "unknown")?.dates ?? [];
  const warning = open.length > 0 ? `${count(open.length, "thing is", "things are")} still open. ` : "";
  return screen(
    "Close the month",
    title,
    lines(
      md`*${title}*`,
      report.days.length > 0 &&
        `${exactDollars(cash)} for ${count(total.requests, "encounter")}, in ${count(departments.length, "department")}.`,
      closedLine(report),
      obstacle,
    ),
    open.length > 0
      ? lines(md`*Still open*`, ...open.map((item) => md`• ${item.text} ${mendOf(item) || ""}`))
      : !obstacle && lines("Nothing is open."),
    buttons(
      open.some(({ kind }) => kind === "unlogged-calls") &&
        button("Take out those calls", action("drop-unlogged-calls", { from }), {
          confirm:
            "The calls that the log lacks will cost nothing, and how those patients were served will be not known. Do this only if the log is complete.",
        }),
      ...unknown
        .slice(0, DAYS_OFFERED)
        .map((date) => button(`Settle ${shortDayName(date)}`, action("settle-form", { date }))),
    ),
    buttons(
      !closed &&
        !obstacle &&
        button(
          open.length > 0 ? "Close it anyway" : "Close the month",
          action("close-month", { from, cash }),
          {
            ...(open.length === 0 && { style: "primary" }),
            confirm: `${warning}This fixes ${name} at ${exactDollars(cash)}, and cannot be undone. Anything that comes later shows as an adjustment.`,
          },
        ),
      open.some(({ kind }) => ["undecided", "disputed", "not-billed"].includes(kind)) &&
        button("Invoices", action("invoices", { from, to })),
      open.length > 0 && button("Look again", action("review-month", { from })),
      report.days.length > 0 && button("Report", action("report", { from, to, part: "overview" })),
      closed && button("Excel file", action("report-file", { from, to })),
    ),
    closed && aside("The Excel file's Journal sheet is ready for finance to post."),
  );
}
