// The month's mail: a real server for what the bot sends, and the agencies' side of each thread.
import { dayName } from "../../src/domain/wording.ts";
import { MemoryMailbox } from "../sandbox/mail/mailbox.ts";
import { type MailServer, type Sent, startMailServer } from "../sandbox/mail/server.ts";
import { names } from "./heard.ts";

/** Bridge has no order email, so its orders are pasted even in a month with mail. */
export const MAILED_AGENCIES = `agency,order email,phone,hours,answer minutes,rank
Lakes,orders@lakes.example,555-0101,24/7,60,1
Bridge,,555-0102,,,2
Open Hands,orders@hands.example,555-0103,daily 07:00-19:00,120,3
`;

export const dayOf = ({ subject }: Sent) => /order for (\w{3}, \w{3} \d+)/.exec(subject)?.[1];

export class MonthPost {
  readonly mailbox = new MemoryMailbox();
  readonly server: MailServer;
  /** When the servers that are down come back. */
  downUntil: number | null = null;
  #read = 0;

  private constructor(server: MailServer) {
    this.server = server;
  }

  static async start() {
    return new MonthPost(await startMailServer());
  }

  /** The orders that have come since the last time. */
  read(): Sent[] {
    const fresh = this.server.sent.slice(this.#read);
    this.#read += fresh.length;
    return fresh.filter(dayOf);
  }

  /** The mails that an agency has had about a booking, oldest first. */
  about({ id, date }: { id: string; date: string }): Sent[] {
    return this.server.sent.filter((mail) => dayOf(mail) === dayName(date) && names(mail.text, id));
  }

  setDown(which: "out" | "in" | null, until: number | null = null) {
    this.server.faults.isDown = which === "out";
    this.mailbox.isDown = which === "in";
    this.downUntil = until;
  }
}
