import { Network, proxiesIn } from "../desk/running/network.ts";
import { isWebAddress, Variables } from "../desk/running/variables.ts";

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
  const variables = new Variables(env);
  const idsIn = (list: string): string[] => list.split(/[\s,;]+/).filter(Boolean);

  const botToken = variables.required(
    "SLACK_BOT_TOKEN",
    (token) => !token.startsWith("xapp-"),
    "Use the app's Bot User OAuth Token, which begins with xoxb-.",
  );
  const appToken = variables.optional(
    "SLACK_APP_TOKEN",
    (token) => !token.startsWith("xoxb-"),
    "Use an app-level token, which begins with xapp-.",
  );
  const signingSecret = env.SLACK_SIGNING_SECRET?.trim() ?? "";
  if (!appToken && !signingSecret)
    variables.refuse(
      "SLACK_APP_TOKEN is not set. Set it for Socket Mode, or set SLACK_SIGNING_SECRET for HTTP.",
    );
  const channel = variables.required(
    "DESK_CHANNEL",
    (id) => /^[CG][A-Z0-9_]+$/.test(id),
    "Use the ID of the managers' channel, such as C0123ABCD, not its name.",
  );
  const managers = variables.required(
    "DESK_MANAGERS",
    (list) => idsIn(list).length > 0 && idsIn(list).every((id) => /^[UW][A-Z0-9_]+$/.test(id)),
    "List the managers' member IDs, such as U0123ABCD, separated by commas.",
  );
  const port = variables.optional(
    "PORT",
    (text) => /^\d+$/.test(text) && Number(text) < 2 ** 16,
    "Use a number up to 65535.",
  );
  const apiUrl = variables.optional(
    "SLACK_API_URL",
    isWebAddress,
    "Use a full URL, or leave it out to use Slack itself.",
  );
  const proxies = proxiesIn(variables);
  variables.finish("Slack is not set up. Copy .env.example to .env and fill it in, as docs/setup.md shows.");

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
