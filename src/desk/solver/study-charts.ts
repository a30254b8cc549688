import type { TopLevelSpec } from "vega-lite";
import type { SensitivityRow } from "../../engine/studies/sensitivity-study.ts";
import type { Study } from "../../engine/studies/study.ts";
import { METHOD_NAMES, type StudyOf } from "./study-tables.ts";

/** Vega-Lite specifications, by file name. */
export type Charts = Record<string, TopLevelSpec>;

const PANEL = { width: 300, height: 220 };

function category(field: string, title: string | null) {
  return { field, title, type: "ordinal", sort: null, axis: { labelAngle: 0 } } as const;
}

function amount(field: string, title: string, zero = true) {
  return { field, title, type: "quantitative", scale: { zero } } as const;
}

function series(title: string | null) {
  return { field: "series", title, type: "nominal", sort: null } as const;
}

/** One point for each of a row's named values. */
function unfold<Row>(
  rows: readonly Row[],
  step: (row: Row) => string,
  values: (row: Row) => Record<string, number>,
) {
  return {
    values: rows.flatMap((row) =>
      Object.entries(values(row)).map(([name, value], order) => ({
        step: step(row),
        series: name,
        value,
        order,
      })),
    ),
  };
}

function saaCharts({ rows }: StudyOf<"saa">): Charts {
  const x = category("scenarios", "Sample size S");
  const interval = { y: amount("gapLow", "Gap ($)"), y2: { field: "gapHigh" } };
  return {
    "saa-gaps": {
      data: { values: rows.map((row) => ({ ...row, width: row.gapHigh - row.gapLow })) },
      hconcat: [
        {
          ...PANEL,
          title: "The optimality gap and its 95% interval",
          layer: [
            { mark: { type: "rule", color: "gray" }, encoding: { y: { datum: 0 } } },
            { mark: { type: "bar", width: 4, opacity: 0.5 }, encoding: { x, ...interval } },
            {
              mark: { type: "point", filled: true, size: 70, opacity: 1 },
              encoding: { x, y: amount("gap", "Gap ($)") },
            },
          ],
        },
        {
          ...PANEL,
          title: "The interval's width",
          mark: "bar",
          encoding: { x, y: amount("width", "Width ($)") },
        },
      ],
    },
  };
}

function tabuCharts({ rows, lowerBound }: StudyOf<"tabu">): Charts {
  const values = rows.map((row) => ({
    ...row,
    step: `${row.startScenarios}, ${row.scenarios}`,
    series: row.search,
  }));
  return {
    "tabu-results": {
      width: 480,
      height: 260,
      title: {
        text: "Tabu search on fresh days, with foresight",
        subtitle: "The dashed line is SAA's lower bound",
      },
      data: { values },
      layer: [
        {
          mark: "bar",
          encoding: {
            x: category("step", "Scenarios in the start, and in the search"),
            xOffset: series(null),
            y: amount("upperBound", "Mean cost ($)"),
            color: series("Search"),
          },
        },
        {
          data: { values: [{ bound: lowerBound.mean }] },
          mark: { type: "rule", strokeDash: [5, 4] },
          encoding: { y: amount("bound", "Mean cost ($)") },
        },
      ],
    },
  };
}

function compareCharts({ rows }: StudyOf<"compare">): Charts {
  return {
    "compare-costs": {
      width: 480,
      height: 260,
      title: "A day's cost on fresh days, with foresight",
      data: unfold(
        rows,
        ({ method }) => METHOD_NAMES[method],
        ({ cost, spread }) => ({ Mean: cost, "Standard deviation": spread }),
      ),
      mark: "bar",
      encoding: {
        x: category("step", null),
        xOffset: series(null),
        y: amount("value", "Cost ($)"),
        color: series(null),
      },
    },
  };
}

function sensitivityChart(parameter: string, rows: readonly SensitivityRow[]): TopLevelSpec {
  const panel = (
    kind: "bar" | "line",
    title: string,
    values: (row: SensitivityRow) => Record<string, number>,
  ) =>
    ({
      ...PANEL,
      data: unfold(rows, ({ factor }) => `× ${factor.toFixed(1)}`, values),
      mark: kind === "bar" ? kind : { type: kind, point: true },
      encoding: {
        x: category("step", null),
        y: amount("value", title, kind === "bar"),
        color: series(null),
        ...(kind === "bar" && { order: { field: "order" } }),
      },
    }) as const;
  return {
    title: { text: `Raising the ${parameter.replace("-", " ")}`, anchor: "middle" },
    columns: 2,
    concat: [
      panel("bar", "Part-timers hired", (row) => row.hiresByLanguage),
      panel("bar", "Mean cost ($)", ({ fixed, variable, overtime, waiting, phone }) => ({
        Fixed: fixed,
        Variable: variable,
        Overtime: overtime,
        Waiting: waiting,
        ...(phone !== undefined && { Phone: phone }),
      })),
      panel("line", "Mean wait (periods)", (row) => ({
        Outpatients: row.outpatientWait,
        Emergencies: row.emergencyWait,
      })),
      panel("line", "Served that day (%)", (row) => ({
        Outpatients: row.outpatientService,
        Emergencies: row.emergencyService,
      })),
    ],
    resolve: { scale: { color: "independent" } },
  };
}

function sensitivityCharts({ rows }: StudyOf<"sensitivity">): Charts {
  const charts: Charts = {};
  for (const parameter of new Set(rows.map((row) => row.parameter))) {
    const own = rows.filter((row) => row.parameter === parameter);
    charts[`sensitivity-${parameter}`] = sensitivityChart(parameter, own);
  }
  return charts;
}

/** Charts after the paper's Figures 4 to 11. */
export function chartsOf(study: Study): Charts {
  switch (study.study) {
    case "saa":
      return saaCharts(study);
    case "tabu":
      return tabuCharts(study);
    case "compare":
      return compareCharts(study);
    case "sensitivity":
      return sensitivityCharts(study);
  }
}
