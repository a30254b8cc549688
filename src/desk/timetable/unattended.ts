import { MANAGERS } from "../../domain/notice.ts";
import { describeVisits } from "../../domain/plan-wording.ts";
import type { Unattended } from "../../domain/proposal.ts";
import type { RemoteService } from "../../domain/remote.ts";
import { phoneAdvice, remoteFor } from "../../domain/remote.ts";
import type { IsoDate } from "../../domain/time.ts";
import { dayName } from "../../domain/wording.ts";
import { proposalsOn } from "../../store/proposals.ts";
import { requestsBetween } from "../../store/requests.ts";
import { slotsOn } from "../../store/timetables.ts";
import type { DayInputs } from "../day/inputs.ts";
import { dayInputs, hiresWho } from "../day/inputs.ts";
import { stillListed } from "../day/patients.ts";
import { awaitsDecision } from "../day/plannable.ts";
import { unattendedAmong } from "../day/slots.ts";
import type { Desk } from "../desk.ts";
import { alertManagers, isFirstTime, redraw, tell } from "../tell.ts";

/** A day's listed visits that no interpreter is going to in person. */
export interface RemoteList {
  date: IsoDate;
  visits: (Unattended & { place: string | null; mode: RemoteService["mode"] | null })[];
  advice: string;
  zone: string;
}

export function remoteList(desk: Desk, date: IsoDate, inputs: DayInputs = dayInputs(desk, date)): RemoteList {
  // The schedules keep a declined booking's visits for its replacement, but the clinics must not count on that.
  const declined = hiresWho(inputs, "declined");
  const starts = new Map(
    slotsOn(desk.db, date).flatMap(({ ticket, interpreter, start }) =>
      declined.includes(interpreter) ? [] : [[ticket, start] as const],
    ),
  );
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

/** The clinics' list is sent once and kept current. Only a visit that newly lacks the person it needs is an alert. */
export function tellOfUnattended(desk: Desk, inputs: DayInputs): void {
  const { date, settings } = inputs;
  const list = remoteList(desk, date, inputs);
  // A priced service is used without an alert, so the clinics need their standing instruction even on a day with no remote visit.
  const mayGoRemote =
    settings.maxWaitMinutes !== null &&
    inputs.appointments.some(({ language }) => remoteFor(inputs.remote, language)?.perMinute);
  if (mayGoRemote || list.visits.some(({ mode }) => mode !== null))
    tell(desk, MANAGERS, { kind: "remote-list", date }, `remote:${date}`);
  redraw(desk, `remote:${date}`);
  // The proposal that is on its way will either cover them or name them.
  if (awaitsDecision(desk, date)) return;
  const news = uncoveredOn(desk, date, list).filter((visit) => isNewsToManagers(desk, date, visit));
  if (news.length === 0) return;
  alertManagers(
    desk,
    `On ${dayName(date)}, ${describeVisits(news, settings.timezone, 20)} ${news.length === 1 ? "needs" : "need"} a person, and nobody confirmed can be there. Confirm or add a booking, or tell the clinic.`,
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
