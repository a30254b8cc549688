import { attempt } from "../../domain/errors.ts";
import { tidy } from "../../domain/parse/text.ts";
import type { PremiumKind } from "../../domain/rate.ts";
import { type Said, scan } from "./phrases.ts";

export const HEADINGS = {
  agency:
    "agency name, vendor, vendor name, company, supplier, provider, contractor, supplier name, company name, provider name",
  mode: "modality, service, service type, type, service line, service mode, delivery method",
  languages: "languages covered, language list",
  "hourly rate": "rate per hour, per hour, price per hour, cost per hour, hourly",
  "per minute": "rate per minute, price per minute, cost per minute, per minute rate, minute rate",
  price:
    "rate, regular rate, standard rate, unit price, unit cost, unit rate, contract rate, contracted rate",
  unit: "per, rate unit, price unit, billing unit, unit of measure, uom, rate basis, billing basis, basis, billed per, billed by",
  "minimum minutes": "minimum hours, min hours, min minutes, minimum time, minimum length",
  "minimum charge": "",
  "increment minutes": "increment, billing increment, increments, step minutes, billed in",
  "most at once": "max at once, maximum at once, max concurrent, capacity",
  "takes jobs": "takes requests, in slack",
  "regular hours":
    "business hours, standard hours, normal hours, office hours, working hours, daytime hours, reg hours, peak hours, core hours, weekday hours, regular business hours, normal business hours, standard business hours",
  holidays:
    "holiday list, holidays observed, observed holidays, holiday calendar, holiday schedule, holiday dates, recognized holidays",
  "off-hours rate": "after-hours rate, off-hours, after-hours",
  "evening rate": "",
  "evening hours": "evening times, evening window, evening period",
  "night rate": "",
  "night hours": "overnight hours, night times, night window, night period",
  "weekend rate": "",
  "weekend hours": "weekend days, weekend times, weekend window, weekend period",
  "saturday rate": "",
  "sunday rate": "",
  "holiday rate": "",
  "off-hours billing":
    "after-hours billing, after-hours rule, after-hours method, after-hours applies, billing rule, billing method, rate rule, band billing, split billing, split rates, crossover, crossover rule, spans after hours, crosses into after hours",
  "notice hours": "short-notice hours, notice, notice period",
  "short-notice rate": "rush rate, same-day rate, last-minute rate, emergency rate",
  "premiums stack": "surcharges stack, stack surcharges, stack premiums, stacking, cumulative surcharges",
  "trip fee": "travel fee, trip charge, travel charge",
  parking: "",
  "service fee": "",
  "mileage rate": "",
  miles:
    "round-trip miles, round-trip distance, distance, miles round trip, billable miles, billed miles, travel miles, typical miles, average miles, estimated miles",
  "travel rate": "travel time billed at, travel billed at",
  "travel minutes": "round-trip minutes, round-trip hours, travel hours, travel time",
  "cancel hours": "cancellation hours, cancellation notice, cancellation window",
  "cancel percent": "cancellation percent, cancel, cancellation percentage, late cancellation percent",
  "no-show": "no-show fee, no-show charge, no-show policy, patient no-show, no-show percent",
  from: "effective date, price effective, rate effective, effective, effective from, effective start, effective start date, start date, start, valid from, from date, date from, contract start, contract start date, rate start, rate start date, rate effective date, eff date, starts, begins",
  until:
    "expiration date, expiration, expiry, expiry date, expires, expires on, exp date, end date, end, ends, to, through, to date, date to, valid to, valid until, valid through, good through, effective to, effective until, effective through, effective end, effective end date, contract end, contract end date, contract expires, price expires, rate expires, contract expiration, contract expiration date, contract expiry, rate end, rate end date, termination date, term date",
  term: "contract term, contract period, contract dates, effective dates, effective period, rate period, validity",
  status: "contract status, rate status, active, is active",
};
export type Column = keyof typeof HEADINGS;

/** A row can have only one of each of these. */
export const TERM_COLUMNS = (Object.keys(HEADINGS) as Column[]).filter(
  (column) => !["agency", "mode", "languages", "cancel hours", "cancel percent"].includes(column),
);

/** Words that name a premium. A heading may have several: "Nights & Weekends". */
const PREMIUM_WORDS: [PremiumKind, RegExp][] = [
  [
    "off-hours",
    /\b(?:(?:after|off|out of|outside(?: of)?|non)[ -]?(?:(?:regular|business|normal|standard|office) )?(?:hours?|hrs?)|off[ -]?peak|ooh)\b/,
  ],
  ["evening", /\b(?:evenings?|eves?)\b/],
  ["night", /\b(?:(?:over|late )?nights?|night ?time)\b/],
  ["weekend", /\b(?:week-?ends?|wknds?|sat(?:urday)? ?(?:[/&-]|and) ?sun(?:day)?)\b/],
  ["saturday", /^sat(?:urdays?)?\b(?!.*\bsun)/],
  ["sunday", /^sun(?:days?)?\b/],
  ["holiday", /\b(?:federal )?holidays?\b/],
  [
    "short-notice",
    /\b(?:(?:short|late)[ -]?notice|rush|same[ -]?day|last[ -]?minute|emergency|urgent|expedited?|late (?:request|booking))\b/,
  ],
];

const isPrice = ({ money, rate, fee, percent, times, added }: Said): boolean =>
  Boolean(money || rate || fee || percent || times || added);

/** What else a heading can be about, and which column that makes it, given the rest of what it says. */
const SUBJECTS: [RegExp, (said: Said) => Column | undefined][] = [
  [
    /\b(?:late[ -])?canc(?:el+(?:ations?|ing|ed)?)?\b(?: (?:notice|window|period|deadline|cut-?off|policy|terms))*/,
    (said) => (isPrice(said) || said.within ? "cancel percent" : "cancel hours"),
  ],
  [
    /\b(?:(?:rush|short|same[ -]day|emergency|urgent|advance|booking|minimum|min\.?)[ -])?(?:notice(?: (?:period|window|threshold|needed))?|lead time)\b|\b(?:rush|same[ -]day) (?:window|threshold|cut-?off|period)\b/,
    (said) => (isPrice(said) || said.within || said.length ? undefined : "notice hours"),
  ],
  [/\bmileage(?: reimbursement)?\b/, () => "mileage rate"],
  [
    /\b(?:(?:travel|drive|driving) time|portal[ -]to[ -]portal)\b/,
    (said) => (isPrice(said) ? "travel rate" : "travel minutes"),
  ],
  [
    /\b(?:round[ -]?trip(?: (?:distance|time))?|distance|travel)\b/,
    (said) => {
      if (said.unit === "mile") return isPrice(said) ? "mileage rate" : "miles";
      if (said.unit === "hour" || said.unit === "minute")
        return isPrice(said) ? "travel rate" : "travel minutes";
      return said.rate ? "travel rate" : "trip fee";
    },
  ],
  [/\btrip(?= (?:fee|charge))/, () => "trip fee"],
  [/\bparking\b/, () => "parking"],
  [
    /\b(?:service|booking|scheduling|admin(?:istrat(?:ive|ion))?|connect(?:ion)?|set-?up)(?= (?:fee|charge))/,
    () => "service fee",
  ],
  [
    /\b(?:(?:billing|billable|call) )?(?:minimum|^min\b\.?)(?: (?:billable|billed|billing|booking|call|duration|length|time))*/,
    (said) => (!isPrice(said) ? "minimum minutes" : said.rate && said.unit ? undefined : "minimum charge"),
  ],
  [/\b(?:first|initial)\b/, ({ length, unit }) => (length || unit === "hour" ? "minimum charge" : undefined)],
  [
    /\b(?:each )?(?:additional|add'?l|subsequent|thereafter)\b/,
    (said) => (said.unit === "hour" && !said.added ? "hourly rate" : undefined),
  ],
  [
    /\b(?:(?:billing|time|billed in) )?(?:increments?|rounding|round(?:ed)? up)\b/,
    (said) => (isPrice(said) ? undefined : "increment minutes"),
  ],
  [
    /\b(?:(?:business|regular|standard|normal) hours|day ?time|day(?=.*\d ?[ap])|weekday|interpret(?:er|ing|ation))\b|^/,
    (said) => {
      if (said.unit === "mile") return isPrice(said) ? "mileage rate" : undefined;
      if (said.added || said.percent || said.times) return undefined;
      if (said.within) return isPrice(said) ? "short-notice rate" : undefined;
      if (said.unit === "half day") return "price";
      if (!isPrice(said)) return undefined;
      return said.unit === "hour" ? "hourly rate" : said.unit === "minute" ? "per minute" : "price";
    },
  ],
];

export interface Heading {
  /** Undefined unless every word is understood. */
  column: Column | undefined;
  said: Said;
  /** The premiums that it names. */
  premiums: PremiumKind[];
}

/** Reads a heading by its words, so that "Rush Surcharge (%)" needs no place in a list. */
export function readHeading(heading: string): Heading {
  const text = tidy(
    heading.replace(/([a-z]{2})([A-Z])/g, "$1 $2").replace(/_|\((s|rounded up)\)/gi, " "),
  ).toLowerCase();
  const named = PREMIUM_WORDS.filter(([, words]) => words.test(text));
  const premiums = named.map(([kind]) => kind);
  const about = (rest: string, columnFor: (said: Said) => Column | undefined) => {
    const found = attempt(() => scan(rest)) ?? { said: {}, rest };
    return { said: found.said, rest: found.rest, column: found.rest ? undefined : columnFor(found.said) };
  };
  const readings = [
    ...SUBJECTS.filter(([words]) => words.test(text)).map(([words, columnFor]) =>
      about(text.replace(words, " "), columnFor),
    ),
    about(
      named.reduce((rest, [, words]) => rest.replace(words, " "), text),
      () => premiumColumn(premiums),
    ),
  ];
  const [nearest] = readings.toSorted(
    (a, b) => Number(!a.column) - Number(!b.column) || a.rest.length - b.rest.length,
  );
  return { column: nearest?.column, said: nearest?.said ?? {}, premiums };
}

/** Holidays may share any timed premium's column. */
function premiumColumn(kinds: PremiumKind[]): Column | undefined {
  const [first, ...others] = kinds.filter((kind) => kind !== "holiday");
  if (kinds.includes("short-notice")) return kinds.length === 1 ? "short-notice rate" : undefined;
  if (others.length === 0) return kinds.length > 0 ? `${first ?? "holiday"} rate` : undefined;
  // "Evenings and weekends" is a contract's way of saying all that is outside its regular hours.
  if (first === "off-hours" || others.includes("weekend")) return "off-hours rate";
  return String([first, ...others]) === "evening,night" ? "evening rate" : undefined;
}
