import type { Desk } from "../desk.ts";
import { requireRunning } from "../running/stopping.ts";
import type { Run } from "./solver.ts";

export type RunOptions = Pick<Run, "seed" | "onProgress">;

/**
 * Runs solver work under the office's time limit. Work that ignores the limit is taken to hang, and is
 * stopped at twice as long.
 */
export async function withinLimit<T>(
  desk: Desk,
  options: RunOptions,
  work: (run: Run) => Promise<T>,
  seconds: number = desk.settings.solverSeconds,
): Promise<T> {
  desk.stopping.throwIfAborted();
  const cancel = new AbortController();
  const stop = (): void => cancel.abort(desk.stopping.reason);
  const timer = setTimeout(
    () => cancel.abort(new Error("The solver gave no answer in time.")),
    2000 * seconds,
  );
  desk.stopping.addEventListener("abort", stop);
  try {
    return await work({ ...options, timeLimit: seconds, signal: cancel.signal });
  } finally {
    clearTimeout(timer);
    desk.stopping.removeEventListener("abort", stop);
  }
}

/** One turn at the solver for someone's question. */
export async function answer<T>(desk: Desk, options: RunOptions, work: (run: Run) => Promise<T>): Promise<T> {
  try {
    return await desk.turns.take("question", () => withinLimit(desk, options, work));
  } catch (error) {
    requireRunning(desk);
    throw error;
  }
}
