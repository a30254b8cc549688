import type { Server } from "node:http";
import { setTimeout as pause } from "node:timers/promises";
import { HTTPReceiver } from "@slack/bolt";
import { demandOn } from "../desk/demand/demand.ts";
import type { Desk } from "../desk/desk.ts";
import { deliverDue } from "../desk/notices/channel.ts";
import { type Companion, Schedule } from "../desk/schedule.ts";
import { noteHearing } from "../desk/upkeep/presence.ts";
import { serviceDay } from "../domain/calendar.ts";
import { InputError } from "../domain/errors.ts";
import { createApp, type Identity } from "./app.ts";
import { Client, slackLogger } from "./client.ts";
import type { Environment } from "./environment.ts";
import { type Failure, failureOf } from "./failure.ts";
import { Homes } from "./homes.ts";
import { listen } from "./listen.ts";
import { Members } from "./members.ts";
import { Sender } from "./outbox/sender.ts";
import { Recent } from "./recent.ts";
import { healthRoute, startServer } from "./server.ts";
import { pauseAfter, Socket } from "./socket.ts";
import type { Workspace } from "./workspace.ts";

/** The running bot: the schedule, the outbox's sender, and Bolt. */
export class Bot {
  private readonly schedule: Schedule;
  private readonly workspace: Workspace;
  private readonly transport: Socket | HTTPReceiver;
  private readonly homes: Homes;
  /** Known once Slack has been reached. */
  private identity: Identity | undefined;
  private server: Server | undefined;
  private handlersDone: (() => Promise<unknown>) | undefined;

  constructor(
    private readonly desk: Desk,
    private readonly environment: Environment,
    private readonly companions: readonly Companion[],
  ) {
    const { transport } = environment;
    this.schedule = new Schedule(desk);
    this.workspace = {
      desk,
      client: new Client(environment, desk),
      environment,

      kept: { answers: new Recent(200), texts: new Recent(20) },
    };
    this.homes = new Homes(this.workspace);
    this.transport =
      "appToken" in transport
        ? new Socket(environment, transport.appToken, desk.log)
        : new HTTPReceiver({ ...transport, logger: slackLogger(desk.log) });
  }

  /** Resolves once Slack is connected. While it cannot be reached, the schedule runs and messages wait. */
  async start(): Promise<void> {
    const { desk, environment, transport } = this;
    // The first forecast reads every stored day, so it is made before anyone can be kept waiting.
    demandOn(desk, serviceDay(desk.settings, desk.now()));
    const identify = (): Promise<Failure | null> => this.attempt("SLACK_BOT_TOKEN", () => this.identify());
    const failure = await identify();
    desk.stopping.throwIfAborted();
    this.server = await startServer(environment, {
      health: healthRoute(desk),
      events: () =>
        this.identity && transport instanceof HTTPReceiver ? transport.requestListener : undefined,
    });
    this.startChores();
    for (const companion of this.companions) await companion.start?.();

    await this.persist(identify, failure);
    if (transport instanceof Socket) {
      const open = (): Promise<Failure | null> => this.attempt("SLACK_APP_TOKEN", () => transport.open());
      desk.stopping.throwIfAborted();
      await this.persist(open, await open());
      void transport.keepOpen(desk.stopping);
    }
    desk.log.info(
      { transport: transport instanceof Socket ? "socket" : "http", port: environment.port },
      "ready",
    );
  }

  /** Resolves once all that has been asked, and all that is due, is done. For a clock that is moved by hand. */
  async settle(): Promise<void> {
    await this.handlersDone?.();
    await this.schedule.settle();
  }

  /** Stops taking requests, lets what is underway finish, and leaves the rest in the store for the next start. */
  async stop(): Promise<void> {
    this.desk.interrupt();
    this.server?.close();
    for (const companion of this.companions) companion.stop();
    if (this.transport instanceof Socket) await this.transport.close();
    await this.schedule.stop();
    await this.handlersDone?.();
    this.server?.closeAllConnections();
  }

  private startChores(): void {
    const { schedule, workspace, homes, transport } = this;
    const members = new Members(workspace);
    const sender = new Sender(workspace);
    const hearing = schedule.add("hearing", async () =>
      noteHearing(this.desk, transport instanceof Socket ? transport.isOpen : this.identity !== undefined),
    );
    if (transport instanceof Socket) transport.onChange(() => void hearing.wake());
    schedule.add("members", async () => this.identity && members.match(this.identity));
    schedule.add("outbox", () => deliverDue(this.desk, sender));
    schedule.add("homes", () => homes.refresh());
    for (const companion of this.companions) companion.join(schedule);
    schedule.start();
  }

  private async identify(): Promise<void> {
    const { desk, environment, transport, workspace } = this;
    const identity = await workspace.client.auth.test();
    const receiver = transport instanceof Socket ? transport.receiver : transport;
    this.handlersDone = listen(createApp(environment, identity, receiver, desk.log), workspace, this.homes);
    this.identity = identity;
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
