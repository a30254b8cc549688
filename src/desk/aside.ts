import { InputError, type Problem } from "../domain/errors.ts";
import type { Instant } from "../domain/time.ts";
import { isLarge } from "../store/database/database.ts";
import { Desk } from "./desk.ts";
import { SEQUELS } from "./follow.ts";
import { bringUpToDate } from "./report/closing.ts";
import { Threads } from "./solver/threads.ts";

/** It gives its memory back once the manager has stopped turning pages. */
const IDLE_SECONDS = 60;

/** Each takes and gives plain data, and writes nothing. */
type Reads = Record<string, (desk: Desk, ...args: never[]) => unknown>;
export type ArgumentsOf<Read> = Read extends (desk: Desk, ...args: infer Args) => unknown ? Args : never;

export interface Errand {
  database: string;
  now: Instant;
  name: string;
  args: unknown[];
}

/** An error loses its class between threads, so a refusal travels as data. */
export type Finding = { result: unknown } | { refusal: string; problems: readonly Problem[] };

/** Whether the records are so many that reading a month of them would keep patients waiting. */
export function readsAside({ db }: Desk): boolean {
  return isLarge(db);
}

/** Does long reads one at a time, on a thread with its own connection. Each sees one moment, while the desk goes on writing. */
export class Aside<All extends Reads> {
  private readonly thread: Threads;

  /** `module` must export a function `run`, which calls this one's. */
  constructor(
    module: URL,
    private readonly reads: All,
  ) {
    this.thread = new Threads({ count: 1, module, idleSeconds: IDLE_SECONDS });
  }

  async read<Name extends keyof All & string>(
    desk: Desk,
    name: Name,
    ...args: ArgumentsOf<All[Name]>
  ): Promise<Awaited<ReturnType<All[Name]>>> {
    type Result = Awaited<ReturnType<All[Name]>>;
    if (!readsAside(desk)) return this.call(desk, name, args) as Result;
    bringUpToDate(desk);
    const errand: Errand = { database: desk.db.name, now: desk.now(), name, args };
    const finding = await this.thread.call<Finding>("run", errand, { signal: desk.stopping });
    if ("refusal" in finding) throw new InputError(finding.refusal, finding.problems);
    return finding.result as Result;
  }

  /** The thread's side. */
  async run({ database, now, name, args }: Errand): Promise<Finding> {
    const desk = new Desk({ database, now: () => now, snapshot: true }, SEQUELS);
    try {
      return { result: await this.call(desk, name, args) };
    } catch (error) {
      if (error instanceof InputError) return { refusal: error.message, problems: error.problems };
      throw error;
    } finally {
      await desk.close();
    }
  }

  private call(desk: Desk, name: string, args: unknown[]): unknown {
    return this.reads[name]?.(desk, ...(args as never[]));
  }
}
