import { fold } from "../../domain/suggest.ts";
import { type Db, sql } from "../database/sql.ts";
import { loadBooking } from "../day/bookings.ts";
import { withIds } from "../records/names.ts";

/** A member of the workspace whose email address is an agency's. */
export interface AgencyMember {
  agency: string;
  name: string;
  slackUser: string;
}

export function replaceAgencyMembers(db: Db, members: readonly AgencyMember[]): void {
  sql(db)`DELETE FROM agency_members`.run();
  for (const { agency, name, slackUser } of withIds(db, members))
    sql(db)`INSERT INTO agency_members VALUES (${agency}, ${fold(name)}, ${slackUser})`.run();
}

/** The Slack user that was last given for an agency's interpreter of this name, or else its one member who has it. */
export function slackUserNamed(db: Db, agency: string, name: string): string | null {
  const given = sql(db)`
    SELECT booking AS row, step ->> 'name' AS name, step ->> 'slackUser' AS user FROM booking_steps
    WHERE step ->> 'slackUser' IS NOT NULL AND step ->> 'name' IS NOT NULL AND actor NOT LIKE 'agency:%'
    ORDER BY id DESC`
    .all<{ row: number; name: string; user: string }>()
    .find((each) => fold(each.name) === fold(name) && loadBooking(db, each.row)?.terms.agency === agency);
  const [member = null, ...namesakes] = sql(db)`
    SELECT slack_user FROM agency_members
    WHERE agency = ${withIds(db, { agency }).agency} AND name = ${fold(name)}`.column<string>();
  return given?.user ?? (namesakes.length === 0 ? member : null);
}
