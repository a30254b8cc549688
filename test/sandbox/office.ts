import { copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import type { Desk } from "../../src/desk/desk.ts";
import { openDesk } from "../../src/desk/open.ts";
import { createLog } from "../../src/desk/running/log.ts";
import type { Solver } from "../../src/desk/solver/solver.ts";
import { Listener } from "../../src/feed/listener.ts";
import { readFeedSettings } from "../../src/feed/settings.ts";
import type { Mailbox } from "../../src/mail/imap.ts";
import { Post } from "../../src/mail/post.ts";
import { readMailSettings } from "../../src/mail/settings.ts";
import { Bot } from "../../src/slack/bot.ts";
import { readEnvironment } from "../../src/slack/environment.ts";
import type { User } from "./slack/conversations.ts";
import { type StandIn, startSlack } from "./slack/stand-in.ts";

export const MANAGER = { id: "UMANAGER", name: "Maria Keller", email: "maria@example.org" };
export const DEPUTY = { id: "UDEPUTY", name: "Dan Osei", email: "dan@example.org" };
export const NURSE = { id: "UNURSE", name: "Nora Quist", email: "nora@example.org" };

export const SAMPLE_ROSTER = readFileSync(new URL("../../data/sample/roster.csv", import.meta.url), "utf8");

/** The office's staff, and a Slack user for everyone on a roster who has an email: FT01 is UFT01. */
export function usersFor(roster: string): User[] {
  const rows: Record<string, string>[] = parse(roster, { columns: true });
  const interpreters = rows
    .filter(({ email }) => email)
    .map(({ id, name, email }) => ({ id: `U${id}`, name, email }));
  return [MANAGER, DEPUTY, NURSE, ...interpreters];
}

export function environmentFor(slack: StandIn) {
  return { ...slack.env, DESK_MANAGERS: `${MANAGER.id},${DEPUTY.id}`, DESK_HOST: "127.0.0.1" };
}

type Options = {
  time: number;
  users: User[];
  transport?: "socket" | "http";
  solver?: Solver;
  /** A database to start from. */
  copyOf?: string;
  /** The mail server to use, and the mailbox unless IMAP_URL names a real one. */
  mail?: { env: Record<string, string>; mailbox?: Mailbox };
  /** In milliseconds. Unless it is given, a slow machine does not make the bot say that it is busy. */
  patience?: number;
  /** Fills the database before the bot starts. */
  prepare?: (desk: Desk) => unknown;
};

/** The real bot on a real database, against the stand-in, under a clock that moves only when told to. */
export async function openOffice({
  time,
  users,
  transport = "socket",
  solver,
  copyOf,
  mail,
  patience = 600_000,
  prepare,
}: Options) {
  const folder = mkdtempSync(join(tmpdir(), "desk-office-"));
  const database = join(folder, "desk.db");
  if (copyOf) copyFileSync(copyOf, database);
  const now = () => time;
  const logged: string[] = [];
  const slack = await startSlack({ transport, users, now });
  const newDesk = () =>
    openDesk({ database, now, solver, log: createLog({ write: (line) => logged.push(line) }) });

  let bot: Bot | undefined;
  const office = {
    slack,
    folder,
    database,
    logged,
    now,
    desk: newDesk(),
    listener: undefined as Listener | undefined,

    async start(env = {}) {
      if (!office.desk.db.open) office.desk = newDesk();
      const variables = { ...environmentFor(slack), ...mail?.env, ...env };
      const post = new Post(
        office.desk,
        readMailSettings(variables),
        variables.IMAP_URL ? undefined : mail?.mailbox,
      );
      office.listener = new Listener(office.desk, readFeedSettings(variables));
      bot = new Bot(office.desk, readEnvironment(variables), [post, office.listener], { patience });
      await bot.start();
      await office.settle();
    },
    async stop() {
      await bot?.stop();
      bot = undefined;
      await office.desk.close();
    },
    settle: async () => bot?.settle(),
    longestHold: () => bot!.longestHold(),
    /** Moves the clock and runs nothing, as when the machine stalls. */
    setClock(instant: number) {
      time = instant;
    },
    async moveTo(instant: number) {
      time = instant;
      await office.settle();
    },
    async close() {
      await office.stop();
      await slack.close();
      rmSync(folder, { recursive: true, force: true });
    },
  };
  await prepare?.(office.desk);
  await office.start();
  return office;
}

export type Office = Awaited<ReturnType<typeof openOffice>>;
