import { arrivedTickets, type Job, type Request } from "../../domain/request.ts";
import { nextOnShift } from "../../domain/shift.ts";
import { HOUR, type IsoDate, MINUTE } from "../../domain/time.ts";
import { count, listed, minutes, timeName } from "../../domain/wording.ts";
import { heldJobs } from "../../store/jobs.ts";
import { slackUserOf } from "../../store/links.ts";
import { isQueued } from "../../store/outbox.ts";
import { addRequest, openRequests, requestFrom, requestsBetween } from "../../store/requests.ts";
import { nameOf } from "../../store/roster.ts";
import { type Posting, postingsOn } from "../../store/timetables.ts";
import { refreshTimetable } from "../cover/timetable.ts";
import { usualLength } from "../demand/demand.ts";
import type { Desk } from "../desk.ts";
import { dayInputs } from "../plan/inputs.ts";
import { alertManagers, tell, tellInterpreter } from "../tell.ts";
import { followChanges } from "./follow.ts";
import {
  describeRequest,
  moveJob,
  moveRequest,
  passOn,
  phoneAdvice,
  requestOf,
  sendToPhone,
} from "./moves.ts";
import { openToday } from "./open.ts";
import { phoneReasonFor } from "./requests.ts";
import { handsOn } from "./staff.ts";

/** A session is far too long at this many times the usual length, and at an hour at the least. */
const FAR_TOO_LONG = 2;
/** After this, a session that nobody ended is closed, so that it does not block the next day. */
const ABANDONED = 12 * HOUR;

/** Does all that the passing of time does to the live day. It is safe to run at any moment, and often. */
export function watchFloor(desk: Desk): void {
  const date = openToday(desk);
  if (date) handOverInpatients(desk, date);
  if (date && desk.settings.liveDispatch) queueListedVisits(desk, date);
  for (const job of heldJobs(desk.db)) watchJob(desk, job, requestOf(desk, job));

  const waiting = openRequests(desk.db).filter(({ state }) => state === "waiting");
  const hands = date && waiting.length > 0 ? handsOn(desk, date) : [];
  for (const request of waiting) {
    const reason = phoneReasonFor(desk, request, hands);
    if (reason) sendToPhone(desk, request, reason);
  }
}

function handOverInpatients(desk: Desk, date: IsoDate): void {
  const hasLeft = ({ shift, inpatient }: Posting): boolean =>
    inpatient !== null && nextOnShift(shift, desk.now()) === null;
  if (!postingsOn(desk.db, date).some(hasLeft)) return;
  refreshTimetable(desk, date);
  followChanges(desk);
}

function queueListedVisits(desk: Desk, date: IsoDate): void {
  const { db, settings } = desk;
  const seen = arrivedTickets(requestsBetween(db, date));
  const missed: string[] = [];
  for (const { ticket, language, location, at } of dayInputs(desk, date).appointments) {
    const origin = `visit:${ticket}:${at}:${language}`;
    if (at > desk.now() || seen.has(ticket) || requestFrom(db, origin)) continue;
    // The bot was stopped, or the list came late. Sending someone now would help nobody.
    if (desk.now() >= at + settings.maxWaitMinutes.routine * MINUTE) missed.push(ticket);
    else
      addRequest(db, origin, {
        ticket,
        date,
        urgency: "routine",
        language,
        place: location,
        requester: null,
        listed: true,
        arrivedAt: at,
      });
  }
  if (missed.length > 0) {
    const text = `${count(missed.length, "listed visit")} (${listed(missed)}) had long begun when I saw ${missed.length === 1 ? "it" : "them"}, so I sent nobody. If a patient is still waiting, use /interpreters request.`;
    alertManagers(desk, text, `missed:${date}:${missed.length}:${missed.at(-1)}`);
  }
}

function watchJob(desk: Desk, job: Job, request: Request): void {
  const { settings } = desk;
  const age = desk.now() - (job.startedAt ?? job.givenAt);
  const who = nameOf(desk.db, job.interpreter);
  const what = describeRequest(request);
  const nudge = (stage: string, toInterpreter: string, toManagers: string): boolean => {
    if (isQueued(desk.db, `${stage}:${job.id}`)) return false;
    tellInterpreter(desk, job.interpreter, { kind: "alert", text: toInterpreter });
    alertManagers(desk, toManagers, `${stage}:${job.id}`);
    return true;
  };

  if (job.state === "started") {
    const usual = usualLength(desk, request);
    const length = minutes(age / MINUTE);
    if (age >= Math.max(ABANDONED, FAR_TOO_LONG * usual)) {
      moveJob(desk, job, "unfinished");
      moveRequest(desk, request, "done");
      alertManagers(
        desk,
        `${who} never marked ${what} as done, so I have closed it. Reports count it at the usual length.`,
      );
    } else if (age >= Math.max(HOUR, FAR_TOO_LONG * usual)) {
      nudge(
        "long",
        `${what} has been running for ${length}. If it has ended, click Done.`,
        `${who} has been with ${what} for ${length}. ${slackUserOf(desk.db, job.interpreter) ? "I have asked whether it has ended." : "If it has ended, click Done for them."}`,
      );
    }
  } else if (job.state === "accepted") {
    const patience = settings.maxWaitMinutes[request.urgency] * MINUTE;
    if (age >= 2 * patience) passOn(desk, job, "unanswered");
    else if (
      age >= patience &&
      nudge(
        "slow",
        `Have you reached ${what}? Click Start by ${timeName(job.givenAt + 2 * patience, settings.timezone)}, or I will take it that you could not come.`,
        `${who} accepted ${what} ${minutes(age / MINUTE)} ago and has not started.`,
      ) &&
      request.requester
    ) {
      tell(desk, request.requester, {
        kind: "alert",
        text: `${who} has not reached ${what} yet, and I have told a manager. If it cannot wait: ${phoneAdvice(settings)}`,
      });
    }
  } else if (age >= settings.answerMinutes * MINUTE) {
    passOn(desk, job, "unanswered");
  }
}
