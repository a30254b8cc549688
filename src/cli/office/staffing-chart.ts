import type { TopLevelSpec } from "vega-lite";
import type { Verdict } from "../../desk/staffing/hire.ts";
import type { Staffing } from "../../desk/staffing/staffing.ts";
import { staffingTitle, VERDICT_NAMES, whoAndWhere } from "../../desk/staffing/wording.ts";
import { formatHours } from "../../domain/parse/clock.ts";
import { dollars } from "../../domain/wording.ts";

const COLORS: Record<Verdict, string> = {
  pays: "#2e8b6f",
  "too-close": "#e8b04a",
  "falls-short": "#a9b4c0",
  "too-few-days": "#d5dae0",
};

/** Each hire's saving in a year with its margin, against a line at the cost. */
export function staffingChart(result: Staffing): TopLevelSpec {
  const { hires, costPerYear } = result;
  const values = hires.map((hire) => {
    const { mean, margin } = hire.savesPerYear;
    return {
      hire: `${whoAndWhere(hire)}\n${formatHours(hire.hours)}`,
      verdict: VERDICT_NAMES[hire.verdict],
      saves: mean / 100,
      low: (mean - margin) / 100,
      high: (mean + margin) / 100,
    };
  });
  const verdicts = (Object.keys(COLORS) as Verdict[]).filter((each) =>
    hires.some(({ verdict }) => verdict === each),
  );
  const y = {
    field: "hire",
    type: "nominal",
    sort: null,
    title: null,
    axis: {
      labelExpr: "split(datum.label, '\\n')",
      labelLimit: 260,
      labelOffset: -6,
      ticks: false,
      labelPadding: 8,
    },
  } as const;
  const amount = (field: string) =>
    ({
      field,
      type: "quantitative",
      title: "Cash saved in a year, before the salary, with its 95% margin",
      axis: { format: "$,.0f", tickCount: 5 },
    }) as const;
  const cost = { values: [{ cost: costPerYear / 100 }] };
  return {
    title: { text: "Which hire would pay for itself", subtitle: staffingTitle(result), offset: 24 },
    width: 420,
    height: { step: 36 },
    layer: [
      {
        data: { values },
        mark: { type: "bar", height: 20 },
        encoding: {
          y,
          x: amount("saves"),
          color: {
            field: "verdict",
            type: "nominal",
            title: "Pays for itself",
            scale: {
              domain: verdicts.map((each) => VERDICT_NAMES[each]),
              range: verdicts.map((each) => COLORS[each]),
            },
            legend: { orient: "bottom" },
          },
        },
      },
      {
        data: { values },
        mark: { type: "rule", strokeWidth: 1.5 },
        encoding: { y, x: amount("low"), x2: { field: "high" } },
      },
      {
        data: cost,
        mark: { type: "rule", color: "#b3261e", strokeDash: [5, 3], strokeWidth: 1.5 },
        encoding: { x: amount("cost") },
      },
      {
        data: cost,
        mark: { type: "text", color: "#b3261e", y: -8, text: `A hire costs ${dollars(costPerYear)}` },
        encoding: { x: amount("cost") },
      },
    ],
  };
}
