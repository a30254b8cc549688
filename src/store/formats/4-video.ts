import type { Db } from "../database/sql.ts";

/** Format 4: staff who work by video. */
export function upgradeVideo(db: Db): void {
  db.exec(`
    ALTER TABLE jobs ADD by_video INTEGER NOT NULL DEFAULT 0;
    ALTER TABLE slots ADD by_video INTEGER NOT NULL DEFAULT 0;
  `);
}
