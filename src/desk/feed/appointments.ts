import type { Fault, Fed } from "../../domain/feed.ts";
import { unique } from "../../domain/lists.ts";
import type { IsoDate } from "../../domain/time.ts";
import { languageWanted } from "../../files/hl7/need.ts";
import { type Appointment, isFault } from "../../files/hl7/read.ts";
import { entriesWith, type VisitEntry } from "../../store/records/visits.ts";
import type { Desk } from "../desk.ts";
import { isMissed } from "../live/overdue.ts";
import { cancelVisit, changeVisit } from "../records/visit-changes.ts";
import { hasBegun, startOf, whenOf } from "./dates.ts";
import { type Effect, refused, skipped } from "./effect.ts";
import {
  adding,
  changing,
  commonFacts,
  isNeededAgain,
  isNoLongerNeeded,
  removing,
  waiving,
  whyNoVisit,
} from "./entries.ts";
import { hasOutcome, noShow, takingBackNoShow } from "./outcomes.ts";

const NO_START: Fault = {
  field: "SCH-11.4",
  kind: "missing",
  trouble: "and TQ1-7 are empty, so the appointment has no start.",
};

export function endsAppointment({ act, isBooked }: Appointment, hadEnded: boolean): boolean {
  // A note that is added to a canceled appointment does not book it again.
  return act === "cancel" || act === "no-show" || (hadEnded && act === "change" && !isBooked);
}

/** `hadEnded` is whether the feed's last word was that it is off. */
export function appointmentEffect(desk: Desk, news: Appointment, hadEnded: boolean): Effect {
  const { act, slot } = news;
  const when = whenOf(desk, news);
  const entries = entriesMeant(desk, news, when?.date);
  const [first] = entries;
  if (act === "cancel") return removing(desk, entries);
  if (act === "no-show") return noShow(desk, entries);
  if (endsAppointment(news, hadEnded)) return skipped("it has been canceled", first?.ticket);
  if (entries.some((entry) => isNoLongerNeeded(entry, news))) return waiving(desk, news, entries);
  const isWanted = languageWanted(news) !== null;
  const isRevived = hadEnded || isNeededAgain(entries, news);
  if (!isWanted && !entries.some(({ active }) => active || hadEnded)) return skipped(whyNoVisit(desk, news));
  if (isFault(slot) || (!slot && !(first && act === "change")))
    return refused(slot ?? NO_START, first?.ticket);

  const fed: Fed = {
    ...commonFacts(desk, news),
    ...when,
    ...(slot?.minutes && { minutes: slot.minutes }),
    ...(news.visitType !== "" && { inPerson: news.inPerson, telehealth: news.telehealth }),
  };
  const isBookedAgain = first && when && hasBegun(desk, first) && isAnotherTurn(first, when, hadEnded);
  if (first && !isBookedAgain) {
    const changed = changing(desk, news, entries, fed, isRevived);
    return isRevived ? takingBackNoShow(desk, entries, changed) : changed;
  }
  const language = fed.language ?? first?.record.language;
  if (!when || !language) return refused(NO_START);
  const added = adding(desk, news, { ...fed, ...when, language });
  return first ? afterLeaving(desk, entries, added) : added;
}

/** Later on the same day, it is another turn only after a no-show. Otherwise the patient is just late. */
function isAnotherTurn({ record, fed, active }: VisitEntry, when: Fed, hadEnded: boolean): boolean {
  return ![record.date, fed?.date].includes(when.date) || (hadEnded && active && when.time !== record.time);
}

/** A list may give one reference to a whole series, so a message moves a list's visit only if there is no doubt which. */
function entriesMeant(desk: Desk, news: Appointment, date: IsoDate | undefined): VisitEntry[] {
  const all = entriesWith(desk.db, "outpatient", news.reference);
  const fed = all.filter((entry) => entry.fed);
  const onItsDate = all.filter(({ record }) => record.date === date);
  if (onItsDate.length > 0 && (fed.length === 0 || onItsDate.some(({ active }) => active))) return onItsDate;
  if (fed.length > 0) return all.filter(({ record }) => record.date === fed.at(-1)?.record.date);
  const isEnding = news.act === "cancel" || news.act === "no-show";
  const language = languageWanted(news);
  const open = all.filter((entry) => entry.active && (!hasBegun(desk, entry) || (isEnding && !date)));
  const isOne =
    unique(open.map(({ record }) => record.date)).length === 1 &&
    (language === null || news.doubt !== null || open.some(({ record }) => record.language === language));
  return isOne ? open : [];
}

/** A visit whose time has come keeps its day and its outcome, and the new date gets a visit of its own. */
function afterLeaving(desk: Desk, entries: VisitEntry[], added: Effect): Effect {
  return {
    ...added,
    visits: [...entries.map(({ record }) => record), ...(added.visits ?? [])],
    write() {
      for (const entry of entries) {
        const isAwaited = !isMissed(desk.settings, { at: startOf(desk, entry) }, desk.now());
        const left = { ...entry, fed: undefined };
        if (isAwaited && !hasOutcome(desk, entry)) cancelVisit(desk, left);
        else changeVisit(desk, left, entry.record);
      }
      return added.write?.();
    },
  };
}
