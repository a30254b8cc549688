import type { Hire } from "../../domain/hire.ts";
import type { IsoDate, Span } from "../../domain/time.ts";
import { hiresOn, loadHire } from "../../store/hires.ts";
import { latestOrder } from "../../store/orders.ts";
import type { Desk } from "../desk.ts";
import { tellInterpreter } from "../tell.ts";

export function offerSubject({ id, round }: Hire): string {
  return `offer:${id}:${round}`;
}

/** Safe to repeat: it also reaches those who have been linked to Slack since they were hired. */
export function sendOffers(desk: Desk, date: IsoDate): void {
  for (const hire of hiresOn(desk.db, date)) {
    if (hire.state === "asked")
      tellInterpreter(desk, hire.interpreter, { kind: "offer", id: hire.id }, offerSubject(hire));
  }
}

/** An offer as its interpreter sees it: hours, and no pay. */
export interface OfferCard {
  hire: Hire;
  spans: Span[];
  zone: string;
}

export function offerCard(desk: Desk, id: number): OfferCard | null {
  const hire = loadHire(desk.db, id);
  if (!hire) return null;
  const spans =
    latestOrder(desk.db, hire.date)?.lines.find((line) => line.id === hire.interpreter)?.spans ?? [];
  return { hire, spans, zone: desk.settings.timezone };
}
