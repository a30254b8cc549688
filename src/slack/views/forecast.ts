import type { DemandSummary } from "../../desk/demand/summary.ts";
import {
  type DemandPart,
  demandFacts,
  demandHeadline,
  demandNotes,
  demandTable,
  partsOf,
} from "../../desk/demand/tables.ts";
import { chunks, sum } from "../../domain/lists.ts";
import { dayName, shortDayName } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, lines, warning } from "./blocks.ts";
import { chart, type Figure, MOST_POINTS, table } from "./figures.ts";
import { md } from "./markup.ts";
import { pageOfRows } from "./paging.ts";
import { type Screen, screen } from "./screen.ts";

const DAYS_CHARTED = 14;

export function forecastView(summary: DemandSummary, at: number): Screen {
  const { date, holiday, warnings } = summary;
  const parts = partsOf(summary);
  const [first] = parts;
  if (!first) {
    const known = [lines(...warnings.map(warning), ...demandFacts(summary)), aside(...demandNotes(summary))];
    return screen("Forecast", `No forecast for ${dayName(date)}`, ...known);
  }
  const title = `${dayName(date)}${holiday ? `, ${holiday.name}` : ""}: ${demandHeadline(summary)}`;
  const { items, isFirst, turner } = pageOfRows(demandTable(summary), at, (page) =>
    action("forecast", { date, page }),
  );
  return screen(
    "Forecast",
    title,
    lines(md`*${title}*`, ...warnings.map(warning)),
    table(items),
    turner,
    isFirst && lines(...demandFacts(summary)),
    isFirst && byHour(summary, parts),
    isFirst && recentDays(first),
    aside(...demandNotes(summary)),
  );
}

function byHour({ hours }: DemandSummary, parts: DemandPart[]): Figure {
  const step = Math.ceil(hours.length / MOST_POINTS);
  const bars = ({ outlook }: DemandPart): number[] =>
    chunks(outlook.hours, step).map((own) => sum(own.map(({ expected }) => expected)));
  return chart({
    title: `Requests expected ${step === 1 ? "each hour" : `every ${step} hours`}`,
    type: "bar",
    categories: chunks(hours, step).map(([first]) => first?.hour ?? ""),
    series: Object.fromEntries(parts.map((part) => [part.title, bars(part)])),
    word: (value) => value.toFixed(1),
  });
}

function recentDays({ title, outlook }: DemandPart): Figure | false {
  const past = outlook.backtest?.days.slice(-DAYS_CHARTED) ?? [];
  return (
    past.length > 1 &&
    chart({
      title: `${title} on recent days`,
      type: "line",
      categories: past.map((day) => shortDayName(day.date)),
      series: { Forecast: past.map(({ expected }) => expected), Actual: past.map(({ actual }) => actual) },
      word: (value) => value.toFixed(0),
    })
  );
}
