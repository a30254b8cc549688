// The rules count whole minutes from the desk's opening, and cents.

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
  /** The lengths of the trips that take longer than a walk: a drive, and each person's call-out. */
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
}

/** `fixed` pays for the included minutes, and `hourly` for the rest. */
export interface Pay {
  by: "load" | "clock";
  fixed: number;
  includedMinutes: number;
  hourly: number;
  increment: number;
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
  remote: { perMinute: number | null } | null;
  /** The clinic was told to use that service. It starts there at its time, unless someone sets off before then. */
  toldRemote?: boolean;
}
