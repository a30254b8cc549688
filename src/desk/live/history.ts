import { wentWithout } from "../../domain/request.ts";
import type { IsoDate } from "../../domain/time.ts";
import { recordedFrom } from "../../store/day/bills.ts";
import { requestsBetween } from "../../store/day/requests.ts";
import { withoutLog } from "../day/day-calls.ts";
import { loggedRows } from "../demand/calls.ts";
import type { Desk } from "../desk.ts";
import { completeFromLogs } from "./logged-calls.ts";
import { endRequest } from "./moves.ts";

/** Takes from the imported history what the desk could only assume. A vendor's log comes last, and so wins. */
export function learnFromHistory(desk: Desk, date: IsoDate): void {
  learnFromOwnRecord(desk, date);
  completeFromLogs(desk, date);
}

/** How long a call took, and who never came. */
function learnFromOwnRecord(desk: Desk, date: IsoDate): void {
  const rows = loggedRows(desk, date);
  if (rows.size === 0) return;
  const isExempt = date < recordedFrom(desk.db);
  for (const request of requestsBetween(desk.db, date).map((each) => withoutLog(desk, each))) {
    const { ending } = request;
    const row = rows.get(request.id);
    if (!row || !ending) continue;
    const { call, source } = ending;
    if (
      call &&
      row.minutes &&
      (!call.isTimed || source === "history") &&
      !(call.isTimed && call.minutes === row.minutes)
    )
      endRequest(desk, request, {
        ...ending,
        source: "history",
        call: { ...call, minutes: row.minutes, isTimed: true },
      });
    else if (row.noShow && wentWithout(request) && !isExempt)
      endRequest(desk, request, { outcome: "no-show", source: "history", at: ending.at });
  }
}
