import type { TopLevelSpec } from "vega-lite";
import { cashBars, departmentBars } from "../../desk/report/chart-data.ts";
import type { Report } from "../../desk/report/report.ts";
import { languageName } from "../../domain/language.ts";

const WIDTH = 560;
const MOST_BARS = 12;
const [BLUE, PALE, GRAY, GREEN, RED, ORANGE] = [
  "#35618f",
  "#a9c4e0",
  "#c4c4c4",
  "#6aa57a",
  "#c0392b",
  "#e8a33d",
];
const CONFIG = {
  view: { stroke: null },
  legend: { orient: "top", title: null, labelFontSize: 12 },
  axis: { labelFontSize: 12, labelLimit: 320, title: null, domain: false, ticks: false, labelPadding: 6 },
} as const;

const label = { field: "label", type: "nominal", sort: null } as const;
const money = { field: "value", type: "quantitative", axis: { format: "$,.0f", tickCount: 5 } } as const;

function colored(colors: Record<string, string>) {
  const scale = { domain: Object.keys(colors), range: Object.values(colors) };
  return { field: "series", type: "nominal", sort: null, scale } as const;
}

/** Bars side by side for each label, lying down so that long names can be read. */
function pairedBars(
  values: { label: string; series: string; value: number }[],
  colors: Record<string, string>,
): TopLevelSpec {
  const series = Object.fromEntries(
    Object.entries(colors).filter(([name]) => values.some((each) => each.series === name)),
  );
  const isSingle = Object.keys(series).length === 1;
  return {
    width: WIDTH,
    height: { step: isSingle ? 24 : 16 },
    data: { values },
    encoding: { y: label, x: money, ...(!isSingle && { yOffset: { field: "series", sort: null } }) },
    layer: [
      { mark: "bar", encoding: { color: { ...colored(series), ...(isSingle && { legend: null }) } } },
      {
        mark: { type: "text", align: "left", dx: 4 },
        encoding: { text: { field: "value", format: "$,.0f" } },
      },
    ],
    config: CONFIG,
  };
}

export function cashChart(report: Report): TopLevelSpec | null {
  const values = cashBars(report, MOST_BARS).flatMap(({ label, planned, actual }) => [
    ...(planned === null ? [] : [{ label, series: "Planned", value: planned / 100 }]),
    { label, series: "Actual", value: actual / 100 },
  ]);
  return values.length > 0 ? pairedBars(values, { Planned: GRAY, Actual: BLUE }) : null;
}

export function billedChart({ payees }: Report): TopLevelSpec | null {
  const values = payees.flatMap(({ agency, expected, billed }) =>
    agency === null || billed === null
      ? []
      : [
          { label: agency, series: "Expected", value: expected / 100 },
          { label: agency, series: "Billed", value: billed / 100 },
        ],
  );
  return values.length > 0 ? pairedBars(values, { Expected: GRAY, Billed: BLUE }) : null;
}

export function departmentChart(report: Report): TopLevelSpec | null {
  const values = departmentBars(report, MOST_BARS).map(({ label, cost }) => ({
    label,
    series: "Cost",
    value: cost / 100,
  }));
  return values.length > 0 ? pairedBars(values, { Cost: BLUE }) : null;
}

/** Shares and not counts, or the busiest language would hide how the rare ones fare. */
export function serviceChart({ languages }: Report): TopLevelSpec | null {
  const values = languages.slice(0, MOST_BARS).flatMap((service) => {
    const { language, served, byPhone, otherwise, unserved, unknown } = service;
    const parts = {
      "In person": served,
      "Phone or video": byPhone,
      "Another way": otherwise,
      Nobody: unserved,
      "Not known": unknown,
    };
    const all = served + byPhone + otherwise + unserved + unknown;
    return Object.entries(parts).flatMap(([series, value], order) =>
      value > 0 ? { label: `${languageName(language)} (${all})`, series, value, order } : [],
    );
  });
  if (values.length === 0) return null;
  return {
    width: WIDTH,
    height: { step: 24 },
    data: { values },
    mark: "bar",
    encoding: {
      y: label,
      x: { field: "value", type: "quantitative", stack: "normalize", axis: { format: ".0%", tickCount: 5 } },
      color: colored({
        "In person": BLUE,
        "Phone or video": PALE,
        "Another way": GREEN,
        Nobody: RED,
        "Not known": ORANGE,
      }),
      order: { field: "order" },
    },
    config: CONFIG,
  };
}
