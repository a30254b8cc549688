import type { AccessLog } from "../../desk/report/access-log.ts";
import { logSummary, logTable, NO_CLAIM } from "../../desk/report/access-log-tables.ts";
import { periodName } from "../../domain/period.ts";
import { action } from "../actions.ts";
import { aside, button, buttons, lines } from "./blocks.ts";
import { table } from "./figures.ts";
import { md } from "./markup.ts";
import { pageOfRows } from "./paging.ts";
import { narrowed } from "./report.ts";
import { note, type Screen, screen } from "./screen.ts";

export function accessLogView(log: AccessLog, by: "languages" | "departments", at: number): Screen {
  const { from, to } = log;
  if (log.entries.length === 0) return note(`No encounter is recorded for ${periodName(log)}.`);
  const title = `Language-access log for ${periodName(log)}`;
  const other = by === "languages" ? "departments" : "languages";
  const { items, turner } = pageOfRows(narrowed(logTable(log, by), "All", "Nobody", "Unknown"), at, (page) =>
    action("access-log", { from, to, by, page }),
  );
  return screen(
    "Language-access log",
    title,
    lines(md`*${title}*`, ...logSummary(log)),
    buttons(
      button("Every encounter, in Excel", action("report-file", { from, to, log: true }), {
        style: "primary",
      }),
      button(
        other === "languages" ? "By language" : "By department",
        action("access-log", { from, to, by: other }),
      ),
    ),
    table(items),
    turner,
    aside(NO_CLAIM, "The file has tickets, and none of the hospital's references."),
  );
}
