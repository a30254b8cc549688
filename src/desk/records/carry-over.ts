import { isDeepStrictEqual } from "node:util";
import type { DatedHours, Interpreter } from "../../domain/records.ts";
import { addDays, type IsoDate } from "../../domain/time.ts";
import type { Table } from "../../files/read-table.ts";
import type { Entry } from "../../store/records/entry.ts";

/** How long a shift that has passed stays on the roster, for a report or a replay of its day. */
const DAYS_KEPT = 31;

/**
 * A roster file's people, with what earlier files said that this one does not take back. A schedule by date covers
 * only its own period, so importing next week's leaves the rest of this week, even for someone who is not in it.
 */
export function withCarriedOver(
  stored: Entry<Interpreter>[],
  { records, dates: period, withdrawn }: Table<"roster">,
  today: IsoDate,
): Interpreter[] {
  const earlier = new Map(stored.flatMap(({ imported }) => (imported ? [[imported.id, imported]] : [])));
  const [first, last] = [period[0], period.at(-1)];
  const outside = ({ dates }: Interpreter): DatedHours[] =>
    first && last ? (dates ?? []).filter(({ date }) => date < first || date > last) : [];

  const datesOf = (own: DatedHours[], old: Interpreter): DatedHours[] => {
    const joined = (others: DatedHours[]): DatedHours[] =>
      [...new Map([...others, ...own].map((each) => [each.date, each])).values()].sort((a, b) =>
        a.date.localeCompare(b.date),
      );
    const all = joined(outside(old));
    // Old dates go only along with another change, so that the same file twice changes nothing.
    return isDeepStrictEqual(all, old.dates)
      ? all
      : joined(outside(old).filter(({ date }) => date >= addDays(today, -DAYS_KEPT)));
  };

  const listed = records.map((person) => {
    const old = earlier.get(person.id);
    if (!old) return person;
    // The reader leaves out a first day once it has come.
    const firstDay = person.firstDay ?? (old.firstDay && old.firstDay <= today ? old.firstDay : null);
    return { ...person, firstDay, dates: person.dates && datesOf(person.dates, old) };
  });
  const named = new Set([...records, ...withdrawn].map(({ id }) => id));
  const unlisted = [...earlier.values()].filter(
    (old) => !named.has(old.id) && outside(old).some(({ date }) => date >= today),
  );
  return [...listed, ...unlisted.map((old) => ({ ...old, dates: datesOf([], old) }))];
}
