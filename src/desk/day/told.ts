import type { IsoDate } from "../../domain/time.ts";
import { toldAbout } from "../../store/notices/promises.ts";
import type { Desk } from "../desk.ts";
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
