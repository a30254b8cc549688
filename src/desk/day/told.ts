import type { ClinicDay, ClinicLine } from "../../domain/clinic.ts";
import { once } from "../../domain/lists.ts";
import { addressOf } from "../../domain/notice.ts";
import type { Request } from "../../domain/request.ts";
import type { IsoDate } from "../../domain/time.ts";
import { clinicSubject } from "../../store/day/clinics.ts";
import { deliveryOf } from "../../store/notices/outbox.ts";
import { toldAbout } from "../../store/notices/promises.ts";
import { placeCalled } from "../../store/records/places.ts";
import type { Desk } from "../desk.ts";
import { canMail } from "../notices/tell.ts";
import type { DayInputs } from "./inputs.ts";
import { allVisits } from "./inputs.ts";
import { originOf } from "./patients.ts";

export function clinicsSubject(date: IsoDate): string {
  return `remote:${date}`;
}

/** The tickets of a day's visits whose clinic was last told that nobody is coming. A visit that has moved is not among them. */
export function toldRemote({ db }: Desk, inputs: DayInputs): Set<string> {
  const origins = new Set<string>(JSON.parse(toldAbout(db, clinicsSubject(inputs.date))?.gist ?? "[]"));
  return new Set(allVisits(inputs).flatMap((visit) => (origins.has(originOf(visit)) ? visit.ticket : [])));
}

/** Gives whoever the desk itself tells of a place's visits on a day. Null leaves that to the managers. */
export function directLines(desk: Desk, date: IsoDate): (place: string | null) => string | null {
  return once((place: string | null) => {
    if (place === null) return null;
    const { notify } = placeCalled(desk.db, place);
    if (!notify || (addressOf(notify) !== null && !canMail(desk))) return null;
    return deliveryOf(desk.db, clinicSubject(date, place, notify)) === "failed" ? null : notify;
  });
}

/** What a listed visit's clinic has had from the desk itself, while the desk can still reach it. */
export function lineTold(desk: Desk, { date, place, ticket }: Request): ClinicLine | undefined {
  const recipient = directLines(desk, date)(place);
  const told = place && recipient && toldAbout(desk.db, clinicSubject(date, place, recipient));
  return told ? (JSON.parse(told.gist) as ClinicDay).lines.find((line) => line.ticket === ticket) : undefined;
}
