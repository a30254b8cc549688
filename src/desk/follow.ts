import { isOver, serviceDay } from "../domain/calendar.ts";
import { storedDays } from "../store/day/days.ts";
import { openRequests } from "../store/day/requests.ts";
import { slotsOn } from "../store/day/timetables.ts";
import { latestAudit } from "../store/upkeep/audit.ts";
import { digestOf } from "./day/digest.ts";
import { dayInputs } from "./day/inputs.ts";
import { markStale } from "./day/stale.ts";
import type { Change, Desk, Sequels } from "./desk.ts";
import { followVisitChanges, passOnFromAbsent, sendHome, undoAssumedWork } from "./live/follow.ts";
import { keepTold } from "./notices/word.ts";
import { renewOffers } from "./orders/chase.ts";
import { sendOrders } from "./orders/order.ts";
import { noteLostVisits, refitBookings } from "./orders/refit.ts";
import { keepPromises, wordsAbout } from "./promises/keep.ts";
import { tellAskers } from "./promises/visit.ts";
import { closeDays } from "./report/closing.ts";
import { tellClinicsWhenShut } from "./timetable/clinics.ts";
import { refreshTimetable } from "./timetable/timetable.ts";
import { tellOfUncovered } from "./timetable/uncovered.ts";
import { finishUpgrade } from "./upkeep/upgraded.ts";

/** What every transaction begins and ends with, and what follows from a change in between. */
export const SEQUELS: Sequels = {
  // A day that is over is closed first, so that the change cannot reach back into it.
  before(desk) {
    finishUpgrade(desk);
    closeDays(desk);
  },
  follow,
  after(desk) {
    closeDays(desk, latestAudit(desk.db));
    keepPromises(desk);
  },
};

/**
 * Carries a change of the records through to every day that is planned or under way. It is called in the
 * change's own transaction, so there is no moment at which an old button could still approve.
 */
function follow(desk: Desk, { cause, leavers }: Change): void {
  const { db, settings } = desk;
  // First, or a visit that has moved would be scheduled at both of its times.
  followVisitChanges(desk);
  undoAssumedWork(desk);
  for (const id of leavers) sendHome(desk, id);
  for (const { date, plannedInputs } of storedDays(db, serviceDay(settings, desk.now()))) {
    let inputs = dayInputs(desk, date);
    if (isOver(settings, date, desk.now())) continue;
    if (inputs.booked) {
      refitBookings(desk, inputs);
      renewOffers(desk, dayInputs(desk, date));
      inputs = dayInputs(desk, date);
    }
    if (plannedInputs !== null && plannedInputs !== digestOf(desk, inputs)) markStale(desk, date, cause);
    if (inputs.booked) sendOrders(desk, inputs);
    // An offer comes before the schedule that depends on it.
    for (const word of wordsAbout(desk, [], [date])) keepTold(desk, word);
    const slots = slotsOn(db, date);
    refreshTimetable(desk, inputs);
    noteLostVisits(desk, inputs, slots);
  }
  passOnFromAbsent(desk);
  // A job goes to whoever an agency has just named, or has just been linked.
  for (const word of wordsAbout(desk, openRequests(db), [])) keepTold(desk, word);
  tellOfUncovered(desk);
  tellClinicsWhenShut(desk);
  tellAskers(desk);
}
