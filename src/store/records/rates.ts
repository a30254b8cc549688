import type { Rate } from "../../domain/rate.ts";
import { NAMES, remembered } from "../database/memory.ts";
import type { Db } from "../database/sql.ts";
import { sql } from "../database/sql.ts";
import { withIds, withNames } from "./names.ts";
import { RATE } from "./schemas.ts";

export function storedRates(db: Db): Rate[] {
  return remembered(db, "rates", ["rates", ...NAMES], () =>
    sql(db)`SELECT rate FROM rates ORDER BY id`
      .all<{ rate: Rate }>({ checked: { rate: RATE } })
      .map(({ rate }) => withNames(db, rate)),
  );
}

export function replaceRates(db: Db, rates: readonly Rate[]): void {
  sql(db)`DELETE FROM rates`.run();
  for (const rate of withIds(db, rates)) sql(db)`INSERT INTO rates VALUES (NULL, ${rate})`.run();
}
