import type { IsoDate } from "../../domain/time.ts";
import type { Desk } from "../desk.ts";
import { learnFromHistory } from "./history.ts";
import { assumeConfirmedLate, recordOverdue } from "./overdue.ts";
import { endLeftovers } from "./watch.ts";

/** Brings a day's encounters up to the present, as far as that can be done with no bot running. */
export function catchUp(desk: Desk, date: IsoDate): void {
  endLeftovers(desk);
  recordOverdue(desk, date);
  assumeConfirmedLate(desk, date);
  learnFromHistory(desk, date);
}
