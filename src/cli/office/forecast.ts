import type { Command } from "commander";
import { BACKTEST_DAYS, type DemandSummary, demandSummary } from "../../desk/demand/summary.ts";
import { demandFacts, demandHeadline, demandNotes, demandTable, partsOf } from "../../desk/demand/tables.ts";
import { dayName } from "../../domain/wording.ts";
import { columns, wrapped } from "../layout.ts";
import { wholeNumber } from "../options.ts";
import type { Terminal } from "../terminal.ts";
import { type DayFlag, dayMeant, dayOption } from "./day-option.ts";

const BAR_WIDTH = 30;

export function addForecast(program: Command, terminal: Terminal): void {
  program
    .command("forecast")
    .description("show the demand that a plan for a day would use")
    .addOption(dayOption())
    .option(
      "--backtest <days>",
      "how many past days to try the forecast on",
      wholeNumber(0, 730),
      BACKTEST_DAYS,
    )
    .action((flags: DayFlag & { backtest: number }) =>
      terminal.withDesk((desk) => {
        const summary = demandSummary(desk, terminal.actor, dayMeant(desk, flags), flags.backtest);
        const emergencies = Object.fromEntries(
          summary.languages.map(({ language, expected }) => [language, expected]),
        );
        terminal.warn(...summary.warnings.map((warning) => wrapped(`Warning: ${warning}`)));
        terminal.print({ emergencies, ...summary }, describeDemand(summary));
      }),
    );
}

function describeDemand(summary: DemandSummary): string[] {
  const sections = [
    [wrapped(`${dayName(summary.date)}: ${demandHeadline(summary)}`)],
    columns(demandTable(summary)),
    columns(hourBars(summary), "left"),
    demandFacts(summary).map((fact) => wrapped(fact)),
    demandNotes(summary).map((note) => wrapped(note)),
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .flatMap((lines, index) => (index > 0 ? ["", ...lines] : lines));
}

function hourBars(summary: DemandSummary): string[][] {
  const parts = partsOf(summary);
  const most = Math.max(0, ...parts.flatMap(({ outlook }) => outlook.hours.map(({ expected }) => expected)));
  if (most === 0) return [];
  const bar = (expected = 0): string =>
    `${expected.toFixed(1).padStart(most.toFixed(1).length)} ${"█".repeat(Math.round((BAR_WIDTH * expected) / most))}`;
  return [
    ["Hour", ...parts.map(({ title }) => title)],
    ...summary.hours.map(({ hour }, at) => [
      hour,
      ...parts.map(({ outlook }) => bar(outlook.hours[at]?.expected)),
    ]),
  ];
}
