import { z } from "zod";
import { flag, folder } from "./kinds.ts";

export const FILE_SETTINGS = {
  languageAliases: z.record(z.string(), z.string().min(1)).default({}),
  dateOrder: z.enum(["month-first", "day-first"]).nullable().default(null),
  dropFolder: folder,
  patientUploads: flag.default(false),
};
