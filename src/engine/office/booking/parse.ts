import { z } from "zod";
import { LIMITS } from "../../common/limits.ts";
import { parsedBy } from "../../common/parsing.ts";
import type { Case } from "../../paper/model/case.ts";
import { parseCase } from "../../paper/model/parse-case.ts";
import type { OfficeCase, OfficeDay } from "./day.ts";
import { withContracts } from "./old-case.ts";

const minute = z.number().min(-1e7).max(1e7);
const amount = z
  .number()
  .min(0)
  .max(100 * LIMITS.price);
const name = z.string().min(1).max(200);
const names = z.array(name).max(LIMITS.patientsPerDay);
const site = z.int().min(0);
const window = z.object({ from: minute, to: minute });
const urgency = z.enum(["emergency", "routine"]);
const byUrgency = z.object({ emergency: amount, routine: amount });
const share = z.number().min(0).max(1);
const notice = z.object({ minutes: amount, counted: z.array(window).nullable() });
const premium = z.object({ name, hourly: amount, fee: amount });
const tariff = z.object({
  hourly: amount,
  unit: z.number().positive(),
  minimumMinutes: amount,
  minimumCharge: amount.nullable(),
  increment: amount,
  fees: z.array(
    z.object({
      name,
      measure: z.enum(["minutes", "miles", "once"]),
      quantity: amount,
      price: amount,
      per: z.number().positive(),
      amount,
    }),
  ),
  premiums: z.array(premium.extend({ hours: z.array(window) })),
  split: z.boolean(),
  shortNotice: premium.extend({ notice, stacks: z.boolean() }).nullable(),
  cancellation: z.array(z.object({ notice, share, fee: amount, minutes: amount })),
});
const remote = z
  .object({ perMinute: amount.nullable(), tariffs: z.array(tariff).min(1).optional() })
  .nullable();
const tier = z.object({ minutes: amount, share, fee: amount.optional() });
const cancellation = tier.extend({ others: z.array(tier).optional() }).nullable();
const samples = z.array(z.number().min(0).max(1e5)).min(1);
const pay = z.object({
  by: z.enum(["load", "clock"]),
  fixed: amount,
  includedMinutes: amount,
  hourly: amount,
  increment: amount,
  quote: z.object({ tariff, start: minute, isShortNotice: z.boolean() }).optional(),
  callBack: z.object({ minutes: amount, coversRepeats: z.boolean() }).optional(),
});
const shift = z.object({
  id: name,
  languages: names.min(1),
  tags: names,
  site,
  hours: z.array(window.extend({ leavesAt: minute, callOut: amount.optional() })),
  pay,
  booked: window.nullable(),
  sheet: names.nullable(),
});

const OFFICE_DAY: z.ZodType<OfficeDay> = z.object({
  terms: z.object({
    length: z.int().min(1).max(1500),
    walk: amount,
    drive: amount,
    notice: amount,
    longTrips: z.array(amount),
    noShowMinutes: amount,
    waitCost: byUrgency,
    maxWait: byUrgency.nullable(),
    remotePenalty: z.object({
      emergency: amount.nullable(),
      routine: amount.nullable(),
      inPerson: amount.nullable(),
    }),
    unservedUntil: minute,
    atOnce: amount,
    goal: z.literal("lowest-bill").optional(),
    video: amount.optional(),
  }),
  sites: z.int().min(1).max(100),
  staff: z.array(shift).max(LIMITS.interpreters),
  partTimers: z
    .array(shift.extend({ agency: name.nullable(), anySite: z.boolean() }))
    .max(LIMITS.interpreters),
  contracts: z.array(
    z.object({
      agency: name,
      language: name,
      mostAtOnce: amount.nullable(),
      takesJobs: z.boolean(),
      tariff,
    }),
  ),
  visits: z
    .array(
      z.object({
        id: name,
        language: name,
        site,
        time: minute,
        urgency,
        listed: z.boolean(),
        inPerson: z.boolean(),
        telehealth: z.boolean().optional(),
        needs: names,
        count: z.int().min(1).max(10),
        theirs: name.nullable(),
        preferred: name.nullable(),
        usual: amount,
        spread: amount,
        remote,
        toldRemote: z.boolean().optional(),
        minutes: amount.nullable(),
      }),
    )
    .max(LIMITS.patientsPerDay),
  streams: z.array(
    z.object({
      urgency,
      language: name,
      site,
      inPerson: z.boolean(),
      remote,
      rates: z.array(z.number().min(0).max(LIMITS.patientsPerDay)),
    }),
  ),
  lengths: z.object({ emergency: samples, routine: samples, outpatient: samples }),
  overBooked: samples,
  noShowShare: z.number().min(0).max(1),
  demandSpread: z.number().min(0).max(LIMITS.demandSpread),
  orderedAt: minute,
  bookable: window.extend({ quarter: minute, latest: z.number().max(4000) }),
  underWay: z.record(
    name,
    z.object({ site: site.optional(), worked: amount.optional(), busyUntil: minute.optional() }),
  ),
  amending: z.boolean(),
  booked: z.array(
    window.extend({
      id: name,
      named: z.boolean(),
      agency: name.nullable(),
      language: name,
      site,
      sheet: names.nullable(),
      needs: names,
      pay,
      cancellation,
    }),
  ),
  kept: names,
  fixedHours: names.optional(),
  settled: names,
  refused: z.array(window.extend({ language: name, site })).optional(),
  declined: z.array(window.extend({ agency: name, language: name })).optional(),
  fills: z
    .object({
      agencies: z.array(
        z.object({
          agency: name,
          language: name,
          chance: share,
          rank: z.number().nullable(),
          answerMinutes: amount,
        }),
      ),
      certain: names,
      replaceWithin: amount.nullable(),
    })
    .optional(),
  numbering: z.object({ prefix: name, next: z.int().min(1) }),
});

/** Checks a case file, with its `office` field if it has one. */
export function parseCaseFile(json: unknown): Case | OfficeCase {
  const day = parseCase(json);
  const { office } = parsedBy(z.object({ office: z.preprocess(withContracts, OFFICE_DAY).optional() }), json);
  return office ? { ...day, office } : day;
}
