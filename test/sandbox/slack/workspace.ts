import { BlockKit } from "./block-kit/surfaces.ts";
import { Conversations, type User } from "./conversations.ts";
import { ACK_MS } from "./delivery/transport.ts";
import { Grants } from "./grants.ts";
import { Journal } from "./journal.ts";
import { Views } from "./views.ts";

export type StoredFile = {
  id: string;
  name: string;
  title: string;
  bytes: Buffer;
  /** Who uploaded it: a person, or the bot. */
  user: string;
  channel?: string;
};

/** All that the stand-in remembers. It outlives any one run of the bot. */
export function createWorkspace(origin: string, users: User[], now: () => number, scopes: string[]) {
  return {
    origin,
    scopes,
    blockKit: new BlockKit(),
    conversations: new Conversations(users, now),
    views: new Views(),
    grants: new Grants(),
    journal: new Journal(),
    /** Ways in which real workspaces differ. A test may change them at any time. */
    traits: {
      /** On Enterprise Grid, with the app installed in one workspace or for the whole organization. */
      grid: undefined as "workspace" | "organization" | undefined,
      /** An admin has limited the networks that may call the Web API, and this one is not among them. */
      limitsNetworks: false,
      /** The workspaces of the Grid that an admin has not added the app to. */
      teamsWithoutApp: [] as string[],
      /** A download is sent on to a second address, which wants the token again. */
      redirectsDownloads: false,
      /** After `views.update`, answers that nobody touched are submitted as empty. */
      losesPrefills: false,
      /** What a firewall does to a WebSocket. With "off", Socket Mode is turned off in the app's settings. */
      sockets: "open" as "open" | "refused" | "hung" | "off",
      /** How long an act waits to be acknowledged. */
      ackMs: ACK_MS,
    },
    files: [] as StoredFile[],
    /** Uploads that the bot has begun and not completed. */
    uploads: new Map<string, { name: string; length: number; bytes?: Buffer }>(),
  };
}

export type Workspace = ReturnType<typeof createWorkspace>;
