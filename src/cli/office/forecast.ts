import type { Command } from "commander";
import { BACKTEST_DAYS, type DemandSummary, demandSummary } from "../../desk/demand/summary.ts";
import { demandNotes, demandTable } from "../../desk/demand/tables.ts";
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
  const most = Math.max(...summary.hours.map(({ expected }) => expected));
  const bars = summary.hours.map(({ hour, expected }) => [
    hour,
    expected.toFixed(1),
    "█".repeat(most > 0 ? Math.round((BAR_WIDTH * expected) / most) : 0),
  ]);
  return [
    `Emergencies expected on ${dayName(summary.date)}`,
    "",
    ...columns(demandTable(summary)),
    "",
    ...(most > 0 ? [...columns(bars, "left"), ""] : []),
    ...demandNotes(summary).map((note) => wrapped(note)),
  ];
}
