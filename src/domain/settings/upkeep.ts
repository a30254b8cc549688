import { z } from "zod";
import { parseDuty } from "../duty.ts";
import { between, folder, parsedBy, whole } from "./kinds.ts";

/** A duty line is checked, but is stored as it was written. */
const duty = parsedBy((text) => parseDuty(text) && text.trim(), "U0123ABCD Mon-Fri 07:00-19:00");

export const UPKEEP_SETTINGS = {
  managersOnDuty: z.array(duty, 'Write a list, such as ["U0123ABCD Mon-Fri 07:00-19:00"].').default([]),
  solverSeconds: between(0.1, 3600).default(120),
  keepVisitDays: whole(1, 3650).default(90),
  backupFolder: folder,
  keepBackups: whole(1, 365).default(14),
};
