// What the feed may say of how a visit ended: that the patient did not come, or came after all.

import { serviceDay } from "../../domain/calendar.ts";
import { describeRequest, type Request } from "../../domain/request.ts";
import type { IsoDate } from "../../domain/time.ts";
import { dayName } from "../../domain/wording.ts";
import { recordedFrom } from "../../store/day/bills.ts";
import { jobsFor } from "../../store/day/jobs.ts";
import { latestRequestFor, requestFrom } from "../../store/day/requests.ts";
import type { VisitEntry } from "../../store/records/visits.ts";
import { allVisits, dayVisits, type TimedVisit } from "../day/inputs.ts";
import { originOf, stillListed } from "../day/patients.ts";
import type { Desk } from "../desk.ts";
import { correct } from "../live/corrections.ts";
import { isMissed, requestForVisit } from "../live/overdue.ts";
import { alertManagers } from "../notices/tell.ts";
import { hasBegun, startOf } from "./dates.ts";
import { type Effect, FEED, skipped } from "./effect.ts";
import { removing } from "./entries.ts";

function turnOf(desk: Desk, entry: VisitEntry): { date: IsoDate; visit: TimedVisit } | undefined {
  const date = serviceDay(desk.settings, startOf(desk, entry));
  const visit = allVisits(dayVisits(desk, date)).find(({ row }) => row === entry.row);
  return visit && { date, visit };
}

/** Whether a person has said what became of it, which counts for more than the feed. */
export function hasOutcome(desk: Desk, entry: VisitEntry): boolean {
  const turn = turnOf(desk, entry);
  if (!turn) return false;
  const request = requestFrom(desk.db, originOf(turn.visit));
  if (!request) return stillListed(desk, turn.date, [turn.visit]).length === 0;
  return (
    (request.ending?.source ?? "assumed") !== "assumed" ||
    jobsFor(desk.db, request.id).some(({ startedAt, assumed }) => startedAt !== null && !assumed)
  );
}

export function noShow(desk: Desk, entries: VisitEntry[]): Effect {
  const standing = entries.filter(({ active }) => active);
  const [first] = standing;
  // Before its time, all that it can mean is that nobody need be sent.
  if (!first || !hasBegun(desk, first)) return removing(desk, entries);
  const turns = standing.flatMap((entry) => (hasOutcome(desk, entry) ? [] : (turnOf(desk, entry) ?? [])));
  if (turns.length === 0 || first.record.date < recordedFrom(desk.db))
    return skipped("its outcome is recorded already", first.ticket);
  return {
    result: "no-show",
    ticket: first.ticket,
    write() {
      for (const { date, visit } of turns) {
        const request = requestFrom(desk.db, originOf(visit)) ?? requestForVisit(desk, date, visit);
        correct(desk, FEED, request.id, { outcome: "no-show" });
      }
      return undefined;
    },
  };
}

/** Adds to the effect of a message that says a visit is on again. A no-show that a person recorded stays. */
export function takingBackNoShow(desk: Desk, entries: VisitEntry[], effect: Effect): Effect {
  const { db, settings } = desk;
  const isFeeds = (request: Request): boolean =>
    request.state === "no-show" && request.ending?.by === FEED.id;
  const recorded = entries.flatMap(({ ticket }) => latestRequestFor(db, ticket ?? "") ?? []).filter(isFeeds);
  if (recorded.length === 0) return effect;
  return {
    result: "changed",
    ticket: effect.ticket,
    visits: [...entries.map(({ record }) => record), ...(effect.visits ?? [])],
    write() {
      effect.write?.();
      // A visit that this message has moved is due at its new time anyway.
      const origins = entries
        .flatMap((entry) => turnOf(desk, entry) ?? [])
        .map(({ visit }) => originOf(visit));
      for (const request of recorded.filter(({ origin }) => origins.includes(origin))) {
        const isOver =
          isMissed(settings, { at: request.arrivedAt }, desk.now()) ||
          request.date !== serviceDay(settings, desk.now());
        if (isOver)
          alertManagers(
            desk,
            `The hospital's feed has taken back the no-show of ${describeRequest(request)} on ${dayName(request.date)}. It is long past its time, so I have sent nobody. To send someone now, or to record what happened, use /interpreters sessions.`,
          );
        else correct(desk, FEED, request.id, { outcome: "reopen" });
      }
      return undefined;
    },
  };
}
