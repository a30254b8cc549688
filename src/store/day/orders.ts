import type { Order, OrderLine } from "../../domain/hire.ts";
import type { IsoDate } from "../../domain/time.ts";
import { type Db, sql } from "../database/sql.ts";

const SHAPE = { json: ["lines"] };

export function loadOrder(db: Db, id: number): Order | undefined {
  return sql(db)`SELECT * FROM orders WHERE id = ${id}`.one(SHAPE);
}

export function latestOrder(db: Db, date: IsoDate): Order | undefined {
  return sql(db)`SELECT * FROM orders WHERE date = ${date} ORDER BY number DESC LIMIT 1`.one(SHAPE);
}

export function addOrder(db: Db, date: IsoDate, lines: OrderLine[]): number {
  return sql(db)`
    INSERT INTO orders VALUES (NULL, ${date}, (SELECT count(*) + 1 FROM orders WHERE date = ${date}), ${lines})`.insert();
}
