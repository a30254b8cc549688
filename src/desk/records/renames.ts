import { isDeepStrictEqual } from "node:util";
import { groupBy, unique, without } from "../../domain/lists.ts";
import { wordsOf } from "../../domain/parse/text.ts";
import type { Rate } from "../../domain/rate.ts";
import type { Settings } from "../../domain/settings.ts";
import { fold } from "../../domain/suggest.ts";
import type { Db } from "../../store/database/sql.ts";
import type { Named } from "../../store/records/names.ts";
import { giveName, idCalled, labelOf } from "../../store/records/names.ts";
import { storedRates } from "../../store/records/rates.ts";
import type { Changes } from "./changes.ts";

/** A record that a file or a form calls by a new name. */
export interface Rename {
  from: string;
  to: string;
}

/** A site is renamed when its name has gone, and a new name has most of its places. */
export function siteRenames(before: Settings["sites"], after: Settings["sites"]): Rename[] {
  const [old, fresh] = [Object.keys(before), Object.keys(after)];
  const isIn = (names: string[], name: string): boolean => names.map(fold).includes(fold(name));
  const gone = old.filter((name) => !isIn(fresh, name));
  const added = fresh.filter((name) => !isIn(old, name));
  return gone.flatMap((from) => {
    const places = before[from] ?? [];
    const isHeir = (name: string): boolean =>
      places.length === 0
        ? fresh.indexOf(name) === old.indexOf(from)
        : 2 * places.filter((place) => isIn(after[name] ?? [], place)).length >= places.length;
    const index = added.findIndex(isHeir);
    return index < 0 ? [] : added.splice(index, 1).map((to) => ({ from, to }));
  });
}

/**
 * An agency is renamed when its name has gone, and a new name has the very same rates, or is a former name of it, or
 * has the same languages and begins as the old name did. Anything less could be another agency, which has agreed to nothing.
 */
function agencyRenames(db: Db, before: readonly Rate[], after: readonly Rate[]): Rename[] {
  const [old, fresh] = [before, after].map((rates) => groupBy(rates, ({ agency }) => agency)) as [
    Map<string, Rate[]>,
    Map<string, Rate[]>,
  ];
  const added = without([...fresh.keys()], [...old.keys()]);
  return without([...old.keys()], [...fresh.keys()]).flatMap((from) => {
    const agree = (name: string, read: (rate: Rate) => unknown): boolean => {
      const [a, b] = [old.get(from), fresh.get(name)].map((rates = []) => new Set(rates.map(read)));
      return isDeepStrictEqual(a, b);
    };
    const isHeir = (name: string): boolean => {
      const known = idCalled(db, "agency", name);
      if (known === idCalled(db, "agency", from)) return true;
      if (agree(name, (rate) => ({ ...rate, agency: "" }))) return true;
      const [a, b] = [from, name].map((text) => wordsOf(text)[0]);
      return a === b && agree(name, ({ mode, languages }) => JSON.stringify([mode, languages]));
    };
    const index = added.findIndex(isHeir);
    return index < 0 ? [] : added.splice(index, 1).map((to) => ({ from, to }));
  });
}

/** The changes that rates bring, worked out under the agencies' present names, and then the new names. */
export function withAgencyRenames(
  db: Db,
  rates: readonly Rate[],
  changesOf: (rates: Rate[]) => Changes,
): Changes {
  const renames = agencyRenames(db, storedRates(db), rates);
  const changes = changesOf(
    rates.map((rate) => ({
      ...rate,
      agency: renames.find(({ to }) => to === rate.agency)?.from ?? rate.agency,
    })),
  );
  return {
    ...changes,
    changed: changes.changed + renames.length,
    warnings: [...renames.map(describeRename), ...changes.warnings],
    write() {
      applyRenames(db, "agency", renames, unique(rates.map(({ agency }) => agency)));
      changes.write();
    },
  };
}

export function describeRename({ from, to }: Rename): string {
  return `${from} is now called ${to}. Its bookings and its past stay with it.`;
}

/** Gives the records their new names. Any of `names` that is only a former name now stands for a record of its own. */
export function applyRenames(
  db: Db,
  kind: Named,
  renames: readonly Rename[],
  names: readonly string[],
): void {
  const moves = renames.map(({ from, to }) => ({
    to,
    ids: [to, from].flatMap((name) => idCalled(db, kind, name) ?? []),
  }));
  for (const { to, ids } of moves) {
    // A roster may have brought the new name first, as a record of its own.
    for (const id of ids.filter(
      (each, index) => index > 0 || ids.length === 1 || labelOf(db, kind, each) === to,
    ))
      giveName(db, kind, to, id);
  }
  for (const name of names) {
    const id = idCalled(db, kind, name);
    const label = labelOf(db, kind, id ?? 0);
    if (label !== name) giveName(db, kind, name, label && fold(label) === fold(name) ? id : undefined);
  }
}
