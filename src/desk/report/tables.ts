import { languageName } from "../../domain/language.ts";
import { groupBy, sum } from "../../domain/lists.ts";
import { OUTCOME_NAMES, OUTCOMES } from "../../domain/outcome.ts";
import { aboutDollars, CASH_PARTS, COST_NAMES, PENALTY_PARTS } from "../../domain/plan-wording.ts";
import { cashOf } from "../../domain/proposal.ts";
import type { Cents } from "../../domain/records.ts";
import {
  capitalized,
  count,
  dayName,
  dollars,
  exactDollars,
  listed,
  minutes,
  percent,
  spansName,
} from "../../domain/wording.ts";
import { departmentName } from "./departments.ts";
import type { Report } from "./report.ts";
import type { ServiceGiven } from "./service.ts";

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
  payees,
  agencies,
}: Report): string[] {
  const { requests, served, byPhone, unserved, noShows, cancelled, otherwise, unknown, open, assumed } =
    total;
  const { meanWaitMinutes, within15 } = total;
  const onVideo = total.outcomes["staff-video"];
  const invoiced = payees.filter(({ billed }) => billed !== null);
  const overbilled = sum(agencies.map((agency) => agency.overbilled));
  const plannedDays =
    planned && planned.days < days.length ? ` for the ${count(planned.days, "day")} with a plan` : "";
  const part = (amount: number, what: string, guessed = 0): string =>
    `${amount.toLocaleString("en-US")} ${what}${guessed === 0 ? "" : guessed === amount ? " (assumed)" : ` (${guessed} assumed)`}`;
  const parts = [
    part(served, "served in person", assumed["in-person"]),
    onVideo > 0 && part(onVideo, "by staff video", assumed["staff-video"]),
    part(byPhone - onVideo, "by phone or video", assumed.phone + assumed.video),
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
    meanWaitMinutes !== null &&
      assumed["in-person"] + assumed["staff-video"] > 0 &&
      "Those figures take an assumed session to have begun as planned.",
    emergencies.atOnce !== null && `${percent(emergencies.atOnce)} of emergencies started at once in person.`,
    `Cash cost ${dollars(cashOf(actual))}${planned ? `, against ${aboutDollars(planned.cash)} planned${plannedDays}` : ""}.`,
    invoiced.length > 0 &&
      `Invoices from ${listed(
        invoiced.flatMap(({ agency }) => agency ?? []),
        3,
      )} ask for ${dollars(sum(invoiced.map(({ billed }) => billed ?? 0)))}, against ${dollars(sum(invoiced.map(({ expected }) => expected)))} expected.${overbilled > 0 ? ` They overbill by ${exactDollars(overbilled)}.` : ""}`,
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
  isForLowestBill,
}: Report): { name: string; planned: Cents | null; actual: Cents }[] {
  const line = (part: keyof typeof actual) => ({
    name: COST_NAMES[part],
    planned: planned?.[part] ?? null,
    actual: actual[part],
  });
  const cash = { name: "Cash in all", planned: planned?.cash.mean ?? null, actual: cashOf(actual) };
  return [...CASH_PARTS.map(line), cash, ...(isForLowestBill ? [] : PENALTY_PARTS.map(line))];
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
    ...agencies
      .filter(({ bookings, total }) => bookings > 0 || total !== 0)
      .map(({ agency, bookings, fixed, variable, total }) => [
        agency ?? "No agency",
        String(bookings),
        ...[fixed, variable, total].map(exactDollars),
      ]),
  ];
}

export function recordTable({ agencies }: Report): string[][] {
  return [
    ["Agency", "Filled", "No answer", "Median answer", "No-shows", "Overbilled"],
    ...agencies
      .filter(({ asked, overbilled }) => asked > 0 || overbilled > 0)
      .map(({ agency, asked, filled, unanswered, medianAnswerMinutes, noShows, overbilled }) => [
        agency ?? "No agency",
        asked > 0 ? `${filled} of ${asked}` : "–",
        String(unanswered),
        orDash(medianAnswerMinutes, minutes),
        String(noShows),
        exactDollars(overbilled),
      ]),
  ];
}

export const OTHER_PAYEES = "Own staff and other";

export function payeeTable({ payees }: Report, money = exactDollars): string[][] {
  const of = (part: "expected" | "billed" | "disputed" | "cash"): Cents =>
    sum(payees.map((payee) => payee[part] ?? 0));
  const billed = payees.some((payee) => payee.billed !== null) ? of("billed") : null;
  const all = { agency: "All", expected: of("expected"), billed, disputed: of("disputed"), cash: of("cash") };
  return [
    ["Paid to", "Expected", "Billed", "Disputed", "Cash"],
    ...(payees.length > 1 ? [...payees, all] : payees).map((payee) => [
      payee.agency ?? OTHER_PAYEES,
      ...[payee.expected, payee.billed, payee.disputed || null, payee.cash].map((amount) =>
        orDash(amount, money),
      ),
    ]),
  ];
}

export function departmentTable({ departments, total, actual }: Report): string[][] {
  return [
    ["Department", "Encounters", "Cost"],
    ...departments.map((each) => [departmentName(each), String(each.encounters), exactDollars(each.cost)]),
    ...(departments.length > 1 ? [["All", String(total.requests), exactDollars(cashOf(actual))]] : []),
  ];
}

/** Past this many, a line for each booking would bury the staff. */
const INTERPRETERS_LISTED = 30;

export function useTable({ from, to, interpreters, bookings }: Report): string[][] {
  const agencies = new Map(bookings.map(({ id, agency }) => [id, agency]));
  const isLong = from !== to && interpreters.length > INTERPRETERS_LISTED;
  const groups = groupBy(interpreters, (row) => (isLong && row.days === 1 && agencies.get(row.id)) || row);
  return [
    ["Interpreter", "Days", "Sessions", "Worked", "Use"],
    ...[...groups].map(([key, own]) => {
      const of = (part: "days" | "sessions" | "minutes" | "shiftMinutes"): number =>
        sum(own.map((row) => row[part]));
      const name =
        typeof key === "string"
          ? `Interpreters from ${key}`
          : interpreters.some((other) => other !== key && other.name === key.name)
            ? `${key.name} (${key.id})`
            : key.name;
      const use = of("shiftMinutes") > 0 ? of("minutes") / of("shiftMinutes") : 0;
      return [name, String(of("days")), String(of("sessions")), minutes(of("minutes")), percent(use)];
    }),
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
