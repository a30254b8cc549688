import { createRequire } from "node:module";
import { extname } from "node:path";
import { pathToFileURL } from "node:url";
import type { TransferListItem } from "node:worker_threads";
import { Piscina } from "piscina";

export interface ThreadOptions {
  count: number;
  /** The module that the threads run; `worker` beside this file unless given. */
  module?: URL;
  heapMegabytes?: number;
  /** How many calls a thread takes at once, for calls that mostly wait. One unless given. */
  callsEach?: number;
  /** How long an idle thread keeps its memory. For ever unless given. */
  idleSeconds?: number;
}

/** Room for the largest sample that the engine accepts. */
const HEAP_MEGABYTES = 1024;
/** A search makes little but short-lived objects, so twice Node's usual room for them saves collections. */
const YOUNG_MEGABYTES = 96;

const EXTENSION = extname(new URL(import.meta.url).pathname);
const WORKER = new URL(`./worker${EXTENSION}`, import.meta.url);

/** Run from source, a thread needs the TypeScript loader too. */
function loaderArguments(): string[] {
  if (EXTENSION !== ".ts") return [];
  return ["--import", pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href];
}

/** Worker threads that start on first use, never keep the process alive when idle, and outlive a failure. */
export class Threads {
  private pool: Piscina | undefined;
  /** The rejections of the calls under way. */
  private readonly pending = new Set<(error: unknown) => void>();

  constructor(private readonly options: ThreadOptions) {}

  /** Calls one of the module's exports. An abort ends the thread, whatever it is doing. */
  call<Result>(
    name: string,
    message: unknown,
    { signal, transferList }: { signal?: AbortSignal; transferList?: TransferListItem[] } = {},
  ): Promise<Result> {
    const filename = (this.options.module ?? WORKER).href;
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      this.pool ??= this.start();
      this.pending.add(reject);
      this.pool
        .run(message, { filename, name, signal, transferList })
        .then(resolve, (error) => reject(signal?.aborted ? signal.reason : error))
        .finally(() => this.pending.delete(reject));
    });
  }

  async close(reason: unknown = new Error("The solver was closed.")): Promise<void> {
    const { pool } = this;
    this.pool = undefined;
    for (const reject of this.pending) reject(reason);
    this.pending.clear();
    await pool?.destroy();
  }

  private start(): Piscina {
    const { count, heapMegabytes = HEAP_MEGABYTES, idleSeconds, callsEach = 1 } = this.options;
    const pool = new Piscina({
      minThreads: 0,
      maxThreads: count,
      concurrentTasksPerWorker: callsEach,
      idleTimeout: idleSeconds === undefined ? Infinity : idleSeconds * 1000,
      execArgv: loaderArguments(),
      resourceLimits: { maxOldGenerationSizeMb: heapMegabytes, maxYoungGenerationSizeMb: YOUNG_MEGABYTES },
      // A thread that blocks between calls could not look after the threads that it has started.
      atomics: "disabled",
      recordTiming: false,
    });
    // Piscina reports a thread that dies with no call in hand this way, and would leave the queue waiting.
    pool.on("error", (error) => {
      if (this.pool === pool) void this.close(error);
    });
    return pool;
  }
}
