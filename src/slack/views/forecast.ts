import type { DemandSummary } from "../../desk/demand/summary.ts";
import { demandNotes, demandTable } from "../../desk/demand/tables.ts";
import { chunks, sum } from "../../domain/lists.ts";
import { dayName } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, lines, warning } from "./blocks.ts";
import { chart, type Figure, MOST_POINTS, table } from "./figures.ts";
import { md } from "./markup.ts";
import { pageOfRows } from "./paging.ts";
import { type Screen, screen } from "./screen.ts";

const DAYS_CHARTED = 14;

export function forecastView(summary: DemandSummary, at: number): Screen {
  const { date, total, warnings, backtest } = summary;
  const title = `${dayName(date)}: about ${total.expected.toFixed(1)} emergencies, and ${total.low} to ${total.high} on nine days in ten`;
  if (summary.languages.length === 0)
    return screen("Forecast", `No forecast for ${dayName(date)}`, lines(...warnings.map(warning)));
  const { items, isFirst, turner } = pageOfRows(demandTable(summary), at, (page) =>
    action("forecast", { date, page }),
  );
  const past = backtest?.days.slice(-DAYS_CHARTED) ?? [];
  return screen(
    "Forecast",
    title,
    lines(md`*${title}*`, ...warnings.map(warning)),
    table(items),
    turner,
    isFirst && byHour(summary),
    isFirst &&
      past.length > 1 &&
      chart({
        title: "How recent days would have been forecast",
        type: "line",
        categories: past.map((day) => dayName(day.date).slice(4)),
        series: { Forecast: past.map(({ expected }) => expected), Actual: past.map(({ actual }) => actual) },
        word: (value) => value.toFixed(0),
      }),
    aside(...demandNotes(summary)),
  );
}

function byHour({ hours }: DemandSummary): Figure {
  const step = Math.ceil(hours.length / MOST_POINTS);
  const bars = chunks(hours, step);
  return chart({
    title: `Emergencies expected in each ${step === 1 ? "hour" : `${step} hours`}`,
    type: "bar",
    categories: bars.map(([first]) => first?.hour ?? ""),
    series: { Emergencies: bars.map((own) => sum(own.map(({ expected }) => expected))) },
    word: (value) => value.toFixed(1),
  });
}
