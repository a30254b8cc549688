import { isDeepStrictEqual } from "node:util";
import { serviceDay } from "../../domain/calendar.ts";
import { cannotUse, InputError } from "../../domain/errors.ts";
import { NO_LANGUAGE } from "../../domain/language.ts";
import { phoneAdvice, remoteFor } from "../../domain/remote.ts";
import type { Request } from "../../domain/request.ts";
import { isIncomplete, wentWithout } from "../../domain/request.ts";
import { MINUTE } from "../../domain/time.ts";
import { jobsFor } from "../../store/day/jobs.ts";
import { addRequest, loadRequest, requestFrom, requestsBy } from "../../store/day/requests.ts";
import { advanceMark } from "../../store/upkeep/marks.ts";
import type { Actor } from "../actor.ts";
import { audit } from "../actor.ts";
import { servicesOn } from "../day/calls.ts";
import type { Desk } from "../desk.ts";
import { languageNamed, officeNeeds, placeNamed } from "../records/vocabulary.ts";
import type { Ask } from "./ask-words.ts";
import { parseRoom } from "./ask-words.ts";
import { dispatch } from "./dispatch.ts";
import { endRequest, giveUp, needsManager, requeue, setAside } from "./moves.ts";
import { openToday } from "./open.ts";
import { mayStillBeThere } from "./timing.ts";

/** Who asked is kept with the request, which is purged. The audit trail never is, so it does not name them. */
export const REQUESTER: Actor = { id: "requester", manager: false };

export function requireRequestsOn({ settings }: Desk): void {
  if (settings.liveDispatch) return;
  throw new InputError(
    `This office does not take requests in Slack. Call the interpreter office. ${phoneAdvice(settings)}`,
  );
}

/** What a request keeps of an ask. It checks again, since a form's answers can be forged. */
export function checkedAsk(
  desk: Desk,
  ask: Ask,
): Pick<Request, "language" | "place" | "urgency" | "room" | "needs" | "inPerson"> {
  const { emergencyPlaces, inPersonLanguages } = desk.settings;
  const language =
    ask.language === null || ask.language === NO_LANGUAGE ? NO_LANGUAGE : languageNamed(desk, ask.language);
  const place = ask.place === null ? null : placeNamed(desk, ask.place);
  return {
    language,
    place,
    urgency: ask.urgency ?? (place !== null && emergencyPlaces.includes(place) ? "emergency" : "routine"),
    room: parseRoom(ask.room ?? ""),
    needs: officeNeeds(desk).filter((need) => ask.needs?.includes(need)),
    inPerson: ask.inPerson === true || inPersonLanguages.includes(language),
  };
}

const [SHORTEST, LONGEST] = [5, 720];

export function checkedLength({ minutes = null }: Ask): number | null {
  if (minutes === null || (minutes >= SHORTEST && minutes <= LONGEST)) return minutes;
  throw cannotUse(
    "minutes",
    `Give a length from ${SHORTEST} minutes to ${LONGEST / 60} hours, such as 90 min.`,
  );
}

export function nextRequestTicket({ db }: Desk): string {
  return `R${advanceMark(db, "request-tickets")}`;
}

/** Someone who types the same thing again this soon has most likely not seen the answer. */
const SOON_AGAIN = 10 * MINUTE;

/** The asker's own request that an ask seems to repeat, while nobody has reached the patient. */
export function repeatedBy(desk: Desk, actor: Actor, ask: Ask, origin: string): Request | undefined {
  const wanted = checkedAsk(desk, ask);
  const now = desk.now();
  return requestsBy(desk.db, actor.id, serviceDay(desk.settings, now), now - SOON_AGAIN).findLast(
    (request) =>
      request.origin !== origin &&
      (request.ending ? wentWithout(request) : request.state !== "in-session") &&
      isDeepStrictEqual({ ...request, ...wanted }, request),
  );
}

/** Someone may have come free since a repeated request went without. */
export function tryAgain(desk: Desk, request: Request): void {
  if (!request.ending || isIncomplete(request) || !openToday(desk)) return;
  desk.transact(() => {
    requeue(desk, request);
    dispatch(desk);
  });
}

/** Anyone may ask. `origin` names the command, so that a repeat of it finds the same request. */
export function requestInterpreter(desk: Desk, actor: Actor, ask: Ask, origin: string): Request {
  const { db, settings } = desk;
  requireRequestsOn(desk);
  const wanted = checkedAsk(desk, ask);
  return desk.transact(() => {
    const known = requestFrom(db, origin);
    if (known) return known;
    const isDeskOpen = openToday(desk) !== null;
    const request = addRequest(db, origin, {
      ...wanted,
      ticket: nextRequestTicket(desk),
      date: serviceDay(settings, desk.now()),
      telehealth: false,
      interpreterCount: 1,
      minutes: checkedLength(ask),
      requester: actor.id,
      listed: false,
      arrivedAt: desk.now(),
    });

    audit(desk, REQUESTER, "request", request.ticket);
    const canGoRemote = !request.inPerson && remoteFor(servicesOn(desk, request.date), request.language);
    if (!isDeskOpen && canGoRemote) giveUp(desk, request, "closed");
    else if (isIncomplete(request)) needsManager(desk, request);
    return loadRequest(db, request.id) ?? request;
  });
}

/** A request, for whoever made it or for a manager. */
export function ownRequest(desk: Desk, actor: Actor, id: number): Request {
  const request = loadRequest(desk.db, id);
  if (request && (actor.manager || request.requester === actor.id)) return request;
  throw new InputError("Only whoever asked, or a manager, can change or cancel that request.");
}

export function canComplete(desk: Desk, request: Request): boolean {
  return isIncomplete(request) && mayStillBeThere(request, desk.now());
}

/** The place of a request whose real one is not on the office's list. Its job names whoever asked, who can say where. */
const ELSEWHERE = "Somewhere else";

/** Gives a request the language or the place that it lacked, and puts it in the queue. */
export function completeRequest(desk: Desk, actor: Actor, id: number, ask: Ask): void {
  desk.transact(() => {
    const request = ownRequest(desk, actor, id);
    if (!isIncomplete(request)) throw new InputError(`${request.ticket} needs nothing more.`);
    if (!canComplete(desk, request))
      throw new InputError(
        `${request.ticket} is closed. If the patient still needs an interpreter, make a new request.`,
      );
    const wanted = checkedAsk(desk, ask);
    if (wanted.language === NO_LANGUAGE)
      throw new InputError(`I need the language to send someone. Until then: ${phoneAdvice(desk.settings)}`);
    requeue(desk, { ...request, ...wanted, place: wanted.place ?? ELSEWHERE });
    audit(desk, actor.manager ? actor : REQUESTER, "complete request", request.ticket);
    dispatch(desk);
  });
}

export function cancelRequest(desk: Desk, actor: Actor, id: number): void {
  desk.transact(() => {
    const request = ownRequest(desk, actor, id);
    if (request.state === "cancelled") return;
    if (request.state === "in-session")
      throw new InputError(`The session for ${request.ticket} has begun. The interpreter ends it with Done.`);
    if (request.ending && request.ending.source !== "assumed")
      throw new InputError(`${request.ticket} is closed already.`);
    const by = request.requester === actor.id ? REQUESTER : actor;
    const unseen = jobsFor(desk.db, id).filter(({ startedAt, assumed }) => startedAt === null || assumed);
    setAside(desk, unseen, "the request was canceled.");
    endRequest(desk, request, { outcome: "cancelled", source: "desk", by: by.id });
    audit(desk, by, "cancel request", request.ticket);
  });
}
