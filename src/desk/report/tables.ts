import { DateTime } from "luxon";
import { languageName } from "../../domain/language.ts";
import { sum } from "../../domain/lists.ts";
import { OUTCOME_NAMES, OUTCOMES } from "../../domain/outcome.ts";
import { aboutDollars, COST_NAMES } from "../../domain/plan-wording.ts";
import { cashOf } from "../../domain/proposal.ts";
import type { Cents } from "../../domain/records.ts";
import {
  capitalized,
  count,
  dayName,
  dollars,
  exactDollars,
  minutes,
  percent,
  spansName,
} from "../../domain/wording.ts";
import type { Period } from "./period.ts";
import type { Report } from "./report.ts";
import type { ServiceGiven } from "./service.ts";

export function periodName({ from, to }: Period): string {
  return from === to
    ? dayName(from)
    : DateTime.fromISO(from, { zone: "utc", locale: "en-US" }).toFormat("LLLL yyyy");
}

const orDash = (value: number | null, word: (value: number) => string): string =>
  value === null ? "–" : word(value);

/** The report in a few sentences. Its counts add up to its total. */
export function reportSummary({
  total,
  emergencies,
  actual,
  assumedCash,
  planned,
  days,
  partial,
}: Report): string[] {
  const { requests, served, byPhone, unserved, noShows, cancelled, otherwise, unknown, open, assumed } =
    total;
  const { meanWaitMinutes, within15 } = total;
  const plannedDays =
    planned && planned.days < days.length ? ` for the ${count(planned.days, "day")} with a plan` : "";
  const part = (amount: number, what: string, guessed = 0): string =>
    `${amount} ${what}${guessed === 0 ? "" : guessed === amount ? " (assumed)" : ` (${guessed} assumed)`}`;
  const parts = [
    part(served, "served in person", assumed["in-person"]),
    part(byPhone, "by phone or video", assumed.phone + assumed.video),
    otherwise > 0 && part(otherwise, "served another way or refusing"),
    unserved > 0 && part(unserved, "with nobody", assumed.none),
    count(noShows, "no-show"),
    cancelled > 0 && part(cancelled, "canceled"),
    unknown > 0 && part(unknown, "not known"),
    open > 0 && part(open, "still waiting"),
  ];
  return [
    `${count(requests, "request")}: ${parts.filter(Boolean).join(", ")}.`,
    meanWaitMinutes !== null &&
      `The recorded waits averaged ${minutes(meanWaitMinutes)}, and ${percent(within15 ?? 0)} started within 15 minutes.`,
    emergencies.atOnce !== null && `${percent(emergencies.atOnce)} of emergencies started at once in person.`,
    `Cash cost ${dollars(cashOf(actual))}${planned ? `, against ${aboutDollars(planned.cash)} planned${plannedDays}` : ""}.`,
    assumedCash > 0 &&
      `Of the cash cost, ${dollars(assumedCash)} is for sessions whose outcome or length is assumed.`,
    unknown > 0 && "Any calls made for the patients whose outcome is not known are left out of the cost.",
    partial && "Today is not over, so these are the figures so far.",
  ].filter((line) => line !== false);
}

export function outcomeTable({ total: { outcomes, assumed, open, requests } }: Report): string[][] {
  const rows = OUTCOMES.filter((outcome) => outcomes[outcome] > 0).map((outcome) => [
    capitalized(OUTCOME_NAMES[outcome]),
    String(outcomes[outcome]),
    outcome === "unknown" ? "–" : String(assumed[outcome]),
  ]);
  const all = ["All", String(requests), String(sum(Object.values(assumed)) - assumed.unknown)];
  return [
    ["Outcome", "Patients", "Assumed"],
    ...rows,
    ...(open > 0 ? [["Still waiting", String(open), "–"]] : []),
    all,
  ];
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
      interpreters.some((other) => other !== row && other.name === row.name)
        ? `${row.name} (${row.id})`
        : row.name,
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
      `${dayName(line.date)}: ${line.name} (${line.id})${line.status === "billed" ? "" : `, ${line.status === "cancelled" ? "canceled" : line.state === "no-show" ? line.state : line.status}`}`,
      spansName([line.window], zone),
      `${line.workedMinutes} min`,
      `${line.billedMinutes} min`,
      ...[line.hourlyRate, line.otherFees + line.cancellationFee, line.total].map(exactDollars),
    ]),
  ];
}
