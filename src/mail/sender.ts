import type { Desk } from "../desk/desk.ts";
import {
  leaveToManagers,
  letterCard,
  letterSent,
  lettersDelayed,
  lettersToSend,
  whyNotByMail,
} from "../desk/letters/sending.ts";
import type { Channel } from "../desk/notices/channel.ts";
import type { Delivery } from "../desk/notices/delivery.ts";
import type { Letter } from "../domain/letter.ts";
import { addressOf } from "../domain/notice.ts";
import { MailFailure } from "./failure.ts";
import type { Smtp } from "./smtp.ts";
import { draw } from "./views/draw.ts";
import { orderMail } from "./views/order.ts";

const NO_SERVER = new MailFailure("final", "the bot has no mail server");

/** Takes the outbox's mail to the server. A mail whose fate is in doubt is sent again, since a second copy harms nobody. */
export class MailSender implements Channel {
  readonly via = "mail";

  constructor(
    private readonly desk: Desk,
    private readonly smtp: Smtp | null,
  ) {}

  async send(delivery: Delivery): Promise<void> {
    const { desk } = this;
    const { id: queued, notice, ts } = delivery.queued;
    try {
      if (notice.kind === "letter")
        for (const letter of lettersToSend(desk, notice.id)) await this.sendLetter(letter);
      // A mail cannot be edited.
      else if (ts === null) await this.sendNotice(delivery);
      delivery.sent();
    } catch (error) {
      const failure =
        error instanceof MailFailure ? error : new MailFailure("passing", "an error in the bot");
      desk.log.warn(
        { queued, kind: notice.kind, ...(failure === error ? { cause: failure.message } : { err: error }) },
        "a mail was not sent",
      );
      if (failure.kind === "final") delivery.giveUp(failure.message);
      else delivery.retry(failure.message);
      if (notice.kind === "letter") lettersDelayed(desk, failure.message);
    }
  }

  private async sendLetter(letter: Letter): Promise<void> {
    const { desk, smtp } = this;
    const obstacle = whyNotByMail(desk, letter);
    try {
      if (obstacle || !smtp) throw obstacle ? new MailFailure("final", obstacle) : NO_SERVER;
      const card = letterCard(desk, letter);
      await smtp.send(
        { to: card.address, token: card.token, thread: card.thread },
        orderMail(card, smtp.from),
      );
      letterSent(desk, letter);
    } catch (error) {
      if (!(error instanceof MailFailure) || error.kind !== "final") throw error;
      leaveToManagers(desk, letter, error.message);
    }
  }

  private async sendNotice(delivery: Delivery): Promise<void> {
    const { desk, smtp } = this;
    const { notice, recipient, token } = delivery.queued;
    if (!smtp) throw NO_SERVER;
    const mail = draw(desk, notice, smtp.from);
    if (!mail) return;
    // From here on it may have been read, so it is not dropped as unsent.
    delivery.note({ inDoubt: true });
    await smtp.send({ to: addressOf(recipient) as string, token, thread: [] }, mail);
    delivery.note({ ts: token, inDoubt: false });
  }
}
