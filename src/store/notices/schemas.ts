import { z } from "zod";
import type { Notice } from "../../domain/notice.ts";

const text = z.string();
const numbered = { id: z.number() };
const dated = { date: text };
const order = { ...numbered, agency: text.nullish() };

/** What each kind of notice must hold when it is read back. */
const FIELDS: Record<Notice["kind"], z.ZodRawShape> = {
  proposal: numbered,
  reminder: numbered,
  offer: numbered,
  job: numbered,
  attention: numbered,
  letter: numbered,
  unmailed: numbered,
  reply: { ...numbered, quiet: z.boolean().optional() },
  request: { ...numbered, news: text.optional() },
  order,
  "order-file": order,
  visit: { ticket: text },
  series: { ...dated, ticket: text },
  clinic: { ...dated, place: text },
  chase: dated,
  cover: dated,
  "remote-list": dated,
  uncovered: dated,
  unknown: dated,
  timetable: { ...dated, interpreter: text, changed: z.boolean(), news: text.array().optional() },
  "calendar-file": { ...dated, interpreter: text },
  "report-file": { from: text, to: text, log: z.boolean().optional() },
  note: { text },
  alert: { text },
  drawn: { message: z.looseObject({}) },
};

type Option = z.ZodObject<{ kind: z.ZodLiteral<string> }>;

export const NOTICE = z.discriminatedUnion(
  "kind",
  Object.entries(FIELDS).map(([kind, fields]) => z.object({ ...fields, kind: z.literal(kind) })) as [Option],
);
