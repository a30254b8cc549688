import { WEEKDAY_NAMES } from "../domain/parse/days.ts";
import type { Encounter, PatientKind } from "../domain/records.ts";
import { daysBetween, type IsoDate, weekdayOf } from "../domain/time.ts";
import { type Arrivals, arrivalsOn } from "./arrivals.ts";
import { recordedMinutes } from "./durations.ts";
import type { Hole } from "./holes.ts";
import { diaryOf, type ForecastOptions, lastYearOf, type PastDay, pastDays } from "./past-days.ts";

import { emergenciesIn, LEAST_DAYS, LEAST_EMERGENCIES } from "./volume.ts";

export type { ForecastOptions };

/** With too little history, `hourlyRates` is empty and `basis` is null. */
export interface Forecast extends Arrivals {
  /** Recorded durations to sample from. A kind with too few is absent. */
  minutes: Partial<Record<PatientKind, number[]>>;
  /** `days` leaves out the holes, and `emergencies` counts those at any hour of these days. */
  basis: { from: IsoDate; to: IsoDate; days: number; emergencies: number; holes: Hole[] } | null;
  warnings: string[];
}

const OLD_AFTER_DAYS = 60;
/** Of the imported volume. Below this, and beyond chance, the desk is probably not hearing of every patient. */
const SHORTFALL = 0.6;

/** The demand to expect on `date`, from the encounters before it. */
export function forecast(history: readonly Encounter[], date: IsoDate, options: ForecastOptions): Forecast {
  const { days, holes } = pastDays(diaryOf(history, options.deskHours), date, options);
  const minutes = recordedMinutes(history, date);
  const arrivals = arrivalsOn(date, days, options.deskHours);
  if (!arrivals) {
    return {
      hourlyRates: {},
      spread: 0,
      minutes,
      basis: null,
      warnings: days.length > 0 ? [tooLittle(days)] : [],
    };
  }

  const emergencies = days.reduce((total, day) => total + day.inHours.length + day.outOfHours.length, 0);
  const basis = { from: days[0]!.date, to: days.at(-1)!.date, days: days.length, emergencies, holes };
  const warnings = shortfallIn(days);
  const age = daysBetween(basis.to, date);
  if (age > OLD_AFTER_DAYS) {
    warnings.push(
      `The history ends on ${basis.to}, ${age.toLocaleString("en-US")} days before this day, and demand may have changed since. Import a newer one.`,
    );
  }
  const weekday = weekdayOf(date) - 1;
  if (!days.some((day) => day.weekday === weekday)) {
    warnings.push(
      `The history has no ${WEEKDAY_NAMES[weekday]}s, so this one is forecast as an average day.`,
    );
  }
  return { ...arrivals, minutes, basis, warnings };
}

/** Staff who still pick up the phone would make demand seem to fall as the desk's own days take over. */
function shortfallIn(days: readonly PastDay[]): string[] {
  const quarter = days.slice(-91);
  const own = quarter.filter(({ live }) => live).slice(-14);
  const imported = quarter.filter(({ live }) => !live);
  if (own.length === 0 || imported.length < LEAST_DAYS) return [];
  const [recorded, usual] = [emergenciesIn(own), emergenciesIn(imported) / imported.length];
  const due = usual * own.length;
  if (recorded > Math.min(SHORTFALL * due, due - 3 * Math.sqrt(due))) return [];
  return [
    `Staff have lately asked in Slack for ${(recorded / own.length).toFixed(1)} emergencies a day, against ${usual.toFixed(1)} in the imported history, and the forecast is following them down. If they also ask in other ways, import a newer history, or set emergenciesPerHour.`,
  ];
}

function tooLittle(days: readonly PastDay[]): string {
  return `The history is too short to forecast from. That takes ${LEAST_DAYS} days and ${LEAST_EMERGENCIES} emergencies in the desk's hours within a year, and it has ${days.length} and ${emergenciesIn(lastYearOf(days))}. Import more history, or set emergenciesPerHour.`;
}
