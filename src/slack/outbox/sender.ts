import { Delivery } from "../../desk/outbox.ts";
import { tell } from "../../desk/tell.ts";
import { MANAGERS } from "../../domain/notice.ts";
import { type Instant, wallClock } from "../../domain/time.ts";
import { type Failure, failureOf, MENDS } from "../failure.ts";
import type { Workspace } from "../workspace.ts";
import { draw } from "./draw.ts";
import { post, upload } from "./post.ts";

/** Takes the outbox's notices to Slack, one at a time, and decides what each failure calls for. */
export class Sender {
  private quietUntil: Instant = 0;

  constructor(private readonly workspace: Workspace) {}

  async sendDue(): Promise<void> {
    const { desk } = this.workspace;
    while (!desk.stopping.aborted && desk.now() >= this.quietUntil) {
      const delivery = Delivery.next(desk);
      if (!delivery) return;
      try {
        const drawn = await draw(desk, delivery.queued.notice);
        if (drawn)
          await ("bytes" in drawn
            ? upload(this.workspace, delivery, drawn)
            : post(this.workspace, delivery, drawn));
        delivery.sent();
      } catch (error) {
        const failure = failureOf(error);
        const { id: queued, notice } = delivery.queued;
        desk.log.warn(
          { queued, kind: notice.kind, ...(failure ? { code: failure.code } : { err: error }) },
          "a message was not sent",
        );
        this.recover(delivery, failure ?? { kind: "unsure", code: "a fault in the bot" });
      }
      // A notice that needs no call must not starve everything else.
      await new Promise(setImmediate);
    }
  }

  private recover(delivery: Delivery, { kind, code, pause }: Failure): void {
    const { desk } = this.workspace;
    if (pause !== undefined) this.quietUntil = desk.now() + pause;
    if (kind === "content" || (kind === "refused" && delivery.queued.recipient !== MANAGERS)) {
      delivery.giveUp(code);
      return;
    }
    // The managers' notices are never given up: once their channel is mended, they go.
    delivery.retry(code, pause);
    if (kind === "refused") this.warnEachManager(code);
  }

  private warnEachManager(code: string): void {
    const { desk, environment } = this.workspace;
    const today = wallClock(desk.now(), desk.settings.timezone).date;
    const text = `I cannot post in the managers' channel (${code}), so proposals and alerts are waiting. ${MENDS[code] ?? ""} Until then, my Home tab shows what needs a decision.`;
    desk.transact(() => {
      for (const manager of environment.managers)
        tell(desk, manager, { kind: "alert", text }, `no-channel:${today}:${manager}`);
    });
  }
}
