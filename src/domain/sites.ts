import type { Settings } from "./settings.ts";
import { fold } from "./suggest.ts";

/** An office that lists no sites has one, which needs no name. */
export type Site = string | null;

export function sitesOf({ sites }: Settings): Site[] {
  const names = Object.keys(sites);
  return names.length > 0 ? names : [null];
}

/** A place that no site lists is at the first. */
export function siteOf(settings: Settings, place: string | null): Site {
  const wanted = place === null ? null : fold(place);
  const home = Object.entries(settings.sites).find(([, places]) =>
    places.some((each) => fold(each) === wanted),
  );
  return home?.[0] ?? siteNamed(settings, place) ?? sitesOf(settings)[0] ?? null;
}

export function siteNamed({ sites }: Settings, name: string | null): string | undefined {
  return name === null ? undefined : Object.keys(sites).find((site) => fold(site) === fold(name));
}
