import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { InputError, type Problem } from "./errors.ts";
import { parseLanguage } from "./language.ts";
import { unique } from "./lists.ts";
import { defaultDateOrder } from "./parse/date.ts";
import { formatDays } from "./parse/days.ts";
import type { DateOrder } from "./records.ts";
import { CALENDAR_SETTINGS } from "./settings/calendar.ts";
import { DAY_SETTINGS } from "./settings/day.ts";
import { DEMAND_SETTINGS } from "./settings/demand.ts";
import { FEED_SETTINGS } from "./settings/feed.ts";
import { FILE_SETTINGS } from "./settings/files.ts";
import { PLAN_SETTINGS } from "./settings/plan.ts";
import { UPKEEP_SETTINGS } from "./settings/upkeep.ts";
import { didYouMean } from "./suggest.ts";
import type { Instant, IsoDate } from "./time.ts";
import { formatClockTime, MINUTES_PER_DAY } from "./time.ts";

const MOST_PERIODS = 288;
/** Every setting with its default. docs/settings.md gives the meanings. */
const schema = z.object({
  ...CALENDAR_SETTINGS,
  ...PLAN_SETTINGS,
  ...DEMAND_SETTINGS,
  ...FILE_SETTINGS,
  ...FEED_SETTINGS,
  ...DAY_SETTINGS,
  ...UPKEEP_SETTINGS,
});

export type Settings = z.output<typeof schema> & {
  /** The last day that had closed when the settings were changed. New hours do not reopen it. */
  closed?: { date: IsoDate; at: Instant };
};
/** Settings as a file holds them: times and days are text. */
export type SettingsFile = Record<string, unknown>;

const SETTING_NAMES: readonly string[] = Object.keys(schema.shape);

export function parseSettings(file: SettingsFile, source = "The settings"): Settings {
  const problems: Problem[] = Object.keys(file)
    .filter((name) => !SETTING_NAMES.includes(name))
    .map((name) => ({
      message: `There is no setting "${name}".${didYouMean(name, SETTING_NAMES) || " Remove it."}`,
    }));
  const { data, error } = schema.safeParse(file);
  for (const { path, message } of error?.issues ?? []) problems.push({ setting: path.join("."), message });
  const settings = data && withLanguageCodes(data, problems);
  if (settings && openMinutes(settings) / settings.periodMinutes > MOST_PERIODS) {
    problems.push({
      setting: "periodMinutes",
      message: `A day holds at most ${MOST_PERIODS} periods. Make them longer.`,
    });
  }
  if (settings?.planFor === "lowest-bill" && settings.maxWaitMinutes === null) {
    problems.push({
      setting: "maxWaitMinutes",
      message:
        'Planning for the lowest bill needs the longest waits, or nothing would limit them. Give both in maxWaitMinutes, or set planFor to "penalties".',
    });
  }
  if (!settings || problems.length > 0) throw new InputError(`${source} cannot be used.`, problems);
  return settings;
}

function withLanguageCodes(settings: Settings, problems: Problem[]): Settings {
  const code = (name: string): string => parseLanguage(name, settings.languageAliases).language;
  const rates = new Map<string, number>();
  for (const [name, rate] of Object.entries(settings.emergenciesPerHour)) {
    if (rates.has(code(name))) {
      problems.push({
        setting: "emergenciesPerHour",
        message: `"${name}" is there under two names. Keep one.`,
      });
    }
    rates.set(code(name), rate);
  }
  return {
    ...settings,
    emergenciesPerHour: Object.fromEntries(rates),
    inPersonLanguages: unique(settings.inPersonLanguages.map(code)),
    phoneLanguages: settings.phoneLanguages && unique(settings.phoneLanguages.map(code)),
  };
}

/** An exported file holds every default, so a setting that is stored is not thereby the office's own. */
export function isDefault(settings: Settings, name: keyof typeof schema.shape): boolean {
  return isDeepStrictEqual(settings[name], schema.shape[name].parse(undefined));
}

export function toSettingsFile({ closed: _, ...settings }: Settings): SettingsFile {
  return {
    ...settings,
    days: formatDays(settings.days),
    opens: formatClockTime(settings.opens),
    closes: formatClockTime(settings.closes),
    planAt: formatClockTime(settings.planAt),
    agencyDeadline: formatClockTime(settings.agencyDeadline),
  };
}

/** A desk that closes at or before its opening time closes on the next day. */
export function openMinutes({ opens, closes }: Settings): number {
  return (closes - opens + MINUTES_PER_DAY) % MINUTES_PER_DAY || MINUTES_PER_DAY;
}

export function dateOrderOf(settings: Settings): DateOrder {
  return settings.dateOrder ?? defaultDateOrder(settings.timezone);
}
