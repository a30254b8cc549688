import { setTimeout as pause } from "node:timers/promises";
import { SocketModeReceiver } from "@slack/bolt";
import type { Logger } from "pino";
import { CALL_TIMEOUT, clientOptions, slackLogger } from "./client.ts";
import type { Environment } from "./environment.ts";
import { CallFailed, failureOf } from "./failure.ts";

/** In milliseconds, between tries to reach Slack. */
const LONGEST_PAUSE = 30_000;
/** A connection that ends sooner than this counts as a failed try. */
const STEADY = 10_000;

export function pauseAfter(failures: number): number {
  return failures === 0 ? 0 : Math.min(LONGEST_PAUSE, 500 * 2 ** failures);
}

/**
 * The Socket Mode connection. The library's own reconnection is off: it waits forever on a socket that hangs,
 * and ends the process on some refusals.
 */
export class Socket {
  readonly receiver: SocketModeReceiver;
  isOpen = false;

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
    this.onChange((isOpen) => {
      this.isOpen = isOpen;
    });
  }

  onChange(listener: (isOpen: boolean) => void): void {
    this.receiver.client.on("connected", () => listener(true)).on("disconnected", () => listener(false));
  }

  /** One try, which ends with Slack's greeting. */
  async open(): Promise<void> {
    const { client } = this.receiver;
    let timer: NodeJS.Timeout | undefined;
    const startTimer = (): void => {
      timer = setTimeout(() => client.websocket?.disconnect(), CALL_TIMEOUT);
    };
    client.once("connecting", startTimer);
    try {
      await client.start();
    } catch (error) {
      if (failureOf(error)) throw error;
      throw new CallFailed({
        kind: "unsure",
        code: "its WebSocket did not open",
        fix: "Have the firewall or proxy allow WebSockets to the hosts in docs/setup.md, or use HTTP instead of Socket Mode.",
      });
    } finally {
      client.off("connecting", startTimer);
      clearTimeout(timer);
    }
  }

  /** Reconnects whenever the connection ends, until `stopping`. It never rejects. */
  async keepOpen(stopping: AbortSignal): Promise<void> {
    for (let failures = 0; !stopping.aborted; failures++) {
      try {
        await pause(pauseAfter(failures), undefined, { signal: stopping });
        if (!this.isOpen) await this.open();
        const openedAt = performance.now();
        if (this.isOpen) await new Promise((ended) => this.receiver.client.once("disconnected", ended));
        if (performance.now() - openedAt > STEADY) failures = -1;
      } catch (error) {
        if (!stopping.aborted) this.log?.warn({ code: failureOf(error)?.code }, "Slack's socket is down");
      }
    }
  }

  async close(): Promise<void> {
    await this.receiver.stop();
  }
}
