import { createHash } from "node:crypto";
import { ImapFlow } from "imapflow";
import { failureOf, MailFailure } from "./failure.ts";
import type { MailSettings } from "./settings.ts";
import { type SignIn, TIMEOUT } from "./sign-in.ts";

export interface Listed {
  uid: number;
  size: number;
}

/** Where the answers arrive. Every failure is a `MailFailure`. */
export interface Mailbox {
  /** In milliseconds, between looks. */
  readonly every: number;
  /** Its UIDs hold for as long as both of these stay the same. */
  open(): Promise<{ name: string; validity: string }>;
  /** Each of these gives the oldest first. */
  after(uid: number): Promise<Listed[]>;
  latest(count: number): Promise<Listed[]>;
  /** Null if someone has deleted it in the meantime. */
  fetch(uid: number, part: "source" | "headers"): Promise<Buffer | null>;
  close(): void;
}

/** It only reads, and marks nothing as seen, so people can go on using the mailbox. */
export class Imap implements Mailbox {
  readonly every = 10_000;
  private client: ImapFlow | undefined;

  constructor(
    private readonly server: NonNullable<MailSettings["imap"]>,
    private readonly signIn: SignIn,
  ) {}

  async open(): Promise<{ name: string; validity: string }> {
    const { host, user, folder } = this.server;
    // Google ends a connection with its token, so one that has gone is no failure.
    if (!this.client?.usable) await this.connect();
    return this.using(async (client) => {
      // A server tells of new mail only in answer to a command.
      await client.noop();
      const { uidValidity } = client.mailbox || (await client.mailboxOpen(folder, { readOnly: true }));
      const name = createHash("sha256").update(`${user} ${host} ${folder}`).digest("hex").slice(0, 16);
      return { name, validity: String(uidValidity) };
    });
  }

  async after(uid: number): Promise<Listed[]> {
    // "5:*" gives the last mail even if its UID is 4.
    return (await this.list(() => `${uid + 1}:*`, true)).filter((each) => each.uid > uid);
  }

  latest(count: number): Promise<Listed[]> {
    return this.list((exists) => `${Math.max(1, exists - count + 1)}:*`, false);
  }

  fetch(uid: number, part: "source" | "headers"): Promise<Buffer | null> {
    return this.using(async (client) => {
      const mail = await client.fetchOne(String(uid), { [part]: true }, { uid: true });
      // imapflow also gives nothing when the connection has gone, which must not pass for a deleted mail.
      if (!mail && !client.usable) throw new Error("closed");
      return mail ? (mail[part] ?? null) : null;
    });
  }

  close(): void {
    this.client?.close();
    this.client = undefined;
  }

  private list(rangeOf: (exists: number) => string, uid: boolean): Promise<Listed[]> {
    return this.using(async (client) => {
      if (!client.mailbox) throw new Error("closed");
      const { exists } = client.mailbox;
      const mails = exists === 0 ? [] : await client.fetchAll(rangeOf(exists), { size: true }, { uid });
      if (!client.usable) throw new Error("closed");
      return mails.map((mail) => ({ uid: mail.uid, size: mail.size ?? 0 })).sort((a, b) => a.uid - b.uid);
    });
  }

  private async connect(): Promise<void> {
    const { host, port, secure, isLocal } = this.server;
    this.close();
    this.client = new ImapFlow({
      host,
      port,
      secure,
      doSTARTTLS: isLocal || secure ? undefined : true,
      tls: { rejectUnauthorized: !isLocal },
      auth: await this.signIn.to(this.server),
      logger: false,
      disableAutoIdle: true,
      connectionTimeout: TIMEOUT,
      greetingTimeout: TIMEOUT,
      socketTimeout: 3 * TIMEOUT,
    });
    // The next command finds the connection gone. With no listener, the event would end the process.
    this.client.on("error", () => {});
    await this.using((client) => client.connect());
  }

  private async using<T>(work: (client: ImapFlow) => Promise<T>): Promise<T> {
    try {
      if (!this.client) throw new MailFailure("passing", "the connection to the mailbox was closed");
      return await work(this.client);
    } catch (error) {
      this.close();
      const failure = failureOf(error, "IMAP_URL");
      if (failure.kind === "setup") this.signIn.forget();
      throw failure;
    }
  }
}
