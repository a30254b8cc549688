import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { type Check, check } from "../desk/upkeep/checks.ts";
import { InputError } from "../domain/errors.ts";
import { count, listed } from "../domain/wording.ts";
import { createClient } from "./client.ts";
import { type Environment, readEnvironment } from "./environment.ts";
import { failureOf, MENDS } from "./failure.ts";

/** Slack's half of `doctor`. It only reads. */
export async function slackChecks(env: NodeJS.ProcessEnv): Promise<Check[]> {
  let environment: Environment;
  try {
    environment = readEnvironment(env);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.problems.map(({ message }) => check("environment", message, ""));
  }
  const { transport, channel, managers, port } = environment;
  const client = createClient(environment);

  let granted: string[] | undefined;
  const token = await tried("bot token", "SLACK_BOT_TOKEN", async () => {
    const { team, response_metadata } = await client.auth.test();
    granted = response_metadata?.scopes;
    return `It works, in the workspace ${team}.`;
  });
  if (token.status !== "ok") return [token];
  const missing = scopesInManifest().filter((scope) => granted && !granted.includes(scope));

  return [
    token,
    granted
      ? check(
          "scopes",
          missing.length > 0 && `The app lacks ${listed(missing)}. ${MENDS.missing_scope}`,
          "The app has all that it needs.",
        )
      : check(
          "scopes",
          "Slack did not list them. Compare the app's OAuth page with manifest.yml.",
          "",
          "warning",
        ),
    "appToken" in transport
      ? await tried("app token", "SLACK_APP_TOKEN", async () => {
          await createClient(environment, undefined, transport.appToken).apps.connections.open();
          return "It works, for Socket Mode.";
        })
      : check("transport", false, `HTTP. Slack must be able to reach /slack/events on port ${port}.`),
    await tried("channel", `the channel ${channel}`, async () => {
      await client.conversations.history({ channel, limit: 1 });
      return `The bot is in ${channel}.`;
    }),
    await tried("managers", "an id in DESK_MANAGERS", async () => {
      const users = await Promise.all(managers.map((user) => client.users.info({ user })));
      return `${count(managers.length, "manager")}: ${listed(users.map(({ user }) => user?.real_name ?? user?.name ?? ""))}.`;
    }),
  ];
}

async function tried(name: string, what: string, work: () => Promise<string>): Promise<Check> {
  try {
    return check(name, false, await work());
  } catch (error) {
    const failure = failureOf(error);
    if (!failure) throw error;
    const trouble =
      failure.kind === "unsure" || failure.kind === "busy"
        ? `Slack cannot be reached (${failure.code}). Check the network, and SLACK_API_URL if it is set.`
        : `Slack refused ${what} (${failure.code}). ${MENDS[failure.code] ?? "Copy it from Slack again."}`;
    return check(name, trouble, "");
  }
}

/** Read from the manifest, so that there is one list. */
function scopesInManifest(): string[] {
  const manifest = parse(readFileSync(new URL("../../manifest.yml", import.meta.url), "utf8"));
  return manifest.oauth_config.scopes.bot;
}
