import { sum } from "../domain/lists.ts";
import type { Language } from "../domain/records.ts";
import { zeros } from "./arithmetic.ts";
import { HOURS } from "./desk-day.ts";
import { lastYearOf, type PastDay } from "./past-days.ts";
import { hourOf } from "./shapes.ts";
import { shrunkRatios, type Tally } from "./shrink.ts";
import { smooth } from "./smooth.ts";

/** How one language stands to all emergencies together. */
export interface LanguageMix {
  language: Language;
  /** Its part of the emergencies; the shares add up to 1. */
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

/** Emergencies at any hour count here, since the more of them there are, the better a rare language is known. */
export function languageMix(days: readonly PastDay[]): LanguageMix[] {
  const recent = lastYearOf(days);
  const none = (): Counts => ({ byDay: zeros(recent.length), byWeekday: zeros(7), byHour: zeros(HOURS) });
  const all = none();
  const perLanguage = new Map<Language, Counts>();
  recent.forEach(({ weekday, inHours, outOfHours }, day) => {
    for (const each of inHours.concat(outOfHours)) {
      let own = perLanguage.get(each.language);
      if (!own) {
        own = none();
        perLanguage.set(each.language, own);
      }
      count(own, day, weekday, hourOf(each));
      count(all, day, weekday, hourOf(each));
    }
  });

  const languages = [...perLanguage.keys()].sort();
  const counts = languages.map((language) => perLanguage.get(language)!);
  const shares = counts.map(({ byDay }) => smooth(byDay, all.byDay).rate);
  const byWeekday = shrunkRatios(counts.map((own) => against(own.byWeekday, all.byWeekday)));
  const byHour = shrunkRatios(counts.map((own) => against(own.byHour, all.byHour)));
  const total = sum(shares);
  return languages.map((language, index) => ({
    language,
    share: shares[index]! / total,
    byWeekday: byWeekday[index]!,
    byHour: byHour[index]!,
  }));
}

function count(counts: Counts, day: number, weekday: number, hour: number): void {
  counts.byDay[day]!++;
  counts.byWeekday[weekday]!++;
  counts.byHour[hour]!++;
}

function against(observed: number[], common: number[]): Tally {
  const share = sum(observed) / sum(common);
  return { observed, expected: common.map((each) => each * share) };
}
