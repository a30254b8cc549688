import { EventEmitter } from "node:events";
import { setTimeout as pause } from "node:timers/promises";
import { type Logger, pino } from "pino";
import { unique } from "../domain/lists.ts";
import type { Settings } from "../domain/settings.ts";
import type { Clock } from "../domain/time.ts";
import { openDatabase, openSnapshot } from "../store/database/database.ts";
import { type Db, inTransaction, undone } from "../store/database/sql.ts";
import { isHeld } from "../store/database/waiting.ts";
import { loadSettings } from "../store/records/settings.ts";
import { Bursts } from "./running/bursts.ts";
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
  /** The desk only reads, and sees the records as they are at this moment. */
  snapshot?: boolean;
}

/** What a transaction has changed. */
export interface Change {
  /** In sentences for managers. */
  cause: string;
  /** The interpreters who have just stopped work. */
  leavers: string[];
}

/** The work that goes with every transaction. It stands above the use cases, so it is passed in. */
export interface Sequels {
  before(desk: Desk): void;
  follow(desk: Desk, change: Change): void;
  after(desk: Desk): void;
}

/** What every use case works with. */
export class Desk {
  readonly db: Db;
  readonly now: Clock;
  readonly solver: Solver;
  readonly log: Logger;
  readonly turns = new Turns();
  readonly bursts = new Bursts();
  readonly events = new EventEmitter<{ changed: [] }>();
  private readonly stop = new AbortController();

  private changes: Change[] = [];

  constructor(
    { database, now = Date.now, solver, log, snapshot }: DeskOptions,
    private readonly sequels: Sequels,
  ) {
    this.db = snapshot ? openSnapshot(database) : openDatabase(database);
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
    return this.db.inTransaction ? this.transactPart(work) : this.transactWhole(work);
  }

  /** The caller may go on after a part has failed, and nothing must follow from what was undone. */
  private transactPart<T>(work: () => T): T {
    const changes = [...this.changes];
    try {
      return inTransaction(this.db, work).result;
    } catch (error) {
      this.changes = changes;
      throw error;
    }
  }

  private transactWhole<T>(work: () => T): T {
    this.changes = [];
    const { result, changed } = inTransaction(this.db, () => {
      this.sequels.before(this);
      const outcome = work();
      while (this.changes.length > 0) {
        const changes = this.changes.splice(0);
        this.sequels.follow(this, {
          cause: unique(changes.map(({ cause }) => cause)).join(" "),
          leavers: changes.flatMap(({ leavers }) => leavers),
        });
      }
      this.sequels.after(this);
      return outcome;
    });
    if (changed) this.events.emit("changed");
    return result;
  }

  /** Within a transaction, does `work` and then undoes it. Nothing follows from it. */
  rehearse<T>(work: () => T): T {
    const changes = [...this.changes];
    try {
      return undone(this.db, work);
    } finally {
      this.changes = changes;
    }
  }

  /** Says, in a sentence for managers, what a use case has changed. The rest follows before its transaction ends. */
  changed(cause: string, ...leavers: string[]): void {
    this.changes.push({ cause, leavers });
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
