import { type Clock, DAY, MINUTE } from "../../domain/time.ts";
import { Cooldown } from "../running/cooldown.ts";

/** A step of more than this is a long outage or a wrong clock, and only time tells which. */
export const LEAP = 7 * DAY;
const SETTLES_IN = MINUTE;

/** Says whether the clock has just jumped ahead. Acting on one wrong reading would end every day that is planned. */
export function leapWatch(now: Clock): () => boolean {
  const unsettled = new Cooldown(now);
  let last: number | undefined;
  return () => {
    const reading = now();
    if (reading - (last ?? reading) > LEAP) unsettled.start(SETTLES_IN);
    last = reading;
    return unsettled.left > 0;
  };
}
