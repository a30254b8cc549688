import { z } from "zod";
import { fold } from "../suggest.ts";
import { atMost, between, flag, LABEL_RULE, label, whole } from "./kinds.ts";

/** In minutes. Where patients wait as long as it takes, a manager hears of a wait this long. */
export const USUAL_MAX_WAIT = { emergency: 20, routine: 60 };

/** In minutes. */
export const LONGEST_CONNECTION = 120;

const directions = z.string().trim().min(1).max(300, "Use no more than 300 characters.");

export const DAY_SETTINGS = {
  liveDispatch: flag.default(true),
  places: z
    .array(label)
    .max(...atMost(500))
    .default([]),
  emergencyPlaces: z
    .array(label)
    .max(...atMost(50))
    .default(["ED"]),
  answerMinutes: whole(1, 120).default(5),
  maxWaitMinutes: z
    .strictObject({ emergency: whole(1, 1440), routine: whole(1, 1440) })
    .nullable()
    .default(USUAL_MAX_WAIT),
  phoneService: directions.nullable().default(null),
  phonePricePerMinute: between(0, 1000).nullable().default(null),
  phoneLanguages: z.array(z.string()).nullable().default(null),
  sites: z
    .record(label, z.array(label).max(...atMost(500)), {
      error: ({ code }) =>
        code === "invalid_key"
          ? LABEL_RULE
          : 'Give each site its places, such as {"Main": ["ED", "Ward 4"]}.',
    })
    .superRefine(eachPlaceOnce)
    .default({}),
  walkMinutes: whole(0, 120).default(0),
  driveMinutes: whole(0, 240).default(0),
  staffVideoMinutes: whole(0, LONGEST_CONNECTION).nullable().default(null),
  staffVideoService: directions.nullable().default(null),
  staffVideoLinks: z
    .record(z.string(), directions, 'Give each interpreter a link or a number, such as {"F1": "ext. 5101"}.')
    .default({}),
  noShowMinutes: whole(0, 120).default(15),
  inPersonLanguages: z.array(z.string()).default([]),
};

function eachPlaceOnce(sites: Record<string, string[]>, context: z.RefinementCtx): void {
  const homes = new Map<string, string>();
  for (const [site, places] of Object.entries(sites)) {
    for (const place of places) {
      const home = homes.get(fold(place)) ?? site;
      if (home !== site)
        context.addIssue({
          code: "custom",
          message: `${place} is at both ${home} and ${site}. List it under one site.`,
        });
      homes.set(fold(place), home);
    }
  }
}
