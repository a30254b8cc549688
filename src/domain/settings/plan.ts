import { z } from "zod";
import { between, flag, time, whole } from "./kinds.ts";

/** In the order in which setup offers them. */
export const GOALS = ["lowest-bill", "penalties"] as const;

const penalty = between(0, 100_000).nullable().default(null);

export const PLAN_SETTINGS = {
  planFor: z.enum(GOALS, 'Write "lowest-bill" or "penalties".').default("penalties"),
  periodMinutes: whole(1, 240).default(20),
  planAt: time.prefault("17:00"),
  planOnWorkingDaysOnly: flag.default(false),
  agencyDeadline: time.prefault("19:00"),
  reminderMinutes: whole(1, 720).default(30),
  replyMinutes: whole(1, 1440).nullable().default(45),
  replaceWithin: between(0, 100_000).nullable().default(null),
  serviceGoalPercent: between(1, 100).nullable().default(null),
  alpha: between(1, 100)
    .refine((alpha) => alpha > 1, "Write a number above 1.")
    .default(2),
  waitCostPerHour: z
    .strictObject({ outpatient: between(0, 100_000), emergency: between(0, 100_000) })
    .default({ outpatient: 45, emergency: 90 }),
  bookAheadDays: whole(1, 14).default(1),
  remotePenalty: z
    .strictObject({ emergency: penalty, routine: penalty, inPerson: penalty })
    .nullable()
    .default(null),
  inpatientCover: z.enum(["day", "on-request"], 'Write "day" or "on-request".').default("day"),
  staffCostPerYear: between(0, 1_000_000).default(82_000),
};
