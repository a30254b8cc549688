import type { ClockTime, IsoDate } from "../../domain/time.ts";
import { remembered } from "../database/memory.ts";
import type { Db } from "../database/sql.ts";
import { sql } from "../database/sql.ts";

/** Each date and time, from a date on, at which there is an appointment. */
export function visitTimesFrom(db: Db, date: IsoDate): { date: IsoDate; time: ClockTime }[] {
  return remembered(db, `visit times ${date}`, ["visits"], () =>
    sql(db)`
    SELECT DISTINCT max(date, ${date}) AS date, time FROM visits
    WHERE coalesce(until, date) >= ${date} AND active AND time IS NOT NULL`.all(),
  );
}
