import { difference } from "../../domain/booking.ts";
import {
  comingDays,
  deskSpan,
  firstPlanTime,
  isOpen,
  isOver,
  isWorkingDay,
  planTime,
  serviceDay,
  workingDayAfter,
} from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import { MANAGERS } from "../../domain/notice.ts";
import { isForDay, type ProposalReason } from "../../domain/proposal.ts";
import { type Instant, type IsoDate, MINUTE } from "../../domain/time.ts";
import { dayName } from "../../domain/wording.ts";
import { storageTrouble } from "../../store/database/database.ts";
import { bookingsOn } from "../../store/day/bookings.ts";
import { loadDay, storedDays, updateDay } from "../../store/day/days.ts";
import { isApproved, pendingProposal, pendingProposals } from "../../store/day/proposals.ts";
import { hasList } from "../../store/records/visits.ts";
import { readMark } from "../../store/upkeep/marks.ts";
import { SCHEDULE } from "../actor.ts";
import { justLost } from "../day/at-work.ts";
import { TIME_TO_DECIDE } from "../day/cover.ts";
import { digestOf } from "../day/digest.ts";
import { dayInputs } from "../day/inputs.ts";
import { hasAnyone } from "../day/plannable.ts";
import { markStale, outdate } from "../day/stale.ts";
import type { Desk } from "../desk.ts";
import { alertManagers, isFirstTime, tell } from "../notices/tell.ts";
import { alertAbout, readDropFolder } from "../records/drop-folder.ts";
import { uncoveredOn } from "../timetable/uncovered.ts";
import { isStillChanging } from "./burst.ts";
import { decideBy, feesRiseAfter } from "./deadline.ts";
import { hasLapsed } from "./decide.ts";
import { isScheduled, propose } from "./propose.ts";

/** A plan begun later than this after its time says that it is late. */
export const LATE = 10 * MINUTE;
/** The saving from one more interpreter shrinks with the hours left, so the figure soon stops being true. */
const EXTRA_LASTS = 30 * MINUTE;

/** The days whose scheduled plan is due and has not run. It reads the store, so a missed tick loses nothing. */
function eveningsDue(desk: Desk): IsoDate[] {
  const { db, settings } = desk;
  const now = desk.now();
  const firstServed = readMark(db, "first-served") || now;
  return comingDays(settings, now).filter((date) => {
    if (loadDay(db, date).evening !== null) return false;
    const { start, end } = deskSpan(settings, date);
    // Booking ahead is of use only once the day's visits are known.
    const due =
      settings.bookAheadDays > 1 && hasList(db, date)
        ? firstPlanTime(settings, date)
        : planTime(settings, date);
    // A day that had opened before the bot was first started was never its to plan.
    return due <= now && now < end && firstServed < start;
  });
}

/** When the next scheduled plan will run, and for which day. */
export function nextEvening(desk: Desk): { date: IsoDate; at: Instant } {
  const { settings } = desk;
  let date = eveningsDue(desk)[0];
  if (!date) {
    date = serviceDay(settings, desk.now());
    while (!isWorkingDay(settings, date) || planTime(settings, date) <= desk.now())
      date = workingDayAfter(settings, date);
  }
  return { date, at: planTime(settings, date) };
}

/** Makes the plans that are due: each evening's, and another for any day whose inputs have changed. */
export async function planWhatIsDue(desk: Desk): Promise<void> {
  for (const date of eveningsDue(desk)) {
    if (await awaitsRoster(desk, date)) continue;
    const since = desk.now() - planTime(desk.settings, date);
    if (!(await plannedAhead(desk, date)))
      await planOrAlert(desk, date, since < 0 ? "ahead" : since > LATE ? "late" : "evening");
  }
  for (const { date, stale } of storedDays(desk.db, serviceDay(desk.settings, desk.now()))) {
    if (!stale || isStillChanging(desk, date)) continue;
    if (isOver(desk.settings, date, desk.now())) {
      desk.transact(() => doWithoutPlan(desk, date, "The day ended before it was planned again."));
      continue;
    }
    const someoneLeft = justLost(desk, dayInputs(desk, date)).length > 0;
    await planOrAlert(desk, date, someoneLeft ? "replacement" : "changed");
  }
}

/** What was held back for the proposal is told now. */
function doWithoutPlan(desk: Desk, date: IsoDate, why: string): void {
  updateDay(desk.db, date, { stale: false });
  desk.changed(why);
}

/** A new office hears once that it has no roster. Its evening stays due, and runs when one comes. */
async function awaitsRoster(desk: Desk, date: IsoDate): Promise<boolean> {
  if (hasAnyone(desk)) return false;
  const warnings = await readDropFolder(desk);
  return desk.transact(() => {
    alertAbout(desk, warnings);
    if (hasAnyone(desk)) return false;
    alertManagers(
      desk,
      `I cannot plan ${dayName(date)} until there is a roster. Import one with /interpreters import.`,
      `no-roster:${date}`,
    );
    return true;
  });
}

/** A day that a manager has planned already gets no second proposal. */
async function plannedAhead(desk: Desk, date: IsoDate): Promise<boolean> {
  const isPlanned = (): boolean => isApproved(desk.db, date) || pendingProposal(desk.db, date) !== undefined;
  if (!isPlanned()) return false;
  const warnings = await readDropFolder(desk);
  return desk.transact(() => {
    if (loadDay(desk.db, date).evening !== null) return true;
    alertAbout(desk, warnings);
    if (!isPlanned()) return false;
    updateDay(desk.db, date, { evening: "done" });
    return true;
  });
}

async function planOrAlert(desk: Desk, date: IsoDate, reason: ProposalReason): Promise<void> {
  try {
    const proposal = await propose(desk, SCHEDULE, date, reason);
    desk.log.info({ date, reason, proposal: proposal?.id }, "planned");
  } catch (error) {
    // These leave the day as it is, so the plan is tried again.
    if (desk.stopping.aborted || storageTrouble(error)) throw error;
    desk.log.error({ err: error, date }, "no plan could be made");
    const cause =
      error instanceof InputError
        ? error.message
        : "The solver failed. Try /interpreters plan; if that fails too, order by hand tonight.";
    desk.transact(() => {
      const digest = digestOf(desk, dayInputs(desk, date));
      updateDay(desk.db, date, {
        plannedInputs: digest,
        ...(isScheduled(reason) && { evening: "failed" }),
      });
      alertManagers(desk, `I could not plan ${dayName(date)}. ${cause}`, `unplanned:${date}:${digest}`);
      doWithoutPlan(desk, date, "No plan could be made.");
    });
  }
}

/** Reminds the managers of undecided proposals, and retires those whose time has gone. It approves nothing. */
export function watchProposals(desk: Desk): void {
  const { db, settings } = desk;
  const now = desk.now();
  for (const proposal of pendingProposals(db)) {
    const { id, date, createdAt } = proposal;
    const { add, drop } = difference(proposal.booked ?? [], proposal.offer.best.bookings);
    const records = bookingsOn(db, date);
    const deadline = decideBy(settings, records, proposal);
    const usual = deadline - settings.reminderMinutes * MINUTE;
    const remindAt = createdAt < usual ? usual : (createdAt + deadline) / 2;
    // It is put to the managers once more, and once for each visit that is next to lack a person. More would be noise.
    const retire = (why: string): void => {
      const occasion = `again:${date}:${loadDay(db, date).plannedInputs}:${uncoveredOn(desk, date)[0]?.ticket}`;
      (isFirstTime(desk, occasion) ? markStale : outdate)(desk, date, why);
      desk.changed(why);
    };
    // The visits that it would have covered are announced as having nobody.
    if (
      isOpen(settings, date, now) &&
      now >= createdAt + TIME_TO_DECIDE &&
      isFirstTime(desk, `undecided:${id}`)
    )
      desk.changed("A proposal is still undecided.");
    if (isOver(settings, date, now)) outdate(desk, date, "Its day ended without a decision.");
    else if (now > feesRiseAfter(records, proposal.offer.best.bookings, createdAt))
      markStale(desk, date, "A cancellation in it now has a fee.");
    else if (hasLapsed(proposal.booked, proposal.offer.best.bookings, now))
      retire("A booking in it should have started by now.");
    else if (
      !isForDay(proposal) &&
      add.some(({ paidBy }) => paidBy === "load") &&
      now >= createdAt + EXTRA_LASTS
    ) {
      const why = "Too much of the day has gone since it was worked out.";
      // A cancellation is still owed to the agency, so it is proposed again.
      if (drop.length > 0) retire(why);
      else outdate(desk, date, why);
    } else if (isForDay(proposal) && proposal.booked && now >= deskSpan(settings, date).start + EXTRA_LASTS)
      markStale(desk, date, "Its figures were for the whole day, which is now under way.");
    else if (createdAt < deadline && now >= remindAt)
      tell(desk, MANAGERS, { kind: "reminder", id }, `reminder:${id}`);
  }
}
