import { createTask, type ScheduledTask } from "node-cron";
import { storageTrouble } from "../store/database/database.ts";
import { limitWaiting } from "../store/database/waiting.ts";
import type { Desk } from "./desk.ts";
import { dispatch } from "./live/dispatch.ts";
import { chaseUnconfirmed } from "./orders/chase.ts";
import { writeOwedLetters } from "./orders/letters.ts";
import { planWhatIsDue, watchProposals } from "./plan/evening.ts";
import { dropFolderWatch } from "./records/drop-folder.ts";
import { Chore } from "./running/chore.ts";
import { leapWatch } from "./upkeep/clock.ts";
import { housekeeping } from "./upkeep/housekeeping.ts";
import { beat, beginServing } from "./upkeep/presence.ts";

/** Plans, reminders and visits fall due on the wall clock's minutes. */
const ON_THE_MINUTE = "* * * * *";
/** In milliseconds, for time-outs and retries. Unlike cron, a plain timer goes on when the clock steps back. */
const TICK = 5000;

/** Something besides Slack that runs with the bot, such as its mail. */
export interface Companion {
  /** Adds its chores, before the schedule starts. */
  join(schedule: Schedule): void;
  /** Opens whatever it listens on, once the schedule runs. */
  start?(): Promise<void>;
  /** Breaks off whatever a chore is waiting for. */
  stop(): void;
}

/**
 * Runs whatever is due. Timers only wake it: each chore reads the store to see what is owed, so a dropped
 * tick, a clock change or a restart delays work and never loses it.
 */
export class Schedule {
  private readonly chores: Chore[] = [];
  private readonly cron: ScheduledTask;
  private readonly hasClockLeapt: () => boolean;
  private ticker: NodeJS.Timeout | undefined;
  private endServing: (() => void) | undefined;

  private readonly onChange = (): void => void this.wake();

  constructor(private readonly desk: Desk) {
    this.hasClockLeapt = leapWatch(desk.now);
    this.add("watch", async () => {
      beat(desk);
      desk.transact(() => {
        chaseUnconfirmed(desk);
        writeOwedLetters(desk);
        watchProposals(desk);
      });
    });
    this.add("dispatch", async () => void dispatch(desk));
    this.add("plan", () => planWhatIsDue(desk));
    this.add("drop folder", dropFolderWatch(desk));
    this.add("housekeeping", housekeeping(desk));
    const logger = {
      info() {},
      debug() {},
      warn() {},
      error: (error: string | Error) => desk.log.error({ err: error }, "cron failed"),
    };
    this.cron = createTask(ON_THE_MINUTE, this.onChange, { timezone: "UTC", logger });
  }

  /** Adds work to run at each tick, and after each change to the store. */
  add(name: string, work: () => Promise<void>): Chore {
    const { stopping, log } = this.desk;
    const chore = new Chore(
      async () => {
        // Yielding first lets Slack's acknowledgements out ahead of the work.
        await new Promise(setImmediate);
        if (!stopping.aborted && !this.hasClockLeapt()) await work();
      },
      (error) => {
        if (!stopping.aborted)
          log.error(
            { err: error, chore: name },
            storageTrouble(error) ?? "a chore failed, and will be tried again",
          );
      },
    );
    this.chores.push(chore);
    return chore;
  }

  start(): void {
    this.endServing = beginServing(this.desk);
    limitWaiting(this.desk.db);
    this.desk.events.on("changed", this.onChange);
    void this.cron.start();
    this.ticker = setInterval(this.onChange, TICK);
    void this.wake();
  }

  private async wake(): Promise<void> {
    await Promise.all(this.chores.map((chore) => chore.wake()));
  }

  /** Runs what is due, and all that follows from it. For when the clock has been moved. */
  async settle(): Promise<void> {
    let changed = true;
    const onChange = (): void => {
      changed = true;
    };
    this.desk.events.on("changed", onChange);
    while (changed) {
      changed = false;
      await this.wake();
    }
    this.desk.events.off("changed", onChange);
  }

  async stop(): Promise<void> {
    this.desk.interrupt();
    this.desk.events.off("changed", this.onChange);
    clearInterval(this.ticker);
    await this.cron.destroy();
    await Promise.all(this.chores.map((chore) => chore.idle()));
    this.endServing?.();
  }
}
