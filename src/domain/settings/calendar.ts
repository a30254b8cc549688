import { IANAZone } from "luxon";
import { z } from "zod";
import { zoneMeantBy } from "../fixed-zone.ts";
import { parseDays } from "../parse/days.ts";
import { parsedBy, textSuchAs, time } from "./kinds.ts";

export const CALENDAR_SETTINGS = {
  timezone: z
    .string(textSuchAs("America/Chicago"))
    .refine((zone) => IANAZone.isValidZone(zone), {
      error: ({ input }) =>
        `Write an IANA time zone, such as ${zoneMeantBy(String(input)) ?? "America/Chicago"}.`,
    })
    .default("UTC"),
  days: parsedBy(parseDays, "Mon-Fri").prefault("Mon-Sun"),
  closedDates: z.array(z.iso.date("Write a real date, in the form 2027-12-25.")).default([]),
  opens: time.prefault("08:00"),
  closes: time.prefault("16:00"),
};
