import { serviceDay } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import { NO_LANGUAGE } from "../../domain/language.ts";
import { phoneAdvice, remoteFor, remoteServices } from "../../domain/remote.ts";
import type { Request } from "../../domain/request.ts";
import { isIncomplete } from "../../domain/request.ts";
import { addRequest, loadRequest, requestFrom } from "../../store/day/requests.ts";
import { rateCards } from "../../store/records/rates.ts";
import { advanceMark } from "../../store/upkeep/marks.ts";
import type { Actor } from "../actor.ts";
import { audit } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { tell } from "../notices/tell.ts";
import { languageNamed, officeNeeds, placeNamed } from "../records/vocabulary.ts";
import type { Ask } from "./ask-words.ts";
import { parseRoom } from "./ask-words.ts";
import { dispatch } from "./dispatch.ts";
import { giveUp, moveRequest, needsManager, tellRequester, withdraw } from "./moves.ts";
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
  const language = ask.language === null ? NO_LANGUAGE : languageNamed(desk, ask.language);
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

export function nextRequestTicket({ db }: Desk): string {
  return `R${advanceMark(db, "request-tickets")}`;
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
      interpreterCount: 1,
      minutes: null,
      requester: actor.id,
      listed: false,
      arrivedAt: desk.now(),
    });
    tell(desk, actor.id, { kind: "request", id: request.id }, `request:${request.id}`);
    audit(desk, REQUESTER, "request", request.ticket);
    const canGoRemote =
      !request.inPerson && remoteFor(remoteServices(settings, rateCards(db)), request.language);
    if (!isDeskOpen && canGoRemote) giveUp(desk, request, "phone", "closed");
    else if (isIncomplete(request)) needsManager(desk, request);
    else moveRequest(desk, request, "waiting");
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

/** Gives a request the language or the place that it lacked, and puts it in the queue. */
export function completeRequest(desk: Desk, actor: Actor, id: number, ask: Ask): void {
  desk.transact(() => {
    const request = ownRequest(desk, actor, id);
    if (!isIncomplete(request)) throw new InputError(`${request.ticket} needs nothing more.`);
    if (!canComplete(desk, request))
      throw new InputError(
        `${request.ticket} is closed. If the patient still needs an interpreter, make a new request.`,
      );
    const completed = { ...request, ...checkedAsk(desk, ask), requeuedAt: desk.now() };
    if (isIncomplete(completed))
      throw new InputError(
        `I need both the language and the place. Until then: ${phoneAdvice(desk.settings)}`,
      );
    moveRequest(desk, completed, "waiting");
    if (request.requester !== actor.id)
      tellRequester(
        desk,
        completed,
        "The office has completed your request, and I am looking for an interpreter.",
      );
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
    if (request.closedAt !== null) throw new InputError(`${request.ticket} is closed already.`);
    withdraw(desk, request, "the request was canceled.");
    const isOwn = request.requester === actor.id;
    if (!isOwn) tellRequester(desk, request, "The interpreter office has canceled your request.");
    audit(desk, isOwn ? REQUESTER : actor, "cancel request", request.ticket);
  });
}
