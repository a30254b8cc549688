import { Crew, type Host, type TaskName, type TaskReply } from "./crew.ts";
import { playDays } from "./evaluation/play-days.ts";
import { weighChanges } from "./evening/changes.ts";
import { climbLadder } from "./evening/ladder.ts";
import { boundDays } from "./exact/bound-days.ts";
import { hireWithHindsight } from "./exact/hindsight.ts";
import { solveDays } from "./exact/solve-days.ts";
import { searchAsPublished } from "./tabu/published.ts";
import { searchHires } from "./tabu/search.ts";

/** The pieces of work that can go to another thread. Each takes and returns plain data. */
export const TASKS = {
  boundDays,
  climbLadder,
  hireWithHindsight,
  playDays,
  searchAsPublished,
  searchHires,
  solveDays,
  weighChanges,
};

export async function runTask(
  name: TaskName,
  input: unknown,
  elapsed: Host["elapsed"],
  deadline: number,
): Promise<TaskReply> {
  const crew = soloCrew(elapsed, deadline);
  const output: unknown = await TASKS[name](input as never, crew);
  return { output, ranOutOfTime: crew.ranOutOfTime };
}

/** A crew that does everything on the calling thread, one task after another. */
export function soloCrew(
  elapsed: Host["elapsed"] = () => 0,
  deadline = Infinity,
  report: Host["report"] = () => {},
): Crew {
  let last: Promise<unknown> = Promise.resolve();
  const send: Host["send"] = (name, input, until) => {
    // Queued, so that only one task's days are in memory, and progress is reported between tasks.
    const reply = last.then(() => runTask(name, input, elapsed, until));
    last = reply;
    return reply;
  };
  return new Crew({ threads: 1, elapsed, send, report }, deadline);
}
