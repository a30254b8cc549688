import { attempt } from "../../domain/errors.ts";
import { FEDERAL_HOLIDAYS } from "../../domain/holidays.ts";
import { isSignLanguage } from "../../domain/language.ts";
import { wordsOf } from "../../domain/parse/text.ts";
import type { Rate } from "../../domain/rate.ts";
import { asChoice, asCount, asDailyHours, asFlag, asText } from "../cells.ts";
import { CANCEL_COLUMNS, readCancellation } from "../contracts/cancellation.ts";
import { checkTerms } from "../contracts/checks.ts";
import { readDates, repeatChecker } from "../contracts/dates.ts";
import { readFees } from "../contracts/fees.ts";
import { HAZARDS, judgeProse } from "../contracts/hazards.ts";
import { type Column, HEADINGS, readHeading, TERM_COLUMNS } from "../contracts/headings.ts";
import { holidaysIn } from "../contracts/holidays.ts";
import { readNotice } from "../contracts/notice.ts";
import { readPremiums } from "../contracts/premiums.ts";
import { readPricing } from "../contracts/price.ts";
import { HeadingsRead, TermsRow } from "../contracts/terms-row.ts";
import type { Cell } from "../grid.ts";
import type { Languages } from "../languages.ts";
import type { Moments } from "../moments.ts";
import type { Row } from "../row.ts";
import type { Layout } from "./layout.ts";

const asMode = asChoice(
  {
    "on-site": "in person, face to face, F2F, OSI",
    phone: "telephone, telephonic, by phone, over the phone, OPI, audio",
    video: "VRI, video remote, by video",
  },
  ["on-site", "phone", "video"],
);
const EVERY_SPOKEN = /^(all |any |other |all other )?spoken( languages?)?$/;

const asBilling = asChoice(
  {
    split:
      "yes, split by time worked, split by time, split at boundary, split billing, split rate, split rates, prorated, prorate, pro rata, by time worked, time worked, actual time, as worked, by the minute, blended",
    start:
      "no, rate at start time, rate at start, rate at the start, start time, at start, at the start, by start time, based on start time, start rate, starting rate, start time rate, start time governs, appointment start",
  },
  ["split", "start"],
);
const asStatus = asChoice(
  {
    active: "yes, Y, true, current, in force, approved, signed, executed",
    expired: "no, N, false, inactive, ended, terminated, canceled, cancelled, superseded, lapsed",
  },
  ["active", "expired"],
);

export const rates: Layout<Column, "rates"> = {
  kind: "rates",
  title: "a rate sheet",
  headings: HEADINGS,
  recognize: (heading) => readHeading(heading).column,
  repeatable: [...CANCEL_COLUMNS],
  spread: TERM_COLUMNS,
  required: [["agency"], ["mode"], ["languages"]],
  measures: { "regular hours": "clock", from: "moment", until: "moment", term: "moment" },
  columnFor: (_, cells) => (cells.some(saysSplit) ? "off-hours billing" : undefined),
  hazards: HAZARDS,
  judgeProse,
  statuses: [],
  confidential: false,
  freeText: [],
  reader({ languages: names, moments, office }) {
    const headings = new HeadingsRead(office.columnHeadings?.rates);
    const checkRepeat = repeatChecker();
    return (row) => {
      if (row.optional("status", asStatus) === "expired") return { skip: "no longer in force" };
      const agency = row.required("agency", asText, "the agency's name");
      const mode = row.required("mode", asMode, "on-site, phone or video");
      const languages = readLanguages(row, names);
      const dates = readDates(row, moments);
      const termsRow = new TermsRow(row, headings);
      const terms = readTerms(termsRow, mode, moments);
      if (!agency || !mode || !languages) return {};
      checkRepeat(row, { agency, mode, languages, ...dates });
      if (!terms) return {};

      const record = { agency, mode, languages, ...dates, ...terms };
      if (mode === "phone" && languages !== "spoken" && languages.some(isSignLanguage))
        row.note("a phone cannot serve a sign language. Put it on a video or an on-site row.");
      checkTerms(termsRow, record);
      return { records: [record] };
    };
  },
};

/** There is no usual heading for this, but its cells give it away. */
function saysSplit(cell: Cell): boolean {
  return /split|pro ?-?rat/i.test(String(cell)) && attempt(() => asBilling(cell)) !== null;
}

function readLanguages(row: Row<Column>, languages: Languages): Rate["languages"] | null {
  const words = wordsOf(String(row.cell("languages"))).join(" ");
  if (EVERY_SPOKEN.test(words)) return "spoken";
  return /^(all|any|others?|all others?)( languages?)?$|\bspoken\b/.test(words)
    ? row.fail("languages", 'Write "spoken" alone for every spoken language, or else name each language.')
    : languages.several(row, "languages");
}

function readTerms(
  terms: TermsRow,
  mode: Rate["mode"] | null,
  moments: Moments<Column>,
): Omit<Rate, "agency" | "mode" | "languages" | "from" | "until"> | null {
  const { row } = terms;
  const priced = readPricing(terms, mode);
  if (!priced) return null;
  const { hours, ...pricing } = priced;
  const regularHours = row.optional("regular hours", asDailyHours) ?? hours;
  const { premiums, notice } = readPremiums(terms, pricing.price, regularHours);
  const holidays =
    terms.has("holidays") && row.optional("holidays", (cell) => holidaysIn(cell, moments.date));
  return {
    ...pricing,
    mostAtOnce: row.optional("most at once", asCount(0, 1000)),
    takesJobs: row.optional("takes jobs", asFlag) ?? false,
    regularHours,
    holidays: holidays || (/federal holiday/i.test(row.heading("holiday rate")) ? FEDERAL_HOLIDAYS : []),
    premiums,
    split: row.optional("off-hours billing", asBilling) === "split",
    notice: readNotice(terms, notice),
    stacks: row.optional("premiums stack", asFlag) ?? false,
    fees: readFees(terms, pricing.price),
    cancellation: readCancellation(terms),
  };
}
