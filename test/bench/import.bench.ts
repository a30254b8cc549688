// Shows that reading a history takes time in proportion to its rows.

import { addDays } from "../../src/domain/time.ts";
import { readTable } from "../../src/files/read-table.ts";
import { toRows } from "../../src/files/rows.ts";
import { writeCsv, writeXlsx } from "../../src/files/write-table.ts";
import type { Bench } from "./bench.ts";

const OFFICE = { timezone: "America/Chicago", dateOrder: "month-first", languageAliases: {} } as const;
const LANGUAGES = ["Spanish", "HMONG", "Somali", "vi", "Russian", "Chinese (Mandarin)", "ASL"];
const DAYS = 2700;
const ROUNDS = 3;
const WORST_RATIO = 12;

function inventedHistory(rows: number) {
  const encounters = Array.from({ length: rows }, (_, row) => ({
    date: addDays("2019-01-01", Math.floor((row * DAYS) / rows)),
    time: (row * 617) % 1440,
    language: LANGUAGES[row % LANGUAGES.length]!,
    minutes: 5 + (row % 120),
    type: "emergency" as const,
  }));
  return { name: "history", ...toRows("history", encounters) };
}

/** The best of a few rounds, since whatever else the machine does can only add. */
function secondsToRead(bytes: Uint8Array, rows: number): number {
  const rounds = Array.from({ length: ROUNDS }, () => {
    const start = performance.now();
    const { records } = readTable("history", { name: "history", bytes }, OFFICE);
    if (records.length !== rows) throw new Error(`Read ${records.length} of ${rows} rows.`);
    return (performance.now() - start) / 1000;
  });
  return Math.min(...rounds);
}

const FORMATS = [
  { format: "CSV", write: writeCsv, rows: 27_000 },
  { format: "XLSX", write: (sheet: ReturnType<typeof inventedHistory>) => writeXlsx([sheet]), rows: 10_000 },
];

export async function measure(bench: Bench): Promise<void> {
  for (const { format, write, rows } of FORMATS) {
    const few = secondsToRead(await write(inventedHistory(rows)), rows);
    const many = secondsToRead(await write(inventedHistory(10 * rows)), 10 * rows);
    bench.record({
      work: `${format} history: ${rows} rows, then ten times as many`,
      measured: `${few.toFixed(2)} s, then ${many.toFixed(2)} s: × ${(many / few).toFixed(1)}`,
      target: `at most × ${WORST_RATIO}`,
      met: many / few <= WORST_RATIO,
    });
  }
}
