import { z } from "zod";

// What the JSON in the office's records must look like when it is read back. Fields that are not named pass through.

const text = z.string();
const texts = text.array();
const amount = z.number();
const days = amount.array();
const hours = z.array(z.object({ from: amount, to: amount }));
const dailyHours = z.array(z.object({ days, hours }));

const INTERPRETER_FIELDS = {
  languages: texts,
  days: days.nullable(),
  hours: hours.nullable(),
  hoursByDay: dailyHours.nullable(),
  tags: texts,
  onCall: dailyHours.nullable(),
  rotation: z.object({ begins: text, weeks: dailyHours.array() }).nullable(),
  dates: z.array(z.object({ date: text, hours })).nullable(),
  tagsUntil: z.array(z.object({ tag: text, until: text })),
  callBack: z.object({ minutes: amount, coversRepeats: z.boolean() }).nullable(),
};
export const VISIT_FIELDS = { needs: texts };
export const ABSENCE_FIELDS = { hours: hours.nullable() };
export const AGENCY_FIELDS = { answersFrom: texts, hours: dailyHours.nullable() };

/** A record's own JSON columns, and the record as a file last gave it. */
function withImported(fields: Record<string, z.ZodType>, ...named: string[]): Record<string, z.ZodType> {
  const imported = z.looseObject({ ...fields, ...Object.fromEntries(named.map((name) => [name, text])) });
  return { ...fields, imported: imported.nullable() };
}

export const INTERPRETER_ENTRY = withImported(INTERPRETER_FIELDS, "id", "name", "type");
export const VISIT_ENTRY = {
  ...withImported(VISIT_FIELDS, "date", "type", "language"),
  fed: z.looseObject({ date: text.optional(), leftAt: amount.nullish() }).nullable(),
};
export const ABSENCE_ENTRY = withImported(ABSENCE_FIELDS, "id", "date");

const notice = z.looseObject({ minutes: amount, counted: text });
const formed = z.looseObject({ form: text });

export const RATE = z.looseObject({
  agency: text,
  mode: z.enum(["on-site", "phone", "video"]),
  languages: z.union([texts, z.literal("spoken")]),
  from: text.nullable(),
  until: text.nullable(),
  price: z.object({ amount, minutes: amount.positive() }),
  minimumMinutes: amount.nullable(),
  incrementMinutes: amount.nullable(),
  takesJobs: z.boolean(),
  regularHours: dailyHours.nullable(),
  premiums: z.array(z.looseObject({ kind: text, rise: formed, hours: dailyHours.nullable() })),
  notice: notice.nullable(),
  fees: z.array(z.looseObject({ kind: text })),
  cancellation: z.array(z.looseObject({ notice, charge: formed })),
});

export const INVOICE_LINE_FIELDS = {
  wrongTotal: z.object({ row: amount, stated: amount, summed: amount }).nullable(),
  acceptance: z
    .object({ booking: text.nullable(), call: amount.nullable(), beyond: amount.nullable() })
    .nullable(),
};
