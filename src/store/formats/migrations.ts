import type { Db } from "../database/sql.ts";
import { FORMAT_1 } from "./1.ts";
import { upgradeDay } from "./2-day.ts";
import { upgradeRecords } from "./2-records.ts";
import { upgradeUpkeep } from "./2-upkeep.ts";
import { upgradeContracts } from "./3-contracts.ts";
import { upgradeEvents } from "./3-events.ts";
import { upgradeLists } from "./3-lists.ts";
import { upgradeNames } from "./3-names.ts";
import { upgradeVisits } from "./3-visits.ts";
import { upgradeClinics } from "./4-clinics.ts";
import { upgradeDirectory } from "./4-directory.ts";
import { upgradeFeed } from "./4-feed.ts";
import { upgradeInstallation } from "./4-installation.ts";
import { upgradeInvoices } from "./4-invoices.ts";
import { upgradeMail } from "./4-mail.ts";
import { upgradeMonth } from "./4-month.ts";
import { upgradeVideo } from "./4-video.ts";

export type Migration = string | ((db: Db) => void);

/** The schema, one step for each format version. A released step is never edited: add another. */
export const MIGRATIONS: readonly Migration[] = [
  FORMAT_1,
  (db) => {
    upgradeRecords(db);
    upgradeDay(db);
    upgradeUpkeep(db);
  },
  (db) => {
    upgradeVisits(db);
    upgradeLists(db);
    upgradeContracts(db);
    upgradeNames(db);
    upgradeEvents(db);
  },
  (db) => {
    upgradeDirectory(db);
    upgradeMail(db);
    upgradeClinics(db);
    upgradeInstallation(db);
    upgradeInvoices(db);
    upgradeMonth(db);
    upgradeVideo(db);
    upgradeFeed(db);
  },
];
