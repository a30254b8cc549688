import { isDeepStrictEqual } from "node:util";
import { idsOf } from "../../domain/booking.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import { asOrdered, isStanding, isUnfilled, lastOf } from "../../domain/booking-life.ts";
import { isOver } from "../../domain/calendar.ts";
import { byId, unique } from "../../domain/lists.ts";
import { MANAGERS } from "../../domain/notice.ts";
import type { Order, OrderLine } from "../../domain/order.ts";
import type { IsoDate } from "../../domain/time.ts";
import { addOrder, lastLineOf, latestOrder } from "../../store/day/orders.ts";
import { isAboutToChange } from "../day/cover.ts";
import type { DayInputs } from "../day/inputs.ts";
import { allVisits, dayInputs } from "../day/inputs.ts";
import type { Desk } from "../desk.ts";
import { tell } from "../notices/tell.ts";

/** Tells each agency of any difference between its last order and its standing bookings. */
export function sendOrders(desk: Desk, inputs: DayInputs): void {
  const { db } = desk;
  const { date } = inputs;
  const last = latestOrder(db, date);
  const lines = linesSince(desk, inputs, last);
  const news = lines.filter(({ action }) => action !== "keep");
  // A proposal on its way may cancel or replace these, and then one amendment says it all.
  const canWait = ({ id, action, sheet }: OrderLine): boolean =>
    action === "cancel"
      ? inputs.bookings.some((each) => each.id === id && isUnfilled(each))
      : sheet?.length === 0;
  if (last && (news.length === 0 || (news.every(canWait) && isAboutToChange(desk, date)))) return;
  const id = addOrder(db, date, lines);
  if (lines.length === 0) tell(desk, MANAGERS, { kind: "order", id }, `order:${id}`);
  // Whoever has no agency is the hospital's own, and gets their offer directly.
  for (const agency of unique(news.flatMap((line) => line.agency ?? []))) {
    for (const kind of ["order", "order-file"] as const) tell(desk, MANAGERS, { kind, id, agency });
  }
  if (lines.length > 0) tell(desk, MANAGERS, { kind: "cover", date }, `cover:${date}`);
}

/** The day's order as the agencies should now have it. A day that is over keeps its last one. */
export function presentOrder(desk: Desk, date: IsoDate): Order | undefined {
  const last = latestOrder(desk.db, date);
  if (!last || isOver(desk.settings, date, desk.now())) return last;
  const lines = linesSince(desk, dayInputs(desk, date), last);
  if (lines.some(({ action }) => action !== "keep")) return { ...last, number: last.number + 1, lines };
  const unchanged = last.lines.filter(({ id, action }) => action === "cancel" || idsOf(lines).includes(id));
  return { ...last, lines: [...unchanged, ...lines.filter(({ id }) => !idsOf(unchanged).includes(id))] };
}

function linesSince({ db }: Desk, inputs: DayInputs, last: Order | undefined): OrderLine[] {
  const ordered = byId(last?.lines.filter(({ action }) => action !== "cancel") ?? []);
  const lines = inputs.bookings.flatMap((record) => {
    const line = lineOf(inputs, record);
    // An agency that can come after all goes by the order that it refused.
    const isBack = isStanding(record) && wasRefusedByAgency(record);
    const old = ordered.get(record.id) ?? (isBack ? lastLineOf(db, inputs.date, record.id) : undefined);
    const action = actionFor(record, old, line);
    return action ? { ...line, action } : [];
  });
  return lines.sort((a, b) => Number(b.action === "cancel") - Number(a.action === "cancel"));
}

type Line = Omit<OrderLine, "action">;

/** An agency is not told what it has said itself: that it cannot come, or that it can after all. */
function actionFor(
  record: BookingRecord,
  old: OrderLine | undefined,
  line: Line,
): OrderLine["action"] | null {
  if (!isStanding(record))
    return old && !(wasRefusedByAgency(record) && isUnfilled(record)) ? "cancel" : null;
  if (!old || old.round !== line.round) return "book";
  return isDeepStrictEqual(dutyOf(old), dutyOf(line)) ? "keep" : "change";
}

function wasRefusedByAgency(record: BookingRecord): boolean {
  const refusal = lastOf(record, "decline", "no-show", "ask");
  return refusal?.kind === "no-show" || (refusal?.kind === "decline" && refusal.from === "agency");
}

function lineOf(inputs: DayInputs, record: BookingRecord): Line {
  const { id, name, languages, agency, spans, bill, named, site, tags, sheet } = asOrdered(record);
  const stops = allVisits(inputs)
    .filter(({ ticket }) => sheet?.includes(ticket))
    .map(({ ticket, at, location, minutes }) => ({ ticket, at, place: location, minutes }));
  return {
    id,
    name,
    languages,
    agency,
    spans,
    fixedCost: bill,
    fee: record.fee,
    round: record.round,
    named,
    site,
    needs: named ? [] : tags,
    sheet: sheet && stops,
  };
}

/** What the agency must act on. A new price or spelling is no reason to write to it. */
function dutyOf({ spans, site, needs, sheet }: Line): unknown {
  return [spans, site, needs, sheet];
}
