import { groupBy, unique } from "../domain/lists.ts";
import type { Language } from "../domain/records.ts";
import type { Site } from "../domain/sites.ts";
import { zeros } from "./arithmetic.ts";
import { HOURS } from "./desk-day.ts";
import { lastYearOf, type PastDay } from "./past-days.ts";
import { hourOf } from "./shapes.ts";
import { leanings } from "./shrink.ts";

/** How one site stands to all requests of an urgency. */
export interface SiteMix {
  site: Site;
  /** In proportion to its part of such requests. */
  weight(language: Language, weekday: number, hour: number): number;
}

/** Requests with no place are taken to be spread like those with one. */
export function siteMix(
  days: readonly PastDay[],
  languages: readonly Language[],
  siteOf: (place: string | null) => Site,
): SiteMix[] {
  const placed = lastYearOf(days).flatMap(({ weekday, inHours, outOfHours }) =>
    inHours.concat(outOfHours).flatMap((each) => (each.location === null ? [] : { each, weekday })),
  );
  const homes = new Map(
    unique(placed.map(({ each }) => each.location)).map((place) => [place, siteOf(place)]),
  );
  const bySite = groupBy(placed, ({ each }) => homes.get(each.location) ?? null);
  const sites = [...bySite.keys()].sort();
  if (sites.length < 2) return [{ site: sites[0] ?? siteOf(null), weight: () => 1 }];

  const leaningsBy = (cells: number, cellOf: (request: (typeof placed)[number]) => number): number[][] =>
    leanings(
      sites.map((site) => {
        const counts = zeros(cells);
        for (const request of bySite.get(site)!) counts[cellOf(request)]!++;
        return counts;
      }),
    );
  const columns = new Map(languages.map((language, index) => [language, index]));
  const byLanguage = leaningsBy(languages.length, ({ each }) => columns.get(each.language)!);
  const byWeekday = leaningsBy(7, ({ weekday }) => weekday);
  const byHour = leaningsBy(HOURS, ({ each }) => hourOf(each));
  return sites.map((site, at) => ({
    site,
    weight: (language, weekday, hour) =>
      bySite.get(site)!.length *
      byLanguage[at]![columns.get(language)!]! *
      byWeekday[at]![weekday]! *
      byHour[at]![hour]!,
  }));
}
