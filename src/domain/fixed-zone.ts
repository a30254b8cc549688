import { IANAZone } from "luxon";

/** By standard offset in hours, and by the names that people give those offsets. */
const MEANT: [offset: number, names: RegExp, zones: string][] = [
  [-5, /^E[SD]T$/, '"America/New_York"'],
  [-6, /^C[SD]T$/, '"America/Chicago"'],
  [-7, /^M[SD]T$/, '"America/Denver", or "America/Phoenix" in Arizona'],
  [-8, /^P[SD]T$/, '"America/Los_Angeles"'],
  [-9, /^AK[SD]T$/, '"America/Anchorage"'],
  [-10, /^HST$/, '"Pacific/Honolulu"'],
];

/** The zone that is probably meant by an abbreviation or an offset, such as EST or UTC-5. */
export function zoneMeantBy(zone: string): string | undefined {
  const name = zone.trim().toUpperCase();
  const [, etc, sign, hours] = /^(ETC\/)?(?:UTC|GMT)? ?([+-])(\d\d?)(?::?00)?$/.exec(name) ?? [];
  // The Etc zones count westward.
  const offset = Number(`${sign}${hours}`) * (etc ? -1 : 1);
  return MEANT.find(([standard, names]) => standard === offset || names.test(name))?.[2];
}

/** What is wrong with a zone that exists but never changes its clocks as a place would. Null for any other. */
export function fixedZoneTrouble(zone: string): string | null {
  const isFixed =
    /^(EST|MST|HST|(Etc\/GMT)?[+-](?!0+(:00)?$)[\d:]+)$/i.test(zone) && IANAZone.isValidZone(zone);
  if (!isFixed) return null;
  const meant = zoneMeantBy(zone) ?? 'your nearest city\'s, such as "America/Chicago"';
  return `"${zone}" is a fixed offset, which knows nothing of daylight saving time. Write ${meant}.`;
}
