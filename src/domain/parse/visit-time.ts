import { openMinutes, type Settings } from "../settings.ts";
import { type ClockTime, MINUTES_PER_DAY, NOON } from "../time.ts";
import { readingsOf } from "./clock.ts";
import { Unreadable } from "./text.ts";

/** Before this, a time with no am or pm is seldom in the morning. */
const DAYBREAK = 7 * 60;

export function isDeskHour(settings: Settings, time: ClockTime): boolean {
  return (time - settings.opens + MINUTES_PER_DAY) % MINUTES_PER_DAY < openMinutes(settings);
}

/** A time as people type it. "2:45" is in the afternoon, unless the desk is open at night or it is written 02:45. */
export function visitTime(settings: Settings, text: string): ClockTime {
  const [morning, afternoon] = readingsOf(text);
  if (afternoon === undefined) return morning;
  if (afternoon < NOON + 60) return afternoon;
  const [isOpenEarly, isOpenLate] = [morning, afternoon].map((time) => isDeskHour(settings, time));
  if (morning >= DAYBREAK && (isOpenEarly || !isOpenLate)) return morning;
  if (morning < DAYBREAK && !isOpenEarly) return afternoon;
  if (!isOpenLate) return morning;
  throw new Unreadable(text, "could be before or after noon. Add am or pm.");
}
