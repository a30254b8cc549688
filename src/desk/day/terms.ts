import { unique } from "../../domain/lists.ts";
import type { Cents } from "../../domain/records.ts";
import type { Urgency } from "../../domain/request.ts";
import type { Shift } from "../../domain/shift.ts";
import type { DayTerms } from "../../domain/terms.ts";
import { MINUTE } from "../../domain/time.ts";
import type * as rules from "../../engine/office/rules/terms.ts";
import type { DayInputs } from "./inputs.ts";

export function toCents(dollars: number): Cents {
  return Math.round(100 * dollars);
}

export function termsOf({
  open,
  remote,
  settings: s,
}: Pick<DayInputs, "open" | "remote" | "settings">): DayTerms {
  const penalty = (kind: Urgency | "inPerson"): Cents | null => {
    const dollars = s.remotePenalty?.[kind] ?? null;
    return dollars === null ? null : toCents(dollars);
  };
  const { periodMinutes, alpha, maxWaitMinutes, walkMinutes, driveMinutes, noShowMinutes, answerMinutes } = s;
  return {
    open,
    planFor: s.planFor,
    staffVideoMinutes: s.staffVideoMinutes,
    periodMinutes,
    alpha,
    maxWaitMinutes,
    walkMinutes,
    driveMinutes,
    noShowMinutes,
    answerMinutes,
    waitCostPerHour: {
      emergency: toCents(s.waitCostPerHour.emergency),
      outpatient: toCents(s.waitCostPerHour.outpatient),
    },
    remotePenalty: {
      emergency: penalty("emergency"),
      routine: penalty("routine"),
      inPerson: penalty("inPerson"),
    },
    remote,

    atOnceMinutes: walkMinutes + answerMinutes,
    callsAreUnserved: false,
  };
}

/** The same terms, as the rules take them. */
export function ruleTermsOf(terms: DayTerms, onCall: readonly Shift[] = []): rules.Terms {
  const { open, walkMinutes: walk, waitCostPerHour } = terms;
  const length = (open.end - open.start) / MINUTE;
  // With no drive set, another site is no further than a walk.
  const drive = terms.driveMinutes || walk;
  const video = terms.staffVideoMinutes;
  return {
    length,
    walk,
    drive,
    notice: terms.answerMinutes,
    longTrips: unique([drive, video ?? 0, ...onCall.map(({ callOutMinutes }) => callOutMinutes ?? 0)]).filter(
      (trip) => trip > walk,
    ),
    noShowMinutes: terms.noShowMinutes,
    waitCost: { emergency: waitCostPerHour.emergency / 60, routine: waitCostPerHour.outpatient / 60 },
    maxWait: terms.maxWaitMinutes,
    remotePenalty: terms.remotePenalty,
    // The paper numbers its periods from 1, so an arrival at the opening is one period into the count.
    unservedUntil: terms.alpha * length - terms.periodMinutes,
    atOnce: terms.atOnceMinutes,
    ...(terms.planFor === "lowest-bill" && { goal: terms.planFor }),
    ...(video !== null && { video }),
  };
}
