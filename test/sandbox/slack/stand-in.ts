import { createServer } from "node:http";
import { type Fault, type FaultOptions, Faults } from "./api/faults.ts";
import { Rates } from "./api/rates.ts";
import { serve } from "./api/serve.ts";
import { textOf } from "./block-kit/text.ts";
import { directChannelOf, type User } from "./conversations.ts";
import { httpTransport } from "./delivery/http.ts";
import { socketTransport } from "./delivery/socket.ts";
import { PATIENCE_MS } from "./delivery/transport.ts";
import { APP, CHANNEL } from "./identity.ts";
import type { Call } from "./journal.ts";
import { listen } from "./loopback.ts";
import { Person } from "./people/person.ts";
import { createWorkspace, type Workspace } from "./workspace.ts";

export type { Message } from "./conversations.ts";
export type { Person } from "./people/person.ts";
export type { View } from "./views.ts";
export { textOf };

export type StandIn = Awaited<ReturnType<typeof startSlack>>;

type Settings = {
  transport: "socket" | "http";
  users: User[];
  /** The clock that stamps messages. */
  now?: () => number;
  /** By default, those of manifest.yml. */
  scopes?: string[];
};

/** A Slack workspace on loopback, which an unmodified Bolt app can run against. */
export async function startSlack({ transport: kind, users, now = Date.now, scopes = APP.scopes }: Settings) {
  // The bot's client would otherwise meet a connection just as the server lets it go.
  const server = createServer({ keepAliveTimeout: 0 });
  const { origin, close } = await listen(server);
  const workspace = createWorkspace(origin, users, now, scopes);
  const { conversations, views, journal } = workspace;
  const faults = new Faults();
  const rates = new Rates(now);
  const callers: (number | undefined)[] = [];
  server.on("connection", ({ remotePort }) => callers.push(remotePort));
  server.on("request", serve(workspace, faults, rates));
  const transport = kind === "socket" ? socketTransport(server, workspace) : await httpTransport(workspace);

  return {
    env: {
      SLACK_API_URL: `${origin}/api/`,
      SLACK_BOT_TOKEN: APP.botToken,
      DESK_CHANNEL: CHANNEL.id,
      ...transport.env,
    } as Record<string, string>,
    channel: CHANNEL.id,
    users,
    connected: transport.connected,
    as: (userId: string) => new Person(workspace, transport, userId),

    messages: (channelId: string) => conversations.in(channelId),
    directMessages: (userId: string) => conversations.in(directChannelOf(userId)),
    ephemerals: (userId: string) => conversations.ephemerals(userId),
    notifications: (userId: string) => conversations.notifications(userId),
    modal: (userId: string) => views.modal(userId),
    home: (userId: string) => views.home(userId),
    files: workspace.files,
    calls: journal.calls,
    refusals: journal.refusals,
    /** The port that each connection came from. */
    callers,

    until: <T>(look: () => T, { timeout = PATIENCE_MS } = {}) =>
      journal.until(look, timeout, () => `Gave up waiting for ${look}\n\n${latestIn(workspace)}`),
    onCall: (listener: (call: Call) => unknown) => journal.onCall(listener),
    onChange: (listener: () => void) => journal.onChange(listener),

    fail: (method: string, fault: Fault, options?: FaultOptions) => faults.plan(method, fault, options),
    dropSocket: transport.drop,
    refreshSocket: transport.refresh!,
    traits: workspace.traits,
    limitRates() {
      rates.enabled = true;
    },
    /** Changes an account, as an admin might. */
    changeUser(id: string, change: Partial<User>) {
      users[users.indexOf(conversations.user(id))] = { ...conversations.user(id), ...change };
    },
    refuseBlocks(types: string[]) {
      workspace.blockKit.missing = types;
    },

    async close() {
      transport.drop();
      await close();
    },
  };
}

function latestIn({ journal }: Workspace) {
  const refusals = journal.refusals.map(
    ({ method, error, reasons }) => `${method}: ${error}: ${reasons.join("; ")}`,
  );
  const shown = journal.calls
    .filter(({ args }) => args.text || args.blocks || args.view)
    .slice(-5)
    .map(({ method, args, error = "ok" }) => {
      const text = textOf(args.view ?? { blocks: [], ...args }).slice(0, 600);
      return `--- ${method} ${args.channel ?? args.user_id ?? ""} (${error})\n${text}`;
    });
  return [`Refused: ${refusals.join("\n") || "nothing"}`, "", "Latest messages and views:", ...shown].join(
    "\n",
  );
}
