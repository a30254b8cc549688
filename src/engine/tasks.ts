import { Crew, type Host, type TaskName } from "./crew.ts";
import type { TimeLeft } from "./effort.ts";
import { playDays } from "./evaluation/play-days.ts";
import { weighChanges } from "./evening/changes.ts";
import { climbLadder } from "./evening/ladder.ts";
import { boundDays, solveDays } from "./exact/days.ts";
import { searchAsPublished } from "./tabu/published.ts";
import { searchHires } from "./tabu/search.ts";

/** The pieces of work that can go to another thread. Each takes and returns plain data. */
export const TASKS = {
  boundDays,
  climbLadder,
  playDays,
  searchAsPublished,
  searchHires,
  solveDays,
  weighChanges,
};

export async function runTask(name: TaskName, input: unknown, timeLeft: TimeLeft): Promise<unknown> {
  return TASKS[name](input as never, soloCrew(timeLeft));
}

/** A crew that does everything on the calling thread. */
export function soloCrew(timeLeft: TimeLeft = () => Infinity, report: Host["report"] = () => {}): Crew {
  const send: Host["send"] = (name, input, spare) => runTask(name, input, () => timeLeft() - spare);
  return new Crew({ threads: 1, timeLeft, send, report });
}
