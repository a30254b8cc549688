import { readFileSync } from "node:fs";
import { parse } from "yaml";

export const TEAM = { id: "T0SANDBOX", domain: "sandbox" };
/** The organization, and another of its workspaces, once a test has put the workspace on Enterprise Grid. */
export const GRID = { id: "E0SANDBOX", sister: "T0SISTER" };
export const CHANNEL = { id: "C0MANAGERS", name: "interpreter-desk" };

const manifest = parse(readFileSync(new URL("../../../manifest.yml", import.meta.url), "utf8"));

/** The app as it would be installed from manifest.yml, so that the manifest is under test too. */
export const APP = {
  id: "A0SANDBOX",
  botId: "B0SANDBOX",
  userId: "U0BOT",
  name: manifest.features.bot_user.display_name as string,
  scopes: manifest.oauth_config.scopes.bot as string[],
  events: manifest.settings.event_subscriptions.bot_events as string[],
  commands: manifest.features.slash_commands as {
    command: string;
    description: string;
    usage_hint?: string;
    should_escape?: boolean;
  }[],
  botToken: "xoxb-sandbox",
  appToken: "xapp-sandbox",
  signingSecret: "sandbox-signing-secret",
};

let issued = 0;

/** An id in Slack's style: a letter for the kind of thing, then capitals and digits. */
export const newId = (kind: string) => kind + String(++issued).padStart(8, "0");
