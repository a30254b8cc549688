import { freeOffers } from "./additions.ts";
import { asOrdered, moved } from "./amend.ts";
import type { Booking, Contract, OfficeDay } from "./day.ts";
import { QUARTER } from "./draw.ts";
import type { Bookings } from "./judge.ts";
import type { Offer } from "./offers.ts";
import { book, bookingKey, hoursOf, isContract, leastMinutes, offerOf, quarterUp } from "./offers.ts";
import { orderable } from "./orderable.ts";
import { visitsOf, windowAround, withSheet } from "./sheets.ts";

/** Steps for a booking's start and its end, in quarters of an hour. */
const NUDGES = [
  [0, 1],
  [0, -1],
  [-1, 0],
  [1, 0],
  [1, 1],
  [-1, -1],
  [0, 3],
  [0, -3],
  [-3, 0],
  [3, 0],
  [2, 2],
  [-2, -2],
] as const;
/** Bookings further apart than this are not joined. In minutes. */
const WIDEST_GAP = 120;

/** What could stand in one booking's place: nothing, other hours, another offer, two bookings, or one for it and a neighbor. */
export function changesTo(day: OfficeDay, bookings: Bookings, booking: Booking): Bookings[] {
  const others = bookings.filter((each) => each !== booking);
  const offer = offerOf(day, booking);
  const instead = (...replacements: Booking[]): Bookings => [...others, ...replacements];
  const candidates = [others];
  // A visit for two is lost with either of its bookings, so they go together.
  const twin = others.find(
    (other) => bookingKey({ ...other, id: "" }) === bookingKey({ ...booking, id: "" }),
  );
  if (twin) candidates.push(others.filter((each) => each !== twin));
  if (!offer) return orderable(day, candidates);

  const latest = hoursOf(day, offer).to;
  const windows =
    booking.pay.by === "load"
      ? []
      : NUDGES.map(([early, late]) => ({
          from: booking.from + QUARTER * early,
          to: Math.min(latest, booking.to + QUARTER * late),
        }));
  const least = Math.min(leastMinutes(offer), booking.to - booking.from);
  const visits = visitsOf(day, booking);
  const fitted = visits.length > 0 ? windowAround(day, offer, visits) : undefined;
  const sensible = windows.filter(
    ({ from, to }) =>
      (to - from >= least || to === latest) &&
      (!fitted || (to >= fitted.to && from >= fitted.from && to <= Math.max(fitted.to, from + least))),
  );
  // An ordered run sheet may be far from its visits, when they have been moved.
  if (fitted && asOrdered(day, booking)) sensible.push(fitted);
  const swaps = swapsFor(
    day,
    booking,
    freeOffers(day, bookings).filter(
      (other) =>
        other !== offer && (booking.named && !isContract(other) ? true : speaks(other, booking.language)),
    ),
  );
  return orderable(day, [
    ...candidates,
    ...joinings(day, offer, others, booking),
    ...splittings(day, offer, others, booking),
    ...sensible.map((window) => instead(moved(day, booking, window))),
    ...(isContract(offer) && booking.sheet ? resheetings(day, offer, others, booking) : []),
    ...swaps.map((swap) => instead(swap)),
  ]);
}

/** The same hours from other offers. */
export function swapsFor(day: OfficeDay, booking: Booking, offers: readonly Offer[]): Booking[] {
  return offers.flatMap((other) =>
    isContract(other) && !other.takesJobs && !booking.sheet
      ? []
      : book(day, other, {
          ...booking,
          sheet: booking.sheet ?? [],
          site: isContract(other) || other.anySite ? booking.site : other.site,
        }),
  );
}

function speaks(offer: Offer, language: string): boolean {
  return isContract(offer) ? offer.language === language : offer.languages.includes(language);
}

function joinings(day: OfficeDay, offer: Offer, others: Bookings, booking: Booking): Bookings[] {
  return others
    .filter(
      (other) =>
        other.pay.by === "clock" &&
        other.site === booking.site &&
        other.language === booking.language &&
        !other.sheet === !booking.sheet,
    )
    .filter(
      ({ from, to }) =>
        to > booking.to && from > booking.from && from >= booking.to - 60 && from <= booking.to + WIDEST_GAP,
    )
    .flatMap((other) =>
      joined(day, offer, booking, other).map((one) => [...others.filter((each) => each !== other), one]),
    );
}

function joined(day: OfficeDay, offer: Offer, booking: Booking, later: Booking): Booking[] {
  if (isContract(offer) && booking.sheet)
    return [withSheet(day, offer, [...visitsOf(day, booking), ...visitsOf(day, later)], booking)];
  if (booking.pay.by === "load") return [booking];
  // The end of the later one may be there only to fill its minimum.
  const halfway = quarterUp(day, (later.from + later.to) / 2);
  const isLeast = later.to - later.from <= leastMinutes(offer);
  const ends = isLeast && booking.to < halfway && halfway < later.to ? [halfway, later.to] : [later.to];
  return ends.map((to) => ({ ...booking, to }));
}

/** The shortest booking at each end of a long one, which leaves out its middle or doubles it. */
function splittings(day: OfficeDay, offer: Offer, others: Bookings, booking: Booking): Bookings[] {
  const { from, to } = booking;
  const least = leastMinutes(offer);
  if (!isContract(offer) || booking.sheet || to - from <= least) return [];
  const second = (start: number): Booking =>
    book(day, offer, {
      site: booking.site,
      needs: booking.needs,
      from: start,
      to: Math.min(start + least, hoursOf(day, offer).to),
    });
  return [to - least, to - QUARTER].map((start) => [
    ...others,
    { ...booking, to: from + least },
    second(start),
  ]);
}

/** One visit off a run sheet: to nobody, to a booking of its own, or to another sheet. */
function resheetings(day: OfficeDay, contract: Contract, others: Bookings, booking: Booking): Bookings[] {
  const visits = visitsOf(day, booking);
  return visits.flatMap((visit) => {
    const rest = visits.filter((each) => each !== visit);
    const left = rest.length > 0 ? [withSheet(day, contract, rest, booking)] : [];
    const hosts = others.filter(
      (other) =>
        other.sheet?.includes(visit.id) === false &&
        other.site === booking.site &&
        offerOf(day, other) === contract,
    );
    return [
      ...(rest.length > 0
        ? [
            [...others, ...left],
            [...others, ...left, withSheet(day, contract, [visit])],
          ]
        : []),
      ...hosts.map((host) => [
        ...others.filter((each) => each !== host),
        ...left,
        withSheet(day, contract, [...visitsOf(day, host), visit], host),
      ]),
    ];
  });
}
