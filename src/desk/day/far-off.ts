import { isOpen, serviceDay } from "../../domain/calendar.ts";
import type { Visit } from "../../domain/records.ts";
import { addDays, type IsoDate, instantOf } from "../../domain/time.ts";
import { storedDays } from "../../store/day/days.ts";
import type { Desk } from "../desk.ts";

/** A day after tomorrow that nobody has planned, nor the night before it. */
export function isFarOff({ db, settings, now }: Desk, date: IsoDate): boolean {
  return (
    date > addDays(serviceDay(settings, now()), 1) && storedDays(db, addDays(date, -1), date).length === 0
  );
}

/** Nothing follows from such a visit until its day is planned. One outside the desk's hours is told of at once. */
export function awaitsItsPlan(desk: Desk, { type, date, time }: Visit): boolean {
  const { settings } = desk;
  if (type !== "outpatient" || time === null || !isFarOff(desk, date)) return false;
  const at = instantOf(date, time, settings.timezone);
  return isOpen(settings, serviceDay(settings, at), at);
}
