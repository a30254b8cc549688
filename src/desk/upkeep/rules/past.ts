import { isDeepStrictEqual } from "node:util";
import type { DayBill } from "../../../domain/bill.ts";
import { idsOf } from "../../../domain/booking.ts";
import { asksForMore, hasLostVisit, isStanding, recordOf } from "../../../domain/booking-life.ts";
import { groupBy } from "../../../domain/lists.ts";
import { cashOf } from "../../../domain/proposal.ts";
import type { Request } from "../../../domain/request.ts";
import type { Span } from "../../../domain/time.ts";
import { DAY, MINUTE } from "../../../domain/time.ts";
import { exactDollars, momentName, timeName } from "../../../domain/wording.ts";
import { billsOn, fixedBill, unsettledDates } from "../../../store/day/bills.ts";
import { whoIs } from "../../../store/day/bookings.ts";
import { jobsOn } from "../../../store/day/jobs.ts";
import { proposalsOn } from "../../../store/day/proposals.ts";
import { requestFrom } from "../../../store/day/requests.ts";
import { SCHEDULE } from "../../actor.ts";
import type { DayInputs } from "../../day/inputs.ts";
import { allVisits } from "../../day/inputs.ts";
import { originOf } from "../../day/patients.ts";
import type { Desk } from "../../desk.ts";
import { heldJobsOf, requestOf } from "../../live/moves.ts";
import { workOutBill } from "../../report/bill.ts";
import { encountersOn } from "../../report/encounters.ts";

// The rules about what has happened.

export function lackOutcomes(desk: Desk, inputs: DayInputs): string[] {
  const { date, open } = inputs;
  // A session can outlast its day, but not the next one.
  if (desk.now() < open.end + DAY && fixedBill(desk.db, date) === null) return [];
  const mend = `Record what happened with /interpreters sessions ${date}.`;
  const encounters = encountersOn(desk, date);
  const counted = new Set(encounters.map(({ request }) => request.ticket));
  // A change of the desk's hours can put a night's visit on the day before or after.
  const lost = allVisits(inputs).filter(
    (visit) => !counted.has(visit.ticket) && !requestFrom(desk.db, originOf(visit)),
  );
  // A late Start, or a manager who sends someone after all, opens a request on a day that had been closed.
  const isTakenUpAgain = (request: Request): boolean =>
    Math.max(request.requeuedAt ?? 0, ...heldJobsOf(desk, request).map(({ givenAt }) => givenAt)) >
    desk.now() - DAY;
  const assumed = encounters.filter(({ request, source }) => request.listed && source === "assumed");
  const twice = [...groupBy(assumed, ({ request }) => request.origin.replace(/:\d+$/, ""))].filter(
    ([, own]) => own.length > 1,
  );
  return [
    ...lost.map(({ ticket }) => `visit ${ticket} has no outcome. ${mend}`),
    ...encounters.flatMap(({ request }) =>
      request.ending || isTakenUpAgain(request) ? [] : `${request.ticket} was never closed. ${mend}`,
    ),
    ...twice.map(
      ([, own]) =>
        `${own[0]?.request.ticket} is counted ${own.length} times. Mark all but one as canceled, with /interpreters sessions ${date}.`,
    ),
  ];
}

export function doubleBookings(desk: Desk, { date, bookings, settings }: DayInputs): string[] {
  const { db } = desk;
  const sessions = jobsOn(db, date).flatMap((job) =>
    job.startedAt === null || job.assumed || job.state === "unfinished"
      ? []
      : {
          who: job.interpreter,
          what: requestOf(desk, job).ticket,
          start: job.startedAt,
          end: job.endedAt ?? desk.now(),
        },
  );
  const filled = bookings
    .filter(isStanding)
    .flatMap(({ id, sent, terms }) =>
      sent.slackUser ? { who: sent.slackUser, what: id, ...terms.window } : [],
    );
  const describe = ([first, second]: [Presence, Presence]): string =>
    `${first.what} and ${second.what} at ${timeName(second.start, settings.timezone)}`;
  return [
    ...overlaps(sessions).map(
      (pair) =>
        `${whoIs(db, pair[0].who).name} is recorded with both ${describe(pair)}. Correct one with /interpreters sessions ${date}.`,
    ),
    ...overlaps(filled).map(
      (pair) =>
        `one person is named for both ${describe(pair)}. Name someone else with /interpreters bookings ${date}.`,
    ),
  ];
}

interface Presence extends Span {
  who: string;
  what: string;
}

/** A correction has whole minutes and a tap has seconds, so less than a minute does not count. */
function overlaps(presences: readonly Presence[]): [Presence, Presence][] {
  return [...groupBy(presences, ({ who }) => who).values()].flatMap((own) =>
    own
      .sort((a, b) => a.start - b.start)
      .flatMap((first, index) =>
        own
          .slice(index + 1)
          .flatMap((second): [Presence, Presence][] =>
            second.start + MINUTE <= Math.min(first.end, second.end) ? [[first, second]] : [],
          ),
      ),
  );
}

/** A confirmed booking's steps are played again, to see that each change had a cause of its own. */
export function brokenAgreements({ db }: Desk, { date, bookings }: DayInputs): string[] {
  const automatic =
    bookings.length === 0
      ? []
      : proposalsOn(db, date).filter(
          ({ approved, reason }) => approved && approved.choice !== "edited" && reason !== "closed",
        );
  return bookings.flatMap(({ row, id, steps }) =>
    steps.flatMap((step, index) => {
      if ((step.kind !== "cancel" && step.kind !== "revise") || index === 0) return [];
      const before = recordOf(row, date, steps.slice(0, index));
      if (before.state !== "confirmed") return [];
      const { terms } = before;
      const kept = step.kind === "revise" ? step.terms : undefined;
      const isCut = !kept || asksForMore(kept, { ...terms, tags: [] });
      const byPlan = automatic.some(
        ({ booked, approved, decidedAt }) =>
          decidedAt === step.at &&
          idsOf(booked ?? []).includes(id) &&
          isDeepStrictEqual(approved?.bookings.find((each) => each.id === id)?.window, kept?.window),
      );
      const isUncaused =
        step.by === SCHEDULE.id
          ? (isCut && !terms.named) || (kept && kept.hourlyRate !== terms.hourlyRate)
          : isCut && byPlan && !hasLostVisit(before);
      return isUncaused
        ? `confirmed booking ${id} was ${kept ? "changed" : "canceled"} though nothing had touched it. Check it with the agency, and add it again with /interpreters bookings ${date}.`
        : [];
    }),
  );
}

/** The acts that are corrections or call logs, as the audit trail names them. */
const MAY_CHANGE_A_BILL =
  /^(correct|served|confirm|decline|name sent|cancel request|job .*|import (history|timesheets|invoices)|(accept|dispute|reopen|remove) invoice)$/;

export function driftingBills(desk: Desk, { date }: DayInputs): string[] {
  const versions = billsOn(desk.db, date);
  const last = versions.at(-1)?.bill;
  if (!last) return [];
  const cash = (bill: DayBill): string => exactDollars(cashOf(bill.actual));
  const present = workOutBill(desk, date);
  const mend = "Compare it with a backup from before then.";
  return [
    ...versions.flatMap(({ bill, cause, at }, index) => {
      const earlier = versions[index - 1]?.bill;
      return bill && earlier && cash(bill) !== cash(earlier) && !MAY_CHANGE_A_BILL.test(cause)
        ? `the bill went from ${cash(earlier)} to ${cash(bill)} by "${cause}", at ${momentName(at, desk.settings.timezone)}. ${mend}`
        : [];
    }),
    ...(cash(present) === cash(last) || unsettledDates(desk.db, date).includes(date)
      ? []
      : [
          `the bill was fixed at ${cash(last)}, but its records now come to ${cash(present)}. Something has changed them from outside. ${mend}`,
        ]),
  ];
}
