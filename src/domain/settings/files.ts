import { z } from "zod";
import { TABLE_KINDS } from "../records.ts";
import { flag, folder } from "./kinds.ts";

const statusMeaning = z.enum(["keep", "skip"], 'Write "keep" or "skip".');
export type StatusMeaning = z.output<typeof statusMeaning>;

/** What the office has taught the reader, for each kind of file. */
function lessons<T extends z.ZodType>(meaning: T, example: string) {
  const words = z.record(z.string().trim().min(1).max(100), meaning, `Write it like ${example}.`);
  return z.partialRecord(z.enum(TABLE_KINDS), words, `Write it like ${example}.`).default({});
}

export const FILE_SETTINGS = {
  languageAliases: z.record(z.string(), z.string().min(1)).default({}),
  columnHeadings: lessons(z.string(), '{"patients": {"Lang Cd": "language"}}'),
  statusWords: lessons(statusMeaning, '{"patients": {"Parked": "skip"}}'),
  dateOrder: z.enum(["month-first", "day-first"]).nullable().default(null),
  dropFolder: folder,
  patientUploads: flag.default(false),
};
