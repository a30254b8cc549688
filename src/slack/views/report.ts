import { dayNameAt, describeChanges, signed } from "../../desk/report/adjustment-wording.ts";
import { cashBars, departmentBars } from "../../desk/report/chart-data.ts";
import type { Report } from "../../desk/report/report.ts";
import {
  bookingTable,
  costTable,
  departmentTable,
  languageTable,
  outcomeTable,
  payeeTable,
  reportSummary,
  useTable,
} from "../../desk/report/tables.ts";
import { languageName } from "../../domain/language.ts";
import { isMonth, periodName } from "../../domain/period.ts";
import { count, dayName, dollars, exactDollars, minutes } from "../../domain/wording.ts";
import { REPORT_PARTS } from "../actions/reports.ts";
import { type Action, action } from "../actions.ts";
import { aside, button, buttons, lines } from "./blocks.ts";
import { chart, type Figure, table, wholeDollars } from "./figures.ts";
import { joined, type Maybe, md, mention, type Text } from "./markup.ts";
import { closedLine } from "./month.ts";
import { pageOfLines, pageOfRows } from "./paging.ts";
import { note, type Parts, type Screen, screen } from "./screen.ts";
import { settleButton } from "./unknown.ts";

type Part = (typeof REPORT_PARTS)[number];

/** As many names as a phone has room for under its bars. Dates are shorter, and a month can touch six weeks. */
const BARS = 5;

interface Page {
  label: string;
  rows?(report: Report): string[][];
  texts?(report: Report): Text[];
  charts?(report: Report): Maybe<Figure>[];
}

const PARTS: Record<Part, Page> = {
  overview: { label: "Overview", charts: (report) => [costChart(report), departmentChart(report)] },
  departments: { label: "Departments", rows: departmentTable, charts: (report) => [departmentChart(report)] },
  billed: {
    label: "Expected and billed",
    rows: (report) => narrowed(payeeTable(report, dollars), "Expected", "Billed", "Cash"),
  },
  agencies: { label: "Agency bills", texts: agencyLines },
  languages: {
    label: "By language",
    rows: (report) => narrowed(languageTable(report), "Requests", "In person", "Within 15 min"),
    charts: (report) => [requestsChart(report), report.from === report.to && costChart(report)],
  },
  outcomes: { label: "Outcomes", rows: outcomeTable },
  costs: { label: "Costs", rows: costTable, charts: (report) => [costChart(report)] },
  bookings: {
    label: "Each booking",
    rows: (report) => narrowed(bookingTable(report), "Booked", "Billed", "Bill"),
  },
  interpreters: {
    label: "Interpreters",
    rows: (report) => narrowed(useTable(report), "Sessions", "Worked", "Use"),
  },
  adjustments: { label: "Adjustments", texts: adjustmentLines },
};

/** A phone shows about four columns. The Excel file has them all. */
export function narrowed(rows: string[][], ...kept: string[]): string[][] {
  const [head = []] = rows;
  return rows.map((cells) => cells.filter((_, index) => index === 0 || kept.includes(head[index] ?? "")));
}

export function reportView(report: Report, part: Part, at: number): Screen {
  const { from, to, closed, adjustments } = report;
  if (report.days.length === 0) return note(`Nothing is recorded for ${periodName(report)}.`);
  const title = `Report for ${periodName(report)}`;
  const summary = reportSummary(report);
  const isOffered = (other: Part): boolean =>
    other !== part &&
    (other === "overview" ? from !== to : other !== "adjustments" || adjustments.length > 0);
  return screen(
    "Report",
    title,
    from === to || part === "overview"
      ? lines(md`*${title}*`, ...summary.map((line) => `• ${line}`), closedLine(report))
      : lines(md`*${title}: ${PARTS[part].label.toLowerCase()}*`, closedLine(report)),
    ...bodyOf(report, PARTS[part], at, (page) => action("report", { from, to, part, page })),
    buttons(
      ...REPORT_PARTS.filter(isOffered).map((other) =>
        button(PARTS[other].label, action("report", { from, to, part: other })),
      ),
    ),
    buttons(
      from === to && settleButton(from, report.total.unknown),
      button("Excel file", action("report-file", { from, to })),
      button("Language-access log", action("access-log", { from, to, by: "languages" })),
      isMonth(report) && !closed && button("Close the month…", action("review-month", { from })),
    ),
    report.assumedCash > 0 &&
      aside(
        "Run sheets' times and the length of a call are assumed until a timesheet or a call log gives them.",
      ),
  );
}

function bodyOf(
  report: Report,
  { rows, texts, charts }: Page,
  at: number,
  turn: (page: number) => Action,
): Parts {
  const nothing = lines("There is nothing to list.");
  if (texts) {
    const { items, turner } = pageOfLines(texts(report), at, turn);
    return [items.length > 0 ? lines(...items) : nothing, turner];
  }
  if (!rows) return charts?.(report) ?? [];
  const { items, isFirst, turner } = pageOfRows(rows(report), at, turn);
  return [items.length > 1 ? table(items) : nothing, turner, ...((isFirst && charts?.(report)) || [])];
}

function agencyLines({ agencies }: Report): Text[] {
  return agencies.map(
    ({ agency, bookings, total, asked, filled, unanswered, medianAnswerMinutes, noShows, overbilled }) => {
      const record = [
        asked > 0 && `Filled ${filled} of ${asked}`,
        medianAnswerMinutes !== null && `median answer ${minutes(medianAnswerMinutes)}`,
        unanswered > 0 && `${unanswered} not answered`,
        noShows > 0 && count(noShows, "no-show"),
      ];
      return joined([
        md`*${agency ?? "No agency"}*${bookings > 0 || total !== 0 ? `: ${exactDollars(total)} for ${count(bookings, "booking")}` : ""}`,
        asked > 0 && joined(record, " · "),
        overbilled > 0 && `Overbilled by ${exactDollars(overbilled)}`,
      ]);
    },
  );
}

function adjustmentLines({ adjustments, zone }: Report): Text[] {
  return adjustments.map(
    ({ date, at, actor, why, amount, changes }) =>
      md`*${signed(amount)} to ${dayName(date)}*, made on ${dayNameAt(at, zone)} by ${mention(actor)}\n${why}\n${describeChanges(changes, zone, 3)}`,
  );
}

function requestsChart({ languages }: Report): Maybe<Figure> {
  const shown = languages.slice(0, BARS);
  return (
    shown.length > 0 &&
    chart({
      title:
        shown.length < languages.length
          ? `Requests in the ${shown.length} busiest languages`
          : "Requests by language",
      type: "bar",
      categories: shown.map(({ language }) => languageName(language)),
      series: {
        Requests: shown.map(({ requests }) => requests),
        "Served in person": shown.map(({ served }) => served),
      },
      word: String,
    })
  );
}

function costChart(report: Report): Maybe<Figure> {
  const bars = cashBars(report, BARS + 1);
  const of = (which: "planned" | "actual"): number[] =>
    bars.map((bar) => Math.round((bar[which] ?? 0) / 100));
  const isPartial = report.planned !== null && report.planned.days < report.days.length;
  return (
    bars.length > 0 &&
    chart({
      title: isPartial ? "Cash cost of the days with a plan ($)" : "Cash cost ($)",
      type: "bar",
      categories: bars.map(({ label }) => label),
      series: { ...(report.planned && { Planned: of("planned") }), Actual: of("actual") },
      word: wholeDollars,
    })
  );
}

function departmentChart(report: Report): Maybe<Figure> {
  const bars = departmentBars(report, BARS);
  return (
    bars.length > 1 &&
    chart({
      title: "Cost by department ($)",
      type: "bar",
      categories: bars.map(({ label }) => label),
      series: { Cost: bars.map(({ cost }) => Math.round(cost / 100)) },
      word: wholeDollars,
    })
  );
}
