import type { Kind } from "../../common/outlook.ts";

/** All that is known at one moment of a day. It holds nothing about the future. */
export interface Floor {
  period: number;
  /** Everyone at work today. The case's other interpreters are not. */
  staff: {
    id: string;
    /** Periods of finished sessions. */
    load: number;
    busy?: { kind: Kind; elapsed: number };
  }[];
  waiting: {
    id: string;
    kind: Kind;
    language: string;
    arrival: number;
  }[];
  /** Ids of the case's outpatients who have not arrived yet. One due in this period comes in the next. */
  expected: string[];
}

export interface Pairing {
  patient: string;
  interpreter: string;
}
