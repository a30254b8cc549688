import { isDeepStrictEqual } from "node:util";
import type { Order, OrderLine } from "../../domain/hire.ts";
import { byId, groupBy, unique } from "../../domain/lists.ts";
import { MANAGERS } from "../../domain/notice.ts";
import { difference } from "../../domain/proposal.ts";
import { spansSince } from "../../domain/time.ts";
import { dayName, languageList, spansName } from "../../domain/wording.ts";
import { type Sheet, writeCsv } from "../../files/write-table.ts";
import { askHire, hiresOn, updateHire } from "../../store/hires.ts";
import { addOrder, latestOrder, loadOrder } from "../../store/orders.ts";
import type { Desk } from "../desk.ts";
import type { DayInputs } from "../plan/inputs.ts";
import { redraw, tell, tellInterpreter } from "../tell.ts";
import { offerSubject, sendOffers } from "./offers.ts";

/** Makes `hires` the day's bookings: newcomers are asked, those dropped are cancelled, and the agency hears of any difference, if only of hours. */
export function placeOrder(desk: Desk, inputs: DayInputs, hires: string[]): void {
  const { db } = desk;
  const { date, booked } = inputs;
  const { add, drop } = difference(booked ?? [], hires);

  for (const hire of inputs.hires.filter(({ interpreter }) => drop.includes(interpreter))) {
    const withdrew = hire.state === "declined" || hire.state === "silent";
    updateHire(db, { ...hire, onOrder: false, state: withdrew ? hire.state : "released" });
    redraw(desk, offerSubject(hire));
    if (hire.state !== "declined") {
      tellInterpreter(desk, hire.interpreter, {
        kind: "note",
        text: `Your booking for ${dayName(date)} is cancelled. You are not needed that day.`,
      });
    }
  }
  const calledAt = desk.now() > inputs.open.start ? desk.now() : null;
  for (const interpreter of add) askHire(db, date, interpreter, calledAt);
  const calls = new Map(hiresOn(db, date).map((hire) => [hire.interpreter, hire.calledAt ?? 0]));

  const ordered = byId(latestOrder(db, date)?.lines ?? []);
  const known = byId<Omit<OrderLine, "action">>([...ordered.values(), ...inputs.shifts]);
  const lines = [...drop, ...hires].flatMap((interpreter): OrderLine | [] => {
    const person = known.get(interpreter);
    if (!person) return [];
    const { id, name, languages, agency, fixedCost } = person;
    const spans = spansSince(person.spans, calls.get(id) ?? 0);
    const staying = isDeepStrictEqual(ordered.get(id)?.spans, spans) ? "keep" : "change";
    const action = drop.includes(id) ? "cancel" : add.includes(id) ? "book" : staying;
    return { action, id, name, languages, agency, spans, fixedCost };
  });
  if (booked && lines.every(({ action }) => action === "keep")) return;
  const id = addOrder(db, date, lines);
  for (const hire of inputs.hires) {
    if (lines.some((line) => line.id === hire.interpreter && line.action === "change"))
      redraw(desk, offerSubject(hire));
  }
  tell(desk, MANAGERS, { kind: "order", id }, `order:${id}`);
  if (lines.length > 0) {
    tell(desk, MANAGERS, { kind: "order-file", id }, `order-file:${id}`);
    tell(desk, MANAGERS, { kind: "cover", date }, `cover:${date}`);
  }
  sendOffers(desk, date);
}

export function orderSheet({ date, number, lines }: Order, zone: string): Sheet {
  return {
    name: "Order",
    columns: ["date", "order", "action", "agency", "id", "name", "languages", "hours", "fixed cost"],
    rows: lines.map(({ action, agency, id, name, languages, spans, fixedCost }) => ({
      date,
      order: number,
      action,
      agency,
      id,
      name,
      languages: languageList(languages),
      hours: spansName(spans, zone).replaceAll("–", "-"),
      "fixed cost": fixedCost / 100,
    })),
  };
}

const HEADINGS: Record<OrderLine["action"], string> = {
  cancel: "Please cancel:",
  book: "Please send:",
  change: "New hours:",
  keep: "Unchanged:",
};

/** One text for each agency that has something to do, as lines ready to paste into an email. */
function orderTexts({ date, number, lines }: Order, zone: string): string[][] {
  const affected = unique(lines.filter(({ action }) => action !== "keep").map(({ agency }) => agency));
  return affected.map((agency) => {
    const own = groupBy(
      lines.filter((line) => line.agency === agency),
      (line) => line.action,
    );
    return [
      `${agency ? `${agency}: ` : ""}${number > 1 ? "Amended interpreter" : "Interpreter"} order for ${dayName(date)} ${date.slice(0, 4)}`,
      ...(["cancel", "book", "change", "keep"] as const).flatMap((action) => {
        const people = (own.get(action) ?? []).map(
          (line) =>
            `- ${line.name} (${line.id}), ${languageList(line.languages)}, ${spansName(line.spans, zone)}`,
        );
        return people.length > 0 ? [HEADINGS[action], ...people] : [];
      }),
    ];
  });
}

export interface OrderCard {
  order: Order;
  texts: string[][];
  file: { name: string; bytes: Uint8Array };
}

export function orderCard(desk: Desk, id: number): OrderCard | null {
  const order = loadOrder(desk.db, id);
  if (!order) return null;
  const zone = desk.settings.timezone;
  const name = `order-${order.date}${order.number > 1 ? `-amendment-${order.number - 1}` : ""}.csv`;
  return { order, texts: orderTexts(order, zone), file: { name, bytes: writeCsv(orderSheet(order, zone)) } };
}
