import { createTask, type ScheduledTask } from "node-cron";
import { storageTrouble } from "../store/database.ts";
import { readMark, setMark } from "../store/marks.ts";
import { Chore } from "./chore.ts";
import { noteSilence } from "./cover/answers.ts";
import type { Desk } from "./desk.ts";
import { dispatch } from "./live/dispatch.ts";
import { planWhatIsDue, watchProposals } from "./plan/evening.ts";
import { dropFolderWatch } from "./records/drop-folder.ts";
import { HEARTBEAT_LASTS } from "./upkeep/backups.ts";
import { keepHouse } from "./upkeep/housekeeping.ts";

const EVERY_FIVE_SECONDS = "*/5 * * * * *";

/**
 * Runs whatever is due. Cron only wakes it: each chore reads the store to see what is owed, so a dropped
 * tick, a clock change or a restart delays work and never loses it.
 */
export class Schedule {
  private readonly chores: Chore[] = [];
  private readonly cron: ScheduledTask;
  readonly dispatching: Chore;
  private readonly onChange = (): void => void this.wake();

  constructor(private readonly desk: Desk) {
    this.add("watch", async () => {
      this.beat();
      desk.transact(() => {
        noteSilence(desk);
        watchProposals(desk);
      });
    });
    this.dispatching = this.add("dispatch", () => dispatch(desk));
    this.add("plan", () => planWhatIsDue(desk));
    this.add("drop folder", dropFolderWatch(desk));
    this.add("housekeeping", () => keepHouse(desk));
    const logger = {
      info() {},
      debug() {},
      warn() {},
      error: (error: string | Error) => desk.log.error({ err: error }, "cron failed"),
    };
    this.cron = createTask(EVERY_FIVE_SECONDS, this.onChange, { timezone: "UTC", logger });
  }

  /** Adds work to run at each tick, and after each change to the store. */
  add(name: string, work: () => Promise<void>): Chore {
    const { stopping, log } = this.desk;
    const chore = new Chore(
      async () => {
        // Yielding first lets Slack's acknowledgements out ahead of the work.
        await new Promise(setImmediate);
        if (!stopping.aborted) await work();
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
    const { db } = this.desk;
    if (readMark(db, "first-served") === 0) setMark(db, "first-served", this.desk.now());
    this.desk.events.on("changed", this.onChange);
    void this.cron.start();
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
    await this.cron.destroy();
    await Promise.all(this.chores.map((chore) => chore.idle()));
    setMark(this.desk.db, "heartbeat", 0);
  }

  private beat(): void {
    const { db, now } = this.desk;
    if (Math.abs(now() - readMark(db, "heartbeat")) > HEARTBEAT_LASTS / 2) setMark(db, "heartbeat", now());
  }
}
