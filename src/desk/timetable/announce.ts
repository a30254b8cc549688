import { isOpen } from "../../domain/calendar.ts";
import { isExpected } from "../../domain/hire.ts";
import { extentOf } from "../../domain/time.ts";
import { whoIs } from "../../store/day/hires.ts";
import { requestsBetween } from "../../store/day/requests.ts";
import type { Posting, Slot } from "../../store/day/timetables.ts";
import type { DayInputs } from "../day/inputs.ts";
import type { Desk } from "../desk.ts";
import { redraw, tellAfresh } from "../notices/tell.ts";
import { scheduleSubject } from "../orders/offers.ts";

type Told = NonNullable<Posting["told"]>;

interface Timetable {
  before: readonly Posting[];
  postings: readonly Posting[];
  slots: readonly Slot[];
}

/** Sends each interpreter their day if it is news to them, and gives the postings with what each now knows. */
export function announce(desk: Desk, inputs: DayInputs, { before, postings, slots }: Timetable): Posting[] {
  const { date, settings } = inputs;
  const now = desk.now();
  const subjectOf = (id: string): string => scheduleSubject(date, id);
  const send = (
    interpreter: string,
    notice: { changed: boolean; number?: number; news?: string[] },
  ): void => {
    const { slackUser } = whoIs(desk.db, interpreter);
    if (slackUser)
      tellAfresh(
        desk,
        slackUser,
        { kind: "timetable", date, interpreter, ...notice },
        subjectOf(interpreter),
      );
  };
  // Those taken off the order hear of it with the cancellation.
  const leaving = inputs.hires.filter((hire) => !isExpected(hire)).map((hire) => hire.interpreter);
  for (const { shift, told } of before) {
    if (!told || postings.some((posting) => posting.shift.id === shift.id)) continue;
    if (leaving.includes(shift.id)) redraw(desk, subjectOf(shift.id));
    else send(shift.id, { changed: true });
  }
  const arrived = new Set(
    requestsBetween(desk.db, date)
      .filter(({ state }) => state !== "cancelled")
      .map(({ ticket }) => ticket),
  );
  const getJobs = settings.liveDispatch && isOpen(settings, date, now);
  return postings.map((posting) => {
    const { shift, told, inpatient } = posting;
    if (!whoIs(desk.db, shift.id).slackUser || leaving.includes(shift.id)) return posting;
    const day = asTold(inputs, posting, slots);
    const keys = told
      ? Object.keys({ ...told, ...day }).filter(
          (key) => key !== "number" && !arrived.has(key) && told[key] !== day[key],
        )
      : [];
    // Once jobs are being sent, each visit comes with a message of its own, and a tentative list is no news.
    const onlyDuties = (getJobs && !shift.sheet) || extentOf(shift.spans).end <= now;
    const news = keys.filter(
      (key) => !onlyDuties || key === "hours" || key === inpatient || isStay(told?.[key]),
    );
    if (told ? news.length === 0 : !inputs.booked) {
      if (keys.length > 0) redraw(desk, subjectOf(shift.id));
      return { ...posting, told: { ...day, ...(told?.number && { number: told.number }) } };
    }
    const number = Number(told?.number ?? 0) + 1;
    send(shift.id, {
      changed: told !== null,
      number,
      news: news.map((key) => describeChange(key, told ?? {}, day)),
    });
    return { ...posting, told: { ...day, number: String(number) } };
  });
}

/** Their hours, and a line for each ticket. A visit's begins with its start. */
function asTold(
  { inpatients, appointments }: DayInputs,
  { shift, inpatient }: Posting,
  slots: readonly Slot[],
): Told {
  const about = (ticket: string): string => {
    const visit = [...inpatients, ...appointments].find((candidate) => candidate.ticket === ticket);
    return `${visit?.language} ${visit?.location}`;
  };
  return Object.fromEntries([
    ["hours", JSON.stringify(shift.spans)],
    ...(inpatient ? [[inpatient, about(inpatient)]] : []),
    ...slots
      .filter(({ interpreter }) => interpreter === shift.id)
      .map(({ ticket, start }) => [ticket, `${start} ${about(ticket)}`]),
  ]);
}

function isStay(line: string | undefined): boolean {
  return line !== undefined && !/^\d/.test(line);
}

function describeChange(key: string, told: Told, day: Told): string {
  if (key === "hours") return "Your hours have changed.";
  return !told[key]
    ? `${key} is new.`
    : day[key]
      ? `${key} has a new time or place.`
      : `${key} is no longer yours.`;
}
