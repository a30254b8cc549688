import type { Order, OrderLine, SheetStop } from "../../domain/hire.ts";
import { groupBy } from "../../domain/lists.ts";
import { wordsOf } from "../../domain/parse/text.ts";
import { dayName, languageList, listed, spansName, timeName } from "../../domain/wording.ts";
import type { Sheet } from "../../files/write-table.ts";
import { writeCsv } from "../../files/write-table.ts";
import { loadOrder } from "../../store/day/orders.ts";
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

export function orderSheet({ date, number, lines }: Order, zone: string): Sheet {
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
    ],
    rows: lines.map(
      ({ action, agency, id, name, named, languages, spans, fixedCost, site, needs, sheet }) => ({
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
  { action, id, name, named, languages, spans, site, needs, sheet }: OrderLine,
  zone: string,
): string[] {
  const about = [
    named ? `${name} (${id})` : id,
    languageList(languages),
    `${spansName(spans, zone)}${site ? ` at ${site}` : ""}`,
    ...(needs.length > 0 ? [`must be ${listed(needs)}`] : []),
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
function orderTexts({ date, lines }: Order, zone: string): string[][] {
  return [...groupBy(lines, ({ agency }) => agency)]
    .filter(([, own]) => own.some(({ action }) => action !== "keep"))
    .map(([agency, own]) => [
      `${agency ? `${agency}: ` : ""}${isFirst(own) ? "Interpreter" : "Amended interpreter"} order for ${dayName(date)}, ${date.slice(0, 4)}`,
      ...(["cancel", "book", "change", "keep"] as const).flatMap((action) => {
        const described = own
          .filter((line) => line.action === action)
          .flatMap((line) => describeLine(line, zone));
        return described.length > 0 ? [HEADINGS[action], ...described] : [];
      }),
    ]);
}

function isFirst(lines: readonly OrderLine[]): boolean {
  return lines.every(({ action }) => action === "book");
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
  const name = [
    "order",
    order.date,
    agency && wordsOf(agency).join("-"),
    order.number > 1 && `amendment-${order.number - 1}`,
  ];
  return {
    order,
    agency,
    amended: !isFirst(order.lines),
    texts: orderTexts(order, zone),
    file: { name: `${name.filter(Boolean).join("-")}.csv`, bytes: writeCsv(orderSheet(order, zone)) },
  };
}
