import type { BookingLine } from "../../domain/bill.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import { wasFilled } from "../../domain/fill.ts";
import { groupBy, sum, unique } from "../../domain/lists.ts";
import type { Cents } from "../../domain/records.ts";
import { MINUTE } from "../../domain/time.ts";
import { median } from "./service.ts";

/** An agency's bookings in a period, and how it answered for them. Null is the hospital's own part-timers. */
export interface AgencyRecord {
  agency: string | null;
  /** Those that are billed. */
  bookings: number;
  fixed: Cents;
  variable: Cents;
  total: Cents;
  /** It leaves out a booking whose answer is not yet due, and one that the office canceled before it was. */
  asked: number;
  filled: number;
  /** Of those asked, how many have no answer on record. */
  unanswered: number;
  medianAnswerMinutes: number | null;
  noShows: number;
  overbilled: Cents;
}

export function agenciesOf(
  lines: readonly BookingLine[],
  records: readonly BookingRecord[],
  invoiced: readonly { agency: string; overbilled: Cents }[],
): AgencyRecord[] {
  const billed = groupBy(
    lines.filter((line) => line.total !== 0 || line.status === "billed"),
    ({ agency }) => agency,
  );
  const asked = groupBy(
    records.filter(({ steps, state }) => wasFilled(steps) !== null || state === "expired"),
    ({ terms }) => terms.agency,
  );
  const invoices = groupBy(invoiced, ({ agency }): string | null => agency);
  return unique([...billed.keys(), ...asked.keys(), ...invoices.keys()]).map((agency) => {
    const [own, answers] = [billed.get(agency) ?? [], asked.get(agency) ?? []];
    const [fixed, total] = [sum(own.map(({ ordered }) => ordered)), sum(own.map((line) => line.total))];
    const waits = answers.flatMap((record) => answerMinutesOf(record) ?? []);
    return {
      agency,
      bookings: own.filter(({ status }) => status === "billed").length,
      fixed,
      variable: total - fixed,
      total,
      asked: answers.length,
      filled: answers.filter(({ steps }) => wasFilled(steps)).length,
      unanswered: answers.length - waits.length,
      medianAnswerMinutes: median(waits),
      noShows: answers.filter(({ state }) => state === "no-show").length,
      overbilled: sum((invoices.get(agency) ?? []).map(({ overbilled }) => overbilled)),
    };
  });
}

/** By the clock, from when the order was mailed, or else approved, to its first yes or no. */
function answerMinutesOf({ steps }: BookingRecord): number | null {
  const answer = steps.findIndex(
    (step) => step.kind === "confirm" || (step.kind === "decline" && step.from !== "roster"),
  );
  const asked = steps.slice(0, answer).find(({ kind }) => kind === "send") ?? steps[0];
  return answer > 0 && asked ? Math.max(0, (steps[answer]?.at ?? 0) - asked.at) / MINUTE : null;
}
