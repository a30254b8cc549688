import type { Order, OrderLine } from "../../domain/order.ts";
import type { IsoDate } from "../../domain/time.ts";
import { type Db, sql } from "../database/sql.ts";
import { withIds, withNames } from "../records/names.ts";
import { ORDER_LINES } from "./schemas.ts";

const SHAPE = { checked: { lines: ORDER_LINES } };

export function loadOrder(db: Db, id: number): Order | undefined {
  return withNames(db, sql(db)`SELECT * FROM orders WHERE id = ${id}`.one(SHAPE));
}

export function latestOrder(db: Db, date: IsoDate): Order | undefined {
  return withNames(
    db,
    sql(db)`SELECT * FROM orders WHERE date = ${date} ORDER BY number DESC LIMIT 1`.one(SHAPE),
  );
}

/** A booking as the last order that had it gave it. */
export function lastLineOf(db: Db, date: IsoDate, id: string): OrderLine | undefined {
  const [order = 0] = sql(db)`
    SELECT orders.id FROM orders, json_each(lines) WHERE date = ${date} AND value ->> 'id' = ${id}
    ORDER BY number DESC LIMIT 1`.column<number>();
  return loadOrder(db, order)?.lines.find((line) => line.id === id);
}

/** How many of the orders before this one gave an agency something to do. */
export function earlierOrdersTo(
  db: Db,
  { date, number }: Pick<Order, "date" | "number">,
  agency: string | null,
): number {
  return (
    sql(db)`
      SELECT count(DISTINCT number) FROM orders, json_each(lines)
      WHERE date = ${date} AND number < ${number} AND value ->> 'action' <> 'keep'
        AND value ->> 'agency' IS ${withIds(db, { agency }).agency}`.column<number>()[0] ?? 0
  );
}

export function addOrder(db: Db, date: IsoDate, lines: OrderLine[]): number {
  return sql(db)`
    INSERT INTO orders VALUES (NULL, ${date}, (SELECT count(*) + 1 FROM orders WHERE date = ${date}), ${withIds(db, lines)})`.insert();
}
