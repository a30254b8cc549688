import { once } from "node:events";
import type { RequestListener, Server } from "node:http";
import { monitorEventLoopDelay } from "node:perf_hooks";
import type { MessagePort } from "node:worker_threads";
import { type App, HTTPReceiver, type ReceiverEvent } from "@slack/bolt";
import type { Logger } from "pino";
import { CannotListen } from "../../desk/running/listen.ts";
import { createLog } from "../../desk/running/log.ts";
import { Network, type Proxies } from "../../desk/running/network.ts";
import { MINUTE } from "../../domain/time.ts";
import { Client, slackLogger } from "../client.ts";
import type { Environment } from "../environment.ts";
import { type Failure, failureOf } from "../failure.ts";
import { startServer } from "../server.ts";
import { Socket } from "../socket.ts";
import { type Answer, answerLate, type Envelope, holdingAnswer, senderOf } from "./late.ts";
import { line, type Remote } from "./line.ts";
import { Tray } from "./tray.ts";

/** Slack takes a private reply for this long. After it, a request or a tap would no longer be true either. */
const WORTH_DOING_FOR = 30 * MINUTE;

export interface Briefing {
  port: MessagePort;
  environment: Omit<Environment, "network">;
  proxies: Proxies;
  /** The tray's folder. */
  tray: string;
  /** In milliseconds: how long the desk has to acknowledge something itself. */
  patience: number;
}

/** What the receptionist may ask of the desk's thread. */
export interface BackOffice {
  /** Resolves when its handler has ended. Before that, the handler calls `acknowledge` with `id`. */
  handle(id: number, envelope: Envelope): Promise<void>;
  /** Something that they sent at `at` was acknowledged, and can no longer be done. */
  apologize(user: string, at: number): void;
  health(): { ok: boolean };
  connected(isOpen: boolean): void;
  log(line: string): void;
}

/** The thread's one task for each bot. It lasts until the bot has stopped. */
export async function attend(briefing: Briefing): Promise<void> {
  new Receptionist(briefing);
  await once(briefing.port, "close");
}

/** A call to the desk fails only once the bot has stopped, and there is then nobody to tell. */
function hasLeft(): void {}

/**
 * Takes all that Slack sends, on a thread that does no desk work. It leaves the acknowledgment to the desk, which gives it
 * once the change is saved. If the desk is busy for too long, it saves the envelope in the tray and acknowledges that.
 */
export class Receptionist {
  private readonly desk: Remote<BackOffice>;
  private readonly environment: Environment;
  private readonly log: Logger;
  private readonly client: Client;
  private readonly tray: Tray;
  private readonly patience: number;
  private readonly transport: Socket | HTTPReceiver;
  private readonly stopping = new AbortController();
  private readonly delay = monitorEventLoopDelay({ resolution: 20 });
  /** How to acknowledge each envelope that the desk has in hand. */
  private readonly inHand = new Map<number, (answer: Answer) => Promise<void>>();
  private handed = 0;
  private server: Server | undefined;
  private events: RequestListener | undefined;

  constructor({ port, environment, proxies, tray, patience }: Briefing) {
    this.desk = line<BackOffice>(port, this);
    this.environment = { ...environment, network: new Network(proxies) };
    this.log = createLog({ write: (text) => void this.desk.log(text).catch(hasLeft) });
    this.client = new Client(this.environment, { log: this.log });
    this.tray = new Tray(tray, environment.botToken);
    this.patience = patience;
    const { transport } = environment;
    // A receiver asks nothing else of its app.
    const app = { processEvent: (event: ReceiverEvent) => this.receive(event) } as App;
    if ("appToken" in transport) {
      const socket = new Socket(this.environment, transport.appToken, this.log);
      socket.receiver.init(app);
      socket.onChange(() => void this.desk.connected(socket.isOpen).catch(hasLeft));
      this.transport = socket;
    } else {
      this.transport = new HTTPReceiver({ ...transport, logger: slackLogger(this.log) });
      this.transport.init(app);
    }
    this.delay.enable();
  }

  /** Starts the HTTP server, if there is a port. Gives the reason if it cannot. */
  async listen(): Promise<string | null> {
    const health: RequestListener = async (_request, response) => {
      const found = await this.desk.health().catch(() => ({ ok: false }));
      response
        .writeHead(found.ok ? 200 : 503, { "content-type": "application/json" })
        .end(JSON.stringify(found));
    };
    try {
      this.server = await startServer(this.environment, { health, events: () => this.events });
      return null;
    } catch (error) {
      if (error instanceof CannotListen) return error.message;
      throw error;
    }
  }

  /** The desk's handlers are ready. Over HTTP, that is all that Slack's requests wait for. */
  async admit(): Promise<void> {
    if (this.transport instanceof Socket) return;
    this.events = this.transport.requestListener;
    await this.desk.connected(true);
  }

  /** Hands over what the last run left in the tray. */
  async resume(): Promise<void> {
    for (const { name, at, user, body } of await this.tray.contents()) {
      if (body && Date.now() - at < WORTH_DOING_FOR) {
        this.log.info({ user }, "taking up what was acknowledged before the last stop");
        const handled = this.hand(body, (answer) => this.finishLate(name, body, answer));
        void handled.then(() => this.discard(name), hasLeft);
      } else {
        if (user) await this.desk.apologize(user, at);
        await this.discard(name);
      }
    }
  }

  /** One try at opening the socket, if there is one. After a try that works, it is kept open. */
  async open(): Promise<Failure | null> {
    const { transport } = this;
    if (transport instanceof HTTPReceiver) return null;
    try {
      await transport.open();
    } catch (error) {
      const failure = failureOf(error);
      if (failure) return failure;
      throw error;
    }
    void transport.keepOpen(this.stopping.signal);
    return null;
  }

  async acknowledge(id: number, answer: Answer): Promise<void> {
    const acknowledge = this.inHand.get(id);
    this.inHand.delete(id);
    await acknowledge?.(answer);
  }

  /** The longest that this thread has been held since it was last asked, in milliseconds. */
  longestHold(): number {
    const longest = this.delay.max / 1e6;
    this.delay.reset();
    return longest;
  }

  async stopTaking(): Promise<void> {
    this.stopping.abort();
    this.server?.close();
    if (this.transport instanceof Socket) await this.transport.close();
  }

  leave(): void {
    this.server?.closeAllConnections();
    this.delay.disable();
  }

  private async receive({ body, ack }: ReceiverEvent): Promise<void> {
    let kept: Promise<string | null> | undefined;
    const timer = setTimeout(() => {
      kept = this.putOff(body, ack);
    }, this.patience);
    await this.hand(body, async (answer) => {
      clearTimeout(timer);
      const name = await kept;
      await (name ? this.finishLate(name, body, answer) : ack(answer));
    }).finally(() => clearTimeout(timer));
    // For an envelope that no handler wanted.
    const name = await kept;
    if (name) await this.discard(name);
  }

  private async hand(envelope: Envelope, acknowledge: (answer: Answer) => Promise<void>): Promise<void> {
    const id = this.handed++;
    this.inHand.set(id, acknowledge);
    await this.desk.handle(id, envelope);
    this.inHand.delete(id);
  }

  /** Gives its name in the tray. What could not be kept is not acknowledged, since a kill would lose it. */
  private async putOff(envelope: Envelope, ack: ReceiverEvent["ack"]): Promise<string | null> {
    const user = senderOf(envelope);
    let name: string | null = null;
    try {
      name = await this.tray.keep(user, envelope);
      await ack(holdingAnswer(envelope));
      this.log.warn({ user }, "the desk is busy, so someone was asked to wait");
    } catch (error) {
      this.log.error({ err: error, user }, "the desk is busy, and someone could not be asked to wait");
    }
    return name;
  }

  private async finishLate(name: string, envelope: Envelope, answer: Answer): Promise<void> {
    await this.discard(name);
    await answerLate(this.client, this.environment, envelope, answer).catch((error) =>
      this.log.warn({ code: failureOf(error)?.code }, "a late answer could not be shown"),
    );
  }

  private discard(name: string): Promise<void> {
    return this.tray
      .remove(name)
      .catch((error) => this.log.error({ err: error }, "the tray cannot be emptied"));
  }
}
