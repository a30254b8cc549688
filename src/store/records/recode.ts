import { once, unique } from "../../domain/lists.ts";
import type { Db } from "../database/sql.ts";
import { advanceMark } from "../upkeep/marks.ts";

/** Rewrites each stored language as `recode` reads it. */
export function recodeLanguages(db: Db, recode: (language: string) => string): void {
  const recoded = once(recode);
  db.function("recode", { deterministic: true }, (name: string | null) => name && recoded(name));
  db.function("recode_all", { deterministic: true }, (list: string) =>
    JSON.stringify(unique((JSON.parse(list) as string[]).map(recoded))),
  );
  db.exec(`
    UPDATE interpreters SET languages = recode_all(languages);
    UPDATE interpreters SET imported = json_set(imported, '$.languages', json(recode_all(imported -> 'languages')))
    WHERE imported IS NOT NULL;
    UPDATE visits SET language = recode(language) WHERE language <> recode(language);
    UPDATE visits SET imported = json_set(imported, '$.language', recode(imported ->> 'language'))
    WHERE imported ->> 'language' <> recode(imported ->> 'language');
    UPDATE history SET language = recode(language) WHERE language <> recode(language);
    UPDATE requests SET language = recode(language) WHERE language <> recode(language);
  `);
  advanceMark(db, "roster-revision");
}
