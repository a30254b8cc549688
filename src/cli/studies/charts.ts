import type { TopLevelSpec } from "vega-lite";
import type { SensitivityRow, Study } from "../../desk/solver/case-files.ts";
import { METHOD_NAMES, type StudyOf } from "./tables.ts";

/** Vega-Lite specifications, by file name. */
export type Charts = Record<string, TopLevelSpec>;

const PANEL = { width: 300, height: 220 };
const WIDE = { width: 480, height: 260 };
/** Vega's first colour, which it gives to every mark but a rule. */
const BLUE = "#4c78a8";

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

/** Each row's gap as a point on its confidence interval, above or below a line at zero. */
function gapLayers<Place extends object>(place: Place) {
  const title = "Gap (% of the lower bound)";
  return [
    { mark: { type: "rule", color: "gray" }, encoding: { y: { datum: 0 } } },
    {
      mark: { type: "rule", color: BLUE, strokeWidth: 3, opacity: 0.5 },
      encoding: { ...place, y: amount("gapLowPercent", title), y2: { field: "gapHighPercent" } },
    },
    {
      mark: { type: "point", filled: true, size: 70, opacity: 1 },
      encoding: { ...place, y: amount("gapPercent", title) },
    },
  ] as const;
}

function saaCharts({ rows }: StudyOf<"saa">): Charts {
  const x = category("scenarios", "Sample size S");
  return {
    "saa-gaps": {
      data: { values: rows.map((row) => ({ ...row, width: row.gapHighPercent - row.gapLowPercent })) },
      hconcat: [
        { ...PANEL, title: "The optimality gap and its 95% interval", layer: [...gapLayers({ x })] },
        {
          ...PANEL,
          title: "The interval's width",
          mark: "bar",
          encoding: { x, y: amount("width", "Percentage points") },
        },
      ],
    },
  };
}

function tabuCharts({ rows }: StudyOf<"tabu">): Charts {
  const values = rows.map((row) => ({
    ...row,
    step: `${row.startScenarios} and ${row.scenarios}`,
    series: row.search,
  }));
  const x = category("step", "Scenarios in the starting SAA and in the search");
  return {
    "tabu-gaps": {
      ...WIDE,
      title: "Tabu search's gap to SAA's lower bound, and its 95% interval",
      data: { values },
      layer: [...gapLayers({ x, xOffset: series(null), color: series("Search") })],
      config: { scale: { bandWithNestedOffsetPaddingInner: 0.5 } },
    },
  };
}

function compareCharts({ rows }: StudyOf<"compare">): Charts {
  return {
    "compare-costs": {
      ...WIDE,
      title: "A day's cost on fresh days, with foresight",
      data: unfold(
        rows,
        ({ method }) => METHOD_NAMES[method],
        ({ cost, spread }) => ({ Mean: cost, "Standard deviation": spread }),
      ),
      encoding: { x: category("step", null), xOffset: series(null), y: amount("value", "Cost ($)") },
      layer: [
        { mark: "bar", encoding: { color: series(null) } },
        { mark: { type: "text", dy: -7 }, encoding: { text: { field: "value", format: ",.0f" } } },
      ],
      // The frame would cross out the tallest bar's label.
      view: { stroke: null },
    },
  };
}

/** The usual ten colours would repeat in a hospital of many languages. */
function schemeFor(points: readonly object[]) {
  return points.some((point) => Object.keys(point).length > 10) ? "tableau20" : "tableau10";
}

function sensitivityChart(parameter: string, rows: readonly SensitivityRow[]): TopLevelSpec {
  const panel = (
    kind: "bar" | "line",
    title: string,
    values: (row: SensitivityRow) => Record<string, number>,
    fromZero = true,
  ) =>
    ({
      ...PANEL,
      data: unfold(rows, ({ factor }) => `× ${factor.toFixed(1)}`, values),
      mark: kind === "bar" ? kind : { type: kind, point: true },
      encoding: {
        x: category("step", null),
        y: amount("value", title, fromZero),
        color: { ...series(null), scale: { scheme: schemeFor(rows.map(values)) } },
        ...(kind === "bar" && { order: { field: "order" } }),
      },
    }) as const;
  return {
    title: { text: `Raising the ${parameter.replace("-", " ")}`, anchor: "start" },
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
      panel(
        "line",
        "Served that day (%)",
        (row) => ({ Outpatients: row.outpatientService, Emergencies: row.emergencyService }),
        false,
      ),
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
