import { DateTime } from "luxon";
import { languageName } from "../../domain/language.ts";
import { aboutDollars, COST_NAMES } from "../../domain/plan-wording.ts";
import { cashOf } from "../../domain/proposal.ts";
import type { Cents } from "../../domain/records.ts";
import { count, dayName, dollars, exactDollars, minutes, percent, spansName } from "../../domain/wording.ts";
import type { Period } from "./period.ts";
import type { Report, ServiceGiven } from "./report.ts";

export function periodName({ from, to }: Period): string {
  return from === to
    ? dayName(from)
    : DateTime.fromISO(from, { zone: "utc", locale: "en-US" }).toFormat("LLLL yyyy");
}

const orDash = (value: number | null, word: (value: number) => string): string =>
  value === null ? "–" : word(value);

/** The report in a few sentences. */
export function reportSummary({ total, emergencies, actual, planned, days, partial }: Report): string[] {
  const { requests, served, byPhone, unserved, noShows, meanWaitMinutes, within15 } = total;
  const plannedDays =
    planned && planned.days < days.length ? ` for the ${count(planned.days, "day")} with a plan` : "";
  return [
    `${count(requests, "request")}: ${served} served in person, ${byPhone} by phone or video, ${unserved > 0 ? `${unserved} with nobody, ` : ""}${count(noShows, "no-show")}.`,
    meanWaitMinutes !== null &&
      `The average wait was ${minutes(meanWaitMinutes)}, and ${percent(within15 ?? 0)} started within 15 minutes.`,
    emergencies.atOnce !== null && `${percent(emergencies.atOnce)} of emergencies started at once in person.`,
    `Cash cost ${dollars(cashOf(actual))}${planned ? `, against ${aboutDollars(planned.cash)} planned${plannedDays}` : ""}.`,
    partial && "Today is not over, so these are the figures so far.",
  ].filter((line) => line !== false);
}

export function languageTable({ languages, total }: Report): string[][] {
  const row = (name: string, service: ServiceGiven): string[] => [
    name,
    String(service.requests),
    orDash(service.serviceLevel, percent),
    orDash(service.remoteShare, percent),
    orDash(service.within15, percent),
    orDash(service.meanWaitMinutes, minutes),
    orDash(service.longestWaitMinutes, minutes),

    String(service.noShows),
  ];
  return [
    ["Language", "Requests", "In person", "Remote", "Within 15 min", "Average wait", "Longest", "No-shows"],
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
  return [
    line("fixed"),
    line("variable"),
    line("overtime"),
    line("phone"),
    cash,
    line("waiting"),
    line("remotePenalty"),
  ];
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
    ["Agency", "Bookings", "As ordered", "Extra time", "Estimated bill"],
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

export function bookingTable({ bookings, zone }: Report): string[][] {
  return [
    ["Booking", "Booked", "Worked", "Billed", "Rate", "Fees", "Bill"],
    ...bookings.map((line) => [
      `${dayName(line.date)}: ${line.name} (${line.id})${line.status === "billed" ? "" : `, ${line.status === "cancelled" ? "canceled" : line.status}`}`,
      spansName([line.window], zone),
      `${line.workedMinutes} min`,
      `${line.billedMinutes} min`,
      ...[line.hourlyRate, line.otherFees + line.cancellationFee, line.total].map(exactDollars),
    ]),
  ];
}
