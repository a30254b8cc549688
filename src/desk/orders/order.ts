import { idsOf } from "../../domain/booking.ts";
import { isUnfilled } from "../../domain/booking-life.ts";
import { isOver } from "../../domain/calendar.ts";
import { unique } from "../../domain/lists.ts";
import { MANAGERS } from "../../domain/notice.ts";
import type { Order, OrderLine } from "../../domain/order.ts";
import type { IsoDate } from "../../domain/time.ts";
import { addOrder, lastLineOf, latestOrder } from "../../store/day/orders.ts";
import { isAboutToChange } from "../day/cover.ts";
import type { DayInputs } from "../day/inputs.ts";
import { dayInputs } from "../day/inputs.ts";
import type { Desk } from "../desk.ts";
import { tell } from "../notices/tell.ts";
import { followAddresses, mailChanges } from "./letters.ts";
import { linesSince } from "./lines.ts";
import { mailAddressOf } from "./reply-time.ts";

/** Tells each agency of any difference between its last order and its standing bookings. */
export function sendOrders(desk: Desk, inputs: DayInputs): void {
  const { db } = desk;
  const { date } = inputs;
  followAddresses(desk, inputs);
  const last = latestOrder(db, date);
  const lines = linesAfter(desk, inputs, last);
  const news = lines.filter(({ action }) => action !== "keep");
  // A proposal on its way may cancel or replace these, and then one amendment says it all.
  const canWait = ({ id, action, sheet }: OrderLine): boolean =>
    action === "cancel"
      ? inputs.bookings.some((each) => each.id === id && isUnfilled(each) && !each.withdrawn)
      : sheet?.length === 0;
  if (last && (news.length === 0 || (news.every(canWait) && isAboutToChange(desk, date)))) return;
  const id = addOrder(db, date, lines);
  if (lines.length === 0) tell(desk, MANAGERS, { kind: "order", id }, `order:${id}`);
  // Whoever has no agency is the hospital's own, and gets their offer directly.
  for (const agency of unique(news.flatMap((line) => line.agency ?? []))) {
    if (mailAddressOf(desk, agency)) mailChanges(desk, inputs, agency, id);
    else for (const kind of ["order", "order-file"] as const) tell(desk, MANAGERS, { kind, id, agency });
  }
  if (lines.length > 0) tell(desk, MANAGERS, { kind: "cover", date }, `cover:${date}`);
}

/** The day's order as the agencies should now have it. A day that is over keeps its last one. */
export function presentOrder(desk: Desk, date: IsoDate): Order | undefined {
  const last = latestOrder(desk.db, date);
  if (!last || isOver(desk.settings, date, desk.now())) return last;
  const lines = linesAfter(desk, dayInputs(desk, date), last);
  if (lines.some(({ action }) => action !== "keep")) return { ...last, number: last.number + 1, lines };
  const unchanged = last.lines.filter(({ id, action }) => action === "cancel" || idsOf(lines).includes(id));
  return { ...last, lines: [...unchanged, ...lines.filter(({ id }) => !idsOf(unchanged).includes(id))] };
}

function linesAfter(desk: Desk, inputs: DayInputs, last: Order | undefined): OrderLine[] {
  return linesSince(desk, inputs, last?.lines ?? [], (id) => lastLineOf(desk.db, inputs.date, id));
}
