// Outside scripts rely on this shape: add to it, and never rename. Money is in dollars.

import { happenedNotes, happenedSummary } from "../../desk/replay/beside.ts";
import type { HappenedDay } from "../../desk/replay/happened.ts";
import { isWhole } from "../../desk/replay/happened.ts";
import type { Replay } from "../../desk/replay/replay.ts";
import { assumedIn, summaryOf } from "../../desk/replay/summary.ts";
import type { Estimate } from "../../domain/proposal.ts";
import { cashOf, totalOf } from "../../domain/proposal.ts";
import type { Instant } from "../../domain/time.ts";
import { stamp } from "../../domain/time.ts";
import { allInDollars, dollars } from "./json.ts";
import { assumptionsJson, bookingsJson } from "./plan-json.ts";

function cents({ mean, margin }: Estimate): object {
  return allInDollars({ mean: Math.round(mean), margin: Math.round(margin) });
}

function happenedJson(replay: Replay): object | null {
  const summary = happenedSummary(replay);
  if (!summary) return null;
  const { cash, knownCash, assumedCash, comparison } = summary;
  return {
    ...summary,
    cash: cash && cents(cash),
    ...allInDollars({ knownCash, assumedCash }),
    comparison: comparison && {
      days: comparison.days,
      cash: cents(comparison.cash),
      policies: comparison.policies.map((each) => ({
        ...each,
        cash: cents(each.cash),
        difference: cents(each.difference),
      })),
    },
    notes: happenedNotes(replay),
  };
}

function happenedDayJson(day: HappenedDay): object {
  const { knownFrom, cash, patients, withoutPerson, gaps } = day;
  return {
    knownFrom,
    cash: isWhole(day) ? dollars(cash) : null,
    knownCash: dollars(cash),
    ...patients,
    withoutPerson,
    ...gaps,
  };
}

export function replayJson(replay: Replay): object {
  const { from, to, policy, seed, days, skipped, warnings, zone } = replay;
  const at = (instant: Instant | null): string | null => stamp(instant, zone);
  const asItHappened = happenedJson(replay);
  return {
    from,
    to,
    policy,
    seed,
    planFor: replay.planFor,
    policies: summaryOf(replay).policies.map((each) => ({
      ...each,
      cash: cents(each.cash),
      cost: cents(each.cost),
      difference: cents(each.difference),
      cashDifference: cents(each.cashDifference),
    })),
    asItHappened,
    fills: assumptionsJson(assumedIn(replay)),
    skipped,
    warnings,
    days: (days[policy] ?? []).map(({ date, promised, actual, bookings, unfilled, sessions }, index) => ({
      date,
      promised: allInDollars({ cost: promised.cost.mean, cash: promised.cash.mean }),
      actual: {
        ...allInDollars({ cost: totalOf(actual), cash: cashOf(actual) }),
        costs: allInDollars(actual),
      },
      asItHappened: asItHappened && happenedDayJson(replay.happened[index] as HappenedDay),
      // A replay's run sheets already hold references.
      bookings: bookingsJson(bookings, { zone, referenceOf: String }),
      unfilled: bookingsJson(unfilled, { zone, referenceOf: String }),
      sessions: sessions.map((session) => ({
        ...session,
        time: at(session.time),
        leaves: at(session.leaves),
        start: at(session.start),
        end: at(session.end),
        others: session.others.map(({ interpreter, leaves }) => ({ interpreter, leaves: at(leaves) })),
      })),
    })),
  };
}
