import { sum } from "../domain/lists.ts";
import { WEEKDAY_NAMES } from "../domain/parse/days.ts";
import { daysBetween, type IsoDate, weekdayOf } from "../domain/time.ts";
import { count } from "../domain/wording.ts";
import { type Arrivals, arrivalsOn } from "./arrivals.ts";
import type { Hole } from "./holes.ts";
import {
  diaryOf,
  type ForecastOptions,
  lastYearOf,
  type PastDay,
  type PastEncounter,
  pastDays,
  sizeOf,
} from "./past-days.ts";
import { type Sessions, sessionsBefore } from "./sessions.ts";
import { LEAST_DAYS, LEAST_REQUESTS, requestsIn } from "./volume.ts";

/** With too little history, `streams` is empty and `basis` is null. */
export interface Forecast extends Arrivals {
  sessions: Sessions;
  /** `days` leaves out the holes. `emergencies` and `routine` count the requests at any hour of these days. */
  basis: {
    from: IsoDate;
    to: IsoDate;
    days: number;
    emergencies: number;
    routine: number;
    holes: Hole[];
  } | null;
  warnings: string[];
}

const OLD_AFTER_DAYS = 60;
/** Of the imported volume. Below this, and beyond chance, the desk is probably not hearing of every patient. */
const SHORTFALL = 0.6;

/** The demand to expect on `date`, from the encounters before it. */
export function forecast(
  history: readonly PastEncounter[],
  date: IsoDate,
  options: ForecastOptions,
): Forecast {
  const past = pastDays(diaryOf(history, options), date, options);
  const days = past.unlisted;
  const sessions = sessionsBefore(history, date);
  const arrivals = arrivalsOn(date, past, options);
  if (!arrivals) {
    return {
      streams: [],
      spread: 0,
      holiday: null,
      sessions,
      basis: null,
      warnings: days.length > 0 ? [tooLittle(days)] : [],
    };
  }

  const basis = {
    from: days[0]!.date,
    to: days.at(-1)!.date,
    days: days.length,
    emergencies: sum(past.emergency.map(sizeOf)),
    routine: sum(past.routine.map(sizeOf)),
    holes: past.holes,
  };
  const warnings = shortfallIn(days);
  const age = daysBetween(basis.to, date);
  if (age > OLD_AFTER_DAYS) {
    warnings.push(
      `The history ends on ${basis.to}, ${age.toLocaleString("en-US")} days before this date, and demand may have changed since. Import a newer one.`,
    );
  }
  const weekday = weekdayOf(date) - 1;
  if (!days.some((day) => day.weekday === weekday)) {
    warnings.push(
      `The history has no ${WEEKDAY_NAMES[weekday]}s, so this one is forecast as an average day.`,
    );
  }
  return { ...arrivals, sessions, basis, warnings };
}

/** Staff who still pick up the phone would make demand seem to fall as the desk's own days take over. */
function shortfallIn(days: readonly PastDay[]): string[] {
  const quarter = days.slice(-91);
  const own = quarter.filter(({ live }) => live).slice(-14);
  const imported = quarter.filter(({ live }) => !live);
  if (own.length === 0 || imported.length < LEAST_DAYS) return [];
  const [recorded, usual] = [requestsIn(own), requestsIn(imported) / imported.length];
  const due = usual * own.length;
  if (recorded > Math.min(SHORTFALL * due, due - 3 * Math.sqrt(due))) return [];
  return [
    `Staff have recently made ${(recorded / own.length).toFixed(1)} requests a day in Slack, compared with ${usual.toFixed(1)} in the imported history, and the forecast is following them down. If they also ask in other ways, import a newer history, or set emergenciesPerHour.`,
  ];
}

function tooLittle(days: readonly PastDay[]): string {
  return `The history is too short to forecast from. It needs ${LEAST_DAYS} days and ${LEAST_REQUESTS} emergencies or routine requests during desk hours within a year. So far it has ${count(days.length, "day")} and ${count(requestsIn(lastYearOf(days)), "request")}. Import more history, or set emergenciesPerHour.`;
}
