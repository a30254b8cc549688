import { type ClockTime, MINUTES_PER_DAY, type TimeRange } from "../domain/time.ts";

export const HOURS = 24;

/** Whether a wall-clock time belongs to the desk's day that opened the evening before. */
export function isOvernight(time: ClockTime, desk: TimeRange): boolean {
  return time + MINUTES_PER_DAY < desk.to;
}

export function isDeskTime(time: ClockTime, desk: TimeRange): boolean {
  return (time >= desk.from && time < desk.to) || isOvernight(time, desk);
}

/** The part of an hour for which the desk is open; hours from 24 on are those after midnight. */
export function openPart(hour: number, desk: TimeRange): number {
  return Math.max(0, Math.min(desk.to, (hour + 1) * 60) - Math.max(desk.from, hour * 60)) / 60;
}
