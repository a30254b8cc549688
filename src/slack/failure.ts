import {
  WebAPIHTTPError,
  WebAPIPlatformError,
  WebAPIRateLimitedError,
  WebAPIRequestError,
} from "@slack/web-api";
import { proxyTroubleIn } from "../desk/running/proxy.ts";

/**
 * What a failed call to Slack means for its caller.
 * - `busy`: not done, and no other call would be either; wait, and try again.
 * - `unsure`: it may have been done, so look before trying again.
 * - `content`: Slack will not take these blocks.
 * - `setup`: nothing will work until someone fixes the installation.
 * - `channel`: the same, for one conversation.
 * - `barred`: a rule that a Slack admin can lift stops this call, and perhaps no other.
 * - `refused`: anything else that Slack has said no to, and will again.
 */
export interface Failure {
  kind: "busy" | "unsure" | "content" | "setup" | "channel" | "barred" | "refused";
  code: string;
  /** How long Slack asked us to wait, in milliseconds. */
  pause?: number;
  /** For whoever runs the bot. */
  fix?: string;
}

const CHECK_NETWORK =
  "Check that this machine, or the proxy in HTTPS_PROXY, can reach the hosts in docs/setup.md. If SLACK_API_URL is set, check that too.";
const ALLOW_SLACK = "Ask whoever runs the proxy or the network filter to allow the hosts in docs/setup.md.";
const TRUST_CERTIFICATE =
  "If the hospital's network inspects TLS, set NODE_EXTRA_CA_CERTS to a file with its root certificate.";

const KNOWN: [kind: Failure["kind"], codes: string, fix?: string][] = [
  ["busy", "ratelimited rate_limited service_unavailable team_added_to_org org_login_required"],
  [
    "busy",
    "accesslimited",
    "Slack takes no calls from this network. Ask a Slack admin to allow the server's public IP address.",
  ],
  ["unsure", "fatal_error internal_error request_timeout"],
  [
    "content",
    "invalid_blocks invalid_blocks_format invalid_arguments msg_blocks_too_long msg_too_long view_too_large",
  ],
  [
    "setup",
    "invalid_auth not_authed token_revoked token_expired account_inactive not_allowed_token_type",
    "Copy the token from the app's pages at api.slack.com/apps again. If the app was removed, reinstall it. If it allows only some IP addresses, add this server's.",
  ],
  ["refused", "link_disabled", "Turn on Socket Mode in the app's settings at api.slack.com/apps."],
  [
    "refused",
    "too_many_websockets",
    "Slack allows an app 10 connections. Stop whatever else is using SLACK_APP_TOKEN.",
  ],
  ["setup", "missing_scope", "Paste manifest.yml into the app's App Manifest page, and reinstall the app."],
  [
    "channel",
    "channel_not_found not_in_channel",
    "Check that DESK_CHANNEL is the channel's ID, and type /invite @Interpreter Desk in that channel.",
  ],
  ["channel", "is_archived", "Unarchive the channel, or set DESK_CHANNEL to another channel."],
  [
    "barred",
    "team_access_not_granted",
    "The app has no access to that workspace. Ask a Slack admin to add the app to it.",
  ],
  [
    "barred",
    "restricted_action restricted_action_read_only_channel restricted_action_thread_only_channel ekm_access_denied access_denied app_access_restricted enterprise_is_restricted no_permission two_factor_setup_required",
    "A policy of this Slack workspace blocks it. Ask a Slack admin to allow the app.",
  ],
  [
    "refused",
    "file_uploads_disabled file_uploads_except_images_disabled file_type_not_allowed blocked_file_type storage_limit_reached",
    "This Slack workspace does not allow the file. Ask a Slack admin to allow it, or use interpreter-desk export on the server.",
  ],
  [
    "barred",
    "messages_tab_disabled not_enabled",
    "Turn on the Home and Messages tabs on the app's App Home page at api.slack.com/apps.",
  ],
];

/** A failure of one of the few calls that the Web API client does not make. */
export class CallFailed extends Error {
  constructor(readonly failure: Failure) {
    super(failure.code);
  }
}

/** Null for an error that is not Slack's. */
export function failureOf(error: unknown): Failure | null {
  if (error instanceof CallFailed) return error.failure;
  if (error instanceof WebAPIRateLimitedError) return rateLimited(error.retryAfter);
  if (error instanceof WebAPIHTTPError) return failureWithStatus(error.statusCode);
  if (error instanceof WebAPIRequestError) return unreachable(error.original);
  if (!(error instanceof WebAPIPlatformError)) return null;
  // A limit can also come as an ordinary refusal, with the same Retry-After.
  const seconds = error.data.response_metadata?.retryAfter;
  const failure = failureNamed(error.data.error);
  return seconds !== undefined && failure.kind === "busy" ? rateLimited(seconds) : failure;
}

export function rateLimited(seconds: number): Failure {
  return { kind: "busy", code: "rate_limited", pause: 1000 * Math.max(1, seconds) };
}

export function failureNamed(code: string): Failure {
  // The client takes any body that is not JSON for Slack's error, a network filter's page included.
  if (typeof code !== "string" || !/^[a-z][a-z0-9_]*$/.test(code))
    return unanswered("a reply that is not Slack's");
  const [kind = "refused", , fix] = KNOWN.find(([, codes]) => codes.split(" ").includes(code)) ?? [];
  return { kind, code, fix };
}

/** For an HTTP status that is neither a success nor a rate limit. Slack's own refusals of a call come with a 200. */
export function failureWithStatus(status: number): Failure {
  return status === 403
    ? { kind: "busy", code: "a proxy or a filter forbids it: HTTP 403", fix: ALLOW_SLACK }
    : unanswered(`HTTP ${status}`);
}

function unanswered(code: string): Failure {
  return { kind: "unsure", code, fix: CHECK_NETWORK };
}

export function unreachable(error: unknown): Failure {
  if (error instanceof CallFailed) return error.failure;
  const proxy = proxyTroubleIn(error);
  if (proxy) return { kind: "busy", code: proxy.message, fix: proxy.fix };
  const cause = (error as { cause?: { code?: unknown } } | undefined)?.cause?.code;
  if (typeof cause !== "string") return unanswered("no answer from Slack");
  const failure = unanswered(`no answer from Slack: ${cause}`);
  return /CERT|UNABLE_TO_VERIFY/.test(cause) ? { ...failure, fix: TRUST_CERTIFICATE } : failure;
}

/** Whether the same call may well work later, with nothing changed in the bot or its app. */
export function isPassing({ kind }: Failure): boolean {
  return kind === "busy" || kind === "unsure";
}
