import type { Terms } from "./terms.ts";

/** The minutes from one site to a patient at another, or at the same. Someone on call takes their call-out instead. */
export function tripOf(
  terms: Pick<Terms, "walk" | "drive">,
  from: number,
  to: number,
  callOut?: number,
): number {
  return callOut ?? (from === to ? terms.walk : terms.drive);
}
