// The clinic's order with no Slack behind it.
import { recordTypedAnswer, type TypedAnswer } from "../../../src/desk/orders/typed-answer.ts";
import { approve } from "../../../src/desk/plan/decide.ts";
import { planOnRequest } from "../../../src/desk/plan/propose.ts";
import { bookingsOn } from "../../../src/store/day/bookings.ts";
import { latestOrder } from "../../../src/store/day/orders.ts";
import { CLINIC } from "../../clinic.ts";
import { BOSS, DAY, type Files, openDesk } from "../../hospital.ts";

/** From Lakes, 10:00–12:00 for $120. Half is owed if it is canceled within 12 hours. */
export const SOMALI = "B0112-1";
/** From Open Hands, 13:00–15:00 for $185, with V3 on its run sheet. All is owed within 24 hours. */
export const SIGNING = "B0112-2";

/** Approved at noon on the eve, and not yet answered. */
export async function orderedClinic(files: Files = {}) {
  const { desk, clock } = await openDesk({
    ...CLINIC,
    ...files,
    settings: { ...CLINIC.settings, ...files.settings },
  });
  approve(desk, BOSS, (await planOnRequest(desk, BOSS, DAY)).id);
  const bookings = () => bookingsOn(desk.db, DAY);
  return {
    desk,
    clock,
    bookings,
    booking: (id: string) => bookings().find((booking) => booking.id === id)!,
    states: () => bookings().map(({ state }) => state),
    answer: (which: string, answer: TypedAnswer["answer"], more: Partial<TypedAnswer> = {}) =>
      recordTypedAnswer(desk, BOSS, { which, answer, ...more }),
    /** The latest order's number, and what it does with each booking. */
    order() {
      const { number, lines } = latestOrder(desk.db, DAY)!;
      return [number, ...lines.map(({ action, id }) => `${action} ${id}`)];
    },
  };
}
