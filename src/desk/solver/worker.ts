import type { MessagePort } from "node:worker_threads";
import { Crew, type Host, type Progress, type TaskName, type TaskReply } from "../../engine/crew.ts";
import { JOBS, type JobName } from "../../engine/jobs.ts";
import type { Case } from "../../engine/model/case.ts";
import { CaseError } from "../../engine/model/case-error.ts";
import { runTask, soloCrew } from "../../engine/tasks.ts";
import { Threads } from "./threads.ts";

export interface JobMessage {
  name: JobName;
  day: Case;
  options: unknown;
  threads: number;
  /** Seconds, from when the job starts. */
  timeLimit: number;
  progress: MessagePort;
}

/** An error loses its class between threads, so a refusal travels as data. */
export type JobReply = { result: unknown } | { refusal: string };

interface TaskMessage {
  name: TaskName;
  input: unknown;
  /** When the job began, in milliseconds since 1970, which all threads agree on. */
  began: number;
  /** Seconds after that. */
  deadline: number;
}

/** Started by the thread that leads a job, so that ending that one thread ends them all. */
let helpers: Threads | undefined;

function stopwatch(began: number): () => number {
  return () => (Date.now() - began) / 1000;
}

function crewFor({ threads, timeLimit, progress }: JobMessage): Crew {
  const began = Date.now();
  const report = (update: Progress): void => progress.postMessage(update);
  if (threads === 1) return soloCrew(stopwatch(began), timeLimit, report);
  helpers ??= new Threads({ count: threads });
  const pool = helpers;
  const send: Host["send"] = (name, input, deadline) =>
    pool.call("task", { name, input, began, deadline } satisfies TaskMessage);
  return new Crew({ threads, elapsed: stopwatch(began), send, report }, timeLimit);
}

/** Leads one job. */
export async function job(message: JobMessage): Promise<JobReply> {
  try {
    return { result: await JOBS[message.name](message.day, message.options as never, crewFor(message)) };
  } catch (error) {
    // The failed job's other tasks would hold up the next one.
    await helpers?.close();
    helpers = undefined;
    if (error instanceof CaseError) return { refusal: error.message };
    throw error;
  }
}

/** Does one task of a job that another thread leads. */
export function task({ name, input, began, deadline }: TaskMessage): Promise<TaskReply> {
  return runTask(name, input, stopwatch(began), deadline);
}
