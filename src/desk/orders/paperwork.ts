import { groupBy } from "../../domain/lists.ts";
import type { Order } from "../../domain/order.ts";
import type { WordedLine } from "../../domain/order-wording.ts";
import { byAction, describeLine, describeStop, fullDayName } from "../../domain/order-wording.ts";
import { wordsOf } from "../../domain/parse/text.ts";
import type { IsoDate } from "../../domain/time.ts";
import { languageList, spansName } from "../../domain/wording.ts";
import type { Sheet } from "../../files/write-table.ts";
import { writeCsv } from "../../files/write-table.ts";
import { earlierOrdersTo, loadOrder } from "../../store/day/orders.ts";
import { lettersOn } from "../../store/letters/letters.ts";
import { agencyCalled } from "../../store/records/agencies.ts";
import type { Desk } from "../desk.ts";

type Written = Pick<Order, "date" | "number" | "lines">;

/** One agency's part of an order. With no agency given, it is the whole. */
export function partFor(order: Order, agency: string | null | undefined): Order {
  return { ...order, lines: order.lines.filter((line) => agency === undefined || line.agency === agency) };
}

/** How many amendments each agency has had. Mail joins changes that come together, so its own count holds. */
function amendmentsBy({ db }: Desk, order: Written): Map<string | null, number> {
  const letters = lettersOn(db, order.date);
  return new Map(
    [...groupBy(order.lines, ({ agency }) => agency)].map(([agency, own]) => {
      const isNews = own.some(({ action }) => action !== "keep");
      const letter = letters.findLast((each) => each.agency === agency);
      const amendment = letter
        ? letter.amendment + Number(isNews && letter.order < order.number)
        : earlierOrdersTo(db, order, agency) - Number(!isNews);
      return [agency, Math.max(0, amendment)];
    }),
  );
}

/** `order` counts the day's orders to all agencies, and `amendment` the earlier ones to the line's own. */
export function orderSheet(desk: Desk, order: Written, amendment?: number): Sheet {
  const { date, number, lines } = order;
  const zone = desk.settings.timezone;
  const amendments = amendment === undefined ? amendmentsBy(desk, order) : undefined;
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
      "address",
      "contact",
    ],
    rows: lines.map((line) => ({
      date,
      order: number,
      action: line.action,
      agency: line.agency,
      id: line.id,
      name: line.named ? line.name : null,
      languages: languageList(line.languages),
      hours: spansName(line.spans, zone).replaceAll("–", "-"),
      "fixed cost": line.fixedCost / 100,
      site: line.site,
      needs: line.needs.join("; ") || null,
      "run sheet": line.sheet?.map((stop) => describeStop(stop, zone, line)).join("; ") || null,
      "cancellation fee": line.fee / 100,
      amendment: amendment ?? amendments?.get(line.agency) ?? 0,
      address: line.address ?? null,
      contact: line.contact ?? null,
    })),
  };
}

export interface OrderFile {
  name: string;
  bytes: Uint8Array;
}

export function orderFile(
  desk: Desk,
  order: Written,
  agency: string | null | undefined,
  amendment: number,
): OrderFile {
  const name = [
    "order",
    order.date,
    agency && wordsOf(agency).join("-"),
    amendment > 0 && `amendment-${amendment}`,
  ];
  return {
    name: `${name.filter(Boolean).join("-")}.csv`,
    bytes: writeCsv(orderSheet(desk, order, agency === undefined ? undefined : amendment)),
  };
}

/** One text for each agency, as lines ready to paste into an email. */
export function orderTexts(
  desk: Desk,
  date: IsoDate,
  lines: readonly WordedLine[],
  amended: boolean,
): string[][] {
  return [...groupBy(lines, ({ agency }) => agency)].map(([agency, own]) => {
    const account = agency && agencyCalled(desk.db, agency).account;
    return [
      `${agency ? `${agency}: ` : ""}${amended ? "Amended interpreter" : "Interpreter"} order for ${fullDayName(date)}`,
      ...(account ? [`Account: ${account}`] : []),
      ...byAction(own).flatMap(([heading, some]) => [
        heading,
        ...some.flatMap((line) => describeLine(line, desk.settings.timezone)),
      ]),
    ];
  });
}

export interface OrderCard {
  order: Order;
  agency: string | null | undefined;
  amended: boolean;
  texts: string[][];
  file: OrderFile;
}

export function orderCard(desk: Desk, id: number, agency?: string | null): OrderCard | null {
  const whole = loadOrder(desk.db, id);
  if (!whole) return null;
  const order = partFor(whole, agency);
  const amendment = agency === undefined ? order.number - 1 : earlierOrdersTo(desk.db, order, agency);
  const busy = order.lines.flatMap((line) => (line.action === "keep" ? [] : [line.agency]));
  return {
    order,
    agency,
    amended: amendment > 0,
    texts: orderTexts(
      desk,
      order.date,
      order.lines.filter((line) => busy.includes(line.agency)),
      amendment > 0,
    ),
    file: orderFile(desk, order, agency, amendment),
  };
}
