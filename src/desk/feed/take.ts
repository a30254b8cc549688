// One message's way into the records, whether it came over the network or in a file.

import { createHash } from "node:crypto";
import { type Fault, UNTIL_DISCHARGED } from "../../domain/feed.ts";
import type { Visit } from "../../domain/records.ts";
import { addDays, DAY, type IsoDate } from "../../domain/time.ts";
import { languageWanted } from "../../files/hl7/need.ts";
import { missingId, type News, type Reading } from "../../files/hl7/read.ts";
import { askerOf } from "../../store/day/askers.ts";
import { storedDays } from "../../store/day/days.ts";
import { loadSubject, type Subject, saveSubject } from "../../store/records/feed.ts";
import { hasList, markListed } from "../../store/records/visits.ts";
import { audit } from "../actor.ts";
import { awaitsItsPlan, isFarOff } from "../day/far-off.ts";
import type { Desk } from "../desk.ts";
import { CHANGE_NAMES } from "../records/import.ts";
import { appointmentEffect, endsAppointment } from "./appointments.ts";
import { dateOf, whenOf } from "./dates.ts";
import { type Effect, FEED, refused, skipped } from "./effect.ts";
import { whyNoVisit } from "./entries.ts";
import { endsStay, stayEffect, wasDischarged } from "./stays.ts";

/** How long after its last message, or after its visit, an id is remembered. */
const DAYS_REMEMBERED = 14;
/** For a sender whose MSH-7 is coarse or empty. */
const DIGESTS_KEPT = 20;

const AHEAD: Fault = {
  field: "MSH-7",
  kind: "unreadable",
  trouble:
    "is earlier than in the last message about this visit, which was dated in the future. Check the sender's clock.",
};

const AUDITED: Partial<Record<Effect["result"], string>> = {
  added: "add visit",
  changed: "change visit",
  removed: "remove visit",
};

/** An effect, with all that goes with it. */
export interface Taking extends Omit<Effect, "write" | "visits"> {
  /** The desk has had this message, or a later one. */
  isOld: boolean;
  /** Whether anything may follow from it. Most messages need no interpreter, or are about a day that is far off. */
  hasSequels: boolean;
  /** Gives the visit's ticket. */
  save(): string | undefined;
}

/** Call it, and its `save`, in one transaction. */
export function weigh(desk: Desk, { news, fault, digest }: Reading): Taking {
  const inert = (effect: Effect, isOld = false): Taking => ({
    ...effect,
    isOld,
    hasSequels: false,
    save: () => effect.ticket,
  });
  if (fault) return inert(refused(fault));
  if (!news) return inert(skipped("the desk has no use for this event"));
  if (news.reference === "")
    return inert(needsId(news) ? refused(missingId(news.type)) : skipped(whyNoVisit(desk, news)));

  const known = loadSubject(desk.db, news);
  const sentAt = news.sentAt ?? known?.sentAt ?? 0;
  // With what was read from it, so that a message counts again once the settings have been put right.
  const mark = createHash("sha256")
    .update(digest)
    .update(JSON.stringify(news))
    .digest("base64url")
    .slice(0, 12);
  if (known?.digests.includes(mark)) return inert(skipped("it is a repeat"), true);
  const hadEnded = known?.ended ?? (news.type === "inpatient" && wasDischarged(desk, news));
  const effect =
    news.type === "outpatient" ? appointmentEffect(desk, news, hadEnded) : stayEffect(desk, news, hadEnded);
  if (known && sentAt < known.sentAt) {
    const isBlocked = effect.write && known.sentAt > desk.now() + DAY && Math.abs(sentAt - desk.now()) < DAY;
    return isBlocked
      ? inert(refused(AHEAD, effect.ticket))
      : inert(skipped("a later message about it has come already", effect.ticket), true);
  }
  if (effect.fault) return inert(effect);

  const subject: Subject = {
    sentAt,
    digests: [...(known?.sentAt === sentAt ? known.digests : []), mark].slice(-DIGESTS_KEPT),
    ended: news.type === "outpatient" ? endsAppointment(news, hadEnded) : endsStay(news, hadEnded),
    keepUntil: keepUntil(desk, news, effect, known),
  };
  const unlisted = unlistedDay(desk, news);
  const { visits = [] } = effect;
  const isNear =
    effect.result === "no-show" ||
    (unlisted !== null && !isFarOff(desk, unlisted)) ||
    !visits.every((visit) => awaitsItsPlan(desk, visit)) ||
    (visits.length > 0 && askerOf(desk.db, effect.ticket ?? "") !== undefined);
  return {
    ...effect,
    isOld: false,
    hasSequels: isNear,
    save() {
      saveSubject(desk.db, news, subject);
      if (unlisted) markListed(desk.db, unlisted);
      const ticket = effect.write?.() ?? effect.ticket;
      const action = AUDITED[effect.result];
      if (action) audit(desk, FEED, action, ticket ?? "");
      if (isNear && (action || unlisted)) {
        noteBurst(desk, unlisted ? [...visits, { date: unlisted, until: null }] : visits);
        desk.changed(CHANGE_NAMES.patients);
      }
      return ticket;
    },
  };
}

/** With no id, a message is faulty unless it plainly has nothing for the desk. */
function needsId(news: News): boolean {
  if (news.type === "inpatient" && news.isInpatient === false) return false;
  return (
    languageWanted(news) !== null ||
    (news.type === "outpatient" && news.doubt !== null && news.needed === null)
  );
}

/** A coming day whose appointments the feed sends has its list, even if none of them needs an interpreter. */
function unlistedDay(desk: Desk, news: News): IsoDate | null {
  const date = news.act === "book" || news.act === "move" ? whenOf(desk, news)?.date : null;
  return date && date >= dateOf(desk) && !hasList(desk.db, date) ? date : null;
}

function keepUntil(desk: Desk, news: News, { visits = [] }: Effect, known: Subject | undefined): IsoDate {
  const own = languageWanted(news) === null ? null : whenOf(desk, news)?.date;
  const lastDays = visits.map(({ date, until }) => (until === UNTIL_DISCHARGED ? date : (until ?? date)));
  const dates = [dateOf(desk), own ?? "", ...lastDays];
  const until = addDays(dates.sort().at(-1) as IsoDate, DAYS_REMEMBERED);
  return known && known.keepUntil > until ? known.keepUntil : until;
}

function noteBurst(desk: Desk, visits: Pick<Visit, "date" | "until">[]): void {
  // A night desk's day takes in the small hours of the next date.
  for (const { date, stale } of storedDays(desk.db, addDays(dateOf(desk), -1)))
    if (visits.some((visit) => addDays(visit.date, -1) <= date && date <= (visit.until ?? visit.date)))
      desk.bursts.note(date, desk.now(), !stale);
}
