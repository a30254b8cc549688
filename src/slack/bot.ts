import type { Server } from "node:http";
import { setTimeout as pause } from "node:timers/promises";
import { App, HTTPReceiver, SocketModeReceiver } from "@slack/bolt";
import type { AuthTestResponse, WebClient } from "@slack/web-api";
import { demandOn } from "../desk/demand/demand.ts";
import type { Desk } from "../desk/desk.ts";
import { Schedule } from "../desk/schedule.ts";
import { serviceDay } from "../domain/calendar.ts";
import { InputError } from "../domain/errors.ts";
import { clientOptions, createClient, slackLogger } from "./client.ts";
import type { Environment } from "./environment.ts";
import { failureOf, MENDS } from "./failure.ts";
import { Homes } from "./homes.ts";
import { listen } from "./listen.ts";
import { Members } from "./members.ts";
import { Sender } from "./outbox/sender.ts";
import { Recent } from "./recent.ts";
import { startServer } from "./server.ts";
import type { Workspace } from "./workspace.ts";

/** In milliseconds, between tries to reach Slack. */
const LONGEST_PAUSE = 30_000;

/** The running bot: the schedule, the outbox's sender, and Bolt. */
export class Bot {
  private readonly schedule: Schedule;
  private readonly client: WebClient;
  private readonly receiver: SocketModeReceiver | HTTPReceiver;
  private app: App | undefined;
  private server: Server | undefined;
  private handlersDone: (() => Promise<unknown>) | undefined;

  constructor(
    private readonly desk: Desk,
    private readonly environment: Environment,
  ) {
    const { transport, apiUrl: slackApiUrl } = environment;
    const logger = slackLogger(desk.log);
    this.schedule = new Schedule(desk);
    this.client = createClient(environment, desk.log);
    // The socket's own client must keep retrying, or one failed reconnection would leave the bot deaf.
    const installerOptions = {
      clientOptions: { slackApiUrl, retryConfig: { forever: true, maxTimeout: LONGEST_PAUSE } },
    };
    this.receiver =
      "appToken" in transport
        ? new SocketModeReceiver({ ...transport, logger, installerOptions })
        : new HTTPReceiver({ ...transport, logger });
  }

  /** Resolves once Slack is connected. While it cannot be reached, the schedule runs and messages wait. */
  async start(): Promise<void> {
    const { desk, environment, client, schedule, receiver } = this;
    const workspace: Workspace = {
      desk,
      client,
      environment,
      dispatching: schedule.dispatching,
      kept: { answers: new Recent(200), texts: new Recent(20) },
    };
    const members = new Members(workspace);
    const sender = new Sender(workspace);
    const homes = new Homes(workspace);
    schedule.add("members", () => members.match());
    schedule.add("outbox", () => sender.sendDue());
    schedule.add("homes", () => homes.refresh());

    const connect = ({ team_id = "", bot_id: botId, user_id: botUserId }: AuthTestResponse): void => {
      const authorize = async () => ({ botToken: environment.botToken, botId, botUserId });
      this.app = new App({
        authorize,
        receiver,
        logger: slackLogger(desk.log),
        clientOptions: clientOptions(environment),
        convoStore: false,
      });
      this.handlersDone = listen(this.app, workspace, homes, team_id);
    };
    // The first forecast reads every stored day, so it is made before anyone can be kept waiting.
    demandOn(desk, serviceDay(desk.settings, desk.now()));
    let identity = await this.identify();
    if (identity) connect(identity);
    desk.stopping.throwIfAborted();
    this.server = await startServer(desk, environment, () =>
      this.app && receiver instanceof HTTPReceiver ? receiver.requestListener : undefined,
    );
    schedule.start();
    for (let tries = 0; !identity; tries++) {
      await pause(Math.min(LONGEST_PAUSE, 1000 * 2 ** tries), undefined, { signal: desk.stopping });
      identity = await this.identify();
      if (identity) connect(identity);
    }
    if (receiver instanceof SocketModeReceiver)
      await receiver.start().catch((error) => refusedToken("SLACK_APP_TOKEN", error));
    desk.log.info(
      { transport: receiver instanceof HTTPReceiver ? "http" : "socket", port: environment.port },
      "ready",
    );
  }

  /** Resolves once all that has been asked, and all that is due, is done. For a clock that is moved by hand. */
  async settle(): Promise<void> {
    await this.handlersDone?.();
    await this.schedule.settle();
  }

  /** Stops taking requests, lets what is under way finish, and leaves the rest in the store for the next start. */
  async stop(): Promise<void> {
    this.server?.close();
    if (this.receiver instanceof SocketModeReceiver) await this.receiver.stop();
    await this.schedule.stop();
    await this.handlersDone?.();
    this.server?.closeAllConnections();
  }

  /** Null while Slack cannot be reached. */
  private async identify(): Promise<AuthTestResponse | null> {
    try {
      return await this.client.auth.test();
    } catch (error) {
      const failure = failureOf(error);
      if (failure?.kind !== "busy" && failure?.kind !== "unsure") refusedToken("SLACK_BOT_TOKEN", error);
      this.desk.log.warn({ code: failure.code }, "Slack cannot be reached; trying again");
      return null;
    }
  }
}

function refusedToken(name: string, error: unknown): never {
  const code = failureOf(error)?.code;
  throw code
    ? new InputError(`Slack refused ${name} (${code}). ${MENDS[code] ?? "Run interpreter-desk doctor."}`)
    : error;
}
