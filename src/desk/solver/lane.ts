import { availableParallelism } from "node:os";
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { InputError } from "../../domain/errors.ts";
import type { JobName, JobOptions, JobResult } from "../../engine/jobs.ts";
import type { Case } from "../../engine/model/case.ts";
import type { Job } from "./solver.ts";
import { Threads } from "./threads.ts";
import type { JobMessage, JobReply } from "./worker.ts";

/** More threads than this gain little on a hospital's day, and each holds its own memory. */
const MOST_USUAL_THREADS = 8;

/** Runs the engine's jobs one after another, off the main thread, each on up to `threads` threads. */
export class Lane {
  private readonly leader: Threads;

  constructor(
    private readonly threads = Math.min(MOST_USUAL_THREADS, availableParallelism()),
    idleSeconds?: number,
  ) {
    this.leader = new Threads({ count: 1, idleSeconds });
  }

  async run<Name extends JobName>(
    name: Name,
    day: Case,
    options: JobOptions<Name>,
    { timeLimit = Infinity, signal, onProgress = () => {} }: Omit<Job, "seed"> = {},
  ): Promise<JobResult<Name>> {
    const { port1: updates, port2: progress } = new MessageChannel();
    updates.on("message", onProgress);
    const message: JobMessage = { name, day, options, threads: this.threads, timeLimit, progress };
    try {
      const reply = await this.leader.call<JobReply>("job", message, { signal, transferList: [progress] });
      if ("refusal" in reply) throw new InputError(reply.refusal);
      // The reply comes by another port, and can overtake the last updates.
      for (let late = receiveMessageOnPort(updates); late; late = receiveMessageOnPort(updates)) {
        onProgress(late.message);
      }
      return reply.result as JobResult<Name>;
    } finally {
      updates.close();
    }
  }

  close(): Promise<void> {
    return this.leader.close();
  }
}
