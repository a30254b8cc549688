import {
  WebAPIHTTPError,
  WebAPIPlatformError,
  WebAPIRateLimitedError,
  WebAPIRequestError,
} from "@slack/web-api";

/**
 * What a failed call to Slack means for its caller.
 * - `busy`: not done; wait, and try again.
 * - `unsure`: it may have been done, so look before trying again.
 * - `content`: Slack will not take these blocks.
 * - `setup`: nothing will work until someone mends the installation.
 * - `refused`: anything else that Slack has said no to.
 */
export interface Failure {
  kind: "busy" | "unsure" | "content" | "setup" | "refused";
  code: string;
  /** How long Slack asked us to wait, in milliseconds. */
  pause?: number;
}

const NEW_TOKEN =
  "Copy the token from the app's pages at api.slack.com/apps again; reinstall the app if it was removed.";
const INVITE =
  "Check that DESK_CHANNEL is the channel's id, and type /invite @Interpreter Desk in that channel.";

export const MENDS: Record<string, string> = {
  invalid_auth: NEW_TOKEN,
  not_authed: NEW_TOKEN,
  token_revoked: NEW_TOKEN,
  token_expired: NEW_TOKEN,
  account_inactive: NEW_TOKEN,
  not_allowed_token_type: NEW_TOKEN,
  missing_scope: "Paste manifest.yml into the app's App Manifest page, and reinstall the app.",
  channel_not_found: INVITE,
  not_in_channel: INVITE,
  is_archived: "Unarchive the channel, or set DESK_CHANNEL to another.",
};

const CODES: Record<Exclude<Failure["kind"], "refused">, string[]> = {
  busy: ["ratelimited", "rate_limited", "service_unavailable"],
  unsure: ["fatal_error", "internal_error", "request_timeout"],
  content: [
    "invalid_blocks",
    "invalid_blocks_format",
    "invalid_arguments",
    "msg_blocks_too_long",
    "msg_too_long",
    "view_too_large",
  ],
  setup: Object.keys(MENDS).filter((code) => MENDS[code] === NEW_TOKEN || code === "missing_scope"),
};

/** A failure of one of the few calls that the Web API client does not make. */
export class CallFailed extends Error {
  constructor(readonly failure: Failure) {
    super(failure.code);
  }
}

/** Null for an error that is not Slack's. */
export function failureOf(error: unknown): Failure | null {
  if (error instanceof CallFailed) return error.failure;
  if (error instanceof WebAPIRateLimitedError)
    return { kind: "busy", code: "rate_limited", pause: 1000 * error.retryAfter };
  if (error instanceof WebAPIHTTPError) return { kind: "unsure", code: `HTTP ${error.statusCode}` };
  if (error instanceof WebAPIRequestError) return { kind: "unsure", code: "no answer from Slack" };
  return error instanceof WebAPIPlatformError ? failureNamed(error.data.error) : null;
}

export function failureNamed(code: string): Failure {
  const kinds = Object.keys(CODES) as (keyof typeof CODES)[];
  return { kind: kinds.find((kind) => CODES[kind].includes(code)) ?? "refused", code };
}
