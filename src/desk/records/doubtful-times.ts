// Checked when a setting changes, and not by its schema, so that whatever is already stored still opens.

import { InputError, type Problem } from "../../domain/errors.ts";
import { without } from "../../domain/lists.ts";
import { doubtAboutHours, readingsOf } from "../../domain/parse/clock.ts";
import type { Settings, SettingsFile } from "../../domain/settings.ts";
import { formatClockTime, NOON } from "../../domain/time.ts";

const EARLIEST_USUAL_OPENING = 5 * 60;
/** From here to noon, a 24-hour clock has no leading zero to show that the morning is meant. */
const TEN_O_CLOCK = 10 * 60;
/** As an export writes it, which must always import again. */
const IN_FULL = /^\d\d:\d\d$/;

/** Refuses a time such as "5:00" that may mean the evening, and warns of a night desk that may not be meant. */
export function checkTimes(file: SettingsFile, before: Settings, after: Settings, source: string): string[] {
  const doubtAbout = (setting: string): Problem[] => {
    const text = String(file[setting] ?? "").trim();
    const readings = text === "" || IN_FULL.test(text) ? [] : readingsOf(text).map(formatClockTime);
    if (readings.length < 2) return [];
    return [{ setting, message: `"${text}" could be before or after noon. Write ${readings.join(" or ")}.` }];
  };
  const closing = after.closes < NOON || isOvernight(after) ? doubtAbout("closes") : [];
  // An opening such as "8" is the morning, unless a closing that is clear makes a night of it.
  const isOddOpening = after.opens < EARLIEST_USUAL_OPENING || (isOvernight(after) && closing.length === 0);
  const problems = [
    ...(isOddOpening ? doubtAbout("opens") : []),
    ...closing,
    ...["planAt", "agencyDeadline"].flatMap(doubtAbout),
    ...without(after.managersOnDuty, before.managersOnDuty)
      .flatMap((duty) => doubtAboutHours(duty) ?? [])
      .map((message) => ({ setting: "managersOnDuty", message })),
  ];
  if (problems.length > 0) throw new InputError(`${source} cannot be used.`, problems);

  const { opens, closes } = after;
  const isMeant = "opens" in file && "closes" in file && (closes < TEN_O_CLOCK || closes === opens);
  if (!isOvernight(after) || isOvernight(before) || isMeant || closes === 0) return [];
  return [
    `The desk now opens at ${formatClockTime(opens)} and stays open until ${formatClockTime(closes)} the next day. If it is not a night desk, correct its hours.`,
  ];
}

function isOvernight({ opens, closes }: Settings): boolean {
  return closes <= opens;
}
