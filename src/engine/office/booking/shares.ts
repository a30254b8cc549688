// A search's work grows with about the cube of a part's patients, and one booking's effect drowns in a large day's noise.
// So a large part is first planned as several hospitals of ordinary size.

import { range } from "../../common/lists.ts";
import type { Shift } from "../rules/terms.ts";
import type { Part } from "./day.ts";
import { patientsIn } from "./day.ts";

/** Patients a day. */
const SHARE = 90;

/** A part dealt out evenly. Their bookings together can be ordered. A small part is its own one share, and so is an order that is being amended. */
export function sharesOf(part: Part): Part[] {
  const count = Math.round(patientsIn(part) / SHARE);
  if (count <= 1 || part.booked.length > 0) return [part];
  const dealt = <Item>(items: Item[], share: number): Item[] =>
    items.filter((_, place) => place % count === share);
  const [staff, partTimers] = [alikeTogether(part.staff), alikeTogether(part.partTimers)];
  const owners = new Map(
    [staff, partTimers].flatMap((people) => people.map(({ id }, place) => [id, place % count])),
  );
  const visits = part.visits.toSorted(
    (a, b) =>
      a.language.localeCompare(b.language) ||
      a.site - b.site ||
      Number(a.inPerson) - Number(b.inPerson) ||
      a.time - b.time,
  );
  return range(count).map((share) => ({
    ...part,
    staff: dealt(staff, share),
    partTimers: dealt(partTimers, share),
    contracts: part.contracts.map(({ mostAtOnce: most, ...contract }) => ({
      ...contract,
      mostAtOnce: most && Math.floor((most + share) / count),
    })),
    visits: visits.filter(({ theirs }, place) => (owners.get(theirs ?? "") ?? place % count) === share),
    streams: part.streams.map((stream) => ({ ...stream, rates: stream.rates.map((rate) => rate / count) })),
  }));
}

function alikeTogether<Person extends Shift>(people: Person[]): Person[] {
  const kind = ({ languages, site, hours }: Person): string =>
    `${languages} ${site} ${1e4 + (hours[0]?.from ?? 0)}`;
  return people.toSorted((a, b) => kind(a).localeCompare(kind(b)));
}
