import type { Entry } from "../../domain/ledger.ts";
import { byId, groupBy, sum, unique } from "../../domain/lists.ts";
import type { Period } from "../../domain/period.ts";
import type { Cents } from "../../domain/records.ts";
import { fold } from "../../domain/suggest.ts";
import type { IsoDate } from "../../domain/time.ts";
import { addDays } from "../../domain/time.ts";
import { listed } from "../../domain/wording.ts";
import { chargedBetween, setCostCenter } from "../../store/day/cost-centers.ts";
import { storedPlaces } from "../../store/records/places.ts";
import type { Desk } from "../desk.ts";

export const OFFICE = "Interpreter office";
const NO_PLACE = "No place on record";

/** Whom an encounter is charged to. */
export interface Charged {
  /** Its cost center, or else its place. */
  name: string;
  costCenter: string | null;
  place: string | null;
}

export interface Department {
  name: string;
  encounters: number;
  cost: Cents;
  costCenter: string | null;
  /** The places that it had encounters at. */
  places: string[];
}

/** By an encounter's id. Null is the office's own cost. */
export function chargedIn({ db }: Desk, { from, to }: Period): (encounter: number | null) => Charged {
  const places = new Map(storedPlaces(db).map((place) => [fold(place.place), place]));
  const spellings = new Map<string, string>();
  // A night's shift is billed on the day before its small hours' patients.
  const known = byId(chargedBetween(db, from, addDays(to, 1)));
  return (encounter) => {
    if (encounter === null) return { name: OFFICE, costCenter: null, place: null };
    const { place: written, costCenter: kept } = known.get(encounter) ?? {};
    const key = fold(written ?? "");
    if (written && !spellings.has(key)) spellings.set(key, places.get(key)?.place ?? written);
    const place = spellings.get(key) ?? null;
    const costCenter = (kept ?? places.get(key)?.costCenter) || null;
    return { name: costCenter ?? place ?? NO_PLACE, costCenter, place };
  };
}

/** Writes its place's cost center on each encounter that has none yet. With `forGood`, one with none never gets one. */
export function fixCostCenters({ db }: Desk, from: IsoDate, to: IsoDate, forGood = false): void {
  const centers = new Map(
    storedPlaces(db).flatMap(({ place, costCenter }) => (costCenter ? [[fold(place), costCenter]] : [])),
  );
  if (centers.size === 0 && !forGood) return;
  for (const { id, place, costCenter } of chargedBetween(db, from, to)) {
    const present = centers.get(fold(place ?? "")) ?? (forGood && place ? "" : null);
    if (costCenter === null && present !== null) setCostCenter(db, id, present);
  }
}

/** The dearest first, and the office last. They add up to the entries' cash. */
export function departmentsOf(entries: readonly (Entry & { charged: Charged })[]): Department[] {
  return [...groupBy(entries, ({ charged }) => charged.name)]
    .map(([name, own]) => ({
      name,
      encounters: own.filter(({ outcome }) => outcome !== null).length,
      cost: sum(own.map(({ cost }) => cost)),
      costCenter: own.find(({ charged }) => charged.costCenter)?.charged.costCenter ?? null,
      places: unique(own.flatMap(({ charged }) => charged.place ?? [])).sort(),
    }))
    .sort(
      (a, b) =>
        Number(a.name === OFFICE) - Number(b.name === OFFICE) ||
        b.cost - a.cost ||
        a.name.localeCompare(b.name),
    );
}

/** "6010 (ED, Trauma)", for people who know the places better than the codes. */
export function departmentName({
  name,
  costCenter,
  places,
}: Omit<Department, "cost" | "encounters">): string {
  return costCenter && places.length > 0 && !places.includes(name) ? `${name} (${listed(places, 2)})` : name;
}
