import { isDefault, type Settings } from "../../domain/settings.ts";
import { mean } from "../../forecast/arithmetic.ts";
import {
  equallyLikely,
  equallyLikelyWholes,
  roundedNormal,
  sampled,
  uniform,
  type Weighted,
} from "../../forecast/outcomes.ts";
import type { EncounterType } from "../../forecast/past-days.ts";
import type { Sessions } from "../../forecast/sessions.ts";

/** Assumed of a list with booked lengths, until its history says otherwise. */
export const ASSUMED = { noShowShare: 0.1, percentOffBooked: 30 };

export type LengthOrigin = "history" | "settings" | "defaults";

/** How sessions go: from history, else the settings, else the defaults. */
export interface Lengths {
  /** 200 equally likely lengths in whole minutes, ascending. `outpatient` is a listed visit with no booked length. */
  lengths: Record<EncounterType, number[]>;
  typicalMinutes: Record<EncounterType, number>;
  /** 200 equally likely ratios of real to booked length, ascending. */
  overBooked: number[];
  /** Of listed visits. */
  noShowShare: number;
  /** Whether visits' lengths come from history, booked lengths or the office's settings, and not the defaults. */
  hasOwnLengths: boolean;
  /** Null is what the office has no use for: it books no lengths, or is not thought to have no-shows. */
  origins: Record<EncounterType, LengthOrigin> & Record<"overBooked" | "noShowShare", LengthOrigin | null>;
}

export interface LengthSources {
  settings: Settings;
  booksLengths: boolean;
}

interface Length {
  distribution: Weighted[];
  typical: number;
  origin: LengthOrigin;
}

export function lengthsOf(learned: Sessions, { settings, booksLengths }: LengthSources): Lengths {
  const recorded = (type: EncounterType): Length | undefined => {
    const minutes = learned.minutes[type];
    return minutes && { distribution: sampled(minutes), typical: mean(minutes), origin: "history" };
  };
  const { emergencyMinutes, outpatientMinutes } = settings;
  const emergency: Length = recorded("emergency") ?? {
    distribution: uniform(emergencyMinutes),
    typical: (emergencyMinutes.min + emergencyMinutes.max) / 2,
    origin: isDefault(settings, "emergencyMinutes") ? "defaults" : "settings",
  };
  const outpatient: Length = recorded("outpatient") ?? {
    distribution: roundedNormal(outpatientMinutes),
    typical: outpatientMinutes.mean,
    origin: isDefault(settings, "outpatientMinutes") ? "defaults" : "settings",
  };
  const routine = recorded("routine") ?? outpatient;
  const each = <T>(pick: (length: Length) => T): Record<EncounterType, T> => ({
    emergency: pick(emergency),
    routine: pick(routine),
    outpatient: pick(outpatient),
  });
  // An office that states its own lengths is planned as the paper's hospital is, where everyone comes.
  const assumesNoShows =
    booksLengths && isDefault(settings, "outpatientMinutes") && isDefault(settings, "emergencyMinutes");

  return {
    lengths: each(({ distribution }) => equallyLikelyWholes(distribution)),
    typicalMinutes: each(({ typical }) => typical),
    overBooked: learned.overBooked ?? assumedOverBooked(),
    noShowShare: learned.noShowShare ?? (assumesNoShows ? ASSUMED.noShowShare : 0),
    hasOwnLengths: booksLengths || outpatient.origin !== "defaults",
    origins: {
      ...each(({ origin }) => origin),
      overBooked: learned.overBooked ? "history" : booksLengths ? "defaults" : null,
      noShowShare: learned.noShowShare !== undefined ? "history" : assumesNoShows ? "defaults" : null,
    },
  };
}

function assumedOverBooked(): number[] {
  const percents = roundedNormal({ mean: 100, sd: ASSUMED.percentOffBooked });
  return equallyLikely(percents.map(({ value, weight }) => ({ value: value / 100, weight })));
}
