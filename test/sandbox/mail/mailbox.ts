import { MailFailure } from "../../../src/mail/failure.ts";
import type { Mailbox } from "../../../src/mail/imap.ts";

/** The desk's mailbox with no IMAP server behind it. The bot reads the same bytes that one would give. */
export class MemoryMailbox implements Mailbox {
  readonly every = 0;
  readonly mails: Buffer[] = [];
  /** The UIDs whose whole source has been fetched. */
  readonly downloaded: number[] = [];
  validity = 1;
  isDown = false;

  add(raw: Buffer | string) {
    this.mails.push(Buffer.from(raw));
  }

  async open() {
    if (this.isDown) throw new MailFailure("passing", "the mail server cannot be reached");
    return { name: "memory", validity: String(this.validity) };
  }

  async after(uid: number) {
    return this.mails.slice(uid).map(({ length }, index) => ({ uid: uid + index + 1, size: length }));
  }

  latest(count: number) {
    return this.after(Math.max(0, this.mails.length - count));
  }

  async fetch(uid: number, part: "source" | "headers") {
    const raw = this.mails[uid - 1];
    if (part === "headers") return raw.subarray(0, raw.indexOf("\r\n\r\n") + 4);
    this.downloaded.push(uid);
    return raw;
  }

  close() {}
}
