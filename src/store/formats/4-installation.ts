import { randomUUID } from "node:crypto";
import type { Db } from "../database/sql.ts";

/** Format 4: an id that no other office's database has. It is made here so that every later backup holds it. */
export function upgradeInstallation(db: Db): void {
  db.exec("CREATE TABLE installation (id TEXT NOT NULL) STRICT");
  db.prepare("INSERT INTO installation VALUES (?)").run(randomUUID());
}
