import { requireManager } from "../../desk/actor.ts";
import { BACKTEST_DAYS, demandSummary } from "../../desk/demand/summary.ts";
import { replay, replayableDays } from "../../desk/replay/replay.ts";
import { parsePeriod } from "../../desk/report/period.ts";
import { reportOn } from "../../desk/report/report.ts";
import { sendReportFile } from "../../desk/report/workbook.ts";
import { nextWorkingDay, parseDay } from "../../domain/calendar.ts";
import { count } from "../../domain/wording.ts";
import type { Exchange } from "../exchange.ts";
import { forecastView } from "../views/forecast.ts";
import { replayView } from "../views/replay.ts";
import { reportView } from "../views/report.ts";
import { note } from "../views/screen.ts";
import type { Command, Handlers } from "./handler.ts";

export const reportHandlers = {
  forecast(exchange, { date, page }) {
    const { desk, actor } = exchange;
    return exchange.show(
      forecastView(
        demandSummary(desk, actor, date ?? nextWorkingDay(desk.settings, desk.now()), BACKTEST_DAYS),
        page,
      ),
    );
  },

  report: (exchange, { part, page, ...period }) =>
    exchange.show(reportView(reportOn(exchange.desk, exchange.actor, period), part, page)),

  replay: (exchange) => replayCommand(exchange, ""),
  "report-file"(exchange, period) {
    sendReportFile(exchange.desk, exchange.actor, period);
    return exchange.say(note("The Excel file is on its way, in my direct message to you."));
  },
} satisfies Partial<Handlers>;

export const forecastCommand: Command = (exchange, day) => {
  const { settings, now } = exchange.desk;
  return reportHandlers.forecast(exchange, {
    date: day ? parseDay(day, settings, now()) : undefined,
    page: 0,
  });
};

export const reportCommand: Command = (exchange, period) =>
  reportHandlers.report(exchange, { ...parsePeriod(exchange.desk, period), part: "languages", page: 0 });

export async function replayCommand(exchange: Exchange, words: string): Promise<void> {
  const { desk, actor, origin } = exchange;
  requireManager(actor);
  const period = parsePeriod(desk, words || "last month");
  const days = replayableDays(desk, period);
  const where = origin.replyUrl ? "" : " The result will come as a direct message.";
  await exchange.show(note(`I am replaying ${count(days, "day")}. Each takes a few seconds.${where}`));
  await exchange.reply(replayView(await replay(desk, actor, period)));
}
