import { randomUUID } from "node:crypto";
import { MANAGERS } from "../domain/notice.ts";
import { MINUTE } from "../domain/time.ts";
import { interpreterOf } from "../store/links.ts";
import {
  claimNotice,
  knownChannel,
  markFailed,
  markSent,
  type QueuedNotice,
  saveWhereabouts,
  type Whereabouts,
} from "../store/outbox.ts";
import { nameOf } from "../store/roster.ts";
import type { Desk } from "./desk.ts";
import { alertManagers } from "./tell.ts";

/** Well above the time that one call to Slack is allowed. */
const HOLD = 0.25 * MINUTE;
const LONGEST_PAUSE = 5 * MINUTE;
const ATTEMPTS_BEFORE_ALERT = 6;

const DESCRIPTIONS: Partial<Record<QueuedNotice["notice"]["kind"], string>> = {
  offer: "An offer of work",
  job: "A job",
  timetable: "A timetable",
  request: "The answer to a request",
  order: "The agency's order",
  "order-file": "The agency's order file",
  proposal: "A proposal",
};

/** The conversation that earlier notices to someone went to. */
export function conversationWith(desk: Desk, recipient: string): string | undefined {
  return knownChannel(desk.db, recipient);
}

/** One notice in the hands of one sender. */
export class Delivery {
  private constructor(
    private readonly desk: Desk,
    private readonly sender: string,
    readonly queued: QueuedNotice,
  ) {}

  static next(desk: Desk): Delivery | null {
    const sender = randomUUID();
    const queued = claimNotice(desk.db, sender, desk.now(), desk.now() + HOLD);
    return queued ? new Delivery(desk, sender, queued) : null;
  }

  /** Saves progress before the next step. Throws if this sender stalled and another has taken over. */
  note(progress: Partial<Whereabouts>): void {
    Object.assign(this.queued, progress);
    if (!saveWhereabouts(this.desk.db, this.queued, this.sender, this.desk.now() + HOLD)) {
      throw new Error("Another process has taken this message over.");
    }
  }

  sent(): void {
    markSent(this.desk.db, this.queued, this.sender);
  }

  /** Each pause is twice the last, on top of any that Slack has asked for. */
  retry(failure: string, asked = 0): void {
    const { attempts } = this.queued;
    const pause = asked > 0 && attempts === 0 ? asked : asked + Math.min(LONGEST_PAUSE, 1000 * 2 ** attempts);
    this.desk.transact(() => {
      markFailed(this.desk.db, this.queued.id, this.sender, failure, this.desk.now() + pause);
      if (this.queued.attempts + 1 === ATTEMPTS_BEFORE_ALERT) {
        this.alert(`is delayed (${failure}). I am still trying; if it is urgent, reach them another way.`);
      }
    });
  }

  giveUp(failure: string): void {
    this.desk.transact(() => {
      markFailed(this.desk.db, this.queued.id, this.sender, failure, null);
      this.alert(`could not be delivered (${failure}). Please reach them another way.`);
    });
  }

  private alert(trouble: string): void {
    const { id, recipient, notice } = this.queued;
    // An alert about an alert would go the same way, for ever.
    if (recipient === MANAGERS && notice.kind === "alert") return;
    const interpreter = interpreterOf(this.desk.db, recipient);
    const who =
      recipient === MANAGERS
        ? "this channel"
        : interpreter
          ? nameOf(this.desk.db, interpreter)
          : `Slack user ${recipient}`;
    alertManagers(
      this.desk,
      `${DESCRIPTIONS[notice.kind] ?? "A message"} for ${who} ${trouble}`,
      `undelivered:${id}`,
    );
  }
}
