import { z } from "zod";
import { InputError } from "../errors.ts";
import { parseClockTime } from "../parse/clock.ts";

/** Short enough for a menu in Slack. */
export const LONGEST_PLACE = 60;

/** A form gives null for a field that is left empty. Only a file can hold a value of the wrong type. */
export function textSuchAs(example: string): { error: (issue: { input?: unknown }) => string } {
  return {
    error: ({ input }) =>
      input === null ? `Fill this in, such as ${example}.` : `Write it as text, such as "${example}".`,
  };
}

export function parsedBy<T>(parse: (text: string) => T, example: string): z.ZodType<T, string> {
  return z.string(textSuchAs(example)).transform((text, context) => {
    try {
      return parse(text);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      context.addIssue({ code: "custom", message: error.message });
      return z.NEVER;
    }
  });
}

export function between(least: number, most: number): z.ZodNumber {
  const fix = `Write a number from ${least} to ${most}`;
  return z
    .number({ error: ({ input }) => (typeof input === "string" ? `${fix}, without quotes.` : `${fix}.`) })
    .min(least, `${fix}.`)
    .max(most, `${fix}.`);
}

export const whole = (least: number, most: number): z.ZodNumber =>
  between(least, most).int("Write a whole number.");
export const time = parsedBy((text) => (text.trim() === "24:00" ? 0 : parseClockTime(text)), "08:00");
export const flag = z.boolean("Write true or false, without quotes.");
export const LABEL_RULE = `Give each a name of 1 to ${LONGEST_PLACE} characters.`;
export const label = z.string().trim().min(1, LABEL_RULE).max(LONGEST_PLACE, LABEL_RULE);
export const atMost = (most: number): [number, string] => [most, `List no more than ${most}.`];
export const folder = z.string().min(1).nullable().default(null);
