import { wordsOf } from "../domain/parse/text.ts";
import { type Cell, columnLetter, type Grid, isFilled } from "./grid.ts";
import { isTelling, type Measure, partings } from "./remarks.ts";

/** A table's columns by their own names, each with its other headings, the most telling first. */
export type Headings<C extends string> = Record<C, string>;

export interface Header<C extends string> {
  /** Its place among the grid's rows. */
  index: number;
  cells: Cell[];
  /** For each column that was found, the places of the headings that could be it, the best first. */
  places: Map<C, number[]>;
}

/** What the office may say of a heading, in place of a column's name. */
export const IGNORE = "ignore";

const BRACKETED = /^\s*[([][^\d]*[)\]]\s*$/;
const ROWS_SEARCHED = 50;
const LONGEST_HEADING = 60;
const SHORT_FORMS = new Map(
  Object.entries({
    appointment: "appt apt appts",
    cancel: "canc",
    date: "dt",
    datetime: "dttm",
    department: "dept dprtmnt",
    discharge: "disch",
    duration: "dur",
    employee: "emp empl",
    hours: "hour hrs hr",
    id: "no num nbr number identifier",
    interpreter: "interp intrptr intrp intrprtr",
    language: "lang languages",
    minutes: "min mins minute",
    patient: "pt pat patients",
    preferred: "pref",
    rate: "rt",
    reference: "ref",
    required: "req reqd",
    rescheduled: "resched",
    seconds: "sec secs",
    start: "beg begin",
    status: "sts",
    through: "thru",
    time: "tm",
  }).flatMap(([word, forms]) => forms.split(" ").map((form) => [form, word] as const)),
);
/** Who may come with a patient, as a pattern. */
export const COMPANION =
  "guardian|parent|mother|father|mom|dad|caregiver|care giver|caretaker|carer|companion|spouse|proxy|surrogate|decision maker|responsible party";
const PERSONAL = [
  /^(name|patient|client|member|age|sex|gender|first|last)$/,
  /(patient|client|member|person) ?(name|id)|(first|last|middle|given|family|full|legal|preferred|sur|fore|\b[fl]) ?name/,
  /birth|\bdob\b|\bd o b\b|mrn|medical ?record|record id|chart|ssn|social security|nhs|insurance/,
  /phone(?! (visit|appointment|encounter)\b)|mobile|address|e ?mail/,
  // Of those who come with the patient, only the need for an interpreter is read.
  new RegExp(
    `^(?!.*(language|interpreter)).*guardian|\\b(${COMPANION})s?( \\d)? (name|id)\\b|^(${COMPANION})s?( \\d)?$|(${COMPANION}).*\\bname\\b.*language`,
  ),
];

/** What a phone vendor asks each caller for, which is often the patient's number. */
const CUSTOM_FIELD =
  /\bcustom\b|\budf|user defined|^(data|field|question|answer|prompt|info) ?\d|caller|personal code/;

/** Headings are compared without case, spacing, punctuation or abbreviation: `APPT_NO` is `Appointment #`. */
function headingWords(cell: Cell): string[] {
  // A bare "No." or "#" numbers the rows; it is nobody's id.
  if (/^\s*(#|no\.?|nbr|num|number)\s*$/i.test(String(cell))) return [];
  const spaced = String(cell)
    .slice(0, LONGEST_HEADING)
    .replace(/([a-z]{2})([A-Z])/g, "$1 $2")
    .replace(/\(s\)/gi, "")
    .replace("#", " id");
  return wordsOf(spaced).map((word) => SHORT_FORMS.get(word) ?? word);
}

/** In lower case and spelled out, for matching by pattern: `Cert_Exp_Dt` is `cert exp date`. */
export function headingText(cell: Cell): string {
  return headingWords(cell).join(" ");
}

export function headingKey(cell: Cell): string {
  return headingWords(cell).join("");
}

/** A heading that the office has taught counts as it is written, but for case and punctuation. */
export function lessonKey(cell: Cell): string {
  return wordsOf(String(cell).slice(0, 2 * LONGEST_HEADING)).join("") || String(cell).trim();
}

/** Whether a column may hold something that identifies a patient. */
export function isPersonal(heading: Cell): boolean {
  return isIdentifier(heading) || CUSTOM_FIELD.test(headingText(heading));
}

export function isIdentifier(heading: Cell): boolean {
  const words = headingText(heading);
  return PERSONAL.some((pattern) => pattern.test(words));
}

/** A heading in quotes, or its letter if it is long or numbered enough to be a title or a value. */
export function nameOfColumn(cells: Cell[], place: number): string {
  const text = String(cells[place] ?? "").trim();
  return /^[^\r\n]{1,40}$/.test(text) && !/\d{3}|\d[/.-]\d|[:,]/.test(text)
    ? `"${text}"`
    : `column ${columnLetter(place)}`;
}

/** "Date (MM/DD/YYYY)" is the date, but "Reference (MRN)" is no reference, and "Rate (per day)" is not hourly. */
function changesMeaning(remark: string): boolean {
  return isPersonal(remark) || /(per |\/)(min|day|visit|session)|daily|cents/i.test(remark);
}

interface Meaning<C> {
  column: C;
  /** 0 for the column's own name, and less for a heading that the office has taught. */
  rank: number;
}

export type HeadingMatcher<C extends string> = (cells: Cell[]) => Map<C, number[]>;

export function headingMatcher<C extends string>(
  {
    headings,
    measures,
    recognize,
  }: {
    headings: Headings<C>;
    measures: Partial<Record<C, Measure>>;
    recognize?(heading: string): C | undefined;
  },
  taught: Record<string, string> = {},
): HeadingMatcher<C> {
  const known = new Map<string, Meaning<C>>();
  for (const [column, others] of Object.entries(headings) as [C, string][]) {
    [column, ...others.split(", ")].forEach((heading, rank) => {
      // Unspaced and in capitals, HOURLYRATE and LANGUAGES hide the words that would be respelled.
      for (const key of [headingKey(heading), wordsOf(heading).join("")]) {
        if (key !== "" && !known.has(key)) known.set(key, { column, rank });
      }
    });
  }
  const lessons = new Map(Object.entries(taught).map(([heading, column]) => [lessonKey(heading), column]));

  const meaningOf = (cell: Cell): Meaning<C> | undefined => {
    const lesson = lessons.get(lessonKey(cell));
    if (lesson !== undefined)
      return Object.hasOwn(headings, lesson) ? { column: lesson as C, rank: -1 } : undefined;
    const key = headingKey(cell);
    const recognized = known.has(key) ? undefined : recognize?.(String(cell).slice(0, 2 * LONGEST_HEADING));
    if (recognized) return { column: recognized, rank: known.size };
    return (
      known.get(key) ??
      // Databases add the column's type to its name: INTRPTR_NEEDED_YN, APPT_STATUS_C.
      known.get(
        key.replace(
          /(yn|flag|ind|indicator|(?<=status)(text|code|cd|c)|(?<=status|language|code)(name|desc|description|disp|display))$/,
          "",
        ),
      ) ??
      // They also run a short form into the next word: APPTDATE, EMPLID.
      known.get(key.replace(/^(appt|empl?)/, (form) => SHORT_FORMS.get(form) ?? form)) ??
      partings(String(cell).slice(0, 2 * LONGEST_HEADING))
        .map(({ name, remark, bracketed }) => {
          const meaning = known.get(headingKey(name));
          const fits =
            meaning &&
            (isTelling(remark, measures[meaning.column]) || (bracketed && !changesMeaning(remark)));
          return fits ? meaning : undefined;
        })
        .find(Boolean)
    );
  };

  return (cells) => {
    const found = cells.flatMap((cell, place) => {
      const meaning = isFilled(cell) ? meaningOf(cell) : undefined;
      return meaning ? [{ ...meaning, place }] : [];
    });
    const places = new Map<C, number[]>();
    for (const { column, place } of found.sort((a, b) => a.rank - b.rank)) {
      places.set(column, [...(places.get(column) ?? []), place]);
    }
    return places;
  };
}

/** The row near the top that names the most columns; titles and notes may stand above it. */
export function findHeader<C extends string>(grid: Grid, match: HeadingMatcher<C>): Header<C> {
  let best: Header<C> = { index: 0, cells: [], places: new Map() };
  grid.rows.slice(0, ROWS_SEARCHED).forEach(({ cells }, index) => {
    const places = match(cells);
    if (places.size > best.places.size) best = { index, cells, places };
  });
  // A row of units under the headings belongs to them.
  const below = grid.rows[best.index + 1]?.cells ?? [];
  if (!below.filter(isFilled).every((cell) => BRACKETED.test(String(cell)))) return best;
  return { ...best, cells: best.cells.map((cell, place) => `${cell} ${below[place] ?? ""}`.trim()) };
}
