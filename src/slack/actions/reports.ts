import { z } from "zod";
import { date, nothing, page } from "./values.ts";

export const REPORT_PARTS = [
  "overview",
  "departments",
  "billed",
  "agencies",
  "languages",
  "outcomes",
  "costs",
  "bookings",
  "interpreters",
  "adjustments",
] as const;

const period = { from: date, to: date };

/** The buttons of forecasts, reports, logs and replays. */
export const REPORT_ACTIONS = {
  forecast: z.object({ date: date.optional(), page }),
  report: z.object({ ...period, part: z.enum(REPORT_PARTS), page }),
  replay: nothing,
  "report-file": z.object({ ...period, log: z.boolean().optional() }),
  "access-log": z.object({ ...period, by: z.enum(["languages", "departments"]).default("languages"), page }),
  "drop-unlogged-calls": z.object({ from: date }),
  "review-month": z.object({ from: date }),
  /** `cash` is what the manager was shown. */
  "close-month": z.object({ from: date, cash: z.number().optional() }),
};
