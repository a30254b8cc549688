import type { Settings } from "./settings.ts";
import { fold } from "./suggest.ts";

/** A clinic, a ward or a department. */
export interface Place {
  place: string;
  /** Null for a place that no site lists. */
  site: string | null;
  address: string | null;
  /** Whom an interpreter asks for on arrival. */
  contact: string | null;
  /** Who hears of its visits: a Slack user or channel id, or `mailto:address`. */
  notify: string | null;
  costCenter: string | null;
}

/** The settings that say which places there are, and at which site. Nothing else holds those two facts. */
export type PlaceSettings = Pick<Settings, "sites" | "places">;

export function blankPlace(place: string, site: string | null = null): Place {
  return { place, site, address: null, contact: null, notify: null, costCenter: null };
}

/** The places that the settings list, without their details. */
export function listedPlaces({ sites, places }: PlaceSettings): Place[] {
  const all = [
    ...Object.entries(sites).flatMap(([site, names]) => names.map((name) => blankPlace(name, site))),
    ...places.map((name) => blankPlace(name)),
  ];
  const seen = new Set<string>();
  return all.filter(({ place }) => !seen.has(fold(place)) && seen.add(fold(place)));
}
