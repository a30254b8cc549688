import { FORMAT_1 } from "./formats/1.ts";
import { upgradeDay } from "./formats/2-day.ts";
import { upgradeRecords } from "./formats/2-records.ts";
import { upgradeUpkeep } from "./formats/2-upkeep.ts";
import type { Db } from "./sql.ts";

export type Migration = string | ((db: Db) => void);

/** The schema, one step for each format version. A released step is never edited: add another. */
export const MIGRATIONS: readonly Migration[] = [
  FORMAT_1,
  (db) => {
    upgradeRecords(db);
    upgradeDay(db);
    upgradeUpkeep(db);
  },
];
