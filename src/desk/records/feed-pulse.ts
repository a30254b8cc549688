// Whether the hospital's feed is being heard. Imports and plans both depend on it.

import { afterOpenTime } from "../../domain/agency-hours.ts";
import { type Instant, MINUTE } from "../../domain/time.ts";
import { momentName } from "../../domain/wording.ts";
import { readMoment } from "../../store/upkeep/moments.ts";
import type { Desk } from "../desk.ts";

export interface Pulse {
  /** The bot was last started with a port for the feed. */
  isOn: boolean;
  lastHeard: Instant | null;
  /** Since the last message or, with none, since the feed was turned on. */
  quietSince: Instant;
  /** The desk has been open for `hl7SilentMinutes` since then. */
  isSilent: boolean;
}

/** Null for an office that has never had a feed. */
export function feedPulse({ db, settings, now }: Desk): Pulse | null {
  const [onSince, lastHeard] = [readMoment(db, "feed-on-since"), readMoment(db, "feed-heard")];
  if (onSince === null && lastHeard === null) return null;
  const quietSince = Math.max(onSince ?? 0, lastHeard ?? 0);
  const limit = settings.hl7SilentMinutes;
  return {
    isOn: onSince !== null,
    lastHeard,
    quietSince,
    isSilent: limit !== null && afterOpenTime({ hours: null }, settings, quietSince, limit * MINUTE) <= now(),
  };
}

/** False unless the feed is on and silent. */
export function silenceWarning(desk: Desk): string | false {
  const pulse = feedPulse(desk);
  return (
    pulse?.isOn === true &&
    pulse.isSilent &&
    `The hospital's HL7 feed has sent nothing since ${momentName(pulse.quietSince, desk.settings.timezone)}, so new and canceled visits may be missing. Tell the interface team, and import a fresh patient list meanwhile.`
  );
}
