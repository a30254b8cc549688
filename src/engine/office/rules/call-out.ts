import { payFor } from "./pay.ts";
import type { Pay, Window } from "./terms.ts";

/** What one call-out of `minutes` pays. Included minutes count only where a fixed cost pays for them. */
export function callOutPay(pay: Pay, minutes: number): number {
  return payFor(
    pay.fixed > 0 ? pay : { ...pay, includedMinutes: 0 },
    Math.max(minutes, pay.callBack?.minutes ?? 0),
  );
}

/** The call-outs that are paid for. Where the terms say so, one that begins within another's minimum prolongs it. */
export function paidCallOuts(pay: Pay, callOuts: readonly Window[]): readonly Window[] {
  if (!pay.callBack?.coversRepeats) return callOuts;
  const minimum = Math.max(pay.callBack.minutes, pay.fixed > 0 ? pay.includedMinutes : 0);
  const paid: Window[] = [];
  for (const { from, to } of callOuts.toSorted((a, b) => a.from - b.from)) {
    const last = paid.at(-1);
    if (last && from < last.from + minimum) last.to = Math.max(last.to, to);
    else paid.push({ from, to });
  }
  return paid;
}
