import type { Channel } from "../../desk/notices/channel.ts";
import type { Delivery } from "../../desk/notices/delivery.ts";
import { tell } from "../../desk/notices/tell.ts";
import { unlinkDeactivated } from "../../desk/records/links.ts";
import { MANAGERS } from "../../domain/notice.ts";
import { wallClock } from "../../domain/time.ts";
import { type Failure, failureOf, isPassing } from "../failure.ts";
import type { Workspace } from "../workspace.ts";
import { draw } from "./draw.ts";
import { post, upload } from "./post.ts";

const INVITE = "Check the channel's link, and type /invite @Interpreter Desk in it.";

/** Takes the outbox's notices to Slack, and decides what each failure calls for. */
export class Sender implements Channel {
  readonly via = "slack";

  constructor(private readonly workspace: Workspace) {}

  async send(delivery: Delivery): Promise<void> {
    const { desk } = this.workspace;
    const { id: queued, notice } = delivery.queued;
    let isFile = false;
    try {
      const drawn = await draw(desk, notice);
      if (drawn && "bytes" in drawn) {
        isFile = true;
        await upload(this.workspace, delivery, drawn);
      } else if (drawn) await post(this.workspace, delivery, drawn);
      delivery.sent();
    } catch (error) {
      const failure = failureOf(error);
      if (failure?.pause) return delivery.postpone(failure.code, failure.pause);
      desk.log.warn(
        { queued, kind: notice.kind, ...(failure ? { code: failure.code } : { err: error }) },
        "a message was not sent",
      );
      this.recover(delivery, failure ?? { kind: "unsure", code: "an error in the bot" }, isFile);
    }
  }

  private recover(delivery: Delivery, failure: Failure, isFile: boolean): void {
    const { kind, code, fix } = failure;
    const { recipient, ts, notice } = delivery.queued;
    const isPostRefused = (kind === "barred" || kind === "refused") && !isFile && ts === null;
    const isChannelBlocked = recipient === MANAGERS && (kind === "channel" || isPostRefused);
    if (isChannelBlocked) {
      // The managers' notices are not given up: once their channel is fixed, they go.
      delivery.retry(code);
      this.warnEachManager(failure);
    } else if (isPassing(failure) || kind === "setup") delivery.retry(code, fix);
    // A clinic's list cannot wait for an admin. Giving it up is what hands the clinic to the managers.
    else if (kind === "barred" && notice.kind !== "clinic") delivery.hold(code, fix);
    else if (isFile && kind === "refused")
      delivery.giveUpFile(
        code,
        `Slack refused a file that I tried to send (${code}). ${fix ?? "Ask a Slack admin why."} Messages are not affected.`,
      );
    else {
      delivery.giveUp(code, kind !== "channel" ? fix : /^[CG]/.test(recipient) ? INVITE : undefined);
      if (code === "user_disabled") unlinkDeactivated(this.workspace.desk, [recipient]);
    }
  }

  private warnEachManager({ code, fix = "Ask a Slack admin why." }: Failure): void {
    const { desk, environment } = this.workspace;
    const today = wallClock(desk.now(), desk.settings.timezone).date;
    const text = `I cannot post in the managers' channel (${code}), so proposals and alerts are waiting. ${fix} Until then, my Home tab shows what needs a decision.`;
    desk.transact(() => {
      for (const manager of environment.managers)
        tell(desk, manager, { kind: "alert", text }, `no-channel:${today}:${manager}`);
    });
  }
}
