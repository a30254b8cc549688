// Other invented hospitals, so that a saving is not the luck of one. Each draws new days from the city's kinds of patient.

import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import { randomPoisson } from "d3-random";
import type { Desk } from "../../src/desk/desk.ts";
import { groupBy, unique } from "../../src/domain/lists.ts";
import { range } from "../../src/engine/common/lists.ts";
import { busyness, streams } from "../../src/engine/common/random.ts";
import { cityFile, importText } from "../real-day.ts";

type Row = Record<string, string>;

export interface Hospital {
  name: string;
  /** Patients, against the city's. */
  size?: number;
  /** The language that takes the place of each of the city's. */
  speaks?(language: string): string;
  /** Each is one of the city's staff, by id, with any changes. */
  staff?: [id: string, changes?: Row][];
  settings?: object;
}

const rowsOf = (kind: string) => parse<Row>(cityFile(kind), { columns: true });
const csv = (rows: object[]) => stringify(rows, { header: true });
const CITY_STAFF = rowsOf("roster").map(({ id }): [string] => [id!]);
const { Main, East } = JSON.parse(cityFile("settings")).sites;

export const REDRAWN: Hospital[] = range(4).map((index) => ({
  name: `The city, drawn afresh (${index + 1})`,
}));

export const UNLIKE: Hospital[] = [
  {
    name: "One site, a third of the size",
    size: 1 / 3,
    staff: [["S01"], ["S04"], ["S06"]],
    settings: { sites: { Main: [...Main, ...East] } },
  },
  {
    name: "Three sites, 30 minutes apart",
    staff: CITY_STAFF.map(([id]) => (["S03", "S07"].includes(id) ? [id, { site: "North" }] : [id])),
    settings: { sites: { Main: Main.slice(0, 5), North: Main.slice(5), East }, driveMinutes: 30 },
  },
  {
    name: "Only Spanish, Mandarin and ASL",
    speaks: (language) =>
      language === "American Sign Language"
        ? language
        : ["Somali", "Cantonese", "Mandarin"].includes(language)
          ? "Mandarin"
          : "Spanish",
    staff: CITY_STAFF.map(([id]) => [
      id,
      { languages: ["S06", "S10"].includes(id) ? "Mandarin" : "Spanish" },
    ]),
  },
  { name: "Twice the size", size: 2, staff: [...CITY_STAFF, ...CITY_STAFF] },
];

/** Each language's demand moves by up to this share either way, and so does each price. */
const DEMAND_MOVES = 0.25;
const PRICE_MOVES = 0.15;
/** The standard deviation of how busy a whole day is. */
const DAYS_DIFFER = 0.1;

export async function importHospital(desk: Desk, hospital: Hospital): Promise<void> {
  const { name, size = 1, speaks = (language) => language, staff = CITY_STAFF, settings } = hospital;
  const random = streams(name)(0);
  const moved = (value: number, most: number) => value * (1 + most * (2 * random() - 1));
  const repriced = (row: Row) => ({
    ...row,
    ...Object.fromEntries(
      ["hourly rate", "per minute"]
        .filter((column) => row[column])
        .map((column) => [column, moved(Number(row[column]), PRICE_MOVES).toFixed(2)]),
    ),
  });

  const listed = new Map(rowsOf("patients").map((row) => [row.reference, row]));
  const dates = unique([...listed.values()].map(({ date }) => date!));
  const languages = [...groupBy(rowsOf("history"), ({ language }) => language!)].map(([language, pool]) => ({
    language: speaks(language),
    pool,
    perDay: moved((size * pool.length) / dates.length, DEMAND_MOVES),
  }));
  const [patients, history] = [[], []] as Row[][];
  for (const date of dates) {
    const factor = busyness(DAYS_DIFFER, random);
    for (const { language, pool, perDay } of languages)
      for (const _ of range(randomPoisson.source(random)(factor * perDay)())) {
        const row = pool[Math.floor(random() * pool.length)]!;
        const visit = listed.get(row.reference);
        const reference = row.reference && `V${history.length}`;
        history.push({ ...row, time: date + row.time!.slice(10), language, reference });
        if (visit) patients.push({ ...visit, date, language, reference });
      }
  }

  const people = new Map(rowsOf("roster").map((row) => [row.id, row]));
  const roster = staff.map(([id, changes], index) =>
    repriced({ ...people.get(id), id: `S${index}`, name: `Staff ${index}`, email: "", ...changes }),
  );
  const rates = rowsOf("rates").map((row) => ({
    ...repriced(row),
    "most at once": row["most at once"] && Math.ceil(Math.max(1, size) * Number(row["most at once"])),
  }));
  await importText(desk, "settings", JSON.stringify({ ...JSON.parse(cityFile("settings")), ...settings }));
  for (const [kind, rows] of Object.entries({ roster, rates, patients, history }))
    await importText(desk, kind, csv(rows));
}
