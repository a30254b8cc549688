import { sum, unique } from "../domain/lists.ts";
import type { Language } from "../domain/records.ts";
import type { Urgency } from "../domain/request.ts";
import { zeros } from "./arithmetic.ts";
import { HOURS } from "./desk-day.ts";
import { type EncounterType, lastYearOf, type PastDay, type PastDays, sizeOf } from "./past-days.ts";
import { hourOf } from "./shapes.ts";
import { leanings } from "./shrink.ts";
import { smooth } from "./smooth.ts";

/** How one language stands to all requests of an urgency. */
export interface LanguageMix {
  language: Language;
  /** Its part of the requests; the shares add up to 1. */
  share: number;
  /** What it is multiplied by on each weekday and in each hour. For a rare language these are all near 1. */
  byWeekday: number[];
  byHour: number[];
}

interface Counts {
  byDay: number[];
  byWeekday: number[];
  byHour: number[];
}

/** The languages of one type of encounter. */
interface Census {
  size: number;
  counts: Map<Language, Counts>;
  /** Recent days count more here. */
  shares: Map<Language, number>;
}

/** Each urgency borrows from the other and from listed visits, so a language need not have had an emergency yet. */
export function languageMixes(past: PastDays): (urgency: Urgency) => LanguageMix[] {
  const censuses: Record<EncounterType, Census> = {
    emergency: censusOf(past.emergency),
    routine: censusOf(past.routine),
    outpatient: censusOf(past.outpatient),
  };
  const all = Object.values(censuses);
  const languages = unique(all.flatMap(({ counts }) => [...counts.keys()])).sort();

  return (urgency) => {
    const own = censuses[urgency];
    const weights = all.map((census) => (census === own ? own.size : worthTo(own, census)));
    const shares = languages.map((language) =>
      sum(all.map((census, index) => weights[index]! * (census.shares.get(language) ?? 0))),
    );
    const counts = languages.map((language) => own.counts.get(language) ?? noCounts(0));
    const byWeekday = leanings(counts.map((each) => each.byWeekday));
    const byHour = leanings(counts.map((each) => each.byHour));
    return languages.map((language, index) => ({
      language,
      share: shares[index]! / sum(weights),
      byWeekday: byWeekday[index]!,
      byHour: byHour[index]!,
    }));
  };
}

/** Encounters at any hour count here, since the more of them there are, the better a rare language is known. */
function censusOf(days: readonly PastDay[]): Census {
  const recent = lastYearOf(days);
  const counts = new Map<Language, Counts>();
  recent.forEach(({ weekday, inHours, outOfHours }, day) => {
    for (const each of inHours.concat(outOfHours)) {
      if (!counts.has(each.language)) counts.set(each.language, noCounts(recent.length));
      const own = counts.get(each.language)!;
      own.byDay[day]!++;
      own.byWeekday[weekday]!++;
      own.byHour[hourOf(each)]!++;
    }
  });
  const sizes = recent.map(sizeOf);
  const languages = [...counts.keys()].sort();
  const rates = languages.map((language) => smooth(counts.get(language)!.byDay, sizes).rate);
  const total = sum(rates);
  const shares = new Map(languages.map((language, index) => [language, rates[index]! / total]));
  return { size: sum(sizes), counts, shares };
}

/**
 * How many of its own encounters another census is worth: its whole size if the two mixes differ only by
 * chance, and less the more that Pearson's statistic exceeds its degrees of freedom.
 */
function worthTo(own: Census, other: Census): number {
  const languages = unique([...own.shares.keys(), ...other.shares.keys()]);
  if (other.size === 0 || languages.length < 2) return other.size;
  const distance = sum(
    languages.map((language) => {
      const [mine, theirs] = [own, other].map(({ counts }) => sum(counts.get(language)?.byWeekday ?? []));
      const pooled = (mine! + theirs!) / (own.size + other.size);
      return (mine! / own.size - theirs! / other.size) ** 2 / pooled;
    }),
  );
  const beyondChance = distance / (languages.length - 1) - 1 / own.size - 1 / other.size;
  return 1 / (1 / other.size + Math.max(0, beyondChance));
}

function noCounts(days: number): Counts {
  return { byDay: zeros(days), byWeekday: zeros(7), byHour: zeros(HOURS) };
}
