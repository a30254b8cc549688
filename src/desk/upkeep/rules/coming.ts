import { isDeepStrictEqual } from "node:util";
import { idsOf } from "../../../domain/booking.ts";
import {
  asOrdered,
  type BookingRecord,
  isStanding,
  isUnfilled,
  lastOf,
} from "../../../domain/booking-life.ts";
import { isOver, isWorkingDay, serviceDay } from "../../../domain/calendar.ts";
import { byId, groupBy } from "../../../domain/lists.ts";
import { MANAGERS } from "../../../domain/notice.ts";
import type { OrderLine } from "../../../domain/order.ts";
import { isStaff } from "../../../domain/shift.ts";
import { listed } from "../../../domain/wording.ts";
import { newsDueAt } from "../../../store/day/clinics.ts";
import { loadDay } from "../../../store/day/days.ts";
import { latestOrder } from "../../../store/day/orders.ts";
import { pendingProposal } from "../../../store/day/proposals.ts";
import { openRequests } from "../../../store/day/requests.ts";
import { postingOf, slotsOn } from "../../../store/day/timetables.ts";
import { deliveryOf } from "../../../store/notices/outbox.ts";
import { toldAbout } from "../../../store/notices/promises.ts";
import { isAboutToChange } from "../../day/cover.ts";
import type { DayInputs, TimedVisit } from "../../day/inputs.ts";
import { allVisits } from "../../day/inputs.ts";
import { stillListed } from "../../day/patients.ts";
import { isForOnCall, needsPerson, visitsWhenShut } from "../../day/stranded.ts";
import { clinicsSubject, toldRemote } from "../../day/told.ts";
import type { Desk } from "../../desk.ts";
import { wordsAbout } from "../../promises/keep.ts";
import { wordAboutVisit } from "../../promises/visit.ts";
import { clinicNews } from "../../timetable/clinic-news.ts";
import { remoteList } from "../../timetable/remote-list.ts";
import { datesToWatch, uncoveredOn } from "../../timetable/uncovered.ts";

// The rules about what is still to come. A message that is queued counts as told.

export function overlookedVisits(desk: Desk, inputs: DayInputs): string[] {
  const { db } = desk;
  const { date, shifts, bookings } = inputs;
  const needy = stillListed(
    desk,
    date,
    allVisits(inputs).filter((visit) => visit.at > desk.now() && needsPerson(inputs, visit)),
  );
  if (needy.length === 0) return [];
  // A visit in the hours of a day that is still to be planned will be in its proposal.
  const shut = visitsWhenShut(inputs);
  const due = loadDay(db, date).terms ? needy : needy.filter((visit) => shut.includes(visit));
  if (due.length === 0) return [];
  const atWork = [...idsOf(shifts.filter(isStaff)), ...idsOf(bookings.filter(isStanding))];
  const slots = groupBy(slotsOn(db, date), ({ ticket }) => ticket);
  const hasPerson = (visit: TimedVisit): boolean =>
    shut.includes(visit)
      ? isForOnCall(inputs, visit)
      : (slots.get(visit.ticket) ?? []).filter(
          ({ interpreter }) => atWork.includes(interpreter) || !isRostered(interpreter),
        ).length >= visit.interpreterCount;
  // On a desk that never closes, a visit may be for someone whose shift belongs to the day before or after.
  const isRostered = (id: string): boolean => postingOf(db, date, id) !== undefined;
  const without = due.filter((visit) => !hasPerson(visit));
  const onList =
    without.length > 0 && datesToWatch(desk).includes(date)
      ? uncoveredOn(desk, date, inputs).map(({ ticket }) => ticket)
      : [];
  return without
    .filter(({ ticket }) => !onList.includes(ticket))
    .map(
      ({ ticket }) =>
        `visit ${ticket} needs a person, has none, and is not listed as such. Run: interpreter-desk plan --date ${date}`,
    );
}

export function wrongOrders(desk: Desk, { date, bookings, settings }: DayInputs): string[] {
  if (isOver(settings, date, desk.now()) || bookings.length === 0) return [];
  const ordered = byId(latestOrder(desk.db, date)?.lines.filter(({ action }) => action !== "cancel") ?? []);
  const wrong = bookings.filter((record) => !isAsOrdered(desk, record, ordered.get(record.id)));
  return wrong.map(
    ({ id, terms }) =>
      `the last order does not have ${id} as it stands. Send ${terms.agency ?? terms.name} the file from: interpreter-desk export order --date ${date}`,
  );
}

/** `line` is the booking as the last order has it, unless that order cancels it or leaves it out. */
function isAsOrdered(desk: Desk, record: BookingRecord, line: OrderLine | undefined): boolean {
  // A refusal needs no amendment, and neither does the agency's own change of mind after one.
  if (isUnfilled(record)) return true;
  if (!line) return !isStanding(record) || lastOf(record, "decline", "no-show") !== undefined;
  if (!isStanding(record)) return false;
  const { spans, site, sheet } = asOrdered(record);
  const hasSameHours = isDeepStrictEqual([line.spans, line.site], [spans, site]);
  if (!sheet) return hasSameHours;
  // An emptied run sheet waits for the proposal that may cancel it.
  if (sheet.length === 0) return hasSameHours || isAboutToChange(desk, record.date);
  return hasSameHours && isDeepStrictEqual(line.sheet?.map(({ ticket }) => ticket).sort(), sheet.toSorted());
}

export function untruePromises(desk: Desk, inputs: DayInputs): string[] {
  const { db } = desk;
  const { date, settings } = inputs;
  const open = openRequests(db).filter((request) => request.date === date);
  const isComing = !isOver(settings, date, desk.now());
  const words = [
    ...wordsAbout(desk, open, isComing ? [date] : []),
    ...(isComing ? allVisits(inputs) : []).flatMap(
      ({ ticket, fromDesk, at }) => (fromDesk && at > desk.now() && wordAboutVisit(desk, ticket)) || [],
    ),
  ];
  const untrue = words.filter(({ subject, recipient, gist, news }) => {
    const told = toldAbout(db, subject);
    if (told?.recipient === recipient && told.gist === gist) return deliveryOf(db, subject) === "failed";
    // A wait that grows long while the bot is stopped makes nothing untrue.
    return (
      news(told?.recipient === recipient ? told.gist : undefined) !== null && !gist.includes("looking long")
    );
  });
  return [
    ...untrue.map(
      ({ subject, recipient }) =>
        `${recipient === MANAGERS ? "the managers have" : `Slack user ${recipient} has`} not had the latest on ${subject.replace(":", " ")}. Reach them another way.`,
    ),
    ...(isComing ? untoldClinics(desk, inputs) : []),
    ...misinformedClinics(desk, inputs),
  ];
}

function untoldClinics(desk: Desk, inputs: DayInputs): string[] {
  const { db } = desk;
  const { date } = inputs;
  // While a change waits for a decision, the clinics are spared news that it may take back.
  if (!toldAbout(db, clinicsSubject(date)) || loadDay(db, date).stale || pendingProposal(db, date)) return [];
  const told = toldRemote(desk, inputs);
  return remoteList(desk, date, inputs)
    .visits.filter(({ ticket, at }) => at > desk.now() && !told.has(ticket))
    .map(
      ({ ticket }) =>
        `the clinic of ${ticket} has not been told that no interpreter is coming. Tell it, from the list in the managers' channel.`,
    );
}

/** Those that the desk tells itself. News that is being held for a few minutes counts as queued. */
function misinformedClinics(desk: Desk, inputs: DayInputs): string[] {
  const { db, settings } = desk;
  const { date } = inputs;
  if (date < serviceDay(settings, desk.now()) || newsDueAt(db, date) < Infinity) return [];
  return clinicNews(desk, inputs)
    .filter(
      ({ told, day }) =>
        day.changed.length > 0 && (told || loadDay(db, date).terms || !isWorkingDay(settings, date)),
    )
    .map(({ day }) => `${day.place} has not had the latest on ${listed(day.changed)}. Reach it another way.`);
}
