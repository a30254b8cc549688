import { App, type Receiver } from "@slack/bolt";
import type { AuthTestResponse } from "@slack/web-api";
import type { Logger } from "pino";
import { clientOptions, slackLogger } from "./client.ts";
import type { Environment } from "./environment.ts";

/** Who the bot is, and where it is installed. */
export type Identity = Pick<
  AuthTestResponse,
  "team_id" | "enterprise_id" | "is_enterprise_install" | "bot_id" | "user_id"
>;

/** Where each kind of payload says who sent it. */
interface Sent {
  command?: string;
  team_id?: string;
  enterprise_id?: string;
  team?: { id: string; enterprise_id?: string } | null;
  enterprise?: { id: string } | null;
  user?: { team_id?: string; enterprise_id?: string };
}

/** Bolt, for the hospital's own people only. */
export function createApp(
  environment: Environment,
  identity: Identity,
  receiver: Receiver,
  log?: Logger,
): App {
  const { bot_id: botId, user_id: botUserId } = identity;
  const app = new App({
    authorize: async () => ({ botToken: environment.botToken, botId, botUserId }),
    receiver,
    logger: slackLogger(log),
    clientOptions: clientOptions(environment),
    convoStore: false,
  });
  app.use(async ({ body, next, ...rest }) => {
    const sent = body as Sent;
    if (isOurs(identity, sent)) return next();
    log?.warn("a request from another organization was refused");
    const { ack } = rest as { ack?: (text?: string) => Promise<void> };
    await ack?.(sent.command && "This interpreter desk serves only its own hospital's Slack.");
  });
  return app;
}

/** On Enterprise Grid, a person may come from any workspace of the organization, and another one next time. */
function isOurs({ team_id, enterprise_id }: Identity, sent: Sent): boolean {
  const team = sent.user?.team_id ?? sent.team_id ?? sent.team?.id;
  const organization =
    sent.user?.enterprise_id ?? sent.enterprise_id ?? sent.enterprise?.id ?? sent.team?.enterprise_id;
  return (Boolean(team_id) && team === team_id) || (Boolean(enterprise_id) && organization === enterprise_id);
}
