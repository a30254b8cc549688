import {
  LogLevel,
  type Logger as SlackLogger,
  type WebAPICallResult,
  WebClient,
  type WebClientOptions,
} from "@slack/web-api";
import type { Logger } from "pino";
import { Cooldown } from "../desk/running/cooldown.ts";
import type { Clock } from "../domain/time.ts";
import type { Environment } from "./environment.ts";
import { CallFailed, failureOf, rateLimited } from "./failure.ts";

/** In milliseconds, for any one call. The outbox holds a notice for longer than this. */
export const CALL_TIMEOUT = 8000;

/** In milliseconds. An update that overtook a form's acknowledgment would be overwritten by it. */
export const ACK_TRAVELS = 300;

/** The client never retries: a repeated post could arrive twice, so only the outbox may decide on one. */
export function clientOptions({ apiUrl, network }: Environment): WebClientOptions {
  return {
    slackApiUrl: apiUrl,
    async fetch(url, request) {
      const response = await network.fetch(url, request);
      // A proxy's own limit may name no time, and the library has no kind of error for that.
      if (response.status !== 429 || /^\d/.test(response.headers.get("retry-after") ?? "")) return response;
      await response.body?.cancel();
      throw new CallFailed(rateLimited(1));
    },
    timeout: CALL_TIMEOUT,
    retryConfig: { retries: 0 },
    rejectRateLimitedCalls: true,
  };
}

/** Slack limits each method separately. A paused method fails here, without a call, and the others go on. */
export class Client extends WebClient {
  /** By method, or by channel for posts. */
  private readonly pauses = new Map<string, Cooldown>();
  private readonly now: Clock;
  private lastPostedTo: string | undefined;

  constructor(environment: Environment, { log, now = Date.now }: { log?: Logger; now?: Clock } = {}) {
    super(environment.botToken, { ...clientOptions(environment), logger: slackLogger(log) });
    this.now = now;
  }

  override async apiCall(method: string, options?: Record<string, unknown>): Promise<WebAPICallResult> {
    const channel = method === "chat.postMessage" ? String(options?.channel) : undefined;
    const left = Math.max(this.pauseOf(method).left, channel ? this.pauseOf(channel).left : 0);
    if (left > 0) throw new CallFailed({ kind: "busy", code: "rate_limited", pause: left });
    try {
      const result = await super.apiCall(method, options);
      this.lastPostedTo = channel ?? this.lastPostedTo;
      return result;
    } catch (error) {
      const pause = failureOf(error)?.pause;
      // Posts also have a limit per channel, and Slack does not say which limit was hit. Two in a row to one channel
      // point to the channel's, which must not hold up a job for someone else. A wrong guess costs one more call.
      if (pause) this.pauseOf(channel && channel === this.lastPostedTo ? channel : method).start(pause);
      throw error;
    }
  }

  private pauseOf(limit: string): Cooldown {
    const pause = this.pauses.get(limit) ?? new Cooldown(this.now);
    this.pauses.set(limit, pause);
    return pause;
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
