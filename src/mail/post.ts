import type { Desk } from "../desk/desk.ts";
import { noteMailboxUp } from "../desk/letters/outage.ts";
import { noteMailServer } from "../desk/letters/sending.ts";
import { deliverDue } from "../desk/notices/channel.ts";
import type { Companion, Schedule } from "../desk/schedule.ts";
import { Imap, type Mailbox } from "./imap.ts";
import { Reader } from "./reader.ts";
import { MailSender } from "./sender.ts";
import type { MailSettings } from "./settings.ts";
import { SignIn } from "./sign-in.ts";
import { Smtp } from "./smtp.ts";

export function serversOf(settings: MailSettings): { smtp: Smtp; imap: Imap | null } {
  const signIn = new SignIn(settings.oauth);
  return { smtp: new Smtp(settings, signIn), imap: settings.imap && new Imap(settings.imap, signIn) };
}

/** The running bot's mail. With no settings it still runs, and hands the managers whatever was queued for mail. */
export class Post implements Companion {
  private readonly smtp: Smtp | null;
  private readonly mailbox: Mailbox | null;

  constructor(
    private readonly desk: Desk,
    settings: MailSettings | null,
    mailbox?: Mailbox,
  ) {
    const servers = settings && serversOf(settings);
    this.smtp = servers?.smtp ?? null;
    this.mailbox = mailbox ?? servers?.imap ?? null;
  }

  join(schedule: Schedule): void {
    const { desk, smtp, mailbox } = this;
    const sender = new MailSender(desk, smtp);
    noteMailServer(desk, smtp !== null);
    schedule.add("mail", () => deliverDue(desk, sender));
    if (!mailbox) return void noteMailboxUp(desk);
    const reader = new Reader(desk, mailbox);
    schedule.add("mailbox", () => reader.look());
  }

  stop(): void {
    this.mailbox?.close();
  }
}
