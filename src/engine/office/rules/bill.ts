import { sum } from "../../common/lists.ts";
import { callPrice } from "./call.ts";
import { callOutPay, paidCallOuts } from "./call-out.ts";
import { orderedBill, payFor } from "./pay.ts";
import type { Request } from "./request.ts";
import type { Shift, Window } from "./terms.ts";

/** How a request ended, or one interpreter's part in it. */
export interface Session {
  request: Request;
  outcome: "in-person" | "staff-video" | "remote" | "unserved" | "no-show";
  /** Null if nobody went. */
  shift: Shift | null;
  /** For a no-show, `start` and `end` are when the interpreter came and was free again. */
  leaves: number;
  start: number;
  end: number;
  /** False for a second interpreter's part, so that the patient is charged for once. */
  first: boolean;
  /** Whether the interpreter was to connect by video, which a no-show's outcome does not say. */
  byVideo?: boolean;
}

export interface Costs {
  /** The bookings as ordered, and any cancellation fees. */
  fixed: number;
  /** What the bookings ran over. */
  variable: number;
  overtime: number;
  phone: number;
  /** Nobody is paid these two. */
  waiting: number;
  remotePenalty: number;
}

/** One interpreter's line of the bill. */
export interface Line {
  shift: Shift;
  /** With patients. */
  worked: number;
  /** The minutes that the pay is worked out from. */
  counted: number;
  ordered: number;
  total: number;
}

export function cashOf({ fixed, variable, overtime, phone }: Costs): number {
  return fixed + variable + overtime + phone;
}

export function totalOf(costs: Costs): number {
  return cashOf(costs) + costs.waiting + costs.remotePenalty;
}

/** The one bill: for an imagined day, a real one and a replayed one alike. */
export function billOf(
  shifts: readonly Shift[],
  sessions: readonly Session[],
  fees = 0,
): { costs: Costs; lines: Line[] } {
  const costs = { fixed: fees, variable: 0, overtime: 0, phone: 0, waiting: 0, remotePenalty: 0 };
  for (const session of sessions) if (session.first) chargeFor(session, costs);
  const worked = new Map<Shift | null, Session[]>(shifts.map((shift) => [shift, []]));
  for (const session of sessions) worked.get(session.shift)?.push(session);
  const lines = shifts.map((shift) => lineOf(shift, worked.get(shift)!));
  for (const { shift, ordered, total } of lines) {
    costs.fixed += ordered;
    costs[shift.booked ? "variable" : "overtime"] += total - ordered;
  }
  return { costs, lines };
}

/** Adds what a patient's wait and call come to. */
export function chargeFor({ request, outcome, start, end }: Session, costs: Costs): void {
  if (outcome === "no-show") return;
  const { tariff, perMinute, penalties } = request;
  if (outcome === "unserved") costs.waiting += penalties.unservedCost;
  else costs.waiting += penalties.waitCost * Math.max(0, start - request.time);
  if (outcome === "staff-video") costs.remotePenalty += penalties.videoPenalty;
  if (outcome !== "remote") return;
  costs.phone += tariff ? callPrice(tariff, start, end - start) : (perMinute ?? 0) * (end - start);
  costs.remotePenalty += penalties.remotePenalty;
}

function lineOf(shift: Shift, sessions: readonly Session[]): Line {
  const { pay, booked, hours } = shift;
  let worked = shift.worked ?? 0;
  let lastEnd = -Infinity;
  let pastHours = 0;
  let callOuts: Window[] | undefined;
  let calledOut = 0;
  for (const session of sessions) {
    const { leaves, start, end } = session;
    const stretch = hours.findLast(({ from }) => from <= leaves) ?? hours[0];
    if (stretch?.callOut !== undefined) {
      callOuts ??= [];
      callOuts.push({ from: leaves, to: end });
      calledOut += end - leaves;
      continue;
    }
    if (session.outcome !== "no-show") worked += end - start;
    lastEnd = Math.max(lastEnd, end);
    pastHours += Math.max(0, end - Math.max(leaves, stretch?.leavesAt ?? leaves));
  }
  const forCallOuts = callOuts
    ? sum(paidCallOuts(pay, callOuts).map(({ from, to }) => callOutPay(pay, to - from)))
    : 0;
  if (!booked) {
    const counted = pay.by === "load" ? Math.max(0, worked - pay.includedMinutes) : pastHours;
    return {
      shift,
      worked: worked + calledOut,
      counted,
      ordered: 0,
      total: Math.round((pay.hourly * counted) / 60) + forCallOuts,
    };
  }
  const counted = pay.by === "load" ? worked : Math.max(booked.to, Math.floor(lastEnd)) - booked.from;
  return {
    shift,
    worked: worked + calledOut,
    counted,
    ordered: orderedBill(pay, booked),
    total: payFor(pay, counted) + forCallOuts,
  };
}
