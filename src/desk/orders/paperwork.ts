import { groupBy } from "../../domain/lists.ts";
import type { Order, OrderLine, SheetStop } from "../../domain/order.ts";
import { wordsOf } from "../../domain/parse/text.ts";
import { dayName, languageList, listed, spansName, timeName } from "../../domain/wording.ts";
import type { Sheet } from "../../files/write-table.ts";
import { writeCsv } from "../../files/write-table.ts";
import { earlierOrdersTo, loadOrder } from "../../store/day/orders.ts";
import type { Desk } from "../desk.ts";

/** One agency's part of an order. With no agency given, it is the whole. */
export function partFor(order: Order, agency: string | null | undefined): Order {
  return { ...order, lines: order.lines.filter((line) => agency === undefined || line.agency === agency) };
}

function describeStop({ ticket, at, place, minutes }: SheetStop, zone: string): string {
  return [`${timeName(at, zone)} ${ticket}`, place, minutes !== null && `${minutes} min`]
    .filter(Boolean)
    .join(", ");
}

/** `order` counts the day's orders to all agencies, and `amendment` the earlier ones to the line's own. */
export function orderSheet(desk: Desk, order: Order): Sheet {
  const { date, number, lines } = order;
  const zone = desk.settings.timezone;
  const amendments = new Map(
    [...groupBy(lines, ({ agency }) => agency)].map(([agency, own]) => [
      agency,
      earlierOrdersTo(desk.db, order, agency) - Number(own.every(({ action }) => action === "keep")),
    ]),
  );
  return {
    name: "Order",
    columns: [
      "date",
      "order",
      "action",
      "agency",
      "id",
      "name",
      "languages",
      "hours",
      "fixed cost",
      "site",
      "needs",
      "run sheet",
      "cancellation fee",
      "amendment",
    ],
    rows: lines.map(
      ({ action, agency, id, name, named, languages, spans, fixedCost, fee, site, needs, sheet }) => ({
        date,
        order: number,
        action,
        agency,
        id,
        name: named ? name : null,
        languages: languageList(languages),
        hours: spansName(spans, zone).replaceAll("–", "-"),
        "fixed cost": fixedCost / 100,
        site,
        needs: needs.join("; ") || null,
        "run sheet": sheet?.map((stop) => describeStop(stop, zone)).join("; ") || null,
        "cancellation fee": fee / 100,
        amendment: Math.max(0, amendments.get(agency) ?? 0),
      }),
    ),
  };
}

const HEADINGS: Record<OrderLine["action"], string> = {
  cancel: "Please cancel:",
  book: "Please send:",
  change: "Please change to:",
  keep: "Unchanged:",
};

function describeLine(
  { action, id, name, named, languages, spans, site, needs, sheet, round }: OrderLine,
  zone: string,
): string[] {
  const about = [
    named ? `${name} (${id})` : id,
    languageList(languages),
    `${spansName(spans, zone)}${site ? ` at ${site}` : ""}`,
    ...(needs.length > 0 ? [`must be ${listed(needs)}`] : []),
    ...(action === "book" && !named && round > 1
      ? ["in place of the interpreter you named, who cannot come"]
      : []),
  ];
  const stops =
    sheet?.length === 0
      ? ["no visits are left on this run sheet"]
      : sheet?.map((stop) => describeStop(stop, zone));
  return [
    `- ${about.join(", ")}`,
    ...(action === "cancel" ? [] : (stops ?? [])).map((stop) => `    ${stop}`),
  ];
}

/** One text for each agency that has something to do, as lines ready to paste into an email. */
function orderTexts({ date, lines }: Order, amended: boolean, zone: string): string[][] {
  return [...groupBy(lines, ({ agency }) => agency)]
    .filter(([, own]) => own.some(({ action }) => action !== "keep"))
    .map(([agency, own]) => [
      `${agency ? `${agency}: ` : ""}${amended ? "Amended interpreter" : "Interpreter"} order for ${dayName(date)}, ${date.slice(0, 4)}`,
      ...(["cancel", "book", "change", "keep"] as const).flatMap((action) => {
        const described = own
          .filter((line) => line.action === action)
          .flatMap((line) => describeLine(line, zone));
        return described.length > 0 ? [HEADINGS[action], ...described] : [];
      }),
    ]);
}

export interface OrderCard {
  order: Order;
  agency: string | null | undefined;
  amended: boolean;
  texts: string[][];
  file: { name: string; bytes: Uint8Array };
}

export function orderCard(desk: Desk, id: number, agency?: string | null): OrderCard | null {
  const whole = loadOrder(desk.db, id);
  if (!whole) return null;
  const order = partFor(whole, agency);
  const zone = desk.settings.timezone;
  const amendment = agency === undefined ? order.number - 1 : earlierOrdersTo(desk.db, order, agency);
  const name = [
    "order",
    order.date,
    agency && wordsOf(agency).join("-"),
    amendment > 0 && `amendment-${amendment}`,
  ];
  return {
    order,
    agency,
    amended: amendment > 0,
    texts: orderTexts(order, amendment > 0, zone),
    file: { name: `${name.filter(Boolean).join("-")}.csv`, bytes: writeCsv(orderSheet(desk, order)) },
  };
}
