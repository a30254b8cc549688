import { languageName } from "../../domain/language.ts";
import type { Cents } from "../../domain/records.ts";
import { type Sheet, writeXlsx } from "../../files/write-table.ts";
import { type Actor, requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { tell } from "../tell.ts";
import type { Period, Report, Service } from "./report.ts";
import { costLines } from "./tables.ts";

const inDollars = (amount: Cents | null | undefined): number | null =>
  amount == null ? null : Math.round(amount) / 100;
const rounded = (value: number | null, times = 1): number | null =>
  value === null ? null : Math.round(10 * times * value) / 10;

function sheet<T>(
  name: string,
  items: T[],
  columns: Record<string, (item: T) => string | number | null>,
): Sheet {
  const rows = items.map((item) =>
    Object.fromEntries(Object.entries(columns).map(([column, read]) => [column, read(item)])),
  );
  return { name, columns: Object.keys(columns), rows };
}

function reportSheets(report: Report): Sheet[] {
  const { total, languages, interpreters, agencies, days } = report;
  const services: (Service & { name: string })[] = [
    ...languages.map((row) => ({ ...row, name: languageName(row.language) })),
    { ...total, name: "All" },
  ];
  return [
    sheet("Languages", services, {
      language: (row) => row.name,
      requests: (row) => row.requests,
      served: (row) => row.served,
      "by phone": (row) => row.byPhone,
      "no-shows": (row) => row.noShows,
      cancelled: (row) => row.cancelled,
      "mean wait (min)": (row) => rounded(row.meanWaitMinutes),
      "longest wait (min)": (row) => rounded(row.longestWaitMinutes),
      "served (%)": (row) => rounded(row.serviceLevel, 100),
      "at once (%)": (row) => rounded(row.atOnce, 100),
    }),
    sheet("Costs", costLines(report), {
      cost: (row) => row.name,
      "planned ($)": (row) => inDollars(row.planned),
      "actual ($)": (row) => inDollars(row.actual),
    }),
    sheet("Days", days, {
      date: (row) => row.date,
      requests: (row) => row.requests,
      "planned cash ($)": (row) => inDollars(row.planned),
      "actual cash ($)": (row) => inDollars(row.actual),
    }),
    sheet("Interpreters", interpreters, {
      id: (row) => row.id,
      name: (row) => row.name,
      type: (row) => row.type,
      days: (row) => row.days,
      sessions: (row) => row.sessions,
      "minutes worked": (row) => Math.round(row.minutes),
      "minutes on shift": (row) => Math.round(row.shiftMinutes),
      "use (%)": (row) => rounded(row.use, 100),
    }),
    sheet("Agencies", agencies, {
      agency: (row) => row.agency ?? "No agency",
      bookings: (row) => row.bookings,
      "fees ($)": (row) => inDollars(row.fixed),
      "extra hours ($)": (row) => inDollars(row.variable),
      "estimated bill ($)": (row) => inDollars(row.total),
    }),
  ];
}

export function reportWorkbook(report: Report): Promise<Uint8Array> {
  return writeXlsx(reportSheets(report));
}

export function sendReportFile(desk: Desk, actor: Actor, period: Period): void {
  requireManager(actor);
  desk.transact(() => tell(desk, actor.id, { kind: "report-file", ...period }));
}
