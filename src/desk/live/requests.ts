import { isOpen, serviceDay } from "../../domain/calendar.ts";
import { attempt, InputError } from "../../domain/errors.ts";
import { tidy } from "../../domain/parse/text.ts";
import type { Language } from "../../domain/records.ts";
import type { PhoneReason, Request, Urgency } from "../../domain/request.ts";
import { nextOnShift } from "../../domain/shift.ts";
import { jobsFor } from "../../store/jobs.ts";
import { advanceMark } from "../../store/marks.ts";
import { addRequest, loadRequest, requestFrom } from "../../store/requests.ts";
import { type Actor, audit } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { languageNamed, placeNamed } from "../records/vocabulary.ts";
import { tell } from "../tell.ts";
import { heldJobOf, moveRequest, patienceEnds, phoneAdvice, sendToPhone, standDown } from "./moves.ts";
import { openToday } from "./open.ts";
import { type Hand, handsOn, speakersFor } from "./staff.ts";

export interface Ask {
  language: Language;
  place: string;
  /** Left out, it follows from the place. */
  urgency?: Urgency;
}

const URGENCY_WORDS = new Map<string, Urgency>([
  ["emergency", "emergency"],
  ["urgent", "emergency"],
  ["stat", "emergency"],
  ["routine", "routine"],
]);

/** A language and a place, in either order, and perhaps an urgency. */
export function readAsk(desk: Desk, text: string): Ask {
  const all = tidy(text).replace(/[",]/g, " ").split(" ").filter(Boolean).slice(0, 20);
  const read = (words: string[], urgency?: Urgency): Ask | undefined => {
    for (let cut = 1; cut < words.length; cut++) {
      const [head, tail] = [
        words.slice(0, cut).join(" "),
        words
          .slice(cut)
          .join(" ")
          .replace(/^(in|at|to) /i, ""),
      ];
      for (const [language, place] of [
        [head, tail],
        [tail, head],
      ] as const) {
        const ask = attempt(() => ({
          place: placeNamed(desk, place),
          language: languageNamed(desk, language),
          urgency,
        }));
        if (ask) return ask;
      }
    }
    return undefined;
  };
  const marker = all.findLastIndex((word) => URGENCY_WORDS.has(word.toLowerCase()));
  const words = marker < 0 ? all : all.toSpliced(marker, 1);
  // Tried whole first, because a place may be called Emergency.
  const ask = read(all) ?? read(words, URGENCY_WORDS.get(all[marker]?.toLowerCase() ?? ""));
  if (ask) return ask;

  if (words.length < 2)
    throw new InputError("Give a language and a place, such as: /interpreters request somali ED");
  const cut =
    words.findLastIndex(
      (_, index) =>
        index < words.length - 1 && attempt(() => languageNamed(desk, words.slice(0, index + 1).join(" "))),
    ) + 1 || 1;
  return {
    language: languageNamed(desk, words.slice(0, cut).join(" ")),
    place: placeNamed(desk, words.slice(cut).join(" ")),
  };
}

export function requireRequestsOn({ settings }: Desk): void {
  if (settings.liveDispatch) return;
  throw new InputError(
    `This office does not take requests in Slack. Call the interpreter office. ${phoneAdvice(settings)}`,
  );
}

/** Anyone may ask. `origin` names the command, so that a repeat of it finds the same request. */
export function requestInterpreter(desk: Desk, actor: Actor, ask: Ask, origin: string): Request {
  const { db, settings } = desk;
  requireRequestsOn(desk);
  const place = placeNamed(desk, ask.place);
  const language = languageNamed(desk, ask.language);
  return desk.transact(() => {
    const known = requestFrom(db, origin);
    if (known) return known;
    openToday(desk);
    const request = addRequest(db, origin, {
      ticket: `R${advanceMark(db, "request-tickets")}`,
      date: serviceDay(settings, desk.now()),
      urgency: ask.urgency ?? (settings.emergencyPlaces.includes(place) ? "emergency" : "routine"),
      language,
      place,
      requester: actor.id,
      listed: false,
      arrivedAt: desk.now(),
    });
    tell(desk, actor.id, { kind: "request", id: request.id }, `request:${request.id}`);
    audit(desk, actor, "request", request.ticket);
    const reason = phoneReasonFor(desk, request, handsOn(desk, request.date));
    if (reason) sendToPhone(desk, request, reason);
    else moveRequest(desk, request, "waiting");
    return loadRequest(db, request.id) ?? request;
  });
}

/** Why a waiting request should go to the phone now, if it should. */
export function phoneReasonFor(desk: Desk, request: Request, hands: Hand[]): PhoneReason | null {
  const now = desk.now();
  const limit = patienceEnds(desk.settings, request);
  if (!isOpen(desk.settings, request.date, now)) return "closed";
  const isComing = speakersFor(desk, request, hands).some(
    ({ shift }) => (nextOnShift(shift, now) ?? limit) < limit,
  );
  if (isComing) return null;
  if (jobsFor(desk.db, request.id).at(-1)?.state === "unanswered") return "unanswered";
  return now >= limit ? "waited" : "nobody";
}

export function cancelRequest(desk: Desk, actor: Actor, id: number): void {
  desk.transact(() => {
    const request = loadRequest(desk.db, id);
    if (!request || (!actor.manager && request.requester !== actor.id)) {
      throw new InputError("Only whoever asked, or a manager, can cancel that request.");
    }
    if (request.state === "cancelled") return;
    if (request.state === "in-session")
      throw new InputError(`The session for ${request.ticket} has begun. The interpreter ends it with Done.`);
    if (request.closedAt !== null) throw new InputError(`${request.ticket} is closed already.`);
    withdraw(desk, request, "the request was cancelled.");
    if (request.requester && request.requester !== actor.id) {
      tell(desk, request.requester, {
        kind: "alert",
        text: `The interpreter office has cancelled your request ${request.ticket}.`,
      });
    }
    audit(desk, actor, "cancel request", request.ticket);
  });
}

export function withdraw(desk: Desk, request: Request, why: string): void {
  const job = heldJobOf(desk, request);
  if (job) standDown(desk, job, why);
  moveRequest(desk, request, "cancelled");
}
