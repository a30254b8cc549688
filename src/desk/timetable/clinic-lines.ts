import type { ClinicLine } from "../../domain/clinic.ts";
import { groupBy } from "../../domain/lists.ts";
import type { Request } from "../../domain/request.ts";
import { WENT, wentWithout } from "../../domain/request.ts";
import { MINUTE, wallClock } from "../../domain/time.ts";
import { whoIs } from "../../store/day/bookings.ts";
import { jobsFor } from "../../store/day/jobs.ts";
import { requestFrom } from "../../store/day/requests.ts";
import { coverOn } from "../day/cover.ts";
import type { DayInputs, TimedVisit } from "../day/inputs.ts";
import { originOf } from "../day/patients.ts";
import { LONG_GONE } from "../day/slots.ts";
import { needsPerson, strandedVisits, visitsWhenShut } from "../day/stranded.ts";
import { toldRemote } from "../day/told.ts";
import { connectionAmong } from "../day/video.ts";
import type { Desk } from "../desk.ts";
import { modeOf } from "./remote-list.ts";

/** A later start than this is worth a clinic's knowing. */
const LATE = 15 * MINUTE;

/** Says how each of a day's visits stands for its clinic. Null is one that is over, and of no more concern to it. */
export function lineMaker(desk: Desk, inputs: DayInputs): (visit: TimedVisit) => ClinicLine | null {
  const { db } = desk;
  const { date, settings, bookings } = inputs;
  const told = toldRemote(desk, inputs);
  const cover = groupBy(coverOn(desk, date), ({ ticket }) => ticket);
  const [shut, stranded] = [visitsWhenShut(inputs), strandedVisits(inputs)];

  const nameOf = (id: string): string => {
    const booking = bookings.find((each) => each.id === id);
    return booking && !booking.terms.named && !booking.sent.name
      ? `an interpreter from ${booking.terms.agency}`
      : whoIs(db, id).name;
  };

  const personFor = (visit: TimedVisit, request: Request | undefined): ClinicLine["person"] => {
    if (request?.ending) return undefined;
    const going = request ? jobsFor(db, request.id).filter(({ state }) => WENT.includes(state)) : [];
    if (going.length > 0 && request?.state !== "waiting")
      return { standing: "sent", names: going.map(({ interpreter }) => nameOf(interpreter)) };
    if (shut.includes(visit))
      return stranded.includes(visit) ? undefined : { standing: "on-call", names: [] };
    // What the live desk takes to have been promised is what the clinic is told, so the two cannot differ.
    if (told.has(visit.ticket)) return undefined;
    const slots = request ? [] : (cover.get(visit.ticket) ?? []);
    const start = Math.max(...slots.map((slot) => slot.start));
    return {
      standing:
        slots.length === 0 ? "sought" : slots.every(({ isConfirmed }) => isConfirmed) ? "planned" : "asked",
      names: slots.map(({ interpreter }) => nameOf(interpreter)),
      ...(start > visit.at + LATE && { from: wallClock(start, settings.timezone).time }),
    };
  };

  /** Undefined unless the visit is by staff video. */
  const videoFor = (visit: TimedVisit, request: Request | undefined): Pick<ClinicLine, "how"> | undefined => {
    if (request) {
      const connection = connectionAmong(desk, jobsFor(db, request.id));
      return connection ? { how: connection.how ?? undefined } : undefined;
    }
    if (!cover.get(visit.ticket)?.some(({ byVideo }) => byVideo)) return undefined;
    return { how: settings.staffVideoService ?? undefined };
  };

  return (visit) => {
    const request = requestFrom(db, originOf(visit));
    const { ticket, language, at } = visit;
    const isOfUse = request && wentWithout(request) && desk.now() < at + LONG_GONE;
    if (request?.ending && (!isOfUse || request.ending.reason === "missed")) return null;
    const about = { ticket, ...wallClock(at, settings.timezone), language };
    const person = personFor(visit, request);
    const video = person && videoFor(visit, request);
    if (person) return { ...about, way: video ? "staff-video" : "person", ...video, person };
    const isNeedy = needsPerson(inputs, visit) || request?.inPerson;
    return { ...about, way: (!isNeedy && modeOf(desk, inputs, visit)) || "nobody" };
  };
}
