import type { Task } from "./common/runner.ts";
import { type Host, Runner, type TaskReply } from "./common/runner.ts";
import { rivalsOf } from "./office/booking/explain.ts";
import { joinShares, planPart, stepsFrom } from "./office/booking/plan-part.ts";
import { climbLadder } from "./office/booking/service-goal.ts";
import { tallyPart } from "./office/booking/tally.ts";
import { tryShifts } from "./office/staffing/try-shifts.ts";
import { playDays } from "./paper/evaluation/play-days.ts";
import { boundDays } from "./paper/exact/bound-days.ts";
import { hireWithHindsight } from "./paper/exact/hindsight.ts";
import { solveDays } from "./paper/exact/solve-days.ts";
import { searchAsPublished } from "./paper/tabu/published.ts";
import { searchHires } from "./paper/tabu/search.ts";

/** The pieces of work that can go to another thread. Each takes and returns plain data. */
const TASKS: Record<string, Task<never, unknown>> = {
  boundDays,
  climbLadder,
  hireWithHindsight,
  playDays,
  searchAsPublished,
  searchHires,
  solveDays,
  joinShares,
  planPart,
  stepsFrom,
  rivalsOf,
  tallyPart,
  tryShifts,
};

export async function runTask(
  name: string,
  input: unknown,
  elapsed: Host["elapsed"],
  deadline: number,
): Promise<TaskReply> {
  const runner = soloRunner(elapsed, deadline);
  const output: unknown = await TASKS[name]!(input as never, runner);
  return { output, ranOutOfTime: runner.ranOutOfTime };
}

/** A runner that does everything on the calling thread, one task after another. */
export function soloRunner(
  elapsed: Host["elapsed"] = () => 0,
  deadline = Infinity,
  report: Host["report"] = () => {},
): Runner {
  let last: Promise<unknown> = Promise.resolve();
  const send: Host["send"] = (name, input, until) => {
    // Queued, so that only one task's days are in memory, and progress is reported between tasks.
    const reply = last.then(() => runTask(name, input, elapsed, until));
    last = reply;
    return reply;
  };
  return new Runner({ threads: 1, elapsed, send, report }, deadline);
}
