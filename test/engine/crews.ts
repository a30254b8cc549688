import type { Crew } from "../../src/engine/crew.ts";
import { soloCrew } from "../../src/engine/tasks.ts";

/** A crew whose time is up once it has looked at the clock so often, however fast the machine. */
export function hurriedCrew(looks: number): Crew {
  let now = 0;
  return soloCrew(() => now++, looks);
}
