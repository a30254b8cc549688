import { callPrice, cheapestFor } from "./call.ts";
import type { Tariff } from "./tariff.ts";
import type { Patient, Shift, Terms } from "./terms.ts";
import type { Weights } from "./weights.ts";
import { penaltiesFor, thriftyWeights } from "./weights.ts";

/** A patient, with what the terms mean for them. */
export interface Request extends Patient {
  /** When they must be with someone. Infinity if they wait for a person. */
  limit: number;
  /** The latest that their session may start in person. */
  lastStart: number;
  /** The latest that anyone may set off for it. */
  lastLeave: number;
  /** Whether a staff interpreter may take it by video. A visit for two takes place in the room. */
  mayConnect: boolean;
  /** Over a call of the usual length. Null where going remote is only a last resort. */
  perMinute: number | null;
  /** The service that would take the call, if its price is more than a matter of minutes. */
  tariff: Tariff | undefined;
  /** What the bill charges, and what the rule goes by. They differ only when the goal is the lowest bill. */
  penalties: Weights;
  weights: Weights;
  /** Interpreters who are not to be asked. */
  passed: readonly string[];
}

/** How long past their limit a patient who needs a person may wait for one who is coming. In minutes. */
export const GRACE = 60;
const NOBODY: readonly string[] = [];

export function requestFor(
  terms: Terms,
  patient: Patient,
  toldRemote = patient.toldRemote ?? false,
): Request {
  const {
    id,
    language,
    site,
    time,
    urgency,
    listed,
    inPerson,
    telehealth = false,
    needs,
    count,
    theirs,
    preferred,
    usual,
    spread,
    remote,
  } = patient;
  const tariff = remote?.tariffs && cheapestFor(remote.tariffs, time, usual);
  const length = Math.max(1, usual);
  const perMinute = tariff ? callPrice(tariff, time, length) / length : (remote?.perMinute ?? null);
  const limit = remote && terms.maxWait ? time + terms.maxWait[urgency] : Infinity;
  const mayConnect = terms.video !== undefined && !inPerson && count === 1;
  const isOutOfReach = telehealth && !mayConnect;
  const isPromised = (toldRemote || isOutOfReach) && remote !== null;
  const penalties = penaltiesFor(terms, patient, perMinute !== null);
  // Spelled out, because a spread is several times slower and a search makes millions of these.
  return {
    id,
    language,
    site,
    time,
    urgency,
    listed,
    inPerson,
    telehealth,
    needs,
    count,
    theirs,
    preferred,
    usual,
    spread,
    remote,
    toldRemote,
    limit: isPromised ? time : limit,
    lastStart: inPerson ? limit + GRACE : limit,
    lastLeave: isOutOfReach ? -Infinity : isPromised ? time - 1 : Infinity,
    mayConnect,
    perMinute,
    tariff,
    penalties,
    weights: terms.goal ? thriftyWeights(patient) : penalties,
    passed: NOBODY,
  };
}

/** Whether a shift could take a request at some hour. A run sheet's visits are settled apart from this. */
export function suits(
  shift: Shift,
  { site, needs, theirs, id, telehealth, mayConnect }: Patient & Partial<Pick<Request, "mayConnect">>,
): boolean {
  if (telehealth && (shift.booked || !mayConnect)) return false;
  if (shift.sheet) return shift.sheet.includes(id);
  if (theirs !== null) return shift.id === theirs;
  if (shift.booked && shift.site !== site) return false;
  return needs.length === 0 || needs.every((need) => shift.tags.includes(need));
}
