import { z } from "zod";
import { FEDERAL_HOLIDAYS, parseHoliday } from "../holidays.ts";
import { atMost, between, parsedBy } from "./kinds.ts";

const holiday = parsedBy((line) => {
  parseHoliday(line);
  return line.trim();
}, "Christmas Eve = 12-24");

// Both default lengths average 27 minutes, as in-person sessions did in doi:10.1046/j.1525-1497.2003.20701.x.
export const DEMAND_SETTINGS = {
  outpatientMinutes: z
    .strictObject({ mean: between(1, 1440), sd: between(0, 1440) })
    .default({ mean: 27, sd: 12 }),
  emergencyMinutes: z
    .strictObject({ min: between(1, 1440), max: between(1, 1440) })
    .refine(({ min, max }) => min <= max, "The shortest (min) cannot be longer than the longest (max).")
    .default({ min: 10, max: 44 }),
  emergenciesPerHour: z.record(z.string(), between(0, 100)).default({}),
  holidays: z
    .array(holiday, 'Write a list, such as ["Christmas Day", "Christmas Eve = 12-24"].')
    .max(...atMost(100))
    .default(FEDERAL_HOLIDAYS),
};
