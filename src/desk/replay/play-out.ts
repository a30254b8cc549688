import type { Booking } from "../../domain/booking.ts";
import { withVisits } from "../../domain/booking.ts";
import { firstPlanTime, runsIntoNextDay } from "../../domain/calendar.ts";
import { groupBy, without } from "../../domain/lists.ts";
import type { WorkedOutcome } from "../../domain/outcome.ts";
import type { Costs, Figures, FillAssumptions } from "../../domain/proposal.ts";
import type { Cents, Language } from "../../domain/records.ts";
import type { RemoteService } from "../../domain/remote.ts";
import { outcomeOfWork } from "../../domain/request.ts";
import type { Shift } from "../../domain/shift.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import type { OfficeDay } from "../../engine/office/booking/day.ts";
import { fillDrawer } from "../../engine/office/booking/fills.ts";
import type { Bookings } from "../../engine/office/booking/judge.ts";
import { numbered, shiftsWith } from "../../engine/office/booking/offers.ts";
import type { Session } from "../../engine/office/rules/bill.ts";
import { billOf } from "../../engine/office/rules/bill.ts";
import { Floor } from "../../engine/office/rules/floor.ts";
import type { Happening } from "../../engine/office/rules/play.ts";
import { play, scriptOf } from "../../engine/office/rules/play.ts";
import { isToldRemote } from "../../engine/office/rules/promise.ts";
import { requestFor } from "../../engine/office/rules/request.ts";
import { cheapestService } from "../day/calls.ts";
import { Frame } from "../day/frame.ts";
import { wholeDayPay } from "../day/inpatients.ts";
import type { DayInputs } from "../day/inputs.ts";
import { patientMaker } from "../day/patients.ts";
import { slotsOf } from "../day/slots.ts";
import type { SplitDay } from "../day/split.ts";
import { reservedPay } from "../day/split.ts";
import type { Desk } from "../desk.ts";
import { assumptionsFor } from "../plan/fills.ts";
import type { Recorded, RecordedDay } from "./recorded.ts";

export interface ReplayedSession {
  reference: string | null;
  time: Instant;
  language: Language;
  location: string | null;
  needsPerson: boolean;
  /** Staff video is remote. */
  outcome: Exclude<Session["outcome"], "staff-video">;
  /** Null if nobody served the patient, or set out to. */
  mode: WorkedOutcome | RemoteService["mode"] | null;
  /** A roster id or a booking's id. Null if nobody went. */
  interpreter: string | null;
  /** When they set off, or began to connect. */
  leaves: Instant | null;
  start: Instant | null;
  end: Instant | null;
  /** For a visit that takes more than one interpreter. */
  others: { interpreter: string; leaves: Instant }[];
}

export interface ReplayedDay {
  date: IsoDate;
  promised: Figures;
  actual: Costs;
  /** The part of it that pays for inpatients' whole days. */
  forInpatients: Cents;
  /** Those that were filled, each with its final bill, and with references in place of its run sheet's tickets. */
  bookings: Booking[];
  /** What was ordered in the evening, and refused. None of it is billed. */
  unfilled: Booking[];
  assumed: FillAssumptions;
  sessions: ReplayedSession[];
}

/** What one day leaves to the next on a desk that never closes. */
export interface Leftovers {
  shifts: Shift[];
  busyUntil: Map<string, Instant>;
}

/** A recorded day as its evening saw it, and what was to come. */
export interface Evening extends RecordedDay {
  /** Everyone who works or could be booked. */
  shifts: Shift[];
  split: SplitDay;
  carried: Leftovers | undefined;
}

/** Lets a day's history happen to what its evening ordered. */
export function playOut(
  desk: Desk,
  { inputs, rows, shifts, split, carried }: Evening,
  ordered: Bookings,
  seed: number,
  references: ReadonlyMap<string, string | null>,
): { day: Omit<ReplayedDay, "promised">; carried: Leftovers } {
  const { date, settings } = inputs;
  const { office } = split.day;
  const frame = new Frame(inputs);
  const { filled, unfilled } = answersTo(office, ordered, seed);
  const bookings = filled.map((booking) => frame.officeBooking(booking, shifts));
  const atWork = [
    ...shifts.filter(({ id }) => office.staff.some((shift) => shift.id === id)),
    ...bookings,
  ].filter(({ type, window }) => type === "full-time" || window);
  const slots = slotsOf(desk, inputs, {
    now: firstPlanTime(settings, date),
    shifts: atWork,
    booked: bookings,
    yesterdays: carried?.shifts ?? [],
  });
  const patientOf = patientMaker(desk, inputs, atWork, slots);
  const slotted = new Set(slots.map(({ ticket }) => ticket));
  const happenings = rows.map(({ request, minutes }) => {
    const patient = patientOf(request);
    return {
      request: requestFor(
        office.terms,
        patient,
        isToldRemote(office.terms, patient, slotted.has(patient.id)),
      ),
      minutes: minutes === undefined ? Math.max(1, Math.round(patient.usual)) : minutes,
    };
  });
  const underWay = Object.fromEntries(
    [...(carried?.busyUntil ?? [])].map(([id, end]) => [id, { busyUntil: frame.minute(end) }]),
  );
  const floorShifts = shiftsWith({ ...office, underWay }, filled);
  const sessions = play(new Floor(office.terms, floorShifts), scriptOf(office.terms, happenings));
  const { costs, lines } = billOf(floorShifts, sessions);

  const parts = groupBy(sessions, ({ request }) => request);
  const forInpatients = reservedPay(split.reserved);
  const finalBill = (booking: Booking): Cents =>
    lines.find(({ shift }) => shift.id === booking.id)?.total ?? wholeDayPay(booking);
  const byReference = (booking: Booking): Booking =>
    withVisits(booking, (tickets) =>
      tickets.map(
        (ticket) =>
          references.get(ticket) ??
          rows.find(({ request }) => request.ticket === ticket)?.reference ??
          ticket,
      ),
    );
  return {
    day: {
      date,
      actual: {
        ...costs,
        phone: Math.round(costs.phone),
        waiting: Math.round(costs.waiting),
        remotePenalty: Math.round(costs.remotePenalty),
        fixed: costs.fixed + forInpatients.fixed,
        variable: costs.variable + forInpatients.variable,
      },
      forInpatients: forInpatients.fixed + forInpatients.variable,
      bookings: [...split.reserved, ...bookings].map((booking) => ({
        ...byReference(booking),
        bill: finalBill(booking),
      })),
      unfilled: unfilled.map((booking) => ({
        ...byReference(frame.officeBooking(booking, shifts)),
        bill: 0,
      })),
      assumed: assumptionsFor(office, ordered),
      sessions: rows.map((row, index) =>
        sessionOf(inputs, frame, row, parts.get((happenings[index] as Happening).request) ?? []),
      ),
    },
    carried: {
      shifts: atWork,
      busyUntil: new Map(
        sessions.flatMap(({ shift, end }) =>
          shift && end > office.terms.length && runsIntoNextDay(settings, date)
            ? [[shift.id, frame.instant(end)]]
            : [],
        ),
      ),
    },
  };
}

/** Draws the agencies' answers. Every policy has the same seed on the same day, and so the same luck. */
function answersTo(day: OfficeDay, ordered: Bookings, seed: number): Record<"filled" | "unfilled", Bookings> {
  const coming = fillDrawer(day, ordered, { seed, purpose: "replay", size: 1 })(0);
  const unfilled = without(ordered, coming);
  return { filled: without(numbered(day, [...coming, ...unfilled]), unfilled), unfilled };
}

function sessionOf(
  inputs: DayInputs,
  frame: Frame,
  { request, reference }: Recorded,
  parts: Session[],
): ReplayedSession {
  const [{ outcome, shift, leaves, start, end, byVideo, request: rule }, ...others] = parts as [
    Session,
    ...Session[],
  ];
  const service =
    outcome === "remote"
      ? cheapestService(inputs, request.language, request.arrivedAt, () => rule.usual)
      : null;
  const tookPlace = shift !== null || outcome === "remote";
  return {
    reference,
    time: request.arrivedAt,
    language: request.language,
    location: request.place,
    needsPerson: request.inPerson,
    outcome: outcome === "staff-video" ? "remote" : outcome,
    mode: shift ? outcomeOfWork([{ byVideo: byVideo === true }]) : (service?.mode ?? null),
    interpreter: shift?.id ?? null,
    leaves: shift && frame.instant(leaves),
    start: tookPlace ? frame.instant(start) : null,
    end: tookPlace ? frame.instant(end) : null,
    others: others.map((other) => ({
      interpreter: other.shift?.id ?? "",
      leaves: frame.instant(other.leaves),
    })),
  };
}
