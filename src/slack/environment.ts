import { InputError, type Problem } from "../domain/errors.ts";
import { Network } from "./network.ts";

/** How to reach Slack, and who the managers are. Everything else is a setting in the database. */
export interface Environment {
  botToken: string;
  /** Socket Mode, or else HTTP. */
  transport: { appToken: string } | { signingSecret: string };
  /** For `/health`, and in HTTP mode for Slack's requests. */
  port: number | undefined;
  host: string | undefined;
  channel: string;
  managers: string[];
  apiUrl: string;
  network: Network;
}

const SLACK_API = "https://slack.com/api/";
const USUAL_PORT = 3000;

export function readEnvironment(env: NodeJS.ProcessEnv): Environment {
  const problems: Problem[] = [];
  const optional = (name: string, isRight: (value: string) => boolean, fix: string): string | undefined => {
    const value = env[name]?.trim() || undefined;
    // The value is not repeated, since it may be a secret in the wrong place.
    if (value !== undefined && !isRight(value)) problems.push({ message: `${name} is not valid. ${fix}` });
    return value;
  };
  const required = (name: string, isRight: (value: string) => boolean, fix: string): string => {
    const value = optional(name, isRight, fix);
    if (value === undefined) problems.push({ message: `${name} is not set. ${fix}` });
    return value ?? "";
  };
  const idsIn = (list: string): string[] => list.split(/[\s,;]+/).filter(Boolean);

  const botToken = required(
    "SLACK_BOT_TOKEN",
    (token) => !token.startsWith("xapp-"),
    "Use the app's Bot User OAuth Token, which begins with xoxb-.",
  );
  const appToken = optional(
    "SLACK_APP_TOKEN",
    (token) => !token.startsWith("xoxb-"),
    "Use an app-level token, which begins with xapp-.",
  );
  const signingSecret = env.SLACK_SIGNING_SECRET?.trim() ?? "";
  if (!appToken && !signingSecret) {
    problems.push({
      message: "SLACK_APP_TOKEN is not set. Set it for Socket Mode, or set SLACK_SIGNING_SECRET for HTTP.",
    });
  }
  const channel = required(
    "DESK_CHANNEL",
    (id) => /^[CG][A-Z0-9_]+$/.test(id),
    "Use the ID of the managers' channel, such as C0123ABCD, not its name.",
  );
  const managers = required(
    "DESK_MANAGERS",
    (list) => idsIn(list).length > 0 && idsIn(list).every((id) => /^[UW][A-Z0-9_]+$/.test(id)),
    "List the managers' member IDs, such as U0123ABCD, separated by commas.",
  );
  const port = optional(
    "PORT",
    (text) => /^\d+$/.test(text) && Number(text) < 2 ** 16,
    "Use a number up to 65535.",
  );
  const apiUrl = optional(
    "SLACK_API_URL",
    isWebAddress,
    "Use a full URL, or leave it out to use Slack itself.",
  );
  // As with curl, the lowercase name wins, and an address may leave out its http://.
  const spelled = (name: string): string => (env[name.toLowerCase()]?.trim() ? name.toLowerCase() : name);
  const whole = (address: string): string => (address.includes("://") ? address : `http://${address}`);
  const proxy = (name: string): string => {
    const address = optional(
      spelled(name),
      (text) => isWebAddress(whole(text)),
      "Use the proxy's address, such as http://proxy.example.org:8080.",
    );
    return address ? whole(address) : "";
  };
  const proxies = {
    httpProxy: proxy("HTTP_PROXY"),
    httpsProxy: proxy("HTTPS_PROXY"),
    noProxy: env[spelled("NO_PROXY")] ?? "",
  };
  if (problems.length > 0)
    throw new InputError(
      "Slack is not set up. Copy .env.example to .env and fill it in, as docs/setup.md shows.",
      problems,
    );

  return {
    botToken,
    transport: appToken ? { appToken } : { signingSecret },
    port: port ? Number(port) : appToken ? undefined : USUAL_PORT,
    host: env.DESK_HOST?.trim() || undefined,
    channel,
    managers: idsIn(managers),
    apiUrl: (apiUrl ?? SLACK_API).replace(/\/?$/, "/"),
    network: new Network(proxies),
  };
}

function isWebAddress(text: string): boolean {
  return /^https?:\/\//.test(text) && URL.canParse(text);
}
