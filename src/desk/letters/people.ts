import { belongsTo } from "../../domain/letter.ts";
import { replaceAgencyMembers } from "../../store/letters/people.ts";
import { storedAgencies } from "../../store/records/agencies.ts";
import type { Desk } from "../desk.ts";

/**
 * Notes the members of the workspace who have an agency's address, so that "yes Ana Ruiz" can reach Ana. A name alone
 * is not enough, since a nurse of the same name would get her patients.
 */
export function noteAgencyMembers(
  { db }: Desk,
  members: readonly Record<"id" | "email" | "name", string>[],
): void {
  const found = storedAgencies(db).flatMap((agency) =>
    members
      .filter(({ email, name }) => name !== "" && belongsTo(agency, email.toLowerCase()))
      .map(({ id, name }) => ({ agency: agency.name, name, slackUser: id })),
  );
  replaceAgencyMembers(db, found);
}
