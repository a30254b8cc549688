import type { Floor } from "../../../../src/engine/paper/dispatch/floor.ts";

type Waiting = Floor["waiting"][number];

export function waiting(id: string, changes: Partial<Waiting> = {}): Waiting {
  return { id, kind: "outpatient", language: "spa", arrival: 1, ...changes };
}

/** Period 1, with these people free and carrying these loads. */
export function floorOf(
  loads: Record<string, number>,
  queue: Waiting[],
  changes: Partial<Floor> = {},
): Floor {
  const staff = Object.entries(loads).map(([id, load]) => ({ id, load }));
  return { period: 1, staff, waiting: queue, expected: [], ...changes };
}
