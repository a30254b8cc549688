import { requireManager } from "../../desk/actor.ts";
import { replay } from "../../desk/replay/replay.ts";
import { closeMonth, parseMonth } from "../../desk/report/close-month.ts";
import { sendReportFile } from "../../desk/report/files.ts";
import { parsePeriod } from "../../desk/report/period.ts";
import { dropDisprovedCalls } from "../../desk/report/unlogged-calls.ts";
import { staffing, usualPeriod } from "../../desk/staffing/staffing.ts";
import { parseDay } from "../../domain/calendar.ts";
import { monthAround } from "../../domain/period.ts";
import type { IsoDate } from "../../domain/time.ts";
import { count } from "../../domain/wording.ts";
import type { Exchange } from "../exchange.ts";
import { LONG_READS } from "../long-reads.ts";
import { replayView } from "../views/replay.ts";
import { note } from "../views/screen.ts";
import { staffingView } from "../views/staffing.ts";
import type { Command, Handlers } from "./handler.ts";
import { showLong } from "./long.ts";

export const reportHandlers = {
  forecast: (exchange, value) => showLong(exchange, "forecast", value),
  report: (exchange, value) => showLong(exchange, "report", value),
  "access-log": (exchange, value) => showLong(exchange, "access-log", value),

  "review-month": (exchange, { from }) => showMonth(exchange, from),
  "drop-unlogged-calls"(exchange, { from }) {
    dropDisprovedCalls(exchange.desk, exchange.actor, monthAround(from));
    return showMonth(exchange, from);
  },
  "close-month"(exchange, { from, cash }) {
    closeMonth(exchange.desk, exchange.actor, monthAround(from), cash);
    return showMonth(exchange, from);
  },

  replay: (exchange) => replayCommand(exchange, ""),
  "report-file"(exchange, period) {
    sendReportFile(exchange.desk, exchange.actor, period);
    return exchange.say(note("The Excel file is on its way, in my direct message to you."));
  },
} satisfies Partial<Handlers>;

const forecastCommand: Command = (exchange, day) => {
  const { settings, now } = exchange.desk;
  return reportHandlers.forecast(exchange, {
    date: day ? parseDay(day, settings, now()) : undefined,
    page: 0,
  });
};

const reportCommand: Command = (exchange, words) => {
  const period = parsePeriod(exchange.desk, words);
  return reportHandlers.report(exchange, {
    ...period,
    part: period.from === period.to ? "languages" : "overview",
    page: 0,
  });
};

const logCommand: Command = (exchange, words) =>
  reportHandlers["access-log"](exchange, {
    ...parsePeriod(exchange.desk, words || "last month"),
    by: "languages",
    page: 0,
  });

function showMonth(exchange: Exchange, from: IsoDate): Promise<void> {
  return showLong(exchange, "review-month", { from });
}

const closeCommand: Command = (exchange, words) => showMonth(exchange, parseMonth(exchange.desk, words).from);

async function replayCommand(exchange: Exchange, words: string): Promise<void> {
  const { desk, actor, origin } = exchange;
  requireManager(actor);
  const period = parsePeriod(desk, words || "last month");
  const days = await LONG_READS.read(desk, "replayableDays", period);
  const where = origin.replyUrl ? "" : " The result will come as a direct message.";
  await exchange.show(note(`I am replaying ${count(days, "day")}. Each takes a few seconds.${where}`));
  await exchange.reply(replayView(await replay(desk, actor, period)));
}

const staffingCommand: Command = async (exchange, words) => {
  const { desk, actor } = exchange;
  requireManager(actor);
  const period = words ? parsePeriod(desk, words) : usualPeriod(desk);
  const days = await LONG_READS.read(desk, "replayableDays", period);
  await exchange.show(
    note(`I am replaying ${count(days, "day")} with one hire after another. That can take a few minutes.`),
  );
  await exchange.reply(staffingView(await staffing(desk, actor, period)));
};

export const reportCommands: Record<string, Command> = {
  forecast: forecastCommand,
  report: reportCommand,
  log: logCommand,
  close: closeCommand,
  replay: replayCommand,
  staffing: staffingCommand,
};
