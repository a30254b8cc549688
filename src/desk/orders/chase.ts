import { isOpen, isOver, serviceDay } from "../../domain/calendar.ts";
import type { Hire } from "../../domain/hire.ts";
import { isUnconfirmed } from "../../domain/hire.ts";
import { MANAGERS } from "../../domain/notice.ts";
import type { IsoDate } from "../../domain/time.ts";
import { dayName } from "../../domain/wording.ts";
import { hiresOn, overdueHires, updateHire } from "../../store/day/hires.ts";
import { deliveryOf } from "../../store/notices/outbox.ts";
import type { Desk } from "../desk.ts";
import { isFirstTime, tell, withdraw } from "../notices/tell.ts";
import { offerSubject, redrawHire } from "./offers.ts";

/** Marks as silent those whose offer arrived and got no answer, and has the managers chase every other booking. */
export function chaseUnconfirmed(desk: Desk): void {
  const { db, settings } = desk;
  const now = desk.now();
  for (const hire of overdueHires(db, now)) {
    if (deliveryOf(db, offerSubject(hire)) === "posted") {
      updateHire(db, { ...hire, state: "silent" });
      redrawHire(desk, hire);
      desk.changed("The time to reply has passed.");
    } else {
      chase(desk, hire.date, String(hire.replyBy));
    }
  }
  const today = serviceDay(settings, now);
  const isInDoubt = (hire: Hire): boolean => isUnconfirmed(hire) && hire.calledAt === null;
  if (isOpen(settings, today, now) && hiresOn(db, today).some(isInDoubt)) chase(desk, today, "opening");
}

/** Once for each occasion. The day's earlier reminder gives way, so that only one is kept current. */
function chase(desk: Desk, date: IsoDate, occasion: string): void {
  if (isOver(desk.settings, date, desk.now()) || !isFirstTime(desk, `chased:${date}:${occasion}`)) return;
  withdraw(
    desk,
    `chase:${date}`,
    `My reminder about the bookings for ${dayName(date)} has moved further down.`,
  );
  tell(desk, MANAGERS, { kind: "chase", date }, `chase:${date}`);
}
