import type { DayBill } from "../../domain/bill.ts";
import { adjusted, changesBetween, type EntryChange, entryOf } from "../../domain/ledger.ts";
import { unique } from "../../domain/lists.ts";
import { monthOf } from "../../domain/period.ts";
import type { IsoDate } from "../../domain/time.ts";
import { capitalized, listed } from "../../domain/wording.ts";
import {
  addAdjustment,
  adjustmentsBetween,
  closedEntries,
  closingOf,
  detailsOfAct,
} from "../../store/day/months.ts";
import { invoiceLinesBetween } from "../../store/records/invoices.ts";
import type { AuditEntry } from "../../store/upkeep/audit.ts";
import type { Desk } from "../desk.ts";
import { encountersOn } from "./encounters.ts";
import { ledgerOn } from "./ledger.ts";

/** What has changed a day, as the audit trail has it. */
export type Act = Pick<AuditEntry, "actor" | "action"> & Partial<Pick<AuditEntry, "detail">>;

const WHY: Record<string, string> = {
  correct: "A correction",
  served: "The clinic said how the patient was served",
  confirm: "A late yes from the agency",
  decline: "The agency did not fill a booking",
  "import history": "A call log or history was imported",
  "import timesheets": "A timesheet was imported",
  "import patients": "A patient list was imported",
  "import invoices": "An invoice was imported",
  "accept invoice": "An invoice was accepted",
  "dispute invoice": "An invoice was disputed",
  "reopen invoice": "A decision on an invoice was taken back",
  "remove invoice": "An invoice was removed",
  "close day": "The day's records were completed",
};

const LONGEST_DETAIL = 160;

/** A closed month's figures stand, so whatever `act` has changed in one of its days is written beside them. */
export function adjustClosedMonth(
  desk: Desk,
  date: IsoDate,
  bill: DayBill,
  { actor, action, detail }: Act,
): void {
  const { db } = desk;
  if (!closingOf(db, monthOf(date))) return;
  const changes = changesBetween(
    adjusted(closedEntries(db, date), adjustmentsBetween(db, date)),
    ledgerOn(desk, date, bill, encountersOn(desk, date)),
  );
  if (changes.length === 0) return;
  const cause = invoicesBehind(desk, date, changes, { actor, action }) || detail;
  const why = `${WHY[action] ?? capitalized(action)}${cause ? `: ${shortened(cause)}` : ""}`;
  addAdjustment(db, { date, at: desk.now(), actor, why, changes });
}

/** One decision can cover many invoices, of which only those with a line for this day and agency are its cause. */
function invoicesBehind(
  { db, now }: Desk,
  date: IsoDate,
  changes: readonly EntryChange[],
  { actor, action }: Act,
): string {
  const agencies = changes.map((change) => entryOf(change).agency);
  const details = detailsOfAct(db, now(), actor, action);
  const names = invoiceLinesBetween(db, date, date).flatMap(({ agency, invoice }) =>
    agencies.includes(agency) ? `${invoice} from ${agency}` : [],
  );
  return listed(unique(names).filter((name) => details.some((detail) => detail.startsWith(`${name},`))));
}

/** The audit trail has all of it. */
function shortened(detail: string): string {
  return detail.length <= LONGEST_DETAIL
    ? detail
    : `${detail.slice(0, LONGEST_DETAIL).replace(/,? \S*$/, "")}…`;
}
