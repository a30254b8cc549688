import { availableParallelism } from "node:os";
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { InputError } from "../../domain/errors.ts";
import type { RunDay, RunName, RunResult, RunSettings } from "../../engine/runs.ts";
import type { Run } from "./solver.ts";
import { Threads } from "./threads.ts";
import type { RunMessage, RunReply } from "./worker.ts";

/** More threads than this gain little on a hospital's day, and each holds its own memory. */
const MOST_USUAL_THREADS = 8;

/** Does the engine's runs one after another, off the main thread, each on up to `threads` threads. */
export class Lane {
  private readonly leader: Threads;

  constructor(
    private readonly threads = Math.min(MOST_USUAL_THREADS, availableParallelism()),
    idleSeconds?: number,
  ) {
    this.leader = new Threads({ count: 1, idleSeconds });
  }

  async run<Name extends RunName>(
    name: Name,
    day: RunDay<Name>,
    options: RunSettings<Name>,
    { timeLimit = Infinity, signal, onProgress = () => {} }: Omit<Run, "seed"> = {},
  ): Promise<RunResult<Name>> {
    const { port1: updates, port2: progress } = new MessageChannel();
    updates.on("message", onProgress);
    const message: RunMessage = { name, day, options, threads: this.threads, timeLimit, progress };
    try {
      const reply = await this.leader.call<RunReply>("run", message, { signal, transferList: [progress] });
      if ("refusal" in reply) throw new InputError(reply.refusal);
      // The reply comes by another port, and can overtake the last updates.
      for (let late = receiveMessageOnPort(updates); late; late = receiveMessageOnPort(updates)) {
        onProgress(late.message);
      }
      return reply.result as RunResult<Name>;
    } finally {
      updates.close();
    }
  }

  close(): Promise<void> {
    return this.leader.close();
  }
}
