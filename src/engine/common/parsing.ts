import { z } from "zod";
import { CaseError } from "./case-error.ts";

export type Path = readonly PropertyKey[];

const NOUNS: Record<string, string> = {
  int: "a whole number",
  array: "a list",
  tuple: "a pair, such as [1, 24]",
  object: "an object",
  record: "an object",
  string: "text",
};

function wordIssue(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return "is missing; add it";
  switch (issue.code) {
    case "invalid_type":
      return `must be ${NOUNS[issue.expected] ?? `a ${issue.expected}`}`;
    case "invalid_value":
      return `must be ${issue.values.map((value) => JSON.stringify(value)).join(" or ")}`;
    case "too_small":
      if (issue.origin === "string" || issue.origin === "array")
        return `is too short; give at least ${issue.minimum}`;
      return `must be ${issue.inclusive ? "at least" : "above"} ${issue.minimum}`;
    case "too_big":
      return `is ${typeof issue.input === "number" ? "too large" : "too long"}; the limit is ${issue.maximum}`;
    case "unrecognized_keys":
      return `has an unknown field "${issue.keys[0]}"; correct or remove it`;
    default:
      return undefined;
  }
}

export function refuse(path: Path, problem: string): never {
  throw new CaseError(`${path.length === 0 ? "The case" : z.core.toDotPath(path)} ${problem}.`);
}

export function parsedBy<Value>(shape: z.ZodType<Value>, json: unknown): Value {
  const parsed = shape.safeParse(json, { error: wordIssue });
  if (parsed.success) return parsed.data;
  const { path, message } = parsed.error.issues[0]!;
  return refuse(path, message);
}
