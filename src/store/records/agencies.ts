import { type Agency, blankAgency } from "../../domain/agency.ts";
import { remembered } from "../database/memory.ts";
import { type Db, sql } from "../database/sql.ts";
import { advanceMark } from "../upkeep/marks.ts";
import { giveName, idCalled, presentName } from "./names.ts";
import { AGENCY_FIELDS } from "./schemas.ts";

/** The agencies that have details, in their rank. */
export function storedAgencies(db: Db): Agency[] {
  // Two records share a name when one was renamed to a name that a file had already brought. The newer details stand.
  return remembered(db, "agencies", ["agencies", "agency_details"], () =>
    sql(db)`
    SELECT name, order_email AS orderEmail, answers_from AS answersFrom, phone, hours,
      answer_minutes AS answerMinutes, rank, fill_percent AS fillPercent, account
    FROM agency_details JOIN agencies ON id = agency
    WHERE id IN (SELECT max(id) FROM agency_details JOIN agencies ON id = agency GROUP BY name)
    ORDER BY rank NULLS LAST, name`.all<Agency>({ checked: AGENCY_FIELDS }),
  );
}

/** By its present or a former name. An agency with no details has nothing but its name. */
export function agencyCalled(db: Db, name: string): Agency {
  const present = presentName(db, "agency", name) ?? name;
  return storedAgencies(db).find((agency) => agency.name === present) ?? blankAgency(present);
}

export function saveAgency(db: Db, agency: Agency): void {
  const { name, orderEmail, answersFrom, phone, hours, answerMinutes, rank, fillPercent, account } = agency;
  const id = idCalled(db, "agency", name) ?? giveName(db, "agency", name);
  forgetAgencyDetails(db, name);
  sql(db)`INSERT INTO agency_details VALUES (${id}, ${orderEmail}, ${answersFrom}, ${phone}, ${hours},
    ${answerMinutes}, ${rank}, ${fillPercent}, ${account})`.run();
}

/** Its rates and its bookings stay. */
export function forgetAgencyDetails(db: Db, name: string): void {
  const present = presentName(db, "agency", name);
  sql(db)`DELETE FROM agency_details WHERE agency IN (SELECT id FROM agencies WHERE name = ${present})`.run();
  advanceMark(db, "roster-revision");
}
