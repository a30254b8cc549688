import { groupBy, unique } from "../../domain/lists.ts";
import type { IsoDate } from "../../domain/time.ts";
import { recordedFrom } from "../../store/day/bills.ts";
import { datesWithBookings } from "../../store/day/bookings.ts";
import { storedDays } from "../../store/day/days.ts";
import { datesWithRequests } from "../../store/day/requests.ts";
import { visitTimesFrom } from "../../store/day/visit-times.ts";
import type { DayInputs } from "../day/inputs.ts";
import { dayInputs } from "../day/inputs.ts";
import type { Desk } from "../desk.ts";
import { bringUpToDate } from "../report/closing.ts";
import type { Check } from "./check.ts";
import { check } from "./check.ts";
import { overlookedVisits, untruePromises, wrongOrders } from "./rules/coming.ts";
import { brokenAgreements, doubleBookings, driftingBills, lackOutcomes } from "./rules/past.ts";

/** One way in which the records break a rule. The message names what to mend. */
export interface Breach {
  rule: number;
  date: IsoDate;
  message: string;
}

/** Each says what is wrong with one day. */
type Rule = (desk: Desk, inputs: DayInputs) => string[];

/** What holds after every change, in the order of docs/records.md. */
export const RULES: [name: string, find: Rule][] = [
  ["one outcome each", lackOutcomes],
  ["nobody overlooked", overlookedVisits],
  ["one place at a time", doubleBookings],
  ["orders match bookings", wrongOrders],
  ["promises are true", untruePromises],
  ["agreements stand", brokenAgreements],
  ["past bills stay", driftingBills],
];

/** Checks every day from `since` on. Days that were purged, or were over before the upgrade, are exempt. */
export function checkRules(desk: Desk, since: IsoDate = ""): Breach[] {
  const { db } = desk;
  bringUpToDate(desk);
  const from = since > recordedFrom(db) ? since : recordedFrom(db);
  const dates = unique([
    ...storedDays(db, from).map(({ date }) => date),
    ...visitTimesFrom(db, from).map(({ date }) => date),
    ...datesWithRequests(db, from, "9999"),
    ...datesWithBookings(db, from),
  ]).sort();
  return dates.flatMap((date) => {
    const inputs = dayInputs(desk, date);
    return RULES.flatMap(([, find], index) =>
      find(desk, inputs).map((message) => ({ rule: index + 1, date, message })),
    );
  });
}

const BREACHES_NAMED = 5;

/** For `doctor`: a line for each rule that is broken, or one that says that all hold. */
export function ruleChecks(desk: Desk): Check[] {
  const broken = [...groupBy(checkRules(desk), ({ rule }) => rule)].sort(([a], [b]) => a - b);
  if (broken.length === 0) return [check("records", false, `All ${RULES.length} rules of the records hold.`)];
  return broken.map(([rule, own]) => {
    const named = own.slice(0, BREACHES_NAMED).map(({ date, message }) => `On ${date}, ${message}`);
    const rest = own.length > BREACHES_NAMED ? [`There are ${own.length - BREACHES_NAMED} more.`] : [];
    return check(
      "records",
      [`Rule ${rule} (${RULES[rule - 1]?.[0]}) is broken.`, ...named, ...rest].join(" "),
      "",
    );
  });
}
