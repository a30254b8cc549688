import { EventEmitter } from "node:events";
import { setTimeout as pause } from "node:timers/promises";
import { type Logger, pino } from "pino";
import { unique } from "../domain/lists.ts";
import type { Settings } from "../domain/settings.ts";
import type { Clock } from "../domain/time.ts";
import { openDatabase } from "../store/database/database.ts";
import { type Db, inTransaction } from "../store/database/sql.ts";
import { isHeld } from "../store/database/waiting.ts";
import { loadSettings } from "../store/records/settings.ts";
import { createSolver } from "./solver/pool.ts";
import type { Solver } from "./solver/solver.ts";
import { Turns } from "./solver/turns.ts";

export { storageTrouble } from "../store/database/database.ts";

/** In milliseconds, between looks at another program's lock. */
const LOOK_AGAIN = 50;

export interface DeskOptions {
  database: string;
  now?: Clock;
  solver?: Solver;
  log?: Logger;
}

/** What every use case works with. */
export class Desk {
  readonly db: Db;
  readonly now: Clock;
  readonly solver: Solver;
  readonly log: Logger;
  readonly turns = new Turns();
  readonly events = new EventEmitter<{ changed: [] }>();
  private readonly stop = new AbortController();

  private causes: string[] = [];

  constructor(
    { database, now = Date.now, solver, log }: DeskOptions,
    /** Works out all that follows from changed records. It stands above the use cases, so it is passed in. */
    private readonly follow: (desk: Desk, cause: string) => void,
  ) {
    this.db = openDatabase(database);
    this.now = now;
    this.solver = solver ?? createSolver({});
    this.log = log ?? pino({ enabled: false });
  }

  get settings(): Settings {
    return loadSettings(this.db);
  }

  /** Aborts when the desk is closing, so that nobody waits for the solver. */
  get stopping(): AbortSignal {
    return this.stop.signal;
  }

  /** One change, with its audit row and its messages: all of it is saved, or none. */
  transact<T>(work: () => T): T {
    if (this.db.inTransaction) return inTransaction(this.db, work).result;
    this.causes = [];
    const { result, changed } = inTransaction(this.db, () => {
      const outcome = work();
      while (this.causes.length > 0) this.follow(this, unique(this.causes.splice(0)).join(" "));
      return outcome;
    });
    if (changed) this.events.emit("changed");
    return result;
  }

  /** Says, in a sentence for managers, what a use case has changed. The rest follows before its transaction ends. */
  changed(cause: string): void {
    this.causes.push(cause);
  }

  /** Gives another program up to `most` milliseconds to finish its write, without holding the thread meanwhile. */
  async waitForLock(most: number): Promise<void> {
    const deadline = performance.now() + most;
    while (isHeld(this.db) && performance.now() < deadline) await pause(LOOK_AGAIN);
  }

  interrupt(): void {
    this.stop.abort();
  }

  async close(): Promise<void> {
    this.interrupt();
    await this.solver.close();
    this.db.close();
  }
}
