import { z } from "zod";
import { InputError } from "../errors.ts";
import { parseClockTime } from "../parse/clock.ts";

/** Short enough for a menu in Slack. */
export const LONGEST_PLACE = 60;

export function parsedBy<T>(parse: (text: string) => T, example: string): z.ZodType<T, string> {
  return z.string(`Write it as text, such as "${example}".`).transform((text, context) => {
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
  const fix = `Write a number from ${least} to ${most}, without quotes.`;
  return z.number(fix).min(least, fix).max(most, fix);
}

export const whole = (least: number, most: number): z.ZodNumber =>
  between(least, most).int("Write a whole number.");
export const time = parsedBy((text) => (text.trim() === "24:00" ? 0 : parseClockTime(text)), "08:00");
export const flag = z.boolean("Write true or false, without quotes.");
export const label = z.string().trim().min(1).max(LONGEST_PLACE);
export const folder = z.string().min(1).nullable().default(null);
