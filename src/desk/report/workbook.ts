import { languageName } from "../../domain/language.ts";
import { OUTCOMES } from "../../domain/outcome.ts";
import { COST_NAMES } from "../../domain/plan-wording.ts";
import { languageList, timeName } from "../../domain/wording.ts";
import { type Sheet, writeXlsx } from "../../files/write-table.ts";
import { financeSheets } from "./finance-sheets.ts";
import type { Report } from "./report.ts";
import type { ServiceGiven } from "./service.ts";
import { inDollars, rounded, sheetOf } from "./sheets.ts";
import { costLines } from "./tables.ts";

/** Spreadsheets look these rows up by name, so the workbook keeps the first release's. */
const WORKBOOK_NAMES: Record<string, string> = {
  [COST_NAMES.fixed]: "Part-timers' fees",
  [COST_NAMES.variable]: "Part-timers' extra hours",
  [COST_NAMES.overtime]: "Full-timers' overtime",
  [COST_NAMES.phone]: "Phone service",
};

function reportSheets(report: Report): Sheet[] {
  const { total, languages, interpreters, agencies, days } = report;
  const services: (ServiceGiven & { name: string })[] = [
    ...languages.map((row) => ({ ...row, name: languageName(row.language) })),
    { ...total, name: "All" },
  ];
  return [
    sheetOf("Languages", services, {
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
      unserved: (row) => row.unserved,
      "remote (%)": (row) => rounded(row.remoteShare, 100),
      "within 15 min (%)": (row) => rounded(row.within15, 100),
      "another way or refused": (row) => row.otherwise,
      "not known": (row) => row.unknown,
      "still waiting": (row) => row.open,
    }),
    sheetOf("Costs", costLines(report), {
      cost: (row) => WORKBOOK_NAMES[row.name] ?? row.name,
      "planned ($)": (row) => inDollars(row.planned),
      "actual ($)": (row) => inDollars(row.actual),
    }),
    sheetOf("Days", days, {
      date: (row) => row.date,
      requests: (row) => row.requests,
      "planned cash ($)": (row) => inDollars(row.planned),
      "actual cash ($)": (row) => inDollars(row.actual),
    }),
    sheetOf("Interpreters", interpreters, {
      id: (row) => row.id,
      name: (row) => row.name,
      type: (row) => row.type,
      days: (row) => row.days,
      sessions: (row) => row.sessions,
      "minutes worked": (row) => Math.round(row.minutes),
      "minutes on shift": (row) => Math.round(row.shiftMinutes),
      "use (%)": (row) => rounded(row.use, 100),
    }),
    sheetOf("Agencies", agencies, {
      agency: (row) => row.agency ?? "No agency",
      bookings: (row) => row.bookings,
      "fees ($)": (row) => inDollars(row.fixed),
      "extra hours ($)": (row) => inDollars(row.variable),
      "estimated bill ($)": (row) => inDollars(row.total),
      asked: (row) => row.asked,
      filled: (row) => row.filled,
      "no answer": (row) => row.unanswered,
      "median answer (min)": (row) => rounded(row.medianAnswerMinutes),
      "no-shows": (row) => row.noShows,
      "overbilled ($)": (row) => inDollars(row.overbilled),
    }),
    sheetOf("Bookings", report.bookings, {
      date: (row) => row.date,
      agency: (row) => row.agency,
      id: (row) => row.id,
      name: (row) => row.name,
      languages: (row) => languageList(row.languages),
      site: (row) => row.site,
      from: (row) => timeName(row.window.start, report.zone),
      to: (row) => timeName(row.window.end, report.zone),
      status: (row) => row.status,
      "minutes booked": (row) => row.bookedMinutes,
      "minutes worked": (row) => row.workedMinutes,
      "minutes billed": (row) => row.billedMinutes,
      "hourly rate ($)": (row) => inDollars(row.hourlyRate),
      "trip and other fees ($)": (row) => inDollars(row.otherFees),
      "cancellation fee ($)": (row) => inDollars(row.cancellationFee),
      "bill ($)": (row) => inDollars(row.total),
      state: (row) => row.state,
    }),
    sheetOf("Outcomes", OUTCOMES, {
      outcome: (outcome) => outcome,
      encounters: (outcome) => total.outcomes[outcome],
      assumed: (outcome) => total.assumed[outcome],
    }),
  ];
}

export function reportWorkbook(report: Report): Promise<Uint8Array> {
  return writeXlsx([...reportSheets(report), ...financeSheets(report)]);
}
