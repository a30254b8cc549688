import { randomUUID } from "node:crypto";
import { addressOf, MANAGERS } from "../../domain/notice.ts";
import { DAY, HOUR, MINUTE } from "../../domain/time.ts";
import type { Via } from "../../store/notices/outbox.ts";
import {
  backlog,
  claimNotice,
  knownChannel,
  type Lane,
  LONGEST_PAUSE,
  markFailed,
  markSent,
  type QueuedNotice,
  type Setback,
  saveWhereabouts,
  viaOf,
  type Whereabouts,
} from "../../store/notices/outbox.ts";
import { interpreterOf } from "../../store/records/links.ts";
import { nameOf } from "../../store/records/roster.ts";
import type { Desk } from "../desk.ts";
import { alertManagers, tell } from "./tell.ts";

/** Well above the time that one call to a channel is allowed. */
const HOLD = 0.25 * MINUTE;
const ATTEMPTS_BEFORE_ALERT = 6;
/** Long enough for an administrator to come back from a long weekend. */
const DAYS_FOR_ADMIN = 5;

const DESCRIPTIONS: Partial<Record<QueuedNotice["notice"]["kind"], string>> = {
  offer: "An offer of work",
  job: "A job",
  timetable: "A schedule",
  request: "The answer to a request",
  order: "The agency's order",
  proposal: "A proposal",
  clinic: "The list of visits",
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

  static next(desk: Desk, via: Via, lane?: Lane): Delivery | null {
    const sender = randomUUID();
    const queued = claimNotice(desk.db, via, sender, desk.now(), desk.now() + HOLD, lane);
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

  /** The channel has asked for a pause, which is no fault of this notice. */
  postpone(failure: string, pause: number): void {
    const { attempts, failure: earlier } = this.queued;
    this.setBack({ attempts, failure: earlier ?? failure }, pause);
  }

  /** Each pause is twice the last. */
  retry(failure: string, fix = ""): void {
    const attempts = this.queued.attempts + 1;
    this.desk.transact(() => {
      this.setBack({ attempts, failure }, 500 * 2 ** attempts);
      // Whatever is delayed behind the first is part of the same outage, and the managers hear of that once.
      const via = viaOf(this.queued.recipient);
      const outage = `delayed:${via}:${Math.floor((backlog(this.desk.db, via).failingSince ?? 0) / HOUR)}`;
      // A letter has an alert of its own, with the text to paste.
      if (attempts === ATTEMPTS_BEFORE_ALERT && this.queued.notice.kind !== "letter")
        this.alert(
          `is delayed (${failure}), and other messages may be too. I am still trying; if it is urgent, reach them another way. ${fix}`.trim(),
          outage,
        );
    });
  }

  /** Only an administrator can let it through. The managers hear at once, though once a day for each recipient. */
  hold(failure: string, fix = ""): void {
    const { recipient, attempts, failingSince } = this.queued;
    const now = this.desk.now();
    if (now - (failingSince ?? now) >= DAYS_FOR_ADMIN * DAY) {
      this.giveUp(failure, fix);
      return;
    }
    this.desk.transact(() => {
      this.setBack({ attempts: attempts + 1, failure }, 500 * 2 ** (attempts + 1));
      if (failure !== this.queued.failure)
        this.alert(
          `is blocked (${failure}), and others may be too. Please reach them another way. ${fix} I will keep trying for ${DAYS_FOR_ADMIN} days.`,
          `blocked:${recipient}:${failure}:${Math.floor(now / DAY)}`,
        );
    });
  }

  giveUp(failure: string, fix?: string): void {
    const trouble = this.queued.ts === null ? "could not be delivered" : "could not be brought up to date";
    this.desk.transact(() => {
      this.setBack({ attempts: this.queued.attempts + 1, failure }, null);
      this.alert([`${trouble} (${failure}). Please reach them another way.`, fix].join(" ").trim());
    });
  }

  /** A rule against one file holds for the next, so the managers hear of it once. Whoever asked hears each time. */
  giveUpFile(failure: string, text: string): void {
    const { desk, queued } = this;
    desk.transact(() => {
      this.setBack({ attempts: queued.attempts + 1, failure }, null);
      if (queued.recipient === MANAGERS) alertManagers(desk, text, `files-refused:${failure}`);
      else tell(desk, queued.recipient, { kind: "note", text });
    });
  }

  /** With no pause, it is given up. */
  private setBack(setback: Pick<Setback, "attempts" | "failure">, pause: number | null): void {
    const now = this.desk.now();
    const failingSince = Math.min(this.queued.failingSince ?? now, now);
    const retryAt = pause === null ? null : now + Math.min(pause, LONGEST_PAUSE);
    markFailed(this.desk.db, { id: this.queued.id, ...setback, failingSince }, this.sender, retryAt);
  }

  private alert(trouble: string, subject = `undelivered:${this.queued.id}`): void {
    const { recipient, notice } = this.queued;
    // An alert about an alert would go the same way, for ever.
    if (recipient === MANAGERS && notice.kind === "alert") return;
    const interpreter = interpreterOf(this.desk.db, recipient);
    const who =
      recipient === MANAGERS
        ? "this channel"
        : interpreter
          ? nameOf(this.desk.db, interpreter)
          : (addressOf(recipient) ?? `Slack ${/^[CG]/.test(recipient) ? "channel" : "user"} ${recipient}`);
    alertManagers(this.desk, `${DESCRIPTIONS[notice.kind] ?? "A message"} for ${who} ${trouble}`, subject);
  }
}
