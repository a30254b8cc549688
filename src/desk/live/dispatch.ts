import { isOpen, serviceDay } from "../../domain/calendar.ts";
import type { Request } from "../../domain/request.ts";
import type { IsoDate } from "../../domain/time.ts";
import type { Pairing } from "../../engine/dispatch/floor.ts";
import { decideSimply } from "../../engine/dispatch/simple.ts";
import { openRequests } from "../../store/requests.ts";
import { audit, SCHEDULE } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { dayInputs } from "../plan/inputs.ts";
import { seedFor } from "../plan/propose.ts";
import { withinLimit } from "../solve.ts";
import { floorOf } from "./floor.ts";
import { give } from "./moves.ts";
import { type Hand, handsOn, isFree, speakersFor } from "./staff.ts";
import { watchFloor } from "./watch.ts";

/** A patient is waiting, so a slow look-ahead soon gives way to the plain rule. */
const DECISION_SECONDS = 5;

/** Brings the live day up to the present, and sends everyone who can be sent. */
export async function dispatch(desk: Desk): Promise<void> {
  for (;;) {
    desk.transact(() => watchFloor(desk));
    const date = serviceDay(desk.settings, desk.now());
    if (possiblePairs(desk, date).length === 0) return;

    const pairings = await decide(desk, date);
    // The floor may have moved while the rule was thinking, so each pairing is checked again under the lock.
    const sent = desk.transact(() => {
      let pairs = possiblePairs(desk, date);
      return pairings.filter(({ patient, interpreter }) => {
        const pair = pairs.find(
          ({ request, hand }) => request.ticket === patient && hand.shift.id === interpreter,
        );
        if (!pair) return false;
        give(desk, pair.request, pair.hand.shift);
        audit(desk, SCHEDULE, "assign", `${patient} to ${interpreter}`);
        pairs = pairs.filter(({ request, hand }) => request !== pair.request && hand !== pair.hand);
        return true;
      });
    });
    if (sent.length === 0) return;
  }
}

function possiblePairs(desk: Desk, date: IsoDate): { request: Request; hand: Hand }[] {
  const waiting = openRequests(desk.db).filter(
    (request) => request.state === "waiting" && request.date === date,
  );
  if (waiting.length === 0 || !isOpen(desk.settings, date, desk.now())) return [];
  const free = handsOn(desk, date).filter((hand) => isFree(hand, desk.now()));
  return waiting.flatMap((request) => speakersFor(desk, request, free).map((hand) => ({ request, hand })));
}

async function decide(desk: Desk, date: IsoDate): Promise<Pairing[]> {
  const { day, floor } = floorOf(desk, dayInputs(desk, date));
  try {
    return await withinLimit(
      desk,
      { seed: seedFor(date) },
      (job) => desk.solver.dispatch(day, floor, job),
      DECISION_SECONDS,
    );
  } catch (error) {
    desk.stopping.throwIfAborted();
    desk.log.error({ err: error, date }, "the look-ahead failed; dispatching by the simple rule");
    return decideSimply(day, floor);
  }
}
