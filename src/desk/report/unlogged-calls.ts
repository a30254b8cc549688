import { groupBy, unique } from "../../domain/lists.ts";
import type { Period } from "../../domain/period.ts";
import type { RemoteService } from "../../domain/remote.ts";
import type { Request } from "../../domain/request.ts";
import type { IsoDate } from "../../domain/time.ts";
import { count } from "../../domain/wording.ts";
import { type LoggedCall, loggedCalls } from "../../store/day/logged-calls.ts";
import { requestsBetween } from "../../store/day/requests.ts";
import { type Actor, audit, requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { endRequest } from "../live/moves.ts";
import { billOn } from "./bill.ts";

/** The calls that the desk only assumed, on days that their vendor's log covers, and that it does not have. */
export function disprovedCalls(desk: Desk, { from, to }: Period): Request[] {
  const { db } = desk;
  const logs = [
    ...groupBy(loggedCalls(db, from, to), ({ service }) => `${service.mode} ${service.agency}`).values(),
  ];
  const covers = (log: LoggedCall[], date: IsoDate, { mode, agency }: RemoteService): boolean => {
    const [first, last] = [log[0], log.at(-1)] as [LoggedCall, LoggedCall];
    const isTheirs = first.service.mode === mode && (!agency || first.service.agency === agency);
    return isTheirs && first.day <= date && date <= last.day;
  };
  const missing = requestsBetween(db, from, to).filter(({ date, ending }) => {
    const service = ending?.source === "assumed" ? ending.call?.service : null;
    return service && logs.some((log) => covers(log, date, service));
  });
  const paid = unique(missing.map(({ date }) => date)).flatMap((date) => billOn(desk, date).invoiced ?? []);
  return missing.filter(({ id }) => !paid.some(({ call }) => call === id));
}

/** Takes them out of the cost. How those patients were served is then not known, until someone or a later log says. */
export function dropDisprovedCalls(desk: Desk, actor: Actor, period: Period): number {
  requireManager(actor);
  return desk.transact(() => {
    const requests = disprovedCalls(desk, period);
    for (const request of requests)
      endRequest(desk, request, {
        ...request.ending,
        outcome: "unknown",
        source: "assumed",
        by: actor.id,
        call: null,
      });
    if (requests.length > 0)
      audit(desk, actor, "correct", `took out ${count(requests.length, "assumed call")} that no log has`);
    return requests.length;
  });
}
