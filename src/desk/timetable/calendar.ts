import { isDeepStrictEqual } from "node:util";
import { InputError } from "../../domain/errors.ts";
import { languageName } from "../../domain/language.ts";
import type { IsoDate, Span } from "../../domain/time.ts";
import { dayName } from "../../domain/wording.ts";
import { writeCalendar } from "../../files/calendar.ts";
import { whoIs } from "../../store/day/bookings.ts";
import type { Issued } from "../../store/day/timetables.ts";
import { issuedEvents, issuedUids, issueEvent } from "../../store/day/timetables.ts";
import { installationId } from "../../store/upkeep/installation.ts";
import type { Actor } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { tell } from "../notices/tell.ts";
import { assignmentsOn } from "./assignments.ts";
import { dayOf, idsAtWork } from "./my-day.ts";

export function sendMyCalendar(desk: Desk, actor: Actor, date: IsoDate): void {
  const [interpreter = ""] = idsAtWork(desk, actor, date);
  const hasEvents = issuedEvents(desk.db, date, interpreter).length > 0;
  if (!hasEvents && dayOf(desk, interpreter, date).standing !== "working")
    throw new InputError(`You have nothing on ${dayName(date)} to put in a calendar.`);
  desk.transact(() => tell(desk, actor.id, { kind: "calendar-file", date, interpreter }));
}

/** One interpreter's day, or with no interpreter everyone's. Importing it again moves and cancels the same events. */
export function calendarOf(desk: Desk, date: IsoDate, interpreter?: string): string {
  const reader = interpreter ?? "";
  return desk.transact(() => {
    const current = eventsOf(desk, date, interpreter);
    const issued = issuedEvents(desk.db, date, reader);
    const gone = issued.filter(({ uid }) => !current.has(uid));
    for (const { uid, event } of gone) current.set(uid, { ...event, cancelled: true });
    const events = [...current].map(([uid, event]) => {
      const last = issued.find((each) => each.uid === uid);
      const sequence = last ? last.sequence + Number(!isDeepStrictEqual(last.event, event)) : 0;
      if (sequence !== last?.sequence) issueEvent(desk.db, date, reader, { uid, event, sequence });
      return { uid, sequence, ...event };
    });
    return writeCalendar(`Interpreter desk, ${dayName(date)}`, events, desk.now());
  });
}

/** By UID. A visit's goes by its ticket, so that it stays the same event whoever takes it. */
function eventsOf(desk: Desk, date: IsoDate, interpreter: string | undefined): Map<string, Issued["event"]> {
  const events = new Map<string, Issued["event"]>();
  const uidOf = uidsOn(desk, date);
  const put = (
    name: string,
    { start, end }: Span,
    summary: string,
    location: string | null,
    tentative: boolean,
  ): void => {
    let turn = 1;
    while (events.has(uidOf(name, turn))) turn++;
    events.set(uidOf(name, turn), { start, end, summary, location, tentative, cancelled: false });
  };
  for (const span of interpreter ? dayOf(desk, interpreter, date).spans : [])
    put(`${interpreter}-shift`, span, "Interpreter desk: on shift", null, false);
  for (const assignment of assignmentsOn(desk, date)) {
    const { interpreter: id, ticket, language, place, status, byVideo } = assignment;
    if (interpreter !== undefined && id !== interpreter) continue;
    const what = `${languageName(language)} ${status === "inpatient" ? "inpatient" : "visit"} ${ticket}${byVideo ? " by video" : ""}`;
    put(
      ticket,
      assignment,
      interpreter ? what : `${whoIs(desk.db, id).name}: ${what}`,
      // A calendar takes an event's location as somewhere to go.
      byVideo ? `By video${place ? `, with ${place}` : ""}` : place,
      status === "tentative",
    );
  }
  return events;
}

/**
 * A UID must be unique in the world (RFC 5545, 3.8.4.7), and an agency's interpreter may work for two hospitals.
 * An event that an earlier release gave out keeps its short UID, or a calendar would show it twice.
 */
function uidsOn({ db }: Desk, date: IsoDate): (name: string, turn: number) => string {
  const [issued, installation] = [issuedUids(db, date), installationId(db)];
  return (name, turn) => {
    const short = `${date}-${name}-${turn}`;
    return issued.has(short) ? short : `${short}@${installation}`;
  };
}
