import { groupBy, leastBy, range, sum } from "../../common/lists.ts";
import { orderedBill } from "../rules/pay.ts";
import type { Request } from "../rules/request.ts";
import type { Window } from "../rules/terms.ts";
import { asChanges } from "./amend.ts";
import type { Booking, Contract, ExpectedVisit, OfficeDay } from "./day.ts";
import { QUARTER } from "./draw.ts";
import { faultIn } from "./faults.ts";
import type { Bookings, Judge } from "./judge.ts";
import type { Offer } from "./offers.ts";
import { book, hoursOf, isContract, leastMinutes, offerOf } from "./offers.ts";
import { orderable } from "./orderable.ts";
import { seatsLeft, visitsOf, withSheet } from "./sheets.ts";
import type { Loss } from "./study.ts";
import { gainOf, lossesUnder, scoreAtStake } from "./study.ts";

/** How many windows to try for each offer at each site. */
const WINDOWS_TRIED = 3;
/** A rough gain misses what a newcomer frees the others for, so a booking that earns this much of its bill is tried. */
const WORTH_TRYING = 0.45;

/** Sets of bookings with something added, the most promising first. */
export function additionsTo(
  judge: Judge,
  bookings: Bookings,
  least = WORTH_TRYING,
  stake = scoreAtStake(judge, bookings),
): Bookings[] {
  const { day } = judge;
  const losses = lossesUnder(judge, bookings, stake);
  const ideas = freeOffers(day, bookings).flatMap((offer) => ideasFor(judge, offer, bookings, losses, least));
  return orderable(
    day,
    ideas.sort((a, b) => b.promise - a.promise).map((idea) => idea.bookings),
  );
}

interface Idea {
  bookings: Bookings;
  promise: number;
}

/** Every contract, and the cheapest of each kind of part-timer who is not booked yet. */
export function freeOffers(day: OfficeDay, bookings: Bookings): Offer[] {
  const free = day.partTimers.filter(({ id }) => !bookings.some((booking) => booking.id === id));
  const kinds = groupBy(free, ({ id, agency, pay: { fixed, ...pay }, ...person }) =>
    JSON.stringify([person, pay, day.visits.some(({ theirs }) => theirs === id) && id]),
  );
  return [...day.contracts, ...kinds.map((alike) => leastBy(alike, ({ pay }) => pay.fixed)!)];
}

function ideasFor(judge: Judge, offer: Offer, bookings: Bookings, losses: Loss[][], least: number): Idea[] {
  const { day } = judge;
  const languages = isContract(offer) ? [offer.language] : offer.languages;
  const sites = isContract(offer) || offer.anySite ? range(day.sites) : [offer.site];
  return sites.flatMap((site) => {
    const own = losses.map((each) =>
      each.filter(({ request }) => request.site === site && languages.includes(request.language)),
    );
    if (isContract(offer) && !offer.takesJobs) return sheetIdeas(day, offer, bookings, own, least);
    // Whole days are few enough to try them all, and they may pay for themselves in overtime alone.
    if (!isContract(offer) && offer.pay.by === "load") {
      const booking = book(day, offer, { ...hoursOf(day, offer), site });
      return {
        bookings: [...bookings, booking],
        promise: gainOf(day, booking, offer.tags, own) - offer.pay.fixed,
      };
    }
    const asked = groupBy(
      own.flat(),
      ({ request }) => `${request.count} ${isContract(offer) ? request.needs : ""}`,
    );
    return asked.flatMap(([loss]) => windowIdeas(judge, offer, bookings, own, loss!.request, least));
  });
}

/** Windows for an interpreter who takes jobs, with the needs and the number that `like` asks for. */
function windowIdeas(
  judge: Judge,
  offer: Offer,
  bookings: Bookings,
  losses: Loss[][],
  like: Request,
  least: number,
): Idea[] {
  const { day } = judge;
  const hours = hoursOf(day, offer);
  const shortest = Math.min(leastMinutes(offer), hours.to - hours.from);
  const tags = isContract(offer) ? like.needs : offer.tags;
  const found: (Idea & Window)[] = [];
  for (let from = hours.from; from < Math.min(hours.to, day.bookable.to); from += QUARTER) {
    const ends = new Set([0, 60, 120, 240, 420].map((more) => Math.min(hours.to, from + shortest + more)));
    for (const to of ends) {
      const booking = book(day, offer, { from, to, site: like.site, needs: like.needs });
      const [gain, bill] = [
        gainOf(day, booking, tags, losses),
        like.count * orderedBill(booking.pay, booking),
      ];
      if (gain <= least * bill) continue;
      const added = isContract(offer) ? range(like.count).map(() => ({ ...booking })) : [booking];
      found.push({ bookings: [...bookings, ...added], promise: gain - 0.8 * bill, from, to });
    }
  }
  judge.effort.spend((sum(losses.map(({ length }) => length)) * (hours.to - hours.from)) / 100);
  const chosen: typeof found = [];
  for (const idea of found.sort((a, b) => b.promise - a.promise)) {
    if (chosen.length === WINDOWS_TRIED) break;
    const isNew = chosen.every(({ from, to }) => Math.abs(from - idea.from) + Math.abs(to - idea.to) > 90);
    if (isNew && !faultIn(day, asChanges(day, idea.bookings))) chosen.push(idea);
  }
  return chosen;
}

/** New run sheets, and more visits on those that there are. */
function sheetIdeas(
  day: OfficeDay,
  contract: Contract,
  bookings: Bookings,
  losses: Loss[][],
  least: number,
): Idea[] {
  const stakes = new Map<string, number>();
  for (const { request, amount } of losses.flat())
    stakes.set(request.id, (stakes.get(request.id) ?? 0) + amount / losses.length);
  const open = day.visits
    .filter((visit) => visit.listed && stakes.has(visit.id) && seatsLeft(visit, bookings) > 0)
    .sort((a, b) => a.time - b.time);
  const ideas: Idea[] = [];
  const consider = (visits: ExpectedVisit[], old?: Booking): void => {
    const booking = withSheet(day, contract, visits, old);
    const added = range(old ? 1 : seatsLeft(visits[0]!, bookings)).map(() => ({ ...booking }));
    const gain = sum(visits.map(({ id }) => (old?.sheet?.includes(id) ? 0 : (stakes.get(id) ?? 0))));
    const bill = added.length * orderedBill(booking.pay, booking) - (old ? orderedBill(old.pay, old) : 0);
    if (gain > least * bill)
      ideas.push({ bookings: [...bookings.filter((each) => each !== old), ...added], promise: gain - bill });
  };
  for (const [index, visit] of open.entries()) {
    const run = [visit];
    consider([visit]);
    for (const later of open.slice(index + 1)) {
      const last = run.at(-1)!;
      if (later.time < last.time + last.usual / 2 || later.time > visit.time + 360) continue;
      run.push(later);
      consider([...run]);
    }
    for (const old of bookings)
      if (
        old.sheet?.includes(visit.id) === false &&
        old.site === visit.site &&
        offerOf(day, old) === contract
      )
        consider([...visitsOf(day, old), visit], old);
  }
  return ideas;
}
