import { UNTIL_DISCHARGED } from "../../domain/feed.ts";
import { isFault, type Stay } from "../../files/hl7/read.ts";
import { entriesWith, type VisitEntry } from "../../store/records/visits.ts";
import type { Desk } from "../desk.ts";
import { dateOf } from "./dates.ts";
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

export function endsStay({ act, dischargedAt }: Stay, hadEnded: boolean): boolean {
  // Details are corrected for weeks after a discharge, and that admits nobody.
  return act === "change" ? hadEnded || dischargedAt !== null : act !== "admit";
}

/** For a stay whose messages have been forgotten. */
export function wasDischarged({ db }: Desk, { reference }: Stay): boolean {
  return entriesWith(db, "inpatient", reference).some(({ fed }) => fed?.leftAt);
}

/** `hadEnded` is whether the feed's last word was that the patient has gone. */
export function stayEffect(desk: Desk, news: Stay, hadEnded: boolean): Effect {
  const { act, admittedAt, isInpatient } = news;
  const all = entriesWith(desk.db, "inpatient", news.reference);
  // A daily census leaves a row for each date, and the latest is the one that goes on.
  const entries = all.filter(({ record }) => record.date === all.at(-1)?.record.date);
  const [first] = entries;
  if (act === "cancel") return removing(desk, all);
  if (act === "discharge" || (endsStay(news, hadEnded) && !hadEnded)) return discharge(desk, news, all);
  if (endsStay(news, hadEnded)) return skipped("the patient has been discharged", first?.ticket);
  if (entries.some((entry) => isNoLongerNeeded(entry, news))) return waiving(desk, news, entries);

  const fed = { ...commonFacts(desk, news), until: UNTIL_DISCHARGED, leftAt: null };
  const { language } = fed;
  if (first && (language || first.active || hadEnded))
    return changing(desk, news, entries, fed, hadEnded || isNeededAgain(entries, news));
  if (!language) return skipped(whyNoVisit(desk, news));
  // A change is also how the desk hears of a language that was filled in late, or of a stay from before the feed.
  if (!(isInpatient ?? act === "admit")) return skipped("PV1-2 is not among hl7InpatientClasses");
  if (isFault(admittedAt)) return refused(admittedAt);
  return adding(desk, news, {
    ...fed,
    language,
    date: dateOf(desk, admittedAt ?? news.sentAt ?? desk.now()),
  });
}

function discharge(desk: Desk, news: Stay, all: VisitEntry[]): Effect {
  const { dischargedAt, sentAt } = news;
  const standing = all.filter(({ active }) => active);
  if (standing.length === 0) return skipped("the desk has no such stay");
  if (isFault(dischargedAt)) return refused(dischargedAt, standing[0]?.ticket);
  const leftAt = dischargedAt ?? sentAt ?? desk.now();
  const until = dateOf(desk, leftAt);
  const begun = standing.filter(({ record }) => record.date <= until);
  const last = begun.filter(({ record }) => record.date === begun.at(-1)?.record.date);
  const later = removing(desk, standing.slice(begun.length));
  if (last.length === 0) return later;
  const ending = changing(desk, news, last, { until, leftAt });
  return {
    ...(ending.result === "skipped" && later.write ? later : ending),
    write() {
      later.write?.();
      return ending.write?.();
    },
  };
}
