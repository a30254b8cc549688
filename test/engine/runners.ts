import type { Runner } from "../../src/engine/common/runner.ts";
import { soloRunner } from "../../src/engine/tasks.ts";

/** A runner whose time is up once it has looked at the clock so often, however fast the machine. */
export function hurriedRunner(looks: number): Runner {
  let now = 0;
  return soloRunner(() => now++, looks);
}
