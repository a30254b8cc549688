import { clamp, groupBy, range, sum } from "../../common/lists.ts";
import { mean } from "../../common/statistics.ts";
import { freeOffers } from "./additions.ts";
import { asOrdered } from "./amend.ts";
import { changesTo, swapsFor } from "./changes.ts";
import type { Booking, OfficeDay } from "./day.ts";
import { patientsIn } from "./day.ts";
import { askingOrder, billFor, chanceOf, fillDrawer, inOrderOfTime, rankOf } from "./fills.ts";
import type { Bookings, Judge } from "./judge.ts";
import { LEAST_GAIN, workOfDay } from "./judge.ts";
import type { Offer } from "./offers.ts";
import { isContract, leastMinutes, offerOf } from "./offers.ts";
import { orderable } from "./orderable.ts";
import { substituteFor } from "./substitute.ts";

/** About this many days are played for each day that weighs one booking, counting their timetables. */
const PLAYS_A_DAY = 6;
/** The share of a search's work that choosing the agencies may take. */
const SHARE_OF_WORK = 1 / 3;
const FEWEST_DAYS = 8;
const MOST_REFITS = 6;

/**
 * Gives each new booking to the agency that costs least once refusals are counted, and a tie to the better rank. The
 * hours were chosen as if every booking were filled, so nobody is ordered as a spare for someone who might not come.
 */
export function withAgenciesChosen(judge: Judge, bookings: Bookings, seed: number): Bookings {
  const { day, effort } = judge;
  const fresh = inOrderOfTime(bookings.filter((booking) => !asOrdered(day, booking)));
  const work = PLAYS_A_DAY * fresh.length * workOfDay(day.staff.length + bookings.length, patientsIn(day));
  const size = clamp(Math.floor((SHARE_OF_WORK * effort.limit) / work), FEWEST_DAYS, judge.size);
  let current = bookings;
  for (const booking of fresh) {
    if (effort.timeLeft() <= 0) break;
    const others = current.filter((each) => each !== booking);
    const rivals = rivalsTo(judge, booking, others);
    if (rivals.length === 0) continue;
    const coming = fillDrawer(day, others, { seed, purpose: "search", size });
    const costWith = (...more: Booking[]): number =>
      mean(range(size).map((index) => judge.costOn(inOrderOfTime([...coming(index), ...more]), index)));
    const weighed = [booking, ...rivals].map((option) => ({
      option,
      cost:
        judge.extraFor([...others, option]) + expectedCost(day, askingOrder(day, option, others), costWith),
    }));
    const least = Math.min(...weighed.map(({ cost }) => cost));
    const [best = booking] = weighed
      .filter(({ cost }) => cost <= least + LEAST_GAIN)
      .map(({ option }) => option)
      .sort((a, b) => rankOf(day, a) - rankOf(day, b) || chanceOf(day, b) - chanceOf(day, a));
    const isForItsRecord =
      !asOrdered(day, best) &&
      chanceOf(day, best) > chanceOf(day, booking) &&
      billFor(best) > billFor(booking);
    const chosen = isForItsRecord ? { ...best, insteadOf: booking } : best;
    current = current.map((each) => (each === booking ? chosen : each));
  }
  return current;
}

/** Each answer is played on all of the days and weighed by its chance, so a booking's own luck adds no noise. */
function expectedCost(day: OfficeDay, asked: Bookings, costWith: (...more: Booking[]) => number): number {
  let unfilled = 1;
  const filled = asked.map((booking) => {
    const chance = unfilled * chanceOf(day, booking);
    unfilled -= chance;
    return chance > 0 ? chance * costWith(booking) : 0;
  });
  return sum(filled) + (unfilled > 0 ? unfilled * costWith() : 0);
}

/** The same work from each agency that is surer, or as sure and of a better rank. */
function rivalsTo(judge: Judge, booking: Booking, others: Bookings): Booking[] {
  const { day } = judge;
  const isPreferable = (rival: Pick<Booking, "agency" | "language">): boolean =>
    (chanceOf(day, rival) - chanceOf(day, booking) || rankOf(day, booking) - rankOf(day, rival)) > 0;
  const isOn = ({ id }: Booking): boolean => others.some((other) => other.id === id);
  // The search drops an ordered booking for a cheaper one without knowing why it was ordered.
  const dropped = day.booked.filter(
    (old) =>
      !isOn(old) && old.language === booking.language && old.from < booking.to && booking.from < old.to,
  );
  const substitutes = day.contracts
    .filter((contract) => contract.language === booking.language && isPreferable(contract))
    .flatMap((contract) => substituteFor(day, booking, contract, others) ?? []);
  const people = groupBy(day.partTimers, ({ agency }) => agency)
    .flatMap((partTimers) => freeOffers({ ...day, contracts: [], partTimers }, [...others, booking]))
    .filter((person) => !isContract(person) && person.languages.includes(booking.language));
  const rivals = [...dropped, ...substitutes, ...swapsFor(day, booking, people)].filter(isPreferable);
  return orderable(
    day,
    rivals.map((rival) => [...others, rival]),
  )
    .filter((set) => isBeside(others, set))
    .map((set) => refitted(judge, set.at(-1)!, others, offerOf(day, booking)!));
}

/** Whether `set` is `others` and one booking more. */
function isBeside(others: Bookings, set: Bookings): boolean {
  return set.length === others.length + 1 && others.every((other, index) => set[index] === other);
}

/** Hours that were fitted to one agency's minimum may not suit another's. */
function refitted(judge: Judge, rival: Booking, others: Bookings, first: Offer): Booking {
  const { day } = judge;
  const offer = offerOf(day, rival);
  if (!offer || asOrdered(day, rival) || leastMinutes(offer) === leastMinutes(first)) return rival;
  let best = rival;
  for (let steps = 0; steps < MOST_REFITS; steps++) {
    const holder = [...others, best];
    const better = changesTo(day, holder, best).find(
      (set) =>
        isBeside(others, set) && offerOf(day, set.at(-1)!) === offer && judge.rise(set, holder) < -LEAST_GAIN,
    );
    if (!better) break;
    best = better.at(-1)!;
  }
  return best;
}
