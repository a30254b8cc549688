import { languageName } from "../../domain/language.ts";
import { Unreadable, wordsOf } from "../../domain/parse/text.ts";
import type { Rate } from "../../domain/rate.ts";
import { fold } from "../../domain/suggest.ts";
import type { IsoDate } from "../../domain/time.ts";
import type { Cell } from "../grid.ts";
import type { Moments } from "../moments.ts";
import type { Row } from "../row.ts";
import { splitSpan } from "../stamp.ts";
import { checkUntil } from "../tables/layout.ts";
import type { Column } from "./headings.ts";

/** What stands for no limit. Databases write a year such as 9999. */
const OPEN =
  /^(ongoing|open( ended)?|evergreen|indefinite|current|present|no (end|expiry|expiration)( date)?|auto renew(s|al|ing)?|until further notice)$|\b(9999|2999|1900)\b/;

type Dates = Pick<Rate, "from" | "until">;

export function readDates(row: Row<Column>, moments: Moments<Column>): Dates {
  const date = (cell: Cell): IsoDate | null =>
    OPEN.test(wordsOf(String(cell)).join(" ")) ? null : moments.date(cell);
  const term = row.optional("term", (cell) => {
    const span = splitSpan(cell);
    if (!span) throw new Unreadable(String(cell), "is not two dates. Write it like 1/1/2027 - 12/31/2027.");
    if (row.has("from") || row.has("until"))
      throw new Unreadable(String(cell), "repeats the row's other dates. Keep them in one place.");
    return span.map(date);
  });
  const from = term?.[0] ?? row.optional("from", date);
  return { from, until: checkUntil(row, from, term?.[1] ?? row.optional("until", date)) };
}

/** Makes a check that an agency prices each language once in each mode on any day. */
export function repeatChecker(): (
  row: Row<Column>,
  rate: Dates & Pick<Rate, "agency" | "mode" | "languages">,
) => void {
  const seen = new Map<string, (Dates & { number: number })[]>();
  return (row, { agency, mode, languages, from, until }) => {
    for (const name of languages === "spoken" ? ["every spoken language"] : languages.map(languageName)) {
      const key = JSON.stringify([fold(agency), mode, name]);
      const earlier = seen.get(key) ?? [];
      const rival = earlier.find(
        (other) => !yields(other, { from, until }) && !yields({ from, until }, other),
      );
      if (!rival) {
        seen.set(key, [...earlier, { from, until, number: row.number }]);
        continue;
      }
      const mend =
        (from ?? until ?? rival.from ?? rival.until)
          ? " on some of these days. End one before the other begins."
          : ". Keep it on one row only.";
      row.fail("languages", `Row ${rival.number} already prices ${name} (${mode}) for ${agency}${mend}`);
    }
  };
}

/** Whether one rate is over when the next begins. One with no last day gives way. */
function yields(rate: Dates, next: Dates): boolean {
  return next.from !== null && (rate.until ?? rate.from ?? "") < next.from;
}
