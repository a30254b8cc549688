import { z } from "zod";
import { between } from "./kinds.ts";

export const DEMAND_SETTINGS = {
  outpatientMinutes: z
    .strictObject({ mean: between(1, 1440), sd: between(0, 1440) })
    .default({ mean: 144, sd: 105 }),
  emergencyMinutes: z
    .strictObject({ min: between(1, 1440), max: between(1, 1440) })
    .refine(({ min, max }) => min <= max, "Make min no greater than max.")
    .default({ min: 120, max: 240 }),
  emergenciesPerHour: z.record(z.string(), between(0, 100)).default({}),
};
