import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { type Check, check } from "../desk/upkeep/check.ts";
import { InputError } from "../domain/errors.ts";
import { without } from "../domain/lists.ts";
import { count, listed } from "../domain/wording.ts";
import { Client } from "./client.ts";
import { type Environment, readEnvironment } from "./environment.ts";
import { failureNamed, failureOf, isPassing } from "./failure.ts";
import { Socket } from "./socket.ts";

/** Slack's half of `doctor`. It only reads. */
export async function slackChecks(env: NodeJS.ProcessEnv, isBotRunning: boolean): Promise<Check[]> {
  let environment: Environment;
  try {
    environment = readEnvironment(env);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.problems.map(({ message }) => check("environment", message, ""));
  }
  const { transport, channel, managers, port } = environment;
  const client = new Client(environment);

  let granted: string[] | undefined;
  const token = await tried("bot token", "SLACK_BOT_TOKEN", async () => {
    const { team, response_metadata } = await client.auth.test();
    granted = response_metadata?.scopes;
    return `It works in the workspace ${team}.`;
  });
  if (token.status !== "ok") return [token];

  return [
    token,
    scopesCheck(granted),
    "appToken" in transport
      ? await tried("app token", "SLACK_APP_TOKEN", async () => {
          // Slack would share the running bot's clicks with a second socket, and that bot reports on its own.
          if (isBotRunning) await client.apps.connections.open({ token: transport.appToken });
          else {
            const socket = new Socket(environment, transport.appToken);
            await socket.open().finally(() => socket.close());
          }
          return isBotRunning ? "Slack accepts it." : "It works, and the WebSocket opens.";
        })
      : check(
          "transport",
          false,
          `The bot uses HTTP. Slack must be able to reach /slack/events on port ${port}, which only doctor --live tests.`,
        ),
    await tried("channel", `the channel ${channel}`, async () => {
      await client.conversations.history({ channel, limit: 1 });
      return `The bot is in ${channel}.`;
    }),
    await tried("managers", "an id in DESK_MANAGERS", async () => {
      const users = await Promise.all(managers.map(async (user) => (await client.users.info({ user })).user));
      const nameOf = (user: (typeof users)[number]): string => user?.real_name ?? user?.name ?? "";
      const gone = users.filter((user) => user?.deleted).map(nameOf);
      if (gone.length > 0)
        throw new InputError(`Slack has deactivated ${listed(gone)}. Change DESK_MANAGERS.`);
      return `Slack knows ${count(managers.length, "manager")}: ${listed(users.map(nameOf))}.`;
    }),
  ];
}

/** `work` returns what went well, or throws Slack's refusal or a finding of its own. */
export async function tried(name: string, what: string, work: () => Promise<string>): Promise<Check> {
  try {
    return check(name, false, await work());
  } catch (error) {
    if (error instanceof InputError) return check(name, error.message, "");
    const failure = failureOf(error);
    if (!failure) throw error;
    const trouble = isPassing(failure)
      ? `Slack cannot be reached (${failure.code}). ${failure.fix ?? "Try again in a few minutes."}`
      : `Slack refused ${what} (${failure.code}). ${failure.fix ?? "Check it against docs/setup.md, or ask a Slack admin what that code means here."}`;
    return check(name, trouble, "");
  }
}

function scopesCheck(granted: string[] | undefined): Check {
  if (!granted)
    return check(
      "scopes",
      "Slack did not list them. Compare the app's OAuth page with manifest.yml.",
      "",
      "warning",
    );
  // Read from the manifest, so that there is one list.
  const manifest = parse(readFileSync(new URL("../../manifest.yml", import.meta.url), "utf8"));
  const missing = without<string>(manifest.oauth_config.scopes.bot, granted);
  return check(
    "scopes",
    missing.length > 0 && `The app is missing ${listed(missing)}. ${failureNamed("missing_scope").fix}`,
    "The app has all the scopes it needs.",
  );
}
