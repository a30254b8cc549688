import { z } from "zod";
import { CaseError } from "../../common/case-error.ts";
import { LIMITS } from "../../common/limits.ts";
import { sum } from "../../common/lists.ts";
import { type Path, parsedBy, refuse } from "../../common/parsing.ts";
import type { Case } from "./case.ts";
import { demandOf } from "./demand.ts";
import { LARGEST_FACTOR } from "./scale.ts";

export { CaseError };

const name = z.string().min(1).max(200);
const price = z.number().min(0).max(LIMITS.price);
const period = z.int().min(1);
const duration = z.int().min(1).max(LIMITS.duration);
const length = z.number().min(0).max(LIMITS.duration);
const rate = z.number().min(0);
const kind = z.enum(["outpatient", "emergency"]);
const byKind = <Value extends z.ZodType>(value: Value) =>
  z.strictObject({ outpatient: value, emergency: value });

/** Checks the length first, so that an oversized list is refused before its items are read. */
const listOf = <Item extends z.ZodType>(item: Item, most: number, least = 0) =>
  z.array(z.unknown()).min(least).max(most).pipe(z.array(item));

const interpreter = z.object({
  id: name,
  type: z.enum(["full-time", "part-time"]),
  languages: listOf(name, LIMITS.languages, 1),
  available: listOf(z.tuple([period, period]), LIMITS.periods),
  fixedCost: price,
  includedPeriods: z.number().min(0),
  extraCost: price,
});
const outpatient = z.object({ id: name, language: name, arrival: period });
const weights = listOf(z.number().min(0).max(Number.MAX_SAFE_INTEGER), LIMITS.duration).refine(
  (values) => sum(values) > 0,
  "needs a weight above 0",
);

// Strict at the top, where a misspelled optional field would otherwise change the answer without warning.
const schema = z.strictObject({
  format: z.literal(1),
  name: z.string().optional(),
  description: z.string().optional(),
  periods: period.max(LIMITS.periods),
  alpha: z.number().gt(1).max(LIMITS.alpha),
  waitCost: byKind(price),
  interpreters: listOf(interpreter, LIMITS.interpreters),
  outpatients: listOf(outpatient, LIMITS.patientsPerDay),
  outpatientDuration: z.object({ mean: length.gt(0), sd: length }),
  emergencyRates: z.record(
    name,
    z.union([rate, z.array(rate)], "must be a rate of 0 or more, or a list of them"),
  ),
  emergencyDuration: z.object({ min: duration, max: duration }),
  scenarios: listOf(
    listOf(outpatient.extend({ kind, duration }), LIMITS.patientsPerDay),
    LIMITS.scenarios,
    1,
  ).optional(),
  confirmed: listOf(name, LIMITS.interpreters).optional(),
  demandSpread: z.number().min(0).max(LIMITS.demandSpread).optional(),
  recordedDurations: byKind(weights.optional()).optional(),
  office: z.unknown().optional(),
  durationFactor: z.number().min(0).max(LARGEST_FACTOR).optional(),
  phone: z
    .object({ costPerPeriod: price, languages: z.array(name), afterPeriods: byKind(z.number().min(0)) })
    .optional(),
});

function checkIds(items: readonly { id: string }[], path: Path): void {
  const seen = new Set<string>();
  items.forEach(({ id }, index) => {
    if (seen.has(id)) refuse([...path, index, "id"], `repeats "${id}"; give each its own id`);
    seen.add(id);
  });
}

function checkPatients(day: Case, patients: Case["outpatients"], path: Path): void {
  checkIds(patients, path);
  const late = patients.findIndex(({ arrival }) => arrival > day.periods);
  if (late >= 0) refuse([...path, late, "arrival"], `must be a period from 1 to ${day.periods}`);
}

function checkInterpreters(day: Case): void {
  checkIds(day.interpreters, ["interpreters"]);
  day.interpreters.forEach(({ available }, index) => {
    const wrong = available.findIndex(([first, last]) => first > last || last > day.periods);
    if (wrong < 0) return;
    refuse(
      ["interpreters", index, "available", wrong],
      `must run forwards, within periods 1 to ${day.periods}`,
    );
  });
  day.confirmed?.forEach((id, index) => {
    if (day.interpreters.some((person) => person.id === id && person.type === "part-time")) return;
    refuse(["confirmed", index], `must be the id of a part-timer, and "${id}" is not`);
  });
}

function checkDemand(day: Case): void {
  for (const [language, rates] of Object.entries(day.emergencyRates)) {
    if (typeof rates === "number" || rates.length === day.periods) continue;
    refuse(["emergencyRates", language], `has ${rates.length} rates; give one number, or ${day.periods}`);
  }
  if (day.emergencyDuration.min > day.emergencyDuration.max) {
    refuse(["emergencyDuration", "min"], "must not be above emergencyDuration.max");
  }
  checkPatients(day, day.outpatients, ["outpatients"]);
  day.scenarios?.forEach((patients, index) => {
    checkPatients(day, patients, ["scenarios", index]);
  });
}

function checkSize(day: Case): void {
  const named = [day.interpreters, day.outpatients, ...(day.scenarios ?? [])].flatMap((people) =>
    people.flatMap((person) => ("language" in person ? person.language : person.languages)),
  );
  const languages = new Set([...named, ...Object.keys(day.emergencyRates)]).size;
  if (languages > LIMITS.languages)
    refuse([], `names ${languages} languages; the limit is ${LIMITS.languages}`);
  const patients = Math.round(sum([...demandOf(day).values()]));
  if (patients > LIMITS.patientsPerDay) {
    refuse(
      ["emergencyRates"],
      `bring the day to ${patients} patients; the limit is ${LIMITS.patientsPerDay}`,
    );
  }
  const listed = sum((day.scenarios ?? []).map((scenario) => scenario.length));
  if (listed > LIMITS.patientsPerSample) {
    refuse(["scenarios"], `list ${listed} patients in all; the limit is ${LIMITS.patientsPerSample}`);
  }
}

/** Checks the contents of a case file. The error names the first field at fault. */
export function parseCase(json: unknown): Case {
  const { office: _, ...day } = parsedBy(schema, json);
  checkInterpreters(day);
  checkDemand(day);
  checkSize(day);
  return day;
}
