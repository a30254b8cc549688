import { MANAGERS } from "../../domain/notice.ts";
import type { Instant } from "../../domain/time.ts";
import { MINUTE } from "../../domain/time.ts";
import { momentName } from "../../domain/wording.ts";
import { isQueued } from "../../store/notices/outbox.ts";
import { readMoment, setMoment } from "../../store/upkeep/moments.ts";
import type { Desk } from "../desk.ts";
import { alertManagers, tell } from "../notices/tell.ts";

const DOWN_BEFORE_ALERT = 10 * MINUTE;

export function mailboxDownSince({ db }: Desk): Instant | null {
  return readMoment(db, "mailbox-down-since");
}

export function noteMailboxDown(desk: Desk, failure: string): void {
  const since = mailboxDownSince(desk);
  desk.transact(() => {
    if (since === null || since > desk.now()) setMoment(desk.db, "mailbox-down-since", desk.now());
    else if (desk.now() - since >= DOWN_BEFORE_ALERT)
      alertManagers(
        desk,
        `I have not been able to read the desk's mailbox since ${momentName(since, desk.settings.timezone)}: ${failure}. Until I can, no booking expires. Please read the agencies' answers there and record them, and tell whoever runs the desk's server.`,
        `mailbox:${since}`,
      );
  });
}

export function noteMailboxUp(desk: Desk): void {
  const since = mailboxDownSince(desk);
  if (since === null) return;
  desk.transact(() => {
    setMoment(desk.db, "mailbox-down-since", null);
    if (isQueued(desk.db, `mailbox:${since}`))
      tell(desk, MANAGERS, {
        kind: "note",
        text: "I can read the desk's mailbox again, and have caught up.",
      });
  });
}
