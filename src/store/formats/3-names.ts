import type { Db } from "../database/sql.ts";

/** Format 3's agencies and sites: records of their own, whose ids take the place of their names in every other row. */
export function upgradeNames(db: Db): void {
  db.exec(`
    CREATE TABLE agencies (id INTEGER PRIMARY KEY, name TEXT NOT NULL) STRICT;
    CREATE TABLE sites (id INTEGER PRIMARY KEY, name TEXT NOT NULL) STRICT;
    -- Every name that a record has had, as it is compared.
    CREATE TABLE names (kind TEXT NOT NULL, name TEXT NOT NULL, id INTEGER NOT NULL, PRIMARY KEY (kind, name)) STRICT;
  `);
  const ids = new Map<string, string>();
  const idOf = (kind: string, name: string): string => {
    const key = name.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replace(/\s+/g, " ").trim();
    if (!ids.has(kind + key)) {
      const table = kind === "site" ? "sites" : "agencies";
      const id = db.prepare(`INSERT INTO ${table} (name) VALUES (?)`).run(name).lastInsertRowid;
      db.prepare("INSERT INTO names VALUES (?, ?, ?)").run(kind, key, id);
      ids.set(kind + key, String(id));
    }
    return ids.get(kind + key) as string;
  };
  const withIds = (key: string, value: unknown): unknown =>
    (key === "agency" || key === "site") && typeof value === "string" ? idOf(key, value) : value;
  const rewrite = (table: string, column: string, change: (text: string) => unknown): void => {
    const rows = db.prepare(`SELECT rowid FROM ${table} WHERE ${column} IS NOT NULL`).pluck().all();
    const read = db.prepare(`SELECT ${column} FROM ${table} WHERE rowid = ?`).pluck();
    const write = db.prepare(`UPDATE ${table} SET ${column} = ? WHERE rowid = ?`);
    for (const row of rows) write.run(change(read.get(row) as string), row);
  };

  const sites = db.prepare("SELECT value FROM settings WHERE name = 'sites'").pluck().get();
  for (const name of Object.keys(JSON.parse(String(sites ?? "{}")))) idOf("site", name);
  const JSON_COLUMNS = {
    rates: ["rate"],
    interpreters: ["imported"],
    hires: ["booking"],
    orders: ["lines"],
    shifts: ["shift"],
    jobs: ["call_out"],
    proposals: ["booked", "offer", "approved", "reasons", "engine_case"],
  };
  for (const [table, columns] of Object.entries(JSON_COLUMNS))
    for (const column of columns) rewrite(table, column, (text) => JSON.stringify(JSON.parse(text), withIds));
  for (const kind of ["agency", "site"]) rewrite("interpreters", kind, (name) => idOf(kind, name));
  rewrite("outbox", "notice", (text) => {
    const notice = JSON.parse(text);
    return notice.agency ? JSON.stringify({ ...notice, agency: idOf("agency", notice.agency) }) : text;
  });
}
