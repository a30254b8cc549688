import { type Db, sql } from "../database/sql.ts";

/** Which Slack user an interpreter is. A manager's link outranks one made by email. */
export interface Link {
  interpreter: string;
  slackUser: string;
  byManager: boolean;
}

export function allLinks(db: Db): Link[] {
  return sql(db)`SELECT interpreter, slack_user AS slackUser, by_manager AS byManager FROM links`.all({
    flags: ["byManager"],
  });
}

export function slackUserOf(db: Db, interpreter: string): string | undefined {
  return sql(db)`SELECT slack_user FROM links WHERE interpreter = ${interpreter}`.column<string>()[0];
}

/** Someone who has left the roster is no longer anyone here. */
export function interpreterOf(db: Db, slackUser: string): string | undefined {
  return sql(db)`
    SELECT interpreter FROM links JOIN interpreters ON id = interpreter
    WHERE slack_user = ${slackUser} AND active`.column<string>()[0];
}

export function saveLink(db: Db, { interpreter, slackUser, byManager }: Link): void {
  sql(db)`INSERT OR REPLACE INTO links VALUES (${interpreter}, ${slackUser}, ${byManager})`.run();
}

export function removeLink(db: Db, interpreter: string): void {
  sql(db)`DELETE FROM links WHERE interpreter = ${interpreter}`.run();
}
