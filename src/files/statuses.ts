import { attempt } from "../domain/errors.ts";
import { oneLine, withoutCode, wordsOf } from "../domain/parse/text.ts";
import type { StatusMeaning } from "../domain/settings/files.ts";
import { count } from "../domain/wording.ts";
import { asFlag } from "./cells.ts";
import type { Cell } from "./grid.ts";
import type { Row } from "./row.ts";
import type { StatusReading, StatusWords } from "./status-words.ts";

const MOST_NAMED = 20;
const TAUGHT: Record<StatusMeaning, StatusReading> = {
  keep: {},
  skip: { skip: "your office has chosen to skip this status" },
};
/** Words that statuses are made of, and people's names are not. */
const STATUS_LIKE =
  /\b(\w{3,}(ed|ing|tion)|not?|on|in|to|by|for|needs?|hold|wait|call|auth|review|status|visit|appt|patient|provider|late|out)\b/;

interface Stranger {
  /** Null where it could be a patient's name. */
  word: string | null;
  rows: number[];
}

/** Reads the statuses of one table, and keeps count of those that it does not know. */
export class Statuses {
  readonly #verdicts: Map<string, StatusReading | null>;
  readonly #strangers = new Map<string, Stranger>();

  constructor(
    private readonly vocabulary: StatusWords,
    taught: Record<string, StatusMeaning> = {},
  ) {
    this.#verdicts = new Map(Object.entries(taught).map(([word, meaning]) => [keyOf(word), TAUGHT[meaning]]));
  }

  /** A file may have several such columns, and any of them can rule the row out. */
  of<C extends string>(row: Row<C>, ...columns: C[]): StatusReading {
    const verdicts = columns.flatMap((column) => row.each(column, (cell) => this.#read(row, cell)));
    const verdict: StatusReading = Object.assign({}, ...verdicts.map(withoutBlanks));
    if (verdict.note) row.note(verdict.note);
    return verdict;
  }

  /** A column of yes and no, such as "Canceled", which may also repeat its own heading. */
  flag<C extends string>(row: Row<C>, column: C): boolean {
    const says = (cell: Cell): boolean =>
      attempt(() => asFlag(cell)) ?? this.#read(row, cell).skip !== undefined;
    return row.each(column, says).includes(true);
  }

  /** The words that are not known, as far as they are on rows that were kept, and what to say of them. */
  unknown(kept: number[]): { words: string[]; warnings: string[] } {
    const isKept = new Set(this.#strangers.size > 0 ? kept : []);
    const found = [...this.#strangers.values()]
      .map(({ word, rows }) => ({ word, rows: rows.filter((row) => isKept.has(row)) }))
      .filter(({ rows }) => rows.length > 0)
      .sort((a, b) => b.rows.length - a.rows.length);
    const named = found.filter(({ word }) => word !== null).slice(0, MOST_NAMED);
    const rest = found.filter((each) => !named.includes(each)).flatMap(({ rows }) => rows);
    const groups = rest.length > 0 ? [...named, { word: null, rows: rest.sort((a, b) => a - b) }] : named;
    return {
      words: named.flatMap(({ word }) => word ?? []),
      warnings: groups.map(
        ({ word, rows }) =>
          `${word === null ? "A status" : `The status "${word}"`} is not known, so its ${count(rows.length, "row was", "rows were")} kept, from row ${rows[0]}. Choose whether to keep or skip it in the upload preview, or in the statusWords setting.`,
      ),
    };
  }

  #lookUp(key: string): StatusReading | undefined {
    // A number before the word is its code, whatever stood between them.
    const words = key.replace(/^\d+ (?=\D)/, "");
    return this.vocabulary.find(([pattern]) => pattern.test(words))?.[1];
  }

  #read<C extends string>(row: Row<C>, cell: Cell): StatusReading {
    const key = keyOf(String(cell));
    if (!this.#verdicts.has(key)) {
      const spaced = keyOf(String(cell).replace(/([a-z]{2})([A-Z])/g, "$1 $2"));
      const forms = [spaced, key, keyOf(withoutCode(String(cell)))];
      this.#verdicts.set(key, forms.map((form) => this.#lookUp(form)).find(Boolean) ?? null);
    }
    const verdict = this.#verdicts.get(key);
    if (verdict) return verdict;

    const stranger = this.#strangers.get(key) ?? { word: oneLine(String(cell)).slice(0, 60), rows: [] };
    if (row.confidential && !isSafeToRepeat(cell, row.unread())) stranger.word = null;
    if (stranger.rows.at(-1) !== row.number) stranger.rows.push(row.number);
    this.#strangers.set(key, stranger);
    return {};
  }
}

function keyOf(text: string): string {
  return wordsOf(text).join(" ") || text.trim();
}

function withoutBlanks(verdict: StatusReading): StatusReading {
  return Object.fromEntries(Object.entries(verdict).filter(([, value]) => value !== undefined));
}

/** A few plain words that do not look like a name, and that none of the row's dropped cells holds. */
function isSafeToRepeat(cell: Cell, dropped: Cell[]): boolean {
  const words = wordsOf(String(cell));
  const secrets = new Set(dropped.flatMap((each) => wordsOf(String(each).slice(0, 200))));
  return (
    /^[^,@]{1,40}$/.test(String(cell)) &&
    String(cell).replace(/\D/g, "").length <= 2 &&
    (words.length <= 1 || (words.length <= 4 && STATUS_LIKE.test(words.join(" ")))) &&
    !words.some((word) => word.length > 2 && secrets.has(word))
  );
}
