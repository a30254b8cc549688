import { Option } from "commander";
import type { Desk } from "../../desk/desk.ts";
import { nextWorkingDay, parseDay } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import type { Period } from "../../domain/period.ts";
import type { IsoDate } from "../../domain/time.ts";

export interface DayFlag {
  date?: string;
}

export function dayOption(otherwise = "the next working day"): Option {
  return new Option("--date <day>", `such as 2027-01-12 or tomorrow (default: ${otherwise})`);
}

export function dayGiven({ settings, now }: Desk, { date }: DayFlag): IsoDate | undefined {
  return date === undefined ? undefined : parseDay(date, settings, now());
}

export function dayMeant(desk: Desk, flags: DayFlag): IsoDate {
  return dayGiven(desk, flags) ?? nextWorkingDay(desk.settings, desk.now());
}

/** What `--from` and `--to` name. `otherwise` says what the command takes without them. */
export function periodGiven(
  desk: Desk,
  flags: { from?: string; to?: string },
  otherwise: string,
): Period | undefined {
  if ((flags.from === undefined) !== (flags.to === undefined))
    throw new InputError(`Give both --from and --to, or neither for ${otherwise}.`);
  const [from, to] = [flags.from, flags.to].map((date) => dayGiven(desk, { date }));
  return from && to ? { from, to } : undefined;
}
