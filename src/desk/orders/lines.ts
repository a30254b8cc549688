import { isDeepStrictEqual } from "node:util";
import type { BookingRecord, Step } from "../../domain/booking-life.ts";
import { asOrdered, isStanding, isUnfilled, lastOf } from "../../domain/booking-life.ts";
import { byId } from "../../domain/lists.ts";
import type { OrderLine, SheetStop, Whereto } from "../../domain/order.ts";
import type { Place } from "../../domain/place.ts";
import { siteOf } from "../../domain/sites.ts";
import { fold } from "../../domain/suggest.ts";
import { storedPlaces } from "../../store/records/places.ts";
import type { DayInputs } from "../day/inputs.ts";
import { allVisits } from "../day/inputs.ts";
import { askedForIn } from "../day/wishes.ts";
import type { Desk } from "../desk.ts";

/**
 * The day's bookings, each with what has become of it since the agencies were told `told`. `toldEarlier` finds the line
 * of one that had already dropped off by then.
 */
export function linesSince(
  desk: Desk,
  inputs: DayInputs,
  told: readonly OrderLine[],
  toldEarlier: (id: string) => OrderLine | undefined,
): OrderLine[] {
  const ordered = byId(told.filter(({ action }) => action !== "cancel"));
  const places = inputs.bookings.length > 0 ? storedPlaces(desk.db) : [];
  const lines = inputs.bookings.flatMap((record) => {
    const askFor = askedForIn(desk, inputs, asOrdered(record));
    const line = { ...lineOf(inputs, places, record), ...(askFor.length > 0 && { askFor }) };
    // An agency that can come after all goes by the order that it refused.
    const isBack = record.steps.some(isRefusal) && !isRefused(record);
    const old = ordered.get(record.id) ?? (isBack ? toldEarlier(record.id) : undefined);
    const action = actionFor(record, old, line);
    return action ? { ...line, action } : [];
  });
  return lines.sort((a, b) => Number(b.action === "cancel") - Number(a.action === "cancel"));
}

type Line = Omit<OrderLine, "action">;

/** An agency is not told what it has said itself: that it cannot come, or that it can after all. */
function actionFor(
  record: BookingRecord,
  old: OrderLine | undefined,
  line: Line,
): OrderLine["action"] | null {
  const isOnOrder = old !== undefined && old.action !== "cancel";
  if (!isStanding(record)) return isOnOrder && !isRefused(record) ? "cancel" : null;
  if (!isOnOrder || old.round !== line.round) return "book";
  return isDeepStrictEqual(dutyOf(old), dutyOf(line)) ? "keep" : "change";
}

/** The agency's own no, rather than an interpreter's or the roster's. */
function isRefusal(step: Step | undefined): boolean {
  return step?.kind === "no-show" || (step?.kind === "decline" && step.from === "agency");
}

function isRefused(record: BookingRecord): boolean {
  return isUnfilled(record) && isRefusal(lastOf(record, "decline", "no-show", "ask", "withdraw"));
}

export function lineOf(inputs: DayInputs, places: readonly Place[], record: BookingRecord): Line {
  const { id, name, languages, agency, spans, bill, named, site, tags, sheet } = asOrdered(record);
  const placeNamed = (wanted: string | null): Place | undefined =>
    places.find(({ place }) => wanted !== null && fold(place) === fold(wanted));
  const stops = allVisits(inputs)
    .filter(({ ticket }) => sheet?.includes(ticket))
    .map(
      ({ ticket, at, location, minutes }): SheetStop => ({
        ticket,
        at,
        place: location,
        minutes,
        ...wheretoOf([placeNamed(location)]),
      }),
    );
  const home = site ?? siteOf(inputs.settings, null);
  const atSite = places.filter(({ place }) => siteOf(inputs.settings, place) === home);
  return {
    id,
    name,
    languages,
    agency,
    spans,
    fixedCost: bill,
    fee: record.fee,
    round: record.round,
    named,
    site,
    needs: named ? [] : tags,
    sheet: sheet && stops,
    // Where the day begins: at the first visit, or else at the place that has the site's name, or at its first.
    ...wheretoOf([placeNamed(stops[0]?.place ?? null), placeNamed(home), ...atSite]),
  };
}

/** From the first of the places that gives each. */
function wheretoOf(places: readonly (Place | undefined)[]): Whereto {
  const address = places.find((place) => place?.address)?.address;
  const contact = places.find((place) => place?.contact)?.contact;
  return { ...(address && { address }), ...(contact && { contact }) };
}

/** What the agency must act on. A new price, spelling or contact is no reason to write to it. */
function dutyOf({ spans, site, needs, sheet, address, askFor }: Line): unknown {
  return [spans, site, needs, address, askFor, sheet?.map(({ contact, ...stop }) => stop)];
}
