import { LogLevel, type Logger as SlackLogger, WebClient, type WebClientOptions } from "@slack/web-api";
import type { Logger } from "pino";
import type { Environment } from "./environment.ts";

/** In milliseconds, for any one call. The outbox holds a letter for longer than this. */
export const CALL_TIMEOUT = 8000;

/** The client never retries: a repeated post could arrive twice, so only the outbox may decide on one. */
export function clientOptions({ apiUrl }: Environment): WebClientOptions {
  return {
    slackApiUrl: apiUrl,
    timeout: CALL_TIMEOUT,
    retryConfig: { retries: 0 },
    rejectRateLimitedCalls: true,
  };
}

export function createClient(
  environment: Environment,
  log?: Logger,
  token: string = environment.botToken,
): WebClient {
  return new WebClient(token, { ...clientOptions(environment), logger: slackLogger(log) });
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
