import type { TopLevelSpec } from "vega-lite";
import { actorName, dayNameAt, describeChanges, signed } from "../../desk/report/adjustment-wording.ts";
import type { Report } from "../../desk/report/report.ts";
import {
  costTable,
  departmentTable,
  languageTable,
  payeeTable,
  recordTable,
  reportSummary,
} from "../../desk/report/tables.ts";
import { periodName } from "../../domain/period.ts";
import { toSvg } from "../svg.ts";
import { describeClosing } from "./print-report.ts";
import { billedChart, cashChart, departmentChart, serviceChart } from "./report-charts.ts";

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #222; max-width: 50rem; margin: 2rem auto; padding: 0 1rem }
h2 { margin: 2.5rem 0 0.5rem; font-size: 1.15rem }
section { break-inside: avoid; overflow-x: auto }
svg { max-width: 100%; height: auto }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }
th, td { padding: 0.2rem 0.6rem; text-align: right; border-bottom: 1px solid #e4e4e4 }
th:first-child, td:first-child { text-align: left }
li { margin: 0.2rem 0 }`;

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function tagged(name: string, texts: readonly string[]): string {
  return texts.map((text) => `<${name}>${escaped(text)}</${name}>`).join("");
}

async function section(
  title: string,
  chart: TopLevelSpec | null,
  [head = [], ...rows]: string[][],
): Promise<string> {
  if (rows.length === 0) return "";
  const body = rows.map((row) => `<tr>${tagged("td", row)}</tr>`).join("\n");
  const picture = chart ? await toSvg(chart) : "";
  return `<section>${tagged("h2", [title])}${picture}<table><tr>${tagged("th", head)}</tr>\n${body}</table></section>`;
}

/** One file to mail or print, with its charts inside it. It runs no script and loads nothing. */
export async function reportPage(report: Report): Promise<Uint8Array> {
  const title = `Interpreter services, ${periodName(report)}`;
  const { zone } = report;
  const adjustments = report.adjustments.map(
    ({ at, actor, why, amount, changes }) =>
      `${signed(amount)} on ${dayNameAt(at, zone)}, by ${actorName(actor)}. ${why}. ${describeChanges(changes, zone, 4)}`,
  );
  const page = [
    `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">`,
    `${tagged("title", [title])}<style>${STYLE}</style>${tagged("h1", [title])}`,
    `<ul>${tagged("li", [...reportSummary(report), ...describeClosing(report)])}</ul>`,
    await section("Cash against the plan", cashChart(report), costTable(report)),
    await section("Expected and billed", billedChart(report), payeeTable(report)),
    await section("Cost by department", departmentChart(report), departmentTable(report)),
    await section("The agencies' record", null, recordTable(report)),
    await section("How the patients who came were served", serviceChart(report), languageTable(report)),
    report.total.unknown > 0
      ? tagged("p", [
          "The table's shares leave out patients of whom the desk saw nothing. The chart has them as not known.",
        ])
      : "",
    adjustments.length > 0 ? `<h2>Adjustments since closing</h2><ul>${tagged("li", adjustments)}</ul>` : "",
  ];
  return Buffer.from(`${page.join("\n")}</html>\n`);
}
