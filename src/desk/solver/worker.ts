import type { MessagePort } from "node:worker_threads";
import { CaseError } from "../../engine/common/case-error.ts";
import { type Host, type Progress, Runner, type TaskReply } from "../../engine/common/runner.ts";
import { RUNS, type RunName } from "../../engine/runs.ts";
import { runTask, soloRunner } from "../../engine/tasks.ts";
import { Threads } from "./threads.ts";

export interface RunMessage {
  name: RunName;
  day: unknown;
  options: unknown;
  threads: number;
  /** Seconds, from when the run starts. */
  timeLimit: number;
  progress: MessagePort;
}

/** An error loses its class between threads, so a refusal travels as data. */
export type RunReply = { result: unknown } | { refusal: string };

interface TaskMessage {
  name: string;
  input: unknown;
  /** When the run began, in milliseconds since 1970, which all threads agree on. */
  began: number;
  /** Seconds after that. */
  deadline: number;
}

/** Started by the thread that leads a run, so that ending that one thread ends them all. */
let helpers: Threads | undefined;

function stopwatch(began: number): () => number {
  return () => (Date.now() - began) / 1000;
}

function runnerFor({ threads, timeLimit, progress }: RunMessage): Runner {
  const began = Date.now();
  const report = (update: Progress): void => progress.postMessage(update);
  if (threads === 1) return soloRunner(stopwatch(began), timeLimit, report);
  helpers ??= new Threads({ count: threads });
  const pool = helpers;
  const send: Host["send"] = (name, input, deadline) =>
    pool.call("task", { name, input, began, deadline } satisfies TaskMessage);
  return new Runner({ threads, elapsed: stopwatch(began), send, report }, timeLimit);
}

/** Leads one run. */
export async function run(message: RunMessage): Promise<RunReply> {
  try {
    return {
      result: await RUNS[message.name](message.day as never, message.options as never, runnerFor(message)),
    };
  } catch (error) {
    // The failed run's other tasks would hold up the next one.
    await helpers?.close();
    helpers = undefined;
    if (error instanceof CaseError) return { refusal: error.message };
    throw error;
  }
}

/** Does one task of a run that another thread leads. */
export function task({ name, input, began, deadline }: TaskMessage): Promise<TaskReply> {
  return runTask(name, input, stopwatch(began), deadline);
}
