import { z } from "zod";
import { OUTCOMES, REASONS, SOURCES } from "../../domain/outcome.ts";

// What the JSON in a day's rows must look like when it is read back. Fields that are not named here pass through.

const text = z.string();
export const TEXTS = z.array(text);
const amount = z.number();
const span = z.looseObject({ start: amount, end: amount });
const charges = z.array(z.looseObject({ name: text, quantity: amount, price: amount, amount }));
const estimate = z.object({ mean: amount, margin: amount });

export const SHIFT = z.looseObject({
  id: text,
  name: text,
  type: z.enum(["full-time", "part-time"]),
  languages: TEXTS,
  agency: text.nullable(),
  site: text.nullable(),
  tags: TEXTS,
  spans: z.array(span),
  leavesAt: amount,
  window: span.nullable(),
  sheet: TEXTS.nullable(),
  callOutMinutes: amount.nullable(),
  paidBy: z.enum(["load", "clock"]),
  fixedCost: amount,
  includedMinutes: amount,
  hourlyRate: amount,
  incrementMinutes: amount,
  quote: z
    .looseObject({
      tariff: z.looseObject({ hourly: amount, fees: charges }),
      start: amount,
      isShortNotice: z.boolean(),
    })
    .optional(),
  callBack: z.object({ minutes: amount, coversRepeats: z.boolean() }).optional(),
});

export const BOOKING = SHIFT.extend({
  window: span,
  named: z.boolean(),
  cancellation: z.looseObject({ share: amount }).nullable(),
  bill: amount,
});

export const ATTENDANCES = z.array(span.extend({ ticket: text, language: text }));

export const STEP = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("ask"), terms: BOOKING, replyBy: amount.nullable(), fee: amount.optional() }),
  z.object({ kind: z.literal("revise"), terms: BOOKING, question: BOOKING.nullable(), fee: amount }),
  z.object({ kind: z.literal("confirm"), fee: amount.optional(), seen: amount.optional() }),
  z.object({ kind: z.literal("send"), via: z.enum(["mail", "manager"]), replyBy: amount.nullable() }),
  z.object({ kind: z.literal("extend"), replyBy: amount }),
  z.object({ kind: z.literal("withdraw"), for: text.optional() }),
  z.object({ kind: z.literal("pass-on"), to: text }),
  z.object({ kind: z.enum(["remind", "spare"]) }),
  z.object({ kind: z.literal("decline"), from: z.enum(["agency", "interpreter", "roster"]) }),
  z.object({ kind: z.literal("cancel"), fee: amount }),
  z.object({ kind: z.literal("name"), name: text.nullable(), slackUser: text.nullable() }),
  z.object({ kind: z.enum(["refuse-hours", "drop-out", "lose-visit", "stand", "expire", "no-show"]) }),
]);

export const ORDER_LINES = z.array(
  z.looseObject({
    action: z.enum(["book", "keep", "change", "cancel"]),
    id: text,
    agency: text.nullable(),
    languages: TEXTS,
    spans: z.array(span),
    fixedCost: amount,
    needs: TEXTS,
    sheet: z.array(z.looseObject({ ticket: text, at: amount })).nullable(),
  }),
);

export const SERVICE = z.looseObject({ mode: z.enum(["phone", "video"]), perMinute: amount.nullable() });

export const ENDING = z.object({
  outcome: z.enum([...OUTCOMES, "moved"]),
  source: z.enum(SOURCES),
  at: amount,
  by: text,
  reason: z.enum(Object.keys(REASONS)).nullable(),
  call: z
    .object({
      service: SERVICE.nullable(),
      minutes: amount,
      isTimed: z.boolean(),
      logged: amount.optional(),
      amount: amount.optional(),
    })
    .nullable(),
});

const COSTS = z.record(
  z.enum(["fixed", "variable", "overtime", "phone", "waiting", "remotePenalty"]),
  amount,
);
const FIGURES = z.looseObject({ cost: estimate, cash: estimate, costs: COSTS });

export const PLAN = z.looseObject({ bookings: z.array(BOOKING), figures: FIGURES.nullish() });
export const OFFER = z.looseObject({
  scope: z.enum(["day", "rest-of-day"]),
  best: PLAN,
  leaner: PLAN.nullish(),
  safer: PLAN.nullish(),
  goal: z.looseObject({ plan: PLAN }).nullish(),
});

const EFFECT = z.looseObject({ cost: estimate, cash: estimate });
const simplerWay = z.object({ bookings: amount, effect: EFFECT });

export const PLAN_REASONS = z.object({
  drops: z.array(z.object({ id: text, effect: EFFECT })),
  additions: z.array(z.object({ booking: BOOKING, effect: EFFECT })),
  cheaper: z.array(z.object({ id: text, effect: EFFECT })).optional(),
  averageDay: simplerWay,
  perVisit: simplerWay.nullable(),
});

const things = z.array(z.looseObject({}));

/** Format 1's has no `office`. */
export const SAVED_CASE = z.looseObject({
  periods: amount,
  interpreters: z.array(z.looseObject({ id: text })),
  outpatients: things,
  office: z
    .looseObject({
      terms: z.looseObject({ length: amount }),
      staff: things,
      partTimers: things,
      visits: things,
      streams: things,
      booked: things,
    })
    .optional(),
});

export const CALENDAR_EVENT = span.extend({
  summary: text,
  location: text.nullable(),
  tentative: z.boolean(),
  cancelled: z.boolean(),
});

export const DAY_TERMS = z.looseObject({
  open: span,
  planFor: z.enum(["penalties", "lowest-bill"]).optional(),
  staffVideoMinutes: amount.nullish(),
  periodMinutes: amount,
  alpha: amount,
  waitCostPerHour: z.object({ emergency: amount, outpatient: amount }),
  remote: z.array(z.looseObject({ perMinute: amount.nullable() })),
  atOnceMinutes: amount,
});

export const DAY_BILL = z.looseObject({
  stints: z.array(z.looseObject({ id: text, sessions: amount, minutes: amount, shiftMinutes: amount })),
  bookings: z.array(z.looseObject({ id: text, window: span, ordered: amount, total: amount, charges })),
  actual: COSTS,
  shares: z.record(text, amount),
  callShares: z.record(text, amount).optional(),
  invoiced: things.optional(),
  planned: FIGURES.nullable(),
});
