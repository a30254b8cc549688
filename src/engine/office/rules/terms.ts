// The rules count whole minutes from the desk's opening, and cents.

import type { Quote, Tariff } from "./tariff.ts";

export type Urgency = "emergency" | "routine";

/** From `from` up to, but not including, `to`. */
export interface Window {
  from: number;
  to: number;
}

/** What the office has settled about every day. */
export interface Terms {
  /** Minutes from opening to closing. */
  length: number;
  walk: number;
  drive: number;
  /** The least warning that an interpreter gets of a listed visit. */
  notice: number;
  /** The lengths of the trips that take longer than a walk: a drive, each person's call-out, a slow connection. */
  longTrips: number[];
  noShowMinutes: number;
  /** For a minute. */
  waitCost: Record<Urgency, number>;
  /** Null is a hospital whose patients wait as long as it takes. */
  maxWait: Record<Urgency, number> | null;
  remotePenalty: Record<Urgency | "inPerson", number | null>;
  /** The paper charges a patient who is never served as if they had waited until this minute. */
  unservedUntil: number;
  /** A session in person that starts within this many minutes has started at once. */
  atOnce: number;
  /** Without it, the goal is the least sum of cash and penalties. */
  goal?: "lowest-bill";
  /** How long a staff interpreter takes to connect by video. Without it, they only work in the room. */
  video?: number;
}

/** `fixed` pays for the included minutes, and `hourly` for the rest. */
export interface Pay {
  by: "load" | "clock";
  fixed: number;
  includedMinutes: number;
  hourly: number;
  increment: number;
  /** For work under an agency's contract: what the rest was worked out from. */
  quote?: Quote;
  /** A call-out is paid for at least `minutes`. With `coversRepeats`, another within them has no minimum of its own. */
  callBack?: { minutes: number; coversRepeats: boolean };
}

/** With less notice than `minutes`, `share` of what is given up is owed, or `fee` for giving it all up. */
export interface CancelTier {
  minutes: number;
  share: number;
  fee?: number;
}

/** The dearest tier that a cancellation comes too late for is owed. */
export interface Cancellation extends CancelTier {
  others?: CancelTier[];
}

/** The phone and video services that have a patient's language. */
export interface Remote {
  /** The lowest price, or null if none has one. */
  perMinute: number | null;
  /** Those with a price, where any of them charges for more than its minutes. */
  tariffs?: Tariff[];
}

/** Hours in which someone may set off. */
export interface Stretch extends Window {
  /** When the shift that it is part of ends. */
  leavesAt: number;
  /** Set while they are only on call: how long they take to come. */
  callOut?: number;
}

/** An interpreter on one day. */
export interface Shift {
  id: string;
  languages: string[];
  tags: string[];
  site: number;
  /** In order of time. */
  hours: Stretch[];
  pay: Pay;
  /** What was ordered. Null for the hospital's own staff. */
  booked: Window | null;
  /** The listed visits of someone who takes no jobs. */
  sheet: string[] | null;
  /** For a day that is under way: the minutes that they have worked, and the end of the session in hand. */
  worked?: number;
  busyUntil?: number;
}

/** All that is known of a patient before their session. */
export interface Patient {
  id: string;
  language: string;
  site: number;
  time: number;
  urgency: Urgency;
  listed: boolean;
  inPerson: boolean;
  /** The patient is not in the hospital, so nobody is sent, and going remote is no loss. */
  telehealth?: boolean;
  needs: string[];
  /** How many interpreters it takes at once. */
  count: number;
  /** The one interpreter who may take it. */
  theirs: string | null;
  /** Whom the timetable names. It settles a near tie. */
  preferred: string | null;
  /** The mean and the standard deviation of such a session's length. */
  usual: number;
  spread: number;
  /** Null if no phone or video service has the language. */
  remote: Remote | null;
  /** The clinic was told to use that service. It starts there at its time, unless someone sets off before then. */
  toldRemote?: boolean;
}
