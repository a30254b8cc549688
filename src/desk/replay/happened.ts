import { sum } from "../../domain/lists.ts";
import type { Outcome } from "../../domain/outcome.ts";
import { isRemote } from "../../domain/outcome.ts";
import { cashOf } from "../../domain/proposal.ts";
import type { Cents } from "../../domain/records.ts";
import { fold } from "../../domain/suggest.ts";
import type { IsoDate } from "../../domain/time.ts";
import { fixedBill } from "../../store/day/bills.ts";
import { activeRoster } from "../../store/records/roster.ts";
import type { Desk } from "../desk.ts";
import { encountersOn, termsOn } from "../report/encounters.ts";
import { piecemeal } from "../running/piecemeal.ts";
import type { Recorded, RecordedDay } from "./recorded.ts";

/** What the records say of one replayed day, within the desk's hours. Money is in cents. */
export interface HappenedDay {
  date: IsoDate;
  knownFrom: "desk" | "history";
  /** Those who came, by how they were served. */
  patients: Record<Way, number>;
  /** Patients who needed a person and went remote, or who had no interpreter. */
  withoutPerson: number;
  /** All that is known to have been paid. */
  cash: Cents;
  /** Its parts that went to the office's own staff, that paid for calls, and that rest on an assumed outcome or length. */
  staffPay: Cents;
  calls: Cents;
  assumed: Cents;
  /** What the cash leaves out: encounters with no cost, bookings that were never answered, and visits with no row. */
  gaps: Record<"unpriced" | "unconfirmed" | "unrecorded", number>;
}

export const WAYS = ["inPerson", "remote", "otherwise", "unknown"] as const;
export type Way = (typeof WAYS)[number];

/** One encounter, as either record gives it. */
interface Known {
  outcome: Outcome;
  needsPerson: boolean;
  /** Null if it is not known. */
  cost: Cents | null;
  isStaff: boolean;
}

const WAY_OF: Record<Outcome, Way | null> = {
  "in-person": "inPerson",
  video: "remote",
  phone: "remote",
  "staff-video": "remote",
  "bilingual-staff": "otherwise",
  companion: "otherwise",
  refused: "otherwise",
  none: "otherwise",
  unknown: "unknown",
  "no-show": null,
  cancelled: null,
};

const THE_STAFF = /^((our|own|hospital) )?(staff|in.?house|internal|employee)( interpreters?)?$|\(staff\)$/;

export function isWhole({ gaps }: HappenedDay): boolean {
  return sum(Object.values(gaps)) === 0;
}

export function asItHappened(desk: Desk, days: readonly RecordedDay[]): Promise<HappenedDay[]> {
  const staff = activeRoster(desk.db)
    .filter(({ type }) => type === "full-time")
    .flatMap(({ id, name }) => [fold(id), fold(name)]);
  const read = ({ request, minutes, row: { mode, provider, amount } }: Recorded): Known => {
    const who = fold(provider ?? "");
    const isStaff = mode === "staff-video" || staff.includes(who) || THE_STAFF.test(who);
    const isNoShow = minutes === null;
    return {
      outcome: isNoShow ? "no-show" : (mode ?? (isStaff ? "in-person" : "unknown")),
      needsPerson: request.inPerson,
      // An agency bills for a patient who never came, so a no-show is free only if it names nobody.
      cost: amount ?? (isStaff || (isNoShow && !provider) ? 0 : null),
      isStaff,
    };
  };
  return piecemeal(
    desk,
    days,
    (day) => fromTheDesk(desk, day, read) ?? fromTheHistory(day, day.rows.map(read)),
  );
}

function fromTheHistory({ inputs, unrecorded }: RecordedDay, known: Known[]): HappenedDay {
  // Where the history has visits in person, one that it lacks was canceled. A call log just does not know of them.
  const hasVisits = known.some(({ outcome }) => outcome === "in-person");
  return {
    date: inputs.date,
    knownFrom: "history",
    ...tallied(known),
    assumed: 0,
    gaps: { unpriced: unpricedAmong(known), unconfirmed: 0, unrecorded: hasVisits ? 0 : unrecorded },
  };
}

/** Null unless the day is closed and people really worked it through the desk, which may also run beside the old way. */
function fromTheDesk(desk: Desk, day: RecordedDay, read: (row: Recorded) => Known): HappenedDay | null {
  const { date } = day.inputs;
  const bill = fixedBill(desk.db, date);
  if (!bill) return null;
  const all = encountersOn(desk, date);
  const wasWorked =
    bill.bookings.some(({ status }) => status === "billed") ||
    all.some(({ source }) => source === "desk" || source === "timesheet");
  if (!wasWorked) return null;

  const { open } = termsOn(desk, date);
  const inHours = all.filter(
    ({ request }) => open.start <= request.arrivedAt && request.arrivedAt < open.end,
  );
  const shareOf = (some: typeof all): Cents => sum(some.map(({ request }) => bill.shares[request.id] ?? 0));
  const own = inHours.map(({ outcome, request }): Known => {
    const call = request.ending?.call;
    const isUnpriced =
      call && !bill.shares[request.id] && call.amount === undefined && call.service?.perMinute == null;
    // The bill has its cost.
    return {
      outcome: outcome ?? "unknown",
      needsPerson: request.inPerson,
      cost: isUnpriced ? null : 0,
      isStaff: false,
    };
  });
  // The bill has a log's calls already, but not a visit that never came through the desk.
  const others = day.rows
    .filter(({ isKnownToDesk }) => !isKnownToDesk)
    .map(read)
    .filter(({ outcome }) => !isRemote(outcome));
  const { cash, staffPay, calls: _, ...service } = tallied([...own, ...others]);
  const afterHours = all.filter((each) => !inHours.includes(each));
  const callsAfterHours = shareOf(afterHours.filter(({ request }) => request.ending?.call));
  const staffAfterHours = Math.min(bill.actual.overtime, shareOf(afterHours) - callsAfterHours);
  return {
    date,
    knownFrom: "desk",
    ...service,
    cash: cash + Math.round(cashOf(bill.actual)) - shareOf(afterHours),
    staffPay: staffPay + bill.actual.overtime - staffAfterHours,
    calls: Math.round(bill.actual.phone) - callsAfterHours,
    assumed: shareOf(inHours.filter(({ isEstimated }) => isEstimated)),
    gaps: {
      unpriced: unpricedAmong([...own, ...others]),
      unconfirmed: bill.bookings.filter(({ status }) => status === "unconfirmed").length,
      unrecorded: 0,
    },
  };
}

function unpricedAmong(known: Known[]): number {
  return known.filter(({ cost }) => cost === null).length;
}

function tallied(
  known: Known[],
): Pick<HappenedDay, "patients" | "withoutPerson" | "cash" | "staffPay" | "calls"> {
  const costOf = (some: Known[]): Cents => sum(some.map(({ cost }) => cost ?? 0));
  const patients = { inPerson: 0, remote: 0, otherwise: 0, unknown: 0 };
  for (const way of known.flatMap(({ outcome }) => WAY_OF[outcome] ?? [])) patients[way]++;
  return {
    patients,
    withoutPerson: known.filter(
      ({ outcome, needsPerson }) => outcome === "none" || (needsPerson && WAY_OF[outcome] === "remote"),
    ).length,
    cash: costOf(known),
    staffPay: costOf(known.filter(({ isStaff }) => isStaff)),
    calls: costOf(known.filter(({ outcome }) => isRemote(outcome))),
  };
}
