import { parseNumber } from "./number.ts";
import { tidy, Unreadable } from "./text.ts";

/** Databases print an interval with its days, even when there are none. */
const LIKE_A_CLOCK = /^(?:\+?0+ (?:days?,? )?)?(\d{1,3}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$/;
const WITH_UNITS =
  /^(?:pt)?(?:([\d.,]*\d\.?) ?(?:h|hrs?|hours?)\.?,?)? ?(?:([\d.,]*\d\.?) ?(?:(?:m|mins?|minutes?|')\.?,?|\.?$))? ?(?:([\d.,]*\d) ?(?:s|secs?|seconds?|")\.?)?$/;

/** Minutes, from `90`, `90 min`, `1.5 h`, `1h 30m`, `23m 17s` or `1:30`. A bare number counts `unit` minutes each. */
export function parseDuration(text: string, unit = 1): number {
  const written = tidy(text).toLowerCase();
  const example = unit === 60 ? "hours, like 8" : unit < 1 ? "seconds, like 750" : "minutes, like 90";
  if (/^-\d/.test(written)) throw new Unreadable(text, `is negative. Write the length in ${example}.`);
  if (/^[\d.,][\d.,' ]*(e[+-]?\d+)?$/.test(written)) return parseNumber(written) * unit;

  const clock = LIKE_A_CLOCK.exec(written);
  if (clock) return Number(clock[1]) * 60 + Number(clock[2]) + Number(clock[3] ?? 0) / 60;

  const [, hours, minutes, seconds] = WITH_UNITS.exec(written) ?? [];
  if (!hours && !minutes && !seconds)
    throw new Unreadable(text, `is not a length of time. Write ${example}.`);
  return parseNumber(hours ?? "0") * 60 + parseNumber(minutes ?? "0") + parseNumber(seconds ?? "0") / 60;
}
