import { setTimeout as pause } from "node:timers/promises";
import { SocketModeReceiver } from "@slack/bolt";
import type { Logger } from "pino";
import { z } from "zod";
import { CALL_TIMEOUT, clientOptions, slackLogger } from "./client.ts";
import type { Environment } from "./environment.ts";
import { CallFailed, type Failure, failureNamed, failureOf } from "./failure.ts";

/** In milliseconds, between tries to reach Slack. */
const LONGEST_PAUSE = 30_000;
/** A connection that ends sooner than this counts as a failed try. */
const STEADY = 10_000;
/** With these reasons, Slack goes on using a connection for some seconds, so that another can take over. */
const REFRESHES = ["warning", "refresh_requested"];

/** What Slack says about the connection itself. */
const CONTROL = z.object({ type: z.enum(["hello", "disconnect"]), reason: z.string().default("") });

const BLOCKED: Failure = {
  kind: "unsure",
  code: "its WebSocket did not open",
  fix: "Have the firewall or proxy allow WebSockets to the hosts in docs/setup.md, or use HTTP instead of Socket Mode.",
};

/** Never less than Slack asked for with the last failure. */
export function pauseAfter(failures: number, last?: Failure | null): number {
  return Math.max(last?.pause ?? 0, failures === 0 ? 0 : Math.min(LONGEST_PAUSE, 500 * 2 ** failures));
}

/**
 * The Socket Mode connection. The library's own reconnection is off: it waits forever on a socket that hangs,
 * ends the process on some refusals, and ignores Retry-After.
 */
export class Socket {
  readonly receiver: SocketModeReceiver;
  /** The WebSockets that Slack has greeted. There are two while one takes over from the other. */
  private readonly greeted = new Set<object>();
  /** The newest of them, until it ends or Slack asks for another. */
  private current: object | undefined;
  private onSpent = (): void => {};
  private readonly listeners: (() => void)[] = [];
  /** Why Slack sent the latest try away, if it said. */
  private dismissal: Failure | undefined;

  constructor(
    environment: Environment,
    appToken: string,
    private readonly log?: Logger,
  ) {
    this.receiver = new SocketModeReceiver({
      appToken,
      logger: slackLogger(log),
      autoReconnectEnabled: false,
      dispatcher: environment.network.dispatcher,
      installerOptions: { clientOptions: clientOptions(environment) },
    });
    const { client } = this.receiver;
    // With its reconnection off, the library would hang up at a refresh, so Slack's messages come here first.
    const library = client.listeners("ws_message");
    client
      .removeAllListeners("ws_message")
      .on("ws_message", (data: unknown, isBinary: boolean, connection: object) => {
        if (!this.heed(data, connection))
          for (const listener of library) listener(data, isBinary, connection);
      })
      .on("close", (connection: object) => this.forget(connection));
  }

  get isOpen(): boolean {
    return this.greeted.size > 0;
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** One try, which ends with Slack's greeting. A connection that is already open is left for Slack to close. */
  async open(): Promise<void> {
    const { client } = this.receiver;
    let timer: NodeJS.Timeout | undefined;
    const startTimer = (): void => {
      this.dismissal = undefined;
      timer = setTimeout(() => client.websocket?.disconnect(), CALL_TIMEOUT);
    };
    client.once("connecting", startTimer);
    try {
      await client.start();
    } catch (error) {
      throw failureOf(error) ? error : new CallFailed(this.dismissal ?? BLOCKED);
    } finally {
      client.off("connecting", startTimer);
      clearTimeout(timer);
    }
  }

  /** Opens another connection whenever one ends or is about to, until `stopping`. It never rejects. */
  async keepOpen(stopping: AbortSignal): Promise<void> {
    let failure: Failure | null = null;
    for (let failures = 0; !stopping.aborted; failures++) {
      try {
        await pause(pauseAfter(failures, failure), undefined, { signal: stopping });
        if (!this.current) await this.open();
        failure = null;
        const openedAt = performance.now();
        if (this.current)
          await new Promise<void>((resolve) => {
            this.onSpent = resolve;
          });
        if (performance.now() - openedAt > STEADY) failures = -1;
      } catch (error) {
        failure = failureOf(error);
        if (!stopping.aborted)
          this.log?.warn({ code: failure?.code, fix: failure?.fix }, "a socket to Slack could not be opened");
      }
    }
  }

  async close(): Promise<void> {
    await this.receiver.stop();
  }

  /** True for a refresh that is still to be made. */
  private heed(data: unknown, connection: object): boolean {
    const control = controlIn(data);
    if (!control) return false;
    if (control.type === "hello") {
      this.current = connection;
      this.greeted.add(connection);
      this.changed();
    } else if (REFRESHES.includes(control.reason)) {
      this.spend(connection);
      return !this.current;
    } else {
      this.dismissal = failureNamed(control.reason);
      const { code, fix } = this.dismissal;
      this.log?.warn({ code, fix }, "Slack ended the socket");
    }
    return false;
  }

  private forget(connection: object): void {
    this.spend(connection);
    if (this.greeted.delete(connection)) this.changed();
  }

  private spend(connection: object): void {
    if (connection !== this.current) return;
    this.current = undefined;
    this.onSpent();
  }

  private changed(): void {
    for (const listener of this.listeners) listener();
  }
}

function controlIn(data: unknown): z.infer<typeof CONTROL> | undefined {
  try {
    return CONTROL.safeParse(JSON.parse(String(data))).data;
  } catch {
    return undefined;
  }
}
