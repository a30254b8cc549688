import { groupBy, sum } from "../domain/lists.ts";
import type { IsoDate } from "../domain/time.ts";
import { equallyLikely } from "./outcomes.ts";
import type { EncounterType, PastEncounter } from "./past-days.ts";

const LEAST_SESSIONS = 30;
/** Enough to show the tail. A busy office has them within days, so it also keeps eight weeks, for a truer mean. */
const ENOUGH = { sessions: 1000, days: 56 };

/** What the history says of how sessions go. Whatever it has too few of is absent. */
export interface Sessions {
  /** The lengths of the latest sessions, shortest first. `unlisted` is emergencies and routine requests together. */
  minutes: Partial<Record<EncounterType | "unlisted", number[]>>;
  /** Equally likely ratios of a listed visit's real length to its booked one, ascending. */
  overBooked?: number[];
  noShowShare?: number;
}

export function sessionsBefore(history: readonly PastEncounter[], date: IsoDate): Sessions {
  const earlier = history.filter((each) => each.date < date);
  const finished = earlier.filter(({ minutes, noShow }) => minutes && !noShow);
  const lengths = (...types: EncounterType[]): number[] | undefined =>
    latest(finished.filter(({ type }) => types.includes(type)))
      ?.map(({ minutes }) => minutes!)
      .sort((a, b) => a - b);
  const booked = latest(finished.filter((each) => each.booked));
  const watched = latest(earlier.filter(({ type, noShow }) => type === "outpatient" && noShow !== null));
  return {
    minutes: {
      emergency: lengths("emergency"),
      routine: lengths("routine"),
      outpatient: lengths("outpatient"),
      unlisted: lengths("emergency", "routine"),
    },
    // Weighted by the booked length, so that the day's minutes come out right even if short visits overrun more.
    overBooked:
      booked &&
      equallyLikely(booked.map((each) => ({ value: each.minutes! / each.booked!, weight: each.booked! }))),
    noShowShare: watched && sum(watched.map(({ noShow }) => Number(noShow))) / watched.length,
  };
}

/** Whole days are taken, so that the sample does not depend on the order of the history. */
function latest(sessions: readonly PastEncounter[]): PastEncounter[] | undefined {
  if (sessions.length < LEAST_SESSIONS) return undefined;
  const byDate = groupBy(sessions, ({ date }) => date);
  const days: PastEncounter[][] = [];
  let taken = 0;
  for (const date of [...byDate.keys()].sort().reverse()) {
    if (taken >= ENOUGH.sessions && days.length >= ENOUGH.days) break;
    days.push(byDate.get(date)!);
    taken += days.at(-1)!.length;
  }
  return days.flat();
}
