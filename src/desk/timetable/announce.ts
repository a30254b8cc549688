import { isStanding } from "../../domain/booking-life.ts";
import { isOpen } from "../../domain/calendar.ts";
import { unique } from "../../domain/lists.ts";
import type { Notice } from "../../domain/notice.ts";
import { isRunSheet } from "../../domain/shift.ts";
import { extentOf } from "../../domain/time.ts";
import { dayName } from "../../domain/wording.ts";
import { whoIs } from "../../store/day/bookings.ts";
import { turnsAround } from "../../store/day/requests.ts";
import type { Posting, Slot } from "../../store/day/timetables.ts";
import { toldAbout } from "../../store/notices/promises.ts";
import type { DayInputs } from "../day/inputs.ts";
import { originOf } from "../day/patients.ts";
import type { Desk } from "../desk.ts";
import { forget, keepTold } from "../notices/word.ts";

/** An interpreter's day as they are told it: their hours, and a line for each ticket. */
type Day = Record<string, string>;

const BY_VIDEO = " by video";

interface Timetable {
  before: { postings: readonly Posting[]; slots: readonly Slot[] };
  postings: readonly Posting[];
  slots: readonly Slot[];
}

/** Sends each interpreter their day, if it is news to them. */
export function announce(desk: Desk, inputs: DayInputs, { before, postings, slots }: Timetable): void {
  const { date, settings } = inputs;
  const now = desk.now();
  const arrived = new Set(turnsAround(desk.db, date).map(({ origin }) => origin));
  const hasArrived = (ticket: string): boolean =>
    inputs.appointments.some((visit) => visit.ticket === ticket && arrived.has(originOf(visit)));
  const getJobs = settings.liveDispatch && isOpen(settings, date, now);
  const isAtWork = ({ interpreter, start }: Slot): boolean =>
    postings.some(({ shift }) => shift.id === interpreter && extentOf(shift.spans).end > start);
  const inherited = before.slots.flatMap((slot) => (isAtWork(slot) ? [] : slot.ticket));
  for (const interpreter of unique([...before.postings, ...postings].map(({ shift }) => shift.id))) {
    const subject = `timetable:${date}:${interpreter}`;
    const { slackUser } = whoIs(desk.db, interpreter);
    const posting = postings.find(({ shift }) => shift.id === interpreter);
    const booking = inputs.bookings.find(({ id }) => id === interpreter);
    const endings = {
      outdated: `This schedule for ${dayName(date)} is out of date. See my newer message, or /assignments.`,
      farewell:
        booking && !booking.terms.named && isStanding(booking)
          ? `Booking ${interpreter} on ${dayName(date)} is no longer yours. You are not needed for it.`
          : undefined,
    };
    if (!slackUser) {
      forget(desk, subject, endings);
      continue;
    }
    // With no plan there is no schedule to send, and so none that could change, unless they are to stay with an inpatient.
    if (!inputs.booked && !posting?.inpatient && !toldAbout(desk.db, subject)) continue;
    // Those whose booking has fallen through hear of it in the message about the booking.
    const isLeaving = booking !== undefined && !isStanding(booking);
    const day = posting && !isLeaving ? asTold(inputs, posting, slots) : {};
    // Once jobs are being sent, each visit comes with a message of its own, and a tentative list is no news.
    const onlyDuties =
      posting && ((getJobs && !isRunSheet(posting.shift)) || extentOf(posting.shift.spans).end <= now);
    const news = (gist: string | undefined): Notice | null => {
      if (isLeaving) return null;
      if (gist === undefined)
        return posting ? { kind: "timetable", date, interpreter, changed: false } : null;
      const told: Day = JSON.parse(gist);
      const isDuty = (key: string): boolean =>
        key === "hours" || isStay(day[key]) || isStay(told[key]) || (key in day && inherited.includes(key));
      const changes = Object.keys({ ...told, ...day }).filter(
        (key) => told[key] !== day[key] && !hasArrived(key) && (!onlyDuties || isDuty(key)),
      );
      if (changes.length === 0) return null;
      const lines = posting ? changes.map((key) => describeChange(key, told, day)) : [];
      return { kind: "timetable", date, interpreter, changed: true, news: lines };
    };
    keepTold(desk, { subject, recipient: slackUser, date, gist: JSON.stringify(day), news, ...endings });
  }
}

/** A visit's line begins with its start. */
function asTold(
  { inpatients, appointments }: DayInputs,
  { shift, inpatient }: Posting,
  slots: readonly Slot[],
): Day {
  const about = (ticket: string): string => {
    const visit = [...inpatients, ...appointments].find((candidate) => candidate.ticket === ticket);
    return `${visit?.language} ${visit?.location}`;
  };
  // A visit that they will be late for can move while their start does not.
  const ownTime = ({ ticket, start }: Slot): string => {
    const visit = appointments.find((candidate) => candidate.ticket === ticket);
    return visit && visit.at < start ? ` for ${visit.wall}` : "";
  };
  return Object.fromEntries([
    ["hours", JSON.stringify(shift.spans)],
    ...(inpatient ? [[inpatient, about(inpatient)]] : []),
    ...slots
      .filter(({ interpreter }) => interpreter === shift.id)
      .map((slot) => [
        slot.ticket,
        `${slot.start} ${about(slot.ticket)}${ownTime(slot)}${slot.byVideo ? BY_VIDEO : ""}`,
      ]),
  ]);
}

function isStay(line: string | undefined): boolean {
  return line !== undefined && !/^\d/.test(line);
}

function describeChange(key: string, told: Day, day: Day): string {
  if (key === "hours") return "Your hours have changed.";
  const [was, is] = [told[key], day[key]];
  if (!was || !is) return `${key} is ${is ? "new" : "no longer yours"}.`;
  if (was.endsWith(BY_VIDEO) === is.endsWith(BY_VIDEO)) return `${key} has a new time or place.`;
  return `${key} is now ${is.endsWith(BY_VIDEO) ? "by video" : "in person"}.`;
}
