import type { DailyHours } from "./records.ts";

/** How the office reaches an agency, and how it ranks it. Its prices are its rates. */
export interface Agency {
  name: string;
  /** In lowercase. Without one, a manager pastes its orders. */
  orderEmail: string | null;
  /** Who else may answer for it: lowercase addresses, or bare domains. */
  answersFrom: string[];
  phone: string | null;
  /** When its office answers. Null is the desk's own hours. */
  hours: DailyHours[] | null;
  /** Null is the setting `replyMinutes`. */
  answerMinutes: number | null;
  /** 1 is asked first. */
  rank: number | null;
  /** From 0 to 100: the share of orders that it fills, until the office has a record of its own. */
  fillPercent: number | null;
  /** The hospital's account number with the agency. */
  account: string | null;
}

export function blankAgency(name: string): Agency {
  return {
    name,
    orderEmail: null,
    answersFrom: [],
    phone: null,
    hours: null,
    answerMinutes: null,
    rank: null,
    fillPercent: null,
    account: null,
  };
}
