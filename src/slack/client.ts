import {
  LogLevel,
  type Logger as SlackLogger,
  type WebAPICallResult,
  WebClient,
  type WebClientOptions,
} from "@slack/web-api";
import type { Logger } from "pino";
import { Cooldown } from "../desk/cooldown.ts";
import type { Clock } from "../domain/time.ts";
import type { Environment } from "./environment.ts";
import { CallFailed, failureOf } from "./failure.ts";

/** In milliseconds, for any one call. The outbox holds a notice for longer than this. */
export const CALL_TIMEOUT = 8000;

/** The client never retries: a repeated post could arrive twice, so only the outbox may decide on one. */
export function clientOptions({ apiUrl, network }: Environment): WebClientOptions {
  return {
    slackApiUrl: apiUrl,
    fetch: network.fetch,
    timeout: CALL_TIMEOUT,
    retryConfig: { retries: 0 },
    rejectRateLimitedCalls: true,
  };
}

/** Slack limits each method apart. One that it has paused fails here, without a call, and the rest go on. */
export class Client extends WebClient {
  private readonly pauses = new Map<string, Cooldown>();
  private readonly now: Clock;

  constructor(environment: Environment, { log, now = Date.now }: { log?: Logger; now?: Clock } = {}) {
    super(environment.botToken, { ...clientOptions(environment), logger: slackLogger(log) });
    this.now = now;
  }

  override async apiCall(method: string, options?: Record<string, unknown>): Promise<WebAPICallResult> {
    const paused = this.pauses.get(method) ?? new Cooldown(this.now);
    this.pauses.set(method, paused);
    if (paused.left > 0) throw new CallFailed({ kind: "busy", code: "rate_limited", pause: paused.left });
    try {
      return await super.apiCall(method, options);
    } catch (error) {
      const pause = failureOf(error)?.pause;
      if (pause) paused.start(pause);
      throw error;
    }
  }
}

/** Passes on the libraries' warnings and errors only: their lower levels log whole payloads. */
export function slackLogger(log?: Logger): SlackLogger {
  const ignore = (): void => {};
  return {
    debug: ignore,
    info: ignore,
    warn: (message) => log?.warn({ from: "slack" }, String(message)),
    error: (message) => log?.error({ from: "slack" }, String(message)),
    setLevel: ignore,
    setName: ignore,
    getLevel: () => LogLevel.WARN,
  };
}
