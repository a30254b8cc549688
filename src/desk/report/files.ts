import { type Period, periodName } from "../../domain/period.ts";
import { type Actor, requireManager, SCHEDULE } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { tell } from "../notices/tell.ts";
import { accessLog } from "./access-log.ts";
import { logWorkbook } from "./access-log-tables.ts";
import { reportOn } from "./report.ts";
import { reportWorkbook } from "./workbook.ts";

/** A period's report or, with `log`, its language-access log. */
export type WantedFile = Period & { log?: boolean };

export function sendReportFile(desk: Desk, actor: Actor, wanted: WantedFile): void {
  requireManager(actor);
  desk.transact(() => tell(desk, actor.id, { kind: "report-file", ...wanted }));
}

/** The workbook as it goes to Slack, where an encounter has only its ticket. */
export async function reportFile(
  desk: Desk,
  { from, to, log }: WantedFile,
): Promise<{ name: string; title: string; bytes: Uint8Array }> {
  const period = { from, to };
  return {
    name: `${log ? "language-access-log" : "report"}-${from}-to-${to}.xlsx`,
    title: `${log ? "Language-access log" : "Report"} for ${periodName(period)}`,
    bytes: await (log
      ? logWorkbook(accessLog(desk, SCHEDULE, period))
      : reportWorkbook(reportOn(desk, SCHEDULE, period))),
  };
}
