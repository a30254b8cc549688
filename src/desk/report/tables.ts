import { DateTime } from "luxon";
import { languageName } from "../../domain/language.ts";
import { aboutDollars, COST_NAMES } from "../../domain/plan-wording.ts";
import { cashOf } from "../../domain/proposal.ts";
import type { Cents } from "../../domain/records.ts";
import { count, dayName, dollars, exactDollars, minutes, percent } from "../../domain/wording.ts";
import type { Period, Report, Service } from "./report.ts";

export function periodName({ from, to }: Period): string {
  return from === to
    ? dayName(from)
    : DateTime.fromISO(from, { zone: "utc", locale: "en-US" }).toFormat("LLLL yyyy");
}

const orDash = (value: number | null, word: (value: number) => string): string =>
  value === null ? "–" : word(value);

/** The report in a few sentences. */
export function reportSummary({ total, emergencies, actual, planned, days, partial }: Report): string[] {
  const { requests, served, byPhone, noShows, meanWaitMinutes } = total;
  const plannedDays =
    planned && planned.days < days.length ? ` for the ${count(planned.days, "day")} with a plan` : "";
  return [
    `${count(requests, "request")}: ${served} served in person, ${byPhone} by phone, ${count(noShows, "no-show")}.`,
    meanWaitMinutes !== null && `The average wait was ${minutes(meanWaitMinutes)}.`,
    emergencies.atOnce !== null && `${percent(emergencies.atOnce)} of emergencies started at once.`,
    `Cash cost ${dollars(cashOf(actual))}${planned ? `, against ${aboutDollars(planned.cash)} planned${plannedDays}` : ""}.`,
    partial && "Today is not over, so these are the figures so far.",
  ].filter((line) => line !== false);
}

export function languageTable({ languages, total }: Report): string[][] {
  const row = (name: string, service: Service): string[] => [
    name,
    String(service.requests),
    orDash(service.serviceLevel, percent),
    orDash(service.atOnce, percent),
    orDash(service.meanWaitMinutes, minutes),
    orDash(service.longestWaitMinutes, minutes),
    String(service.byPhone),
    String(service.noShows),
  ];
  return [
    ["Language", "Requests", "Served", "At once", "Average wait", "Longest", "By phone", "No-shows"],
    row("All", total),
    ...languages.map((service) => row(languageName(service.language), service)),
  ];
}

export function costLines({
  planned,
  actual,
}: Report): { name: string; planned: Cents | null; actual: Cents }[] {
  const line = (part: keyof typeof actual) => ({
    name: COST_NAMES[part],
    planned: planned?.[part] ?? null,
    actual: actual[part],
  });
  const cash = { name: "Cash in all", planned: planned?.cash.mean ?? null, actual: cashOf(actual) };
  return [line("fixed"), line("variable"), line("overtime"), line("phone"), cash, line("waiting")];
}

export function costTable(report: Report): string[][] {
  const lines = costLines(report).map(({ name, planned, actual }) => [
    name,
    orDash(planned, dollars),
    dollars(actual),
  ]);
  return [["Cost", "Planned", "Actual"], ...lines];
}

export function agencyTable({ agencies }: Report): string[][] {
  return [
    ["Agency", "Bookings", "Fees", "Extra hours", "Estimated bill"],
    ...agencies.map(({ agency, bookings, fixed, variable, total }) => [
      agency ?? "No agency",
      String(bookings),
      ...[fixed, variable, total].map(exactDollars),
    ]),
  ];
}

export function useTable({ interpreters }: Report): string[][] {
  return [
    ["Interpreter", "Days", "Sessions", "Worked", "Use"],
    ...interpreters.map((row) => [
      row.name,
      String(row.days),
      String(row.sessions),
      minutes(row.minutes),
      percent(row.use),
    ]),
  ];
}
