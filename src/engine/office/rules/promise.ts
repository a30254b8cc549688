import type { Patient, Terms } from "./terms.ts";

/** Whether a timetable tells a visit's clinic to use the phone or video. With no longest wait, a patient waits for a person. */
export function isToldRemote(
  { maxWait }: Pick<Terms, "maxWait">,
  { listed, remote }: Pick<Patient, "listed" | "remote">,
  hasSlot: boolean,
): boolean {
  return listed && !hasSlot && remote !== null && maxWait !== null;
}
