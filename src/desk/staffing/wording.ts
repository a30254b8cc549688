import { languageName } from "../../domain/language.ts";
import { formatHours } from "../../domain/parse/clock.ts";
import { formatDays } from "../../domain/parse/days.ts";
import { aboutDollars } from "../../domain/plan-wording.ts";
import type { Estimate } from "../../domain/proposal.ts";
import type { Cents } from "../../domain/records.ts";
import { count, dayName, dollars, listed } from "../../domain/wording.ts";
import { skippedNotes } from "../replay/wording.ts";
import type { Hire, Verdict } from "./hire.ts";
import { daysAYear, FEWEST_SHIFTS } from "./hire.ts";
import { WEEKS_WORKED } from "./post.ts";
import type { Staffing } from "./staffing.ts";

/** Fewer days than this can easily be an unusual stretch, which no margin shows. */
const AMPLE_SHIFTS = 15;

export const VERDICT_NAMES: Record<Verdict, string> = {
  pays: "Yes",
  "too-close": "Too close to call",
  "falls-short": "No",
  "too-few-days": "Too few days",
};

export function staffingTitle({ days, from, to }: Staffing): string {
  return `One more staff interpreter: ${count(days, "day")} replayed, ${dayName(from)}${to === from ? "" : ` to ${dayName(to)}`}`;
}

/** To the nearest $1,000, or $100 for a small amount: a year is worked out from a few weeks. */
function rounded(amount: Cents): Cents {
  const unit = Math.abs(amount) < 1_000_000 ? 10_000 : 100_000;
  return unit * Math.round(amount / unit);
}

export function aYear({ mean, margin }: Estimate): string {
  return aboutDollars({ mean: rounded(mean), margin: rounded(margin) });
}

function patients({ mean, margin }: Estimate): string {
  const [shown, spread] = [mean, margin].map((value) => Math.round(10 * value) / 10) as [number, number];
  return `${shown < 0 ? "−" : ""}${Math.abs(shown).toFixed(1)}${spread > 0 ? ` ±${spread.toFixed(1)}` : ""}`;
}

export function whoAndWhere({ language, site }: Hire): string {
  return `${languageName(language)}${site === null ? "" : ` at ${site}`}`;
}

function improvesCover({ covers }: Hire): boolean {
  return covers.mean > covers.margin;
}

/** The result in a few paragraphs, which claim only what is beyond its margin. */
export function staffingVerdict(result: Staffing): string[] {
  const { hires, post, costPerYear } = result;
  const cost = dollars(costPerYear);
  const inFull = (hire: Hire, ending: string): string =>
    `${whoAndWhere(hire)}, ${formatDays(post.days)} ${formatHours(hire.hours)}, would save ${aboutDollars(hire.saves)} a day, or ${aYear(hire.savesPerYear)} a year. ${ending}${improvesCover(hire) ? ` Each day, ${patients(hire.covers)} more patients who need a person would have one.` : ""}`;
  const endings: Record<Verdict, (hire: Hire) => string> = {
    pays: ({ savesPerYear: { mean } }) =>
      `That is about ${dollars(rounded(mean - costPerYear))} more than the cost.`,
    "too-close": () => "That is too close to the cost to call. A longer period would narrow the margin.",
    "falls-short": () => "No other hire saves more.",
    "too-few-days": () => "No other hire saves more on these days.",
  };
  const promising = hires.filter(({ verdict }) => verdict === "pays" || verdict === "too-close");
  const told = promising.length > 0 ? promising : hires.slice(0, 1).filter(({ saves }) => saves.mean > 0);
  const forCover = hires.filter((hire) => !told.includes(hire) && improvesCover(hire));
  return [
    headline(hires, cost),
    ...told.map((hire) => inFull(hire, endings[hire.verdict](hire))),
    ...(forCover.length > 0
      ? [
          `For cover rather than cash, these would give a person to more of the patients who need one: ${listed(forCover.map((hire) => `${whoAndWhere(hire)} (${patients(hire.covers)} a day)`))}.`,
        ]
      : []),
  ];
}

function headline(hires: readonly Hire[], cost: string): string {
  const named = (wanted: Verdict): string =>
    listed(hires.filter(({ verdict }) => verdict === wanted).map(({ language }) => languageName(language)));
  if (named("pays")) return `At ${cost} a year, a hire would pay for itself in ${named("pays")}.`;
  if (named("too-close"))
    return `At ${cost} a year, no hire is sure to pay for itself, but one might in ${named("too-close")}.`;
  return named("falls-short")
    ? `At ${cost} a year, no hire would pay for itself.`
    : `These days are too few to say whether a hire would earn back ${cost} a year. That takes at least ${FEWEST_SHIFTS} working days.`;
}

export function hireTable({ hires }: Staffing): string[][] {
  const hasSites = hires.some(({ site }) => site !== null);
  return [
    [
      "Language",
      ...(hasSites ? ["Site"] : []),
      "Hours",
      "Saves a day",
      "A year",
      "More cover",
      "Pays for itself",
    ],
    ...hires.map(({ language, site, hours, saves, savesPerYear, covers, verdict }) => [
      languageName(language),
      ...(hasSites ? [site ?? ""] : []),
      formatHours(hours),
      aboutDollars(saves),
      aYear(savesPerYear),
      patients(covers),
      VERDICT_NAMES[verdict],
    ]),
  ];
}

/** Whatever weakens the result. */
export function staffingNotes(result: Staffing): string[] {
  const { hires, post, hasPrices, unpriced, cutShort, skipped, warnings } = result;
  const shifts = Math.max(0, ...hires.map((hire) => hire.shifts));
  return [
    !hasPrices &&
      "No agency or call has a price, so a hire can save only overtime. Import your rates: /interpreters import in Slack, or interpreter-desk import rates FILE.",
    hasPrices &&
      unpriced.length > 0 &&
      `Calls in ${listed(unpriced.map(languageName), 6)} have no price, so what a hire saves on them is not counted. Add the service to your rates.`,
    shifts < AMPLE_SHIFTS &&
      `The figures rest on ${count(shifts, "working day")}${shifts === 1 ? ", which gives no margin" : ""}. Use at least four weeks before you hire.`,
    !post.isPaidLikeStaff &&
      `The roster has no staff interpreter to copy pay from, so overtime is assumed to cost ${dollars(post.pay.hourlyRate)} an hour, from staffCostPerYear.`,
    cutShort &&
      "The time limit ended some searches early, so a replay may give other figures. Raise solverSeconds, and ask again.",
    ...skippedNotes(skipped),
    ...warnings,
  ].filter((note) => note !== false);
}

export function staffingLimits({ post, notTried }: Staffing): string {
  return [
    "Savings are cash, before the salary, for a day that the hire works. Each hire is figured alone, with one language and no tags.",
    `A year is ${daysAYear(post)} such days: ${formatDays(post.days)} for ${WEEKS_WORKED} weeks, which leaves ${52 - WEEKS_WORKED} for holidays and time off. It assumes that demand and prices stay as they were.`,
    ...(post.isPaidLikeStaff
      ? [`Overtime is ${dollars(post.pay.hourlyRate)} an hour, like your staff's.`]
      : []),
    "More cover is the patients a day who need a person and would now have one. ± is the 95% margin.",
    ...(notTried.length > 0
      ? [`Not tried, since they cost least: ${listed(notTried.map(languageName), 8)}.`]
      : []),
  ].join(" ");
}
