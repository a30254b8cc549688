import { MANAGERS } from "../../domain/notice.ts";
import { describeVisits } from "../../domain/plan-wording.ts";
import type { Unattended } from "../../domain/proposal.ts";
import type { RemoteService } from "../../domain/remote.ts";
import { phoneAdvice, remoteFor } from "../../domain/remote.ts";
import type { IsoDate } from "../../domain/time.ts";
import { dayName } from "../../domain/wording.ts";
import { pendingProposal, proposalsOn } from "../../store/day/proposals.ts";
import { requestsBetween } from "../../store/day/requests.ts";
import { isQueued } from "../../store/notices/outbox.ts";
import { coverOn, isAboutToChange, TIME_TO_DECIDE } from "../day/cover.ts";
import type { DayInputs } from "../day/inputs.ts";
import { dayInputs } from "../day/inputs.ts";
import { stillListed } from "../day/patients.ts";
import { unattendedAmong } from "../day/slots.ts";
import type { Desk } from "../desk.ts";
import { alertManagers, isFirstTime, redraw, tell } from "../notices/tell.ts";

/** A day's listed visits that no interpreter is going to in person. */
export interface RemoteList {
  date: IsoDate;
  visits: (Unattended & { place: string | null; mode: RemoteService["mode"] | null })[];
  /** Tickets of the other visits whose interpreter has yet to confirm. */
  unconfirmed: string[];
  advice: string;
  zone: string;
}

export function remoteList(desk: Desk, date: IsoDate, inputs: DayInputs = dayInputs(desk, date)): RemoteList {
  const cover = coverOn(desk, date);
  const starts = new Map(cover.map(({ ticket, start }) => [ticket, start]));
  const states = new Map(requestsBetween(desk.db, date).map(({ ticket, state }) => [ticket, state]));
  const coming = new Set(stillListed(desk, date, inputs.appointments).map(({ ticket }) => ticket));
  const places = new Map(inputs.appointments.map(({ ticket, location }) => [ticket, location]));
  const visits = unattendedAmong(inputs, (ticket) =>
    coming.has(ticket)
      ? starts.get(ticket)
      : ["phone", "unserved"].includes(states.get(ticket) ?? "")
        ? undefined
        : null,
  );
  return {
    date,
    visits: visits.map((visit) => ({
      ...visit,
      place: places.get(visit.ticket) ?? null,
      mode: remoteFor(inputs.remote, visit.language)?.mode ?? null,
    })),
    unconfirmed: [...coming].filter((ticket) =>
      cover.some((slot) => slot.ticket === ticket && !slot.isConfirmed),
    ),
    advice: phoneAdvice(inputs.settings),
    zone: inputs.settings.timezone,
  };
}

/** The visits still to come on a settled day that need a person and have none. */
export function uncoveredOn(
  desk: Desk,
  date: IsoDate,
  list: RemoteList = remoteList(desk, date),
): Unattended[] {
  return list.visits.filter(({ needsPerson, at }) => needsPerson && at > desk.now());
}

/** The clinics' list is sent once and kept current. Only a visit that newly has nobody is news. */
export function tellOfUnattended(desk: Desk, inputs: DayInputs): void {
  const { date, settings } = inputs;
  const list = remoteList(desk, date, inputs);
  const wasSent = isQueued(desk.db, `remote:${date}`);
  // A priced service is used without an alert, so the clinics need their standing instruction even on a day with no remote visit.
  const mayGoRemote =
    settings.maxWaitMinutes !== null &&
    inputs.appointments.some(({ language }) => remoteFor(inputs.remote, language)?.perMinute);

  if (mayGoRemote || list.visits.some(({ mode }) => mode !== null))
    tell(desk, MANAGERS, { kind: "remote-list", date }, `remote:${date}`);
  redraw(desk, `remote:${date}`);
  const isFresh = ({ ticket, at, needsPerson }: Unattended): boolean =>
    !needsPerson && at > desk.now() && isFirstTime(desk, `remote:${ticket}:${at}`);
  if (!wasSent) list.visits.forEach(isFresh);
  const isUnsettled = isAboutToChange(desk, date);
  // A clinic still needs notice once the time to decide has run out.
  const canWait = ({ at }: Unattended): boolean => isUnsettled && at >= desk.now() + 2 * TIME_TO_DECIDE;
  const joined = list.visits.filter((visit) => !canWait(visit) && isFresh(visit));
  if (joined.length > 0) {
    alertManagers(
      desk,
      `Please tell the clinics: on ${dayName(date)}, ${describeVisits(joined, settings.timezone, 20)} will also be by phone or video.`,
    );
  }
  if (isUnsettled) return;
  const news = uncoveredOn(desk, date, list).filter((visit) => isNewsToManagers(desk, date, visit));
  if (news.length === 0) return;
  alertManagers(
    desk,
    `On ${dayName(date)}, ${describeVisits(news, settings.timezone, 20)} ${news.length === 1 ? "needs" : "need"} a person, and nobody confirmed can be there. ${pendingProposal(desk.db, date) ? "Decide on the waiting proposal" : "Confirm or add a booking"}, or tell the clinic.`,
  );
}

/** True once for a visit that lacks the person it needs, and never if a manager approved the plan that said so. */
export function isNewsToManagers(
  desk: Desk,
  date: IsoDate,
  { ticket, at }: Pick<Unattended, "ticket" | "at">,
): boolean {
  const accepted =
    proposalsOn(desk.db, date).findLast(({ approved }) => approved)?.approved?.unattended ?? [];
  return (
    !accepted.some((visit) => visit.ticket === ticket && visit.at === at && visit.needsPerson) &&
    isFirstTime(desk, `nobody:${ticket}:${at}`)
  );
}
