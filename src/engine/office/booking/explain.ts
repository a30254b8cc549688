import { Effort } from "../../common/effort.ts";
import { groupBy, leastBy } from "../../common/lists.ts";
import type { Runner } from "../../common/runner.ts";
import { additionsTo } from "./additions.ts";
import type { Booking, OfficeDay, Part } from "./day.ts";
import { bookingsIn } from "./day.ts";
import { meanDay } from "./draw.ts";
import type { Bookings } from "./judge.ts";
import { Judge } from "./judge.ts";
import { onePerVisit } from "./per-visit.ts";
import { judgeOf } from "./plan-part.ts";
import type { Effect } from "./price.ts";
import { Pricer } from "./price.ts";
import { searchBookings } from "./search.ts";

export interface Explanation {
  drops: { id: string; effect: Effect }[];
  /** The best further booking in each language that has one worth a look. */
  additions: { booking: Booking; effect: Effect }[];
  /** Going back to each cheaper booking that was passed over. Only these count refusals. */
  cheaper: { id: string; effect: Effect }[];
  /** Booking for an average day instead: the paper's expected value problem. */
  averageDay: { bookings: number; effect: Effect };
  /** Booking once for each visit that needs a person. Null if none does. */
  perVisit: { bookings: number; effect: Effect } | null;
}

interface Scrutiny {
  day: Part;
  bookings: Bookings;
  seed: number;
}

/** For one part: what it would book for an average day, and its best further bookings. */
export function rivalsOf(
  { day, bookings, seed }: Scrutiny,
  runner: Runner,
): { average: Bookings; further: Booking[] } {
  const judge = judgeOf(day, seed, runner);
  const single = additionsTo(judge, bookings).filter((more) => more.length === bookings.length + 1);
  const further = groupBy(single, (more) => more.at(-1)!.language).map(
    (options) => leastBy(options.slice(0, 4), (more) => judge.rise(more, bookings))!.at(-1)!,
  );
  const average = searchBookings(
    new Judge(day, () => meanDay(day), 1, new Effort(judge.effort.limit / 20, runner.timeLeft)),
    [day.booked],
  );
  return { average, further };
}

/** Why these bookings: what one fewer, one more, or a simpler way of booking would do. */
export async function explain(
  day: OfficeDay,
  { bookings, seed }: { bookings: Bookings; seed: number },
  runner: Runner,
): Promise<Explanation> {
  const counting = new Pricer(day, seed, runner);
  const whole = counting.ifFilled();
  const parts = await runner.stage(
    "Weighing each booking",
    whole.parts.map(async (part) => {
      const own = bookingsIn(part, bookings);
      const pricer = new Pricer(
        part,
        seed,
        runner,
        Math.min(whole.size, Math.max(40, Math.floor((4 * whole.size) / (own.length + 1)))),
      );
      const { average, further } = await runner.run(rivalsOf, { day: part, bookings: own, seed });
      const [drops, additions] = await Promise.all([
        Promise.all(
          own.map(async (booking) => ({
            id: booking.id,
            effect: await pricer.effect(
              own,
              own.filter((each) => each !== booking),
            ),
          })),
        ),
        Promise.all(
          further.map(async (booking) => ({ booking, effect: await pricer.effect(own, [...own, booking]) })),
        ),
      ]);
      return { average, drops, additions };
    }),
  );
  const against = async (other: Bookings) => ({
    bookings: other.length,
    effect: await whole.effect(bookings, other),
  });
  const order = bookings.map(({ id }) => id);
  return {
    drops: parts.flatMap(({ drops }) => drops).sort((a, b) => order.indexOf(a.id) - order.indexOf(b.id)),
    additions: parts.flatMap(({ additions }) => additions),
    cheaper: await Promise.all(
      bookings
        .filter(({ insteadOf }) => insteadOf)
        .map(async (booking) => ({
          id: booking.id,
          effect: await counting.effect(
            bookings,
            bookings.map((each) => (each === booking ? booking.insteadOf! : each)),
          ),
        })),
    ),
    averageDay: await against(parts.flatMap(({ average }) => average)),
    perVisit: day.visits.some(({ inPerson }) => inPerson) ? await against(onePerVisit(day)) : null,
  };
}
