import type { Employment } from "../../domain/schedule.ts";
import type { IsoDate } from "../../domain/time.ts";
import type { Cell } from "../grid.ts";
import type { Row } from "../row.ts";
import type { Tools } from "./layout.ts";
import type { Column } from "./roster-columns.ts";

/** Nobody is hired this many years ahead, so 3/4/98 was in the last century. */
const MOST_YEARS_AHEAD = 3;

/** The days between which someone works here, or why they do not. */
export function readEmployment(row: Row<Column>, tools: Tools<Column>): Employment | { skip: string } {
  const { statuses, moments, office } = tools;
  const { today } = office;
  if (statuses.flag(row, "inactive")) return { skip: "not active" };
  const ended = moments.dateIfAny(row, "termination date", "the person was kept");
  const rehired = moments.dateIfAny(row, "rehire date", "it was ignored");
  // HR systems keep the old termination date of someone who has come back.
  const lastDay = ended && rehired && rehired > ended ? null : ended;
  if (lastDay && today && lastDay < today) return { skip: "past their termination date" };
  // With no type column, P is part-time.
  if (row.has("type") && [row.cell("status"), row.cell("employment status")].includes("P"))
    row.note(
      'the status "P" can mean paid leave, but the person was kept. If it does, skip it in the statusWords setting.',
    );
  const { skip } = statuses.of(row, "status", "employment status");
  if (skip) return { skip };

  // A first day that has passed limits nothing, and is HR's to keep.
  const starts = [...row.each("hire date", (cell) => asFirstDay(cell, tools)), rehired];
  const firstDay =
    starts
      .filter((date) => date !== null && date > (today ?? ""))
      .sort()
      .at(-1) ?? null;
  if (firstDay && lastDay && lastDay < firstDay)
    row.fail("termination date", "The last day is before the first. Check both dates.");
  if (firstDay) row.note("this person has not started yet, and is planned only from their first day.");
  if (lastDay) row.note("this person is planned only until their last day.");
  return { firstDay, lastDay };
}

function asFirstDay(cell: Cell, { moments, office }: Tools<Column>): IsoDate | null {
  const thisYear = Number(office.today?.slice(0, 4) ?? Number.NaN);
  const year = /^\D*(?:\d\d?\D+){0,2}((?:19|20)\d\d)\D*$/.exec(String(cell))?.[1];
  // "March 2019" is no date, but it has surely passed.
  if (Number(year) < thisYear) return null;
  const date = moments.limit(cell);
  const isLastCentury =
    date &&
    !String(cell).includes(date.slice(0, 4)) &&
    Number(date.slice(0, 4)) > thisYear + MOST_YEARS_AHEAD;
  return isLastCentury ? null : date;
}
