import { serviceDay } from "../../domain/calendar.ts";
import { unique, without } from "../../domain/lists.ts";
import type { Job, Request } from "../../domain/request.ts";
import { HELD, isIncomplete } from "../../domain/request.ts";
import type { Shift } from "../../domain/shift.ts";
import { isOnShift, isRunSheet, isStaff } from "../../domain/shift.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { DAY, HOUR, MINUTE } from "../../domain/time.ts";
import type { Session } from "../../engine/office/rules/bill.ts";
import { Floor, joinShifts, type Seat } from "../../engine/office/rules/floor.ts";
import { minutesLeft } from "../../engine/office/rules/guess.ts";
import { mayCallOut } from "../../engine/office/rules/option.ts";
import { play, scriptOf } from "../../engine/office/rules/play.ts";
import type { Request as RuleRequest } from "../../engine/office/rules/request.ts";
import { requestFor, suits } from "../../engine/office/rules/request.ts";
import { tripOf } from "../../engine/office/rules/travel.ts";
import { jobsFor } from "../../store/day/jobs.ts";
import { type NewRequest, openRequests } from "../../store/day/requests.ts";
import { hasPostings, type Slot, slotsOn } from "../../store/day/timetables.ts";
import { neighborsOf, readyOn } from "../day/at-work.ts";
import { Frame } from "../day/frame.ts";
import type { DayInputs, TimedVisit } from "../day/inputs.ts";
import { allVisits, dayInputs } from "../day/inputs.ts";
import { asRequest, heldAsRule, patientMaker, stillListed } from "../day/patients.ts";
import type { WorkSoFar } from "../day/progress.ts";
import { progressOn } from "../day/progress.ts";
import { strandedVisits } from "../day/stranded.ts";
import { ruleTermsOf, termsOf } from "../day/terms.ts";
import { toldRemote } from "../day/told.ts";
import { wishedOn } from "../day/wishes.ts";
import { demandOn } from "../demand/demand.ts";
import type { Desk } from "../desk.ts";
import { isMissed } from "./overdue.ts";

/** Someone who has let a job lapse is asked again after this long, or sooner if nobody else could go. */
const PASSED_OVER = 15 * MINUTE;

/** Whom the desk could send, and the day that their shift belongs to. */
export interface OnDuty {
  date: IsoDate;
  shift: Shift;
}

/** The present moment, as the rules take it. */
export class LiveFloor {
  readonly inputs: DayInputs;
  readonly frame: Frame;
  readonly minute: number;
  readonly onDuty: OnDuty[];
  readonly progress: Map<string, WorkSoFar>;
  readonly floor: Floor;
  /** The listed visits that are the desk's to send someone to, and have not become requests yet. */
  readonly coming: TimedVisit[];
  private readonly ruleOf: (request: NewRequest) => RuleRequest;
  /** Those who have just let a job lapse. */
  private readonly silent = new Set<string>();
  private readonly subjects = new Map<RuleRequest, Request | TimedVisit>();

  constructor(private readonly desk: Desk) {
    const now = desk.now();
    const inputs = dayInputs(desk, serviceDay(desk.settings, now));
    const { date, settings, onCall } = inputs;
    const frame = new Frame(inputs);
    this.inputs = inputs;
    this.frame = frame;
    this.minute = frame.wholeMinute(now);
    this.progress = progressOn(desk, inputs);
    for (const [id, { silentAt = 0 }] of this.progress) if (now < silentAt + PASSED_OVER) this.silent.add(id);
    const own = hasPostings(desk.db, date) ? readyOn(desk, date) : inputs.shifts.filter(isStaff);
    this.onDuty = [
      ...onCall.map((shift) => ({ date, shift })),
      ...neighborsOf(desk, inputs),
      ...own.map((shift) => ({ date, shift })),
    ];
    this.floor = new Floor(
      ruleTermsOf(termsOf(inputs), onCall),
      joinShifts(this.onDuty.map(({ shift }) => frame.shift(shift))),
    );
    const demand = demandOn(desk, date);
    for (const seat of this.floor.seats) {
      const { place, worked = 0, held } = this.progress.get(seat.shift.id) ?? {};
      if (place !== undefined) seat.site = frame.siteAt(place);
      seat.load = worked;
      if (held) seat.job = heldAsRule(frame, demand, held);
    }

    const days = [inputs, ...daysAlongside(desk, inputs)];
    this.coming = settings.liveDispatch
      ? days.flatMap((day) => stillListed(desk, day.date, visitsToServe(day)))
      : [];
    const slots = slotsOn(desk.db, date);
    const wished = wishedOn(desk, inputs, own);
    const patientOf = patientMaker(
      desk,
      inputs,
      own,
      slots,
      new Set(days.flatMap((day) => [...toldRemote(desk, day)])),
    );
    this.ruleOf = (request) => requestFor(this.floor.terms, patientOf(request));
    for (const visit of this.coming.filter((each) => !isMissed(settings, each, now) && each.at < now + DAY)) {
      const rule = this.ruleOf(asRequest(date, visit));
      const passed = this.passedOver(rule, true);
      const wanted = wished.get(visit.ticket);
      const slot =
        wanted && slots.find(({ ticket, interpreter }) => ticket === visit.ticket && interpreter === wanted);
      const theirs = slot && this.canKeep(slot, visit, passed) ? slot.interpreter : rule.theirs;
      this.subjects.set({ ...rule, passed, theirs }, visit);
    }
    for (const request of openRequests(desk.db).filter(
      (each) => each.state === "waiting" && !isIncomplete(each),
    ))
      this.subjects.set(this.withWhatPeopleDid(this.ruleOf(request), request), request);
    this.floor.requests = [...this.subjects.keys()];
  }

  subjectOf(request: RuleRequest): Request | TimedVisit {
    return this.subjects.get(request) as Request | TimedVisit;
  }

  ruleRequestFor({ id }: Request): RuleRequest | undefined {
    return this.floor.requests.find((each) => (this.subjects.get(each) as Request).id === id);
  }

  /** The shift in which someone would set off now. */
  dutyOf(id: string): OnDuty | undefined {
    const own = this.onDuty.filter(({ shift }) => shift.id === id);
    return (
      own.findLast(({ shift }) => isOnShift(shift, this.desk.now())) ??
      own.findLast(({ shift }) => isRunSheet(shift))
    );
  }

  /** Everyone who could set off now, those on call among them. */
  free(): OnDuty[] {
    return this.floor.seats.flatMap(({ job, shift }) =>
      job || shift.sheet ? [] : (this.dutyOf(shift.id) ?? []),
    );
  }

  /** Whether someone could take a request by video. */
  mayConnect({ shift }: OnDuty, request: Request): boolean {
    return isStaff(shift) && this.ruleOf(request).mayConnect;
  }

  /** When someone who set off now, or began to connect, would be with a patient. */
  dueAt({ shift }: OnDuty, request: Pick<Request, "place" | "arrivedAt">, byVideo = false): Instant {
    const seat = this.floor.seats.find((each) => each.shift.id === shift.id);
    const site = this.frame.siteAt(request.place);
    const { terms } = this.floor;
    const trip = byVideo
      ? (terms.video ?? 0)
      : tripOf(terms, seat?.site ?? site, site, shift.callOutMinutes ?? undefined);
    return Math.max(request.arrivedAt, this.desk.now() + trip * MINUTE);
  }

  /** How each request on the floor would end if every session took its usual length and nobody else came. */
  outlook(): Map<RuleRequest, Session> {
    const { terms, seats, requests } = this.floor;
    const shifts = seats.map(({ shift, site, load, job }) => ({
      ...shift,
      site,
      worked: load,
      busyUntil: job ? this.minute + Math.ceil(minutesLeft(job, this.minute)) : undefined,
    }));
    const script = scriptOf(
      terms,
      requests.map((request) => ({ request, minutes: Math.max(1, Math.round(request.usual)) })),
    );
    return new Map(
      play(new Floor(terms, shifts), script, this.minute).map((session) => [session.request, session]),
    );
  }

  /** A visit is kept for the interpreter that it asks for only while they are free, and only until its time. */
  private canKeep({ interpreter }: Slot, { at }: TimedVisit, passed: readonly string[]): boolean {
    const seat = this.floor.seats.find(({ shift }) => shift.id === interpreter);
    return (
      this.desk.now() < at &&
      !seat?.job &&
      !passed.includes(interpreter) &&
      this.dutyOf(interpreter) !== undefined
    );
  }

  /** The silent who could go. `asLastResort` has them asked after all if there is nobody else. */
  private passedOver(rule: RuleRequest, asLastResort: boolean): string[] {
    if (this.silent.size === 0) return [];
    const isSilent = ({ shift }: Seat): boolean => this.silent.has(shift.id);
    const couldGo = ({ shift }: Seat): boolean =>
      !rule.passed.includes(shift.id) && suits(shift, rule) && this.dutyOf(shift.id) !== undefined;
    const speakers = this.floor.speakersOf(rule.language);
    const silent = speakers.filter((seat) => isSilent(seat) && couldGo(seat)).map(({ shift }) => shift.id);
    return silent.length > 0 && asLastResort && speakers.filter(couldGo).every(isSilent) ? [] : silent;
  }

  /** The rule supposes that everyone says yes at once. This adds who has refused, kept silent or is already going. */
  private withWhatPeopleDid(rule: RuleRequest, request: Request): RuleRequest {
    const { desk, floor, minute } = this;
    const jobs = jobsFor(desk.db, request.id);
    const going = jobs.filter(({ state }) => HELD.includes(state));
    const lapsed = jobs.filter(({ state }) => state === "unanswered");
    // A patient who has to have a person is worth a second try, a little later.
    const getsSecondTry = ({ interpreter, endedAt }: Job): boolean =>
      mayCallOut(rule) &&
      desk.now() >= (endedAt ?? 0) + PASSED_OVER &&
      lapsed.filter((job) => job.interpreter === interpreter).length === 1;
    const asked = [
      ...jobs.filter(({ state }) => state === "declined"),
      ...lapsed.filter((job) => !getsSecondTry(job)),
    ];
    const passed = [...going, ...asked].map(({ interpreter }) => interpreter);
    const theirs = rule.theirs !== null && passed.includes(rule.theirs) ? null : rule.theirs;
    return {
      ...rule,
      theirs,
      // Someone has been announced since, or a manager has stepped in.
      toldRemote: rule.toldRemote && request.requeuedAt === null,
      count: Math.max(1, rule.count - going.length),
      passed: [...passed, ...this.passedOver({ ...rule, theirs, passed }, mayCallOut(rule))],
      // Time that the desk has lost on someone else is no reason to leave a free interpreter unasked.
      lastStart:
        request.requeuedAt === null
          ? rule.lastStart
          : Math.max(
              rule.lastStart,
              minute + Math.max(floor.terms.walk, rule.mayConnect ? (floor.terms.video ?? 0) : 0),
            ),
    };
  }
}

/** The visits in the desk's hours and, outside them, those for which someone on call would be called out. */
function visitsToServe(inputs: DayInputs): TimedVisit[] {
  return without(allVisits(inputs), strandedVisits(inputs));
}

/** The longest that anyone can take to come. */
const LONGEST_TRIP = 4 * HOUR;

/** Around the turn of the day, someone may have to set off for the next day's visit, or be late for the last one's. */
function daysAlongside(desk: Desk, { settings, date }: DayInputs): DayInputs[] {
  const dates = [-HOUR, LONGEST_TRIP].map((span) => serviceDay(settings, desk.now() + span));
  return without(unique(dates), [date]).map((day) => dayInputs(desk, day));
}
