import { type Desk, storageTrouble } from "../desk/desk.ts";
import type { Arrival } from "../desk/letters/arrival.ts";
import { type Bookmark, bookmarkOf, noteMailRead, receive } from "../desk/letters/inbox.ts";
import { noteMailboxDown } from "../desk/letters/outage.ts";
import { Cooldown } from "../desk/running/cooldown.ts";
import { MINUTE } from "../domain/time.ts";
import { MailFailure } from "./failure.ts";
import type { Mailbox } from "./imap.ts";
import { LARGEST_MAIL, readMail } from "./read.ts";

/** How many of its latest mails are read in a mailbox that is new to the bot, and in one whose UIDs have changed. */
const BACKLOG = 100;
const REREAD = 1000;
/** A refused password that is tried too often locks the account. */
const AFTER_REFUSAL = 5 * MINUTE;

/** Hands the desk each mail that it has not read. */
export class Reader {
  private readonly rest: Cooldown;
  private lastFailure = "";

  constructor(
    private readonly desk: Desk,
    private readonly mailbox: Mailbox,
  ) {
    this.rest = new Cooldown(desk.now);
  }

  async look(): Promise<void> {
    const { desk, mailbox, rest } = this;
    if (rest.left > 0) return;
    rest.start(mailbox.every);
    try {
      await this.readNew();
      this.lastFailure = "";
    } catch (error) {
      if (!(error instanceof MailFailure)) throw error;
      if (desk.stopping.aborted) return;
      if (error.kind === "setup") rest.start(AFTER_REFUSAL);
      if (error.message !== this.lastFailure)
        desk.log.warn({ cause: error.message }, "the mailbox cannot be read");
      this.lastFailure = error.message;
      noteMailboxDown(desk, error.message);
    }
  }

  private async readNew(): Promise<void> {
    const { desk, mailbox } = this;
    const began = desk.now();
    const { name, validity } = await mailbox.open();
    const old = bookmarkOf(desk);
    const bookmark = { mailbox: `${name} ${validity}`, uid: 0 };
    const isKnown = old?.mailbox.startsWith(`${name} `) ?? false;
    if (old?.mailbox === bookmark.mailbox) bookmark.uid = old.uid;
    const mails = await (old?.mailbox === bookmark.mailbox
      ? mailbox.after(old.uid)
      : mailbox.latest(isKnown ? REREAD : BACKLOG));
    for (const { uid, size } of mails) {
      const isOversized = size > LARGEST_MAIL;
      const bytes = await mailbox.fetch(uid, isOversized ? "headers" : "source");
      const mail = bytes && (await readMail(bytes, isOversized));
      if (desk.stopping.aborted) return;
      bookmark.uid = uid;
      if (mail) this.hand(mail, isKnown ? bookmark : undefined);
    }
    noteMailRead(desk, bookmark, began);
  }

  /** A mail that the bot chokes on goes to the managers, and never holds up those behind it. */
  private hand(mail: Arrival, bookmark: Bookmark | undefined): void {
    try {
      receive(this.desk, mail, bookmark);
    } catch (error) {
      if (storageTrouble(error)) throw error;
      this.desk.log.error({ err: error }, "a mail could not be taken in");
      receive(this.desk, { ...mail, body: { kind: "unreadable" } }, bookmark);
    }
  }
}
