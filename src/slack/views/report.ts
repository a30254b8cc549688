import type { Report } from "../../desk/report/report.ts";
import {
  agencyTable,
  bookingTable,
  costTable,
  languageTable,
  outcomeTable,
  periodName,
  reportSummary,
  useTable,
} from "../../desk/report/tables.ts";
import { languageName } from "../../domain/language.ts";
import { chunks, sum } from "../../domain/lists.ts";
import { dollars, shortDayName } from "../../domain/wording.ts";
import { action, REPORT_PARTS } from "../actions.ts";
import { aside, button, buttons, lines } from "./blocks.ts";
import { chart, type Figure, MOST_POINTS, table } from "./figures.ts";
import { type Maybe, md } from "./markup.ts";
import { pageOfRows } from "./paging.ts";
import { note, type Screen, screen } from "./screen.ts";
import { settleButton } from "./unknown.ts";

type Part = (typeof REPORT_PARTS)[number];

const LANGUAGES_CHARTED = 10;

const PARTS: Record<
  Part,
  { label: string; rows(report: Report): string[][]; charts(report: Report): Maybe<Figure>[] }
> = {
  languages: {
    label: "By language",
    rows: languageTable,
    charts: (report) => [requestsChart(report), costChart(report)],
  },
  outcomes: { label: "Outcomes", rows: outcomeTable, charts: () => [] },
  costs: { label: "Costs", rows: costTable, charts: (report) => [costChart(report)] },
  agencies: { label: "Agency bills", rows: agencyTable, charts: () => [] },
  bookings: { label: "Each booking", rows: bookingTable, charts: () => [] },
  interpreters: { label: "Interpreters", rows: useTable, charts: () => [] },
};

export function reportView(report: Report, part: Part, at: number): Screen {
  const { from, to } = report;
  if (report.days.length === 0) return note(`Nothing is recorded for ${periodName(report)}.`);
  const title = `Report for ${periodName(report)}`;
  const { items, isFirst, turner } = pageOfRows(PARTS[part].rows(report), at, (page) =>
    action("report", { from, to, part, page }),
  );
  return screen(
    "Report",
    title,
    lines(md`*${title}*`, reportSummary(report).join(" ")),
    items.length > 1 ? table(items) : lines("There is nothing to list."),
    turner,
    ...(isFirst ? PARTS[part].charts(report) : []),
    buttons(
      ...REPORT_PARTS.map(
        (other) => other !== part && button(PARTS[other].label, action("report", { from, to, part: other })),
      ),
      from === to && settleButton(from, report.total.unknown),
      button("Excel file", action("report-file", { from, to })),
    ),
    aside(
      "Worked out from the times of Start and Done. Run sheets' times and the length of a call are assumed unless they were recorded, so bills are estimates.",
    ),
  );
}

function requestsChart({ languages }: Report): Maybe<Figure> {
  const shown = languages.slice(0, LANGUAGES_CHARTED);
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

/** Only days with a plan, so that like is set against like. */
function costChart({ days }: Report): Maybe<Figure> {
  const planned = days.filter((day) => day.planned !== null);
  const bars = chunks(planned, planned.length > MOST_POINTS ? 7 : 1);
  const of = (which: "planned" | "actual"): number[] =>
    bars.map((own) => Math.round(sum(own.map((day) => day[which] ?? 0)) / 100));
  const labelOf = (own: Report["days"]): string =>
    [...new Set([own[0], own.at(-1)])].map((day) => shortDayName(day?.date ?? "")).join("–");
  return (
    bars.length > 0 &&
    chart({
      title: "Cash cost ($)",
      type: "bar",
      categories: bars.map(labelOf),
      series: { Planned: of("planned"), Actual: of("actual") },
      word: (value) => dollars(100 * value),
    })
  );
}
