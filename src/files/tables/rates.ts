import { isSignLanguage, languageName } from "../../domain/language.ts";
import { parseDuration } from "../../domain/parse/duration.ts";
import { wordsOf } from "../../domain/parse/text.ts";
import type { Rate } from "../../domain/rate.ts";
import { fold } from "../../domain/suggest.ts";
import { exactDollars, minutes as inMinutes } from "../../domain/wording.ts";
import {
  asChoice,
  asCount,
  asDailyHours,
  asFlag,
  asMoney,
  asPercent,
  asPricePerMinute,
  asText,
} from "../cells.ts";
import type { Cell } from "../grid.ts";
import type { Languages } from "../languages.ts";
import { asMinutes } from "../lengths.ts";
import type { Row } from "../row.ts";
import type { Layout } from "./layout.ts";
import { USUAL_HOURLY_RATE, USUAL_PAID_MINUTES, USUAL_PER_MINUTE } from "./usual.ts";

const HEADINGS = {
  agency: "agency name, vendor, vendor name, company, supplier, provider",
  mode: "modality, service, service type, type",
  languages: "languages covered, language list",
  "hourly rate":
    "rate per hour, per hour, price per hour, cost per hour, hourly, regular rate, standard rate",
  "per minute": "rate per minute, price per minute, cost per minute, per minute rate, minute rate",
  "minimum minutes": "minimum hours, min hours, min minutes, minimum time, minimum length",
  "increment minutes": "increment, billing increment, increments, step minutes",
  "trip fee": "travel fee, trip charge, travel charge",
  "most at once": "max at once, maximum at once, max concurrent, capacity",
  "takes jobs": "takes requests, in slack",
  "regular hours": "business hours, standard hours, normal hours",
  "off-hours rate": "after-hours rate, off-hours, after-hours",
  "notice hours": "short-notice hours, notice, notice period",
  "short-notice rate": "rush rate, same-day rate, last-minute rate, emergency rate",
  "cancel hours": "cancellation hours, cancellation notice, cancellation window",
  "cancel percent": "cancellation percent, cancel, cancellation percentage, late cancellation percent",
};
type Column = keyof typeof HEADINGS;

const asMode = asChoice(
  {
    "on-site": "in person, face to face, F2F, OSI",
    phone: "telephone, telephonic, by phone, over the phone, OPI, audio",
    video: "VRI, video remote, by video",
  },
  ["on-site", "phone", "video"],
);
const EVERY_SPOKEN = /^(all |any |other |all other )?spoken( languages?)?$/;

export const rates: Layout<Column, "rates"> = {
  kind: "rates",
  title: "a rate card",
  headings: HEADINGS,
  required: [["agency"], ["mode"], ["languages"]],
  measures: {
    "hourly rate": "money",
    "per minute": "money",
    "trip fee": "money",
    "off-hours rate": "money",
    "short-notice rate": "money",
    "minimum minutes": "length",
    "increment minutes": "length",
    "regular hours": "clock",
  },
  statuses: [],
  confidential: false,
  freeText: [],
  reader(tools) {
    const checkRepeat = repeatChecker();
    return (row) => {
      const agency = row.required("agency", asText, "the agency's name");
      const mode = row.required("mode", asMode, "on-site, phone or video");
      const languages = readLanguages(row, tools.languages);
      const terms = { ...readPrice(row), ...readTerms(row) };
      if (!agency || !mode || !languages) return {};

      const record = { agency, mode, languages, ...terms };
      if (mode === "phone" && languages !== "spoken" && languages.some(isSignLanguage))
        row.note("a phone cannot serve a sign language. Put it on a video or an on-site row.");
      row.doubt("hourly rate", record.hourlyRate, USUAL_HOURLY_RATE, exactDollars);
      row.doubt("per minute", record.perMinute, USUAL_PER_MINUTE, exactDollars);
      row.doubt(
        "minimum minutes",
        mode === "on-site" ? record.minimumMinutes : null,
        USUAL_PAID_MINUTES,
        inMinutes,
      );
      checkRepeat(row, record);
      return { records: [record] };
    };
  },
};

function readLanguages(row: Row<Column>, languages: Languages): Rate["languages"] | null {
  const words = wordsOf(String(row.cell("languages"))).join(" ");
  if (EVERY_SPOKEN.test(words)) return "spoken";
  return /^(all|any|others?|all others?)( languages?)?$|\bspoken\b/.test(words)
    ? row.fail("languages", 'Write "spoken" alone for every spoken language, or else name each language.')
    : languages.several(row, "languages");
}

function readPrice(row: Row<Column>): Pick<Rate, "hourlyRate" | "perMinute"> {
  const hourlyRate = row.optional("hourly rate", asMoney);
  const perMinute = row.optional("per minute", asPricePerMinute);
  if (!row.has("hourly rate") && !row.has("per minute"))
    row.fail("hourly rate", 'This rate has no price. Fill in "hourly rate" or "per minute".');
  if (hourlyRate && perMinute)
    row.fail("per minute", 'This rate has two prices. Keep either "hourly rate" or "per minute".');
  // A spreadsheet may hold 0 for the price that does not apply.
  return perMinute || hourlyRate === null ? { hourlyRate: null, perMinute } : { hourlyRate, perMinute: null };
}

function readTerms(
  row: Row<Column>,
): Omit<Rate, "agency" | "mode" | "languages" | "hourlyRate" | "perMinute"> {
  const minutes = (column: Column): number | null => row.optional(column, asMinutes(row, column));
  const asHourCount = (cell: Cell): number => parseDuration(String(cell), 60) / 60;
  for (const [charge, condition] of [
    ["off-hours rate", "regular hours"],
    ["short-notice rate", "notice hours"],
    ["cancel percent", "cancel hours"],
  ] as const) {
    if (row.has(charge) && !row.has(condition))
      row.note(`"${charge}" never applies without "${condition}". Fill that in too.`);
  }
  return {
    minimumMinutes: minutes("minimum minutes"),
    incrementMinutes: minutes("increment minutes") || null,
    tripFee: row.optional("trip fee", asMoney),
    mostAtOnce: row.optional("most at once", asCount(0, 1000)),
    takesJobs: row.optional("takes jobs", asFlag) ?? false,
    regularHours: row.optional("regular hours", asDailyHours),
    offHoursRate: row.optional("off-hours rate", asMoney),
    noticeHours: row.optional("notice hours", asHourCount),
    shortNoticeRate: row.optional("short-notice rate", asMoney),
    cancelHours: row.optional("cancel hours", asHourCount),
    cancelPercent: row.optional("cancel percent", asPercent),
  };
}

function repeatChecker(): (row: Row<Column>, rate: Rate) => void {
  const firstRows = new Map<string, number>();
  return (row, { agency, mode, languages }) => {
    for (const name of languages === "spoken" ? ["every spoken language"] : languages.map(languageName)) {
      const key = JSON.stringify([fold(agency), mode, name]);
      const first = firstRows.get(key);
      if (first === undefined) firstRows.set(key, row.number);
      else
        row.fail(
          "languages",
          `Row ${first} already prices ${name} (${mode}) for ${agency}. Keep it on one row only.`,
        );
    }
  };
}
