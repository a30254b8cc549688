import { IANAZone } from "luxon";
import { z } from "zod";
import { InputError, type Problem } from "./errors.ts";
import { parseLanguage } from "./language.ts";
import { unique } from "./lists.ts";
import { parseClockTime } from "./parse/clock.ts";
import { defaultDateOrder } from "./parse/date.ts";
import { formatDays, parseDays } from "./parse/days.ts";
import type { DateOrder } from "./records.ts";
import { didYouMean } from "./suggest.ts";
import { formatClockTime, MINUTES_PER_DAY } from "./time.ts";

const MOST_PERIODS = 288;
/** Short enough for a menu in Slack. */
export const LONGEST_PLACE = 60;

function parsedBy<T>(parse: (text: string) => T, example: string): z.ZodType<T, string> {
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

function between(least: number, most: number): z.ZodNumber {
  const mend = `Write a number from ${least} to ${most}, without quotes.`;
  return z.number(mend).min(least, mend).max(most, mend);
}

const whole = (least: number, most: number): z.ZodNumber => between(least, most).int("Write a whole number.");
const time = parsedBy((text) => (text.trim() === "24:00" ? 0 : parseClockTime(text)), "08:00");
const flag = z.boolean("Write true or false, without quotes.");
const label = z.string().trim().min(1).max(LONGEST_PLACE);
const folder = z.string().min(1).nullable().default(null);

/** Every setting with its default. docs/settings.md gives the meanings. */
const schema = z.object({
  timezone: z
    .string()
    .refine((zone) => IANAZone.isValidZone(zone), 'Write an IANA time zone, such as "America/Chicago".')
    .default("UTC"),
  days: parsedBy(parseDays, "Mon-Fri").prefault("Mon-Sun"),
  closedDates: z.array(z.iso.date('Write a real date, in the form "2027-12-25".')).default([]),
  opens: time.prefault("08:00"),
  closes: time.prefault("16:00"),
  periodMinutes: whole(1, 240).default(20),
  planAt: time.prefault("17:00"),
  planOnWorkingDaysOnly: flag.default(false),
  agencyDeadline: time.prefault("19:00"),
  reminderMinutes: whole(1, 720).default(30),
  replyMinutes: whole(1, 1440).nullable().default(45),
  serviceGoalPercent: between(1, 100).nullable().default(null),
  alpha: between(1, 100)
    .refine((alpha) => alpha > 1, "Write a number above 1.")
    .default(2),
  waitCostPerHour: z
    .strictObject({ outpatient: between(0, 100_000), emergency: between(0, 100_000) })
    .default({ outpatient: 45, emergency: 90 }),
  outpatientMinutes: z
    .strictObject({ mean: between(1, 1440), sd: between(0, 1440) })
    .default({ mean: 144, sd: 105 }),
  emergencyMinutes: z
    .strictObject({ min: between(1, 1440), max: between(1, 1440) })
    .refine(({ min, max }) => min <= max, "Make min no greater than max.")
    .default({ min: 120, max: 240 }),
  emergenciesPerHour: z.record(z.string(), between(0, 100)).default({}),
  languageAliases: z.record(z.string(), z.string().min(1)).default({}),
  dateOrder: z.enum(["month-first", "day-first"]).nullable().default(null),
  dropFolder: folder,
  patientUploads: flag.default(false),
  liveDispatch: flag.default(true),
  places: z.array(label).max(500).default([]),
  emergencyPlaces: z.array(label).max(50).default(["ED"]),
  answerMinutes: whole(1, 120).default(5),
  maxWaitMinutes: z
    .strictObject({ emergency: whole(1, 1440), routine: whole(1, 1440) })
    .default({ emergency: 20, routine: 60 }),
  phoneService: z.string().trim().min(1).max(300).nullable().default(null),
  phonePricePerMinute: between(0, 1000).nullable().default(null),
  phoneLanguages: z.array(z.string()).nullable().default(null),
  solverSeconds: between(0.1, 3600).default(120),
  keepVisitDays: whole(1, 3650).default(90),
  backupFolder: folder,
  keepBackups: whole(1, 365).default(14),
});

export type Settings = z.output<typeof schema>;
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
    phoneLanguages: settings.phoneLanguages && unique(settings.phoneLanguages.map(code)),
  };
}

export function toSettingsFile(settings: Settings): SettingsFile {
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
