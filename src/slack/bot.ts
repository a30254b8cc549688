import { setTimeout as pause } from "node:timers/promises";
import { readsAside } from "../desk/aside.ts";
import { demandOn } from "../desk/demand/demand.ts";
import { keepLearning } from "../desk/demand/learned.ts";
import type { Desk } from "../desk/desk.ts";
import { deliverDue } from "../desk/notices/channel.ts";
import { type Companion, Schedule } from "../desk/schedule.ts";
import { noteHearing } from "../desk/upkeep/presence.ts";
import { serviceDay } from "../domain/calendar.ts";
import { InputError } from "../domain/errors.ts";
import { createApp, type Identity } from "./app.ts";
import { Client } from "./client.ts";
import type { Environment } from "./environment.ts";
import { type Failure, failureOf } from "./failure.ts";
import { Homes } from "./homes.ts";
import { listen } from "./listen.ts";
import { LONG_READS } from "./long-reads.ts";
import { Members } from "./members.ts";
import { Sender } from "./outbox/sender.ts";
import { Recent } from "./recent.ts";
import { Reception } from "./reception/reception.ts";
import { pauseAfter } from "./socket.ts";
import type { Workspace } from "./workspace.ts";

/** The running bot: the schedule, the outbox's sender, and Bolt. */
export class Bot {
  private readonly schedule: Schedule;
  private readonly workspace: Workspace;
  private readonly reception: Reception;
  private readonly homes: Homes;
  /** Known once Slack has been reached. */
  private identity: Identity | undefined;

  constructor(
    private readonly desk: Desk,
    private readonly environment: Environment,
    private readonly companions: readonly Companion[],
    /** In milliseconds: how long someone waits for a busy desk before they are told so. */
    { patience }: { patience?: number } = {},
  ) {
    this.schedule = new Schedule(desk);
    this.workspace = {
      desk,
      client: new Client(environment, desk),
      environment,

      kept: { answers: new Recent(200), texts: new Recent(20) },
    };
    this.homes = new Homes(this.workspace);
    this.reception = new Reception(desk, environment, patience);
  }

  /** Resolves once Slack is connected. While it cannot be reached, the schedule runs and messages wait. */
  async start(): Promise<void> {
    const { desk, environment, reception } = this;
    // The first forecast reads every stored day, so it is made before anyone can be kept waiting.
    demandOn(desk, serviceDay(desk.settings, desk.now()));
    const identify = (): Promise<Failure | null> => this.attempt("SLACK_BOT_TOKEN", () => this.identify());
    const failure = await identify();
    desk.stopping.throwIfAborted();
    await reception.listen();
    this.startChores();
    for (const companion of this.companions) await companion.start?.();

    await this.persist(identify, failure);
    desk.stopping.throwIfAborted();
    await reception.resume();
    const open = (): Promise<Failure | null> => this.attempt("SLACK_APP_TOKEN", () => reception.start());
    await this.persist(open, await open());
    desk.log.info(
      { transport: "appToken" in environment.transport ? "socket" : "http", port: environment.port },
      "ready",
    );
  }

  /** Resolves once all that has been asked, and all that is due, is done. For a clock that is moved by hand. */
  async settle(): Promise<void> {
    await this.reception.idle();
    await this.schedule.settle();
  }

  /** The longest that the thread that answers Slack has been held since this was last asked, in milliseconds. */
  longestHold(): Promise<number> {
    return this.reception.longestHold();
  }

  /** Stops taking requests, lets what is underway finish, and leaves the rest in the store for the next start. */
  async stop(): Promise<void> {
    this.desk.interrupt();
    for (const companion of this.companions) companion.stop();
    await this.reception.stop();
    await this.schedule.stop();
    await this.reception.close();
  }

  private startChores(): void {
    const { schedule, workspace, homes, reception } = this;
    const members = new Members(workspace);
    const sender = new Sender(workspace);
    const hearing = schedule.add("hearing", async () => noteHearing(this.desk, reception.isOpen));
    reception.events.on("changed", () => void hearing.wake());
    schedule.add("members", async () => this.identity && members.match(this.identity));
    schedule.add("outbox", () => deliverDue(this.desk, sender, "quick"));
    schedule.add("workbooks", () => deliverDue(this.desk, sender, "slow"));
    schedule.add("forecasts", async () => {
      if (readsAside(this.desk))
        await keepLearning(this.desk, (date) => LONG_READS.read(this.desk, "learn", date));
    });
    schedule.add("homes", () => homes.refresh());
    for (const companion of this.companions) companion.join(schedule);
    schedule.start();
  }

  private async identify(): Promise<void> {
    const { desk, environment, reception, workspace } = this;
    const identity = await workspace.client.auth.test();
    listen(createApp(environment, identity, reception, desk.log), workspace, this.homes);
    this.identity = identity;
    await reception.admit();
  }

  /** Gives the reason if Slack could not be reached. Only a token that is plainly wrong ends the start. */
  private async attempt(token: string, call: () => Promise<void>): Promise<Failure | null> {
    try {
      await call();
      return null;
    } catch (error) {
      const failure = failureOf(error);
      if (!failure) throw error;
      if (failure.kind === "setup")
        throw new InputError(`Slack refused ${token} (${failure.code}). ${failure.fix}`);
      this.desk.log.warn({ code: failure.code, fix: failure.fix }, "Slack cannot be reached; trying again");
      return failure;
    }
  }

  /** Repeats an attempt whose first try has failed. */
  private async persist(attempt: () => Promise<Failure | null>, first: Failure | null): Promise<void> {
    for (let failures = 1, failure = first; failure; failures++, failure = await attempt())
      await pause(pauseAfter(failures, failure), undefined, { signal: this.desk.stopping });
  }
}
