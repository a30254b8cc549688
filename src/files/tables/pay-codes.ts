import { wordsOf } from "../../domain/parse/text.ts";
import type { Cell } from "../grid.ts";

/** These decide even beside a word for leave, as in "Holiday Worked" or "PTO Cash Out". */
const PAID_BUT_NOT_OFF =
  /(?<!\b(not|non) )\bworked\b|\b(cash ?(out|in)|pay ?out|(sell|buy) ?back|donation|accrual|earned$|diff(erential)?|premium|mileage)\b/;
const LEAVE =
  /\b(pto|sick|vac(ation)?|leave|hol(iday)?|off|fmla|bereavement|unpaid|taken|used|jury|absen\w+)\b/;
const WORK = /\b(reg|regular|ot|overtime|on ?call|call ?back|stand ?by)\b/;

/** Whether a timecard's pay code stands for anything other than time off. */
export function isNotTimeOff(code: Cell): boolean {
  const words = wordsOf(String(code)).join(" ");
  return (
    (PAID_BUT_NOT_OFF.test(words) && !/\b(taken|used)\b/.test(words)) ||
    (WORK.test(words) && !LEAVE.test(words))
  );
}
