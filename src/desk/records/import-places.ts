import { isDeepStrictEqual } from "node:util";
import { unique, without } from "../../domain/lists.ts";
import { blankPlace, type Place, type PlaceSettings } from "../../domain/place.ts";
import type { Settings } from "../../domain/settings.ts";
import { siteNamed, siteOf } from "../../domain/sites.ts";
import { fold, slipFor } from "../../domain/suggest.ts";
import { listed } from "../../domain/wording.ts";
import type { Table } from "../../files/read-table.ts";
import { savePlaceDetails, storedPlaces } from "../../store/records/places.ts";
import { knownLocations } from "../../store/records/visits.ts";
import type { Desk } from "../desk.ts";
import type { Changes } from "./changes.ts";
import { siteRenames } from "./renames.ts";
import { settingsChanges } from "./settings.ts";
import { type ColumnsOf, compare, updated } from "./update.ts";

const COLUMNS: ColumnsOf<Place> = {
  place: [],
  site: [],
  address: ["address"],
  contact: ["contact", "contact phone"],
  notify: ["notify"],
  costCenter: ["cost center"],
};

/** Which places there are, and where, is saved as a change of the settings. So the two cannot disagree. */
export function placeChanges(
  desk: Desk,
  { records, columns }: Pick<Table<"places">, "records" | "columns">,
): Changes {
  const { db, settings } = desk;
  const stored = new Map(storedPlaces(db).map((place) => [fold(place.place), place]));
  const known = Object.keys(settings.sites);
  const sites = [...known];
  for (const { site } of records) if (site && !sites.map(fold).includes(fold(site))) sites.push(site);

  const guessed: string[] = [];
  const pairs = records.map((row) => {
    const before = stored.get(fold(row.place));
    let site = sites.find((name) => fold(name) === fold(row.site ?? "")) ?? before?.site ?? null;
    if (!site && !before && sites.length > 0) {
      site = siteOf(settings, row.place) ?? (sites[0] as string);
      if (sites.length > 1 && !siteNamed(settings, row.place)) guessed.push(row.place);
    }
    return { before, after: { ...updated(before ?? blankPlace(row.place), row, COLUMNS, columns), site } };
  });
  const { records: touched, ...counts } = compare(pairs, ({ place, site }) =>
    site ? `${place} (${site})` : place,
  );
  const next = withPlaces(settings, touched);
  const differing = Object.entries(next).filter(
    ([name, value]) => !isDeepStrictEqual(value, settings[name as keyof PlaceSettings]),
  );
  const listing = settingsChanges(desk, Object.fromEntries(differing), "Those places");

  const heirs = siteRenames(settings.sites, next.sites).map(({ to }) => to);
  const newSites = without(sites, known);
  const newPlaces = pairs.flatMap(({ before, after }) => (before ? [] : after.place));
  const leftOut = without(
    [...stored.values()].map(({ place }) => place),
    pairs.map(({ after }) => after.place),
  );
  const slips = [
    ...newSites.flatMap((site) => slip("site", site, sites.slice(0, sites.indexOf(site)))),
    ...newPlaces.flatMap((place) => slip("place", place, leftOut)),
  ];
  const added = known.length > 0 ? without(newSites, heirs) : newSites.slice(1);
  return {
    ...counts,
    warnings: [
      ...listing.warnings,
      ...added.map(
        (site) =>
          `${site} is a new site. Plans allow ${settings.driveMinutes} minutes to get there from another, by the driveMinutes setting.`,
      ),
      ...(guessed.length > 0
        ? [`No site is given for ${listed(guessed)}, so it is taken to be ${sites[0]}.`]
        : []),
      ...unlisted(desk, next),
    ],
    danger: slips.join(" ") || null,
    write() {
      listing.write();
      for (const place of touched) savePlaceDetails(db, place);
    },
  };
}

function slip(kind: string, name: string, others: string[]): string[] {
  const meant = slipFor(name, others);
  return meant ? [`The new ${kind} "${name}" looks like "${meant}". Spell both the same way.`] : [];
}

function withPlaces(before: Settings, records: readonly Place[]): PlaceSettings {
  const sites = new Map(Object.entries(before.sites));
  for (const { place, site } of records) {
    if (site === null || sites.get(site)?.includes(place)) continue;
    for (const [name, places] of sites)
      sites.set(
        name,
        places.filter((each) => fold(each) !== fold(place)),
      );
    sites.set(site, [...(sites.get(site) ?? []), place]);
  }
  // A site whose places have all gone to a new one has been renamed, and keeps its turn: the first site is the default.
  const remaining = [...sites].filter(([name, places]) => places.length > 0 || !before.sites[name]?.length);
  const renames = siteRenames(before.sites, Object.fromEntries(remaining));
  const names = [...sites.keys()].map((name) => renames.find(({ from }) => from === name)?.to ?? name);
  return {
    sites: Object.fromEntries(names.map((name) => [name, sites.get(name) ?? []])),
    places: unique([...before.places, ...records.flatMap(({ place, site }) => (site ? [] : place))]),
  };
}

/** Until the setting `places` is given, staff may also choose any place that a patient list names. */
function unlisted({ db, settings }: Desk, next: PlaceSettings): string[] {
  if (settings.places.length > 0 || next.places.length === 0) return [];
  const offered = [...next.places, ...settings.emergencyPlaces].map(fold);
  const lost = knownLocations(db).filter((place) => !offered.includes(fold(place)));
  return lost.length > 0
    ? [
        `Staff now choose from these places alone. The patient lists also name ${listed(lost)}, so add any that staff need.`,
      ]
    : [];
}
