import { sum } from "../../common/lists.ts";
import type { Charge } from "./charge.ts";
import { flatCharge, REGULAR, timeCharge, toCent } from "./charge.ts";
import type { Cancellation, Pay, Window } from "./terms.ts";

/** The prices of a contract, around one day. */
export interface Tariff {
  hourly: number;
  /** The minutes for which the agency quotes a price. It shows on a bill, and changes no amount. */
  unit: number;
  minimumMinutes: number;
  /** What those minutes cost, if not the rate. Such a tariff has no other rates. */
  minimumCharge: number | null;
  increment: number;
  fees: Charge[];
  /** Where several hold at once, the highest is charged. */
  premiums: (Premium & { hours: Window[] })[];
  /** Whether each minute has the rate of its own time. If not, the rate at the start holds throughout. */
  split: boolean;
  /** If it `stacks`, its rise is added to any other premium. */
  shortNotice: (Premium & { notice: NoticePeriod; stacks: boolean }) | null;
  /** Each tier charges a `share` of the bill, a `fee`, or `minutes` at the rate. */
  cancellation: { notice: NoticePeriod; share: number; fee: number; minutes: number }[];
}

/** Another hourly rate, or a fee that is charged once. */
export interface Premium {
  name: string;
  hourly: number;
  fee: number;
}

export interface NoticePeriod {
  minutes: number;
  /** The only time that counts, in order. Null is all of it. */
  counted: Window[] | null;
}

/** A piece of work under a tariff. A booking keeps it, so that no later contract changes its bill. */
export interface Quote {
  tariff: Tariff;
  start: number;
  isShortNotice: boolean;
}

export function quoteFor(tariff: Tariff, start: number, orderedAt: number): Quote {
  const notice = tariff.shortNotice?.notice;
  return {
    tariff,
    start,
    isShortNotice: notice !== undefined && start - orderedAt < leadTime(notice, start),
  };
}

/** A quote in the form that the rules weigh: a fixed part, and the rate at its start. */
export function payUnder(quote: Quote): Pay {
  const { minimumMinutes, minimumCharge, increment } = quote.tariff;
  const { hourly } = rateAt(quote, quote.start);
  const fixed =
    sum(feesOf(quote).map(({ amount }) => amount)) + (minimumCharge ?? (hourly * minimumMinutes) / 60);
  return { by: "clock", fixed, includedMinutes: minimumMinutes, hourly, increment, quote };
}

export function cancellationUnder(quote: Quote): Cancellation | null {
  const { tariff, start } = quote;
  const [first, ...others] = tariff.cancellation.map(({ notice, share, fee, minutes }) => {
    const flat = fee + (minutes && toCent((rateAt(quote, start).hourly * minutes) / 60));
    return { minutes: leadTime(notice, start), share, ...(flat > 0 && { fee: flat }) };
  });
  return first ? { ...first, ...(others.length > 0 && { others }) } : null;
}

/** The lines of a bill for `minutes`. They run on from the start, even those that only fill a minimum. */
export function chargesUnder(quote: Quote, minutes: number): Charge[] {
  const { tariff, start } = quote;
  if (tariff.minimumCharge !== null) {
    const more = minutes - tariff.minimumMinutes;
    const extra = more > 0 ? [timeCharge("extra time", more, tariff.hourly, tariff.unit)] : [];
    return [flatCharge("minimum charge", tariff.minimumCharge), ...extra, ...feesOf(quote)];
  }
  const changes = (tariff.split ? tariff.premiums : [])
    .flatMap(({ hours }) => hours.flatMap(({ from, to }) => [from, to]))
    .filter((minute) => start < minute && minute < start + minutes)
    .sort((a, b) => a - b);
  const bands = [start, ...changes]
    .map((from) => ({ ...rateAt(quote, from), after: from - start }))
    .filter(({ hourly }, index, all) => hourly !== all[index - 1]?.hourly);
  const time = bands.map(({ name, hourly, after }, index) =>
    timeCharge(name, (bands[index + 1]?.after ?? minutes) - after, hourly, tariff.unit),
  );
  return [...time, ...feesOf(quote)];
}

export function rateAt({ tariff, isShortNotice }: Quote, minute: number): Pick<Premium, "name" | "hourly"> {
  let [name, hourly] = [REGULAR, tariff.hourly];
  for (const premium of tariff.premiums)
    if (premium.hourly > hourly && isWithin(premium.hours, minute)) ({ name, hourly } = premium);
  const rush = isShortNotice && tariff.shortNotice;
  if (!rush || rush.hourly <= tariff.hourly) return { name, hourly };
  if (rush.stacks && name !== REGULAR)
    return { name: `${name} and ${rush.name}`, hourly: hourly + rush.hourly - tariff.hourly };
  return rush.hourly > hourly ? { name: rush.name, hourly: rush.hourly } : { name, hourly };
}

/** The tariff's own, the highest fee of the premiums that hold at the start, and any fee for short notice. */
function feesOf({ tariff, start, isShortNotice }: Quote): Charge[] {
  let timed: Premium | null = null;
  for (const premium of tariff.premiums)
    if (premium.fee > (timed?.fee ?? 0) && isWithin(premium.hours, start)) timed = premium;
  const rush = isShortNotice ? tariff.shortNotice : null;
  if (!timed && !rush?.fee) return tariff.fees;
  const added = [timed, rush].flatMap((each) => (each?.fee ? flatCharge(`${each.name} fee`, each.fee) : []));
  return [...tariff.fees, ...added];
}

function isWithin(hours: readonly Window[], minute: number): boolean {
  return hours.some(({ from, to }) => from <= minute && minute < to);
}

/** How long before `start`, by the clock, is just enough notice. */
function leadTime({ minutes, counted }: NoticePeriod, start: number): number {
  if (!counted || minutes === 0) return minutes;
  let left = minutes;
  for (let index = counted.length - 1; index >= 0; index--) {
    const { from, to } = counted[index]!;
    const end = Math.min(to, start);
    if (end - from >= left) return start - (end - left);
    left -= Math.max(0, end - from);
  }
  return start - Math.min(start, counted[0]?.from ?? start) + left;
}
