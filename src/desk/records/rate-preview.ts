import { describeCharge, lengthName } from "../../domain/charge.ts";
import { unique } from "../../domain/lists.ts";
import type { Rate } from "../../domain/rate.ts";
import { isSameService, ratesOn } from "../../domain/rate.ts";
import { rateName, termsInWords } from "../../domain/rate-wording.ts";
import type { IsoDate } from "../../domain/time.ts";
import { capitalized, exactDollars, listed } from "../../domain/wording.ts";
import type { Section } from "./changes.ts";
import { SAMPLE_MINUTES, type SampleBill, sampleBills } from "./sample-bills.ts";

/** A sample bill that grows or shrinks by more than this factor is more likely a slip than a new contract. */
const LARGEST_LIKELY_CHANGE = 1.5;

/** The stored rate whose place a new one takes. Of several, it is the one that it differs from most. */
export function formerRate(stored: readonly Rate[], rate: Rate, today: IsoDate): Rate | undefined {
  const own = stored.filter((each) => isSameService(each, rate));
  const shares = ({ languages }: Rate): boolean =>
    languages === "spoken" || rate.languages === "spoken"
      ? languages === rate.languages
      : languages.some((language) => rate.languages.includes(language));
  const candidates = [
    own.filter((each) => shares(each) && each.from === rate.from),
    ratesOn(own, rate.from ?? today).filter(shares),
    own.filter(shares).slice(-1),
    own.filter(({ languages }) => languages === "spoken").slice(-1),
  ].find(({ length }) => length > 0);
  return candidates?.toSorted((a, b) => changeFrom(b, rate) - changeFrom(a, rate))[0];
}

/** How a rate was understood, with any former terms beside the new, and what it would bill. */
export function previewOf(verb: string, rate: Rate, former: Rate | undefined): Section {
  const bills = sampleBills(rate);
  const before = former && sampleBills(former);
  const total = (label: string, { when, total: now }: SampleBill): Section["lines"][number] => {
    const was = before && totalUnder(before, when);
    return line(label, was === undefined ? undefined : exactDollars(was), exactDollars(now));
  };
  const sample =
    rate.mode === "on-site"
      ? `Sample bill for ${lengthName(SAMPLE_MINUTES.booking)}`
      : `Sample call of ${lengthName(SAMPLE_MINUTES.call)}`;
  const terms = termLines(rate, former);
  return {
    title: `${verb}: ${rateName(rate)}`,
    lines: [
      ...terms.filter(({ isChange }) => isChange),
      ...terms.filter(({ isChange }) => !isChange),
      ...bills.flatMap((bill) =>
        bill.when === "regular"
          ? [
              total(sample, bill),
              ...bill.charges.map((charge) => ({ text: describeCharge(charge), isDetail: true })),
            ]
          : total(`The same ${WHEN[bill.when]}`, bill),
      ),
    ],
  };
}

const WHEN = {
  "off-hours": "outside regular hours",
  evening: "in the evening",
  night: "at night",
  weekend: "on a weekend",
  saturday: "on a Saturday",
  sunday: "on a Sunday",
  holiday: "on a holiday",
  "short-notice": "on short notice",
};

export function removalOf(rate: Rate): Section {
  const terms = [...termsInWords(rate)].filter(([name]) => name === "In force" || name === "Price");
  return {
    title: `Remove: ${rateName(rate)}`,
    lines: terms.map(([name, words]) => line(name, words, words)),
  };
}

/** Says so if a bill would change by more than a new contract usually changes it. */
export function jumpWarning(rate: Rate, former: Rate | undefined): string | null {
  if (!former || changeFrom(former, rate) <= LARGEST_LIKELY_CHANGE) return null;
  const changes = termLines(rate, former).flatMap(({ text, isChange }) => (isChange ? text : []));
  return `A large change for ${rateName(rate)}. ${listed(changes, 3)}. Check it against the contract.`;
}

function termLines(rate: Rate, former: Rate | undefined): Section["lines"] {
  const [now, was] = [termsInWords(rate), former && termsInWords(former)];
  return unique([...now.keys(), ...(was?.keys() ?? [])]).map((name) =>
    line(capitalized(name), was && (was.get(name) ?? "none"), now.get(name) ?? "none"),
  );
}

function line(label: string, was: string | undefined, now: string): Section["lines"][number] {
  return was === undefined || was === now
    ? { text: `${label}: ${now}` }
    : { text: `${label}: ${was} → ${now}`, isChange: true };
}

/** A rate with no such premium would have billed its regular price. */
function totalUnder(bills: readonly SampleBill[], when: SampleBill["when"]): number | undefined {
  return (bills.find((bill) => bill.when === when) ?? bills[0])?.total;
}

/** The largest factor by which a sample bill differs. A premium that is new is compared with nothing. */
function changeFrom(former: Rate, rate: Rate): number {
  const before = sampleBills(former);
  const factors = sampleBills(rate).map(({ when, total }) => {
    const was = before.find((bill) => bill.when === when)?.total ?? total;
    return was === total ? 1 : Math.max(was / total, total / was);
  });
  return Math.max(...factors);
}
