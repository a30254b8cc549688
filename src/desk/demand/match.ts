import { groupBy } from "../../domain/lists.ts";
import { lengthSlack, pairClosest, timeIndex } from "../../domain/pairs.ts";
import type { HistoryRow } from "../../domain/records.ts";
import { HOUR, type Instant, instantOf, MINUTE, type Span } from "../../domain/time.ts";
import type { SeenRequest } from "../../store/day/arrivals.ts";

/** Two systems' clocks, and two people's clicks, differ by this much. */
const SLACK = 5 * MINUTE;
/** How long staff may take to place the call once the desk has told them to. */
const DIALING = 30 * MINUTE;
/** A request withdrawn this soon was a mistake, not a patient. */
const SLIP = 5 * MINUTE;

interface Logged<Row> {
  row: Row;
  at: Instant;
}

/**
 * Pairs the desk's requests with the imported rows that record the same encounters, each at most once.
 * A visit's reference settles it. Otherwise the closest in time are paired first, within a language.
 */
export function matchRows<Row extends HistoryRow>(
  arrivals: readonly SeenRequest[],
  rows: readonly Row[],
  zone: string,
): Map<SeenRequest, Row> {
  if (arrivals.length === 0 || rows.length === 0) return new Map();
  const logged = rows.map((row) => ({
    row,
    language: row.language,
    at: instantOf(row.date, row.time, zone),
  }));
  const byReference = groupBy(logged, ({ row }) => row.reference);
  const near = timeIndex(logged);

  return pairClosest(
    arrivals.flatMap((arrival) => {
      const named = (arrival.reference === null ? [] : (byReference.get(arrival.reference) ?? []))
        .filter(({ at }) => Math.abs(at - arrival.arrivedAt) < 12 * HOUR)
        .map(({ row }) => ({ left: arrival, right: row, gap: -1 }));
      if (named.length > 0) return named;
      return near(arrival.language, windowOf(arrival))
        .filter((each) => couldBe(arrival, each))
        .map(({ row, at }) => ({ left: arrival, right: row, gap: gapTo(arrival, at) }));
    }),
  );
}

/** When its session began or, with nobody in person, when the desk let it go. */
function handedOver({ startedAt, closedAt, arrivedAt }: SeenRequest): Instant {
  return startedAt ?? closedAt ?? arrivedAt;
}

/** A log may give the time of the request or that of the session. */
function windowOf(arrival: SeenRequest): Span {
  const times = [arrival.arrivedAt, handedOver(arrival)];
  return {
    start: Math.min(...times) - SLACK,
    end: Math.max(...times) + (arrival.startedAt === null ? DIALING : SLACK),
  };
}

function gapTo(arrival: SeenRequest, at: Instant): number {
  return Math.min(Math.abs(at - arrival.arrivedAt), Math.abs(at - handedOver(arrival)));
}

function couldBe(arrival: SeenRequest, { row, at }: Logged<HistoryRow>): boolean {
  if (row.reference !== null && arrival.reference !== null) return false;
  if (row.noShow) return arrival.listed && arrival.startedAt === null;
  if (arrival.state === "no-show") return row.minutes === null;
  if (arrival.minutes === null || row.minutes === null) return true;
  // A call for another patient may well fall near a session in person, so that takes a second sign.
  const isSameEntry = row.type === typeOf(arrival) && gapTo(arrival, at) < MINUTE;
  return isSameEntry || Math.abs(row.minutes - arrival.minutes) <= lengthSlack(arrival.minutes);
}

export function typeOf({ listed, urgency }: Pick<SeenRequest, "listed" | "urgency">): HistoryRow["type"] {
  return listed ? "outpatient" : urgency;
}

/** Whether it stands for no patient. A listed visit that is canceled may come again under the same ticket. */
export function isSlip({ listed, state, arrivedAt, closedAt }: SeenRequest): boolean {
  return (
    state === "moved" || (state === "cancelled" && (listed || (closedAt ?? arrivedAt) - arrivedAt < SLIP))
  );
}

/** A listed visit that the desk never saw has nothing to add to the list and the history. */
export function isUnseen({ listed, state, source }: SeenRequest): boolean {
  return listed && (state === "unknown" || (state === "no-show" && source === "history"));
}
