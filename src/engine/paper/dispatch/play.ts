import { type Arrival, extraPay, type Interpreter, type Model, type Placement } from "../model/model.ts";

/** Pairs free interpreters with the queue, which comes most urgent first. It must not change the play. */
export type Rule = (play: Play, queue: readonly Arrival[], period: number) => Map<Arrival, Interpreter>;

/** Pay that differs by less than this is a tie. */
const TIE = 1e-9;

/** Keeps the queue in order: the most expensive wait first, then the earliest to join. */
export function joinQueue(queue: Arrival[], visit: Arrival, length = queue.length): void {
  let place = length;
  for (; place > 0 && queue[place - 1]!.waitCost < visit.waitCost; place--) queue[place] = queue[place - 1]!;
  queue[place] = visit;
}

/** The people at work, as a day unfolds. Searches play millions of days, so one play is used again and again. */
export class Play {
  /** By `Interpreter.index`. */
  readonly freeAt: number[];
  readonly load: number[];
  /** The waiting penalty and the phone bill so far. */
  waiting = 0;
  phone = 0;
  /** Emergencies that a person has started with no wait. */
  atOnce = 0;
  private readonly speakers: Interpreter[][];
  private readonly queue: Arrival[] = [];
  private placements: Placement[] | undefined;

  constructor(
    readonly model: Model,
    readonly staff: readonly Interpreter[],
  ) {
    this.freeAt = model.people.map(() => 0);
    this.load = model.people.map(() => 0);
    this.speakers = Array.from({ length: model.languageCount }, () => []);
    for (const person of staff)
      for (const language of person.languages) this.speakers[language]!.push(person);
  }

  /** Resets the play to the morning, or to the state of another play of the same model. */
  reset(to?: Play): this {
    for (const { index } of this.staff) {
      this.freeAt[index] = to ? to.freeAt[index]! : 0;
      this.load[index] = to ? to.load[index]! : 0;
    }
    this.waiting = 0;
    this.phone = 0;
    this.atOnce = 0;
    return this;
  }

  isFree(person: Interpreter, period: number): boolean {
    return this.freeAt[person.index]! <= period && person.nextStart[period] === period;
  }

  freeFor(visit: Arrival, period: number): Interpreter[] {
    const speakers = this.speakers[visit.language]!;
    return speakers.filter((person) => this.isFree(person, period));
  }

  /** What a session of mean length would add to this person's pay. */
  payRise(person: Interpreter, visit: Arrival): number {
    const load = this.load[person.index]!;
    return extraPay(person, load + visit.meanDuration) - extraPay(person, load);
  }

  /** The choice of the `simple` rule. */
  cheapestFree(visit: Arrival, period: number): Interpreter | undefined {
    const speakers = this.speakers[visit.language]!;
    let best: Interpreter | undefined;
    let least = Infinity;
    for (let place = 0; place < speakers.length; place++) {
      const person = speakers[place]!;
      if (!this.isFree(person, period)) continue;
      const rise = this.payRise(person, visit);
      if (rise < least - TIE || (rise < least + TIE && this.winsTie(person, best!))) {
        best = person;
        least = rise;
      }
    }
    return best;
  }

  /** Starts a session; with no person, by phone. */
  start(visit: Arrival, person: Interpreter | null, period: number): void {
    this.waiting += visit.waitCost * (period - visit.arrival);
    this.placements?.push({ visit, person, start: period });
    if (person) {
      this.freeAt[person.index] = period + visit.duration;
      this.load[person.index]! += visit.duration;
      if (period === visit.arrival && visit.kind === "emergency") this.atOnce++;
    } else {
      this.phone += this.model.phoneCost * visit.duration;
    }
  }

  /**
   * Plays from a period to the end of the day, under `simple` unless another rule is given, and returns the
   * cost without the fixed part. The visits come in order of arrival.
   */
  play(visits: readonly Arrival[], from = 1, rule?: Rule): number {
    const { queue, model } = this;
    let next = 0;
    let queued = 0;
    for (let period = from; period <= model.periods; period++) {
      if (queued === 0) {
        if (next === visits.length) break;
        period = Math.max(period, visits[next]!.arrival);
      }
      while (next < visits.length && visits[next]!.arrival <= period)
        joinQueue(queue, visits[next++]!, queued++);
      queued = this.serve(queued, period, rule?.(this, queue.slice(0, queued), period));
    }
    for (let place = 0; place < queued; place++) this.waiting += model.unservedCost(queue[place]!);

    let cost = this.waiting + this.phone;
    for (const person of this.staff) cost += extraPay(person, this.load[person.index]!);
    return cost;
  }

  /** Plays a whole day, and returns its sessions. */
  schedule(visits: readonly Arrival[], rule?: Rule): Placement[] {
    const placements: Placement[] = [];
    this.placements = placements;
    this.reset().play(visits, 1, rule);
    this.placements = undefined;
    return placements;
  }

  /** Goes once down the queue, and returns how many are left in it. */
  private serve(queued: number, period: number, pairs: Map<Arrival, Interpreter> | undefined): number {
    let left = 0;
    // A long queue would otherwise search the same busy speakers once for every patient in it.
    let spentLanguage = -1;
    for (let place = 0; place < queued; place++) {
      const visit = this.queue[place]!;
      let person: Interpreter | undefined;
      if (pairs) person = pairs.get(visit);
      else if (visit.language !== spentLanguage) person = this.cheapestFree(visit, period);
      if (!person) spentLanguage = visit.language;

      if (person || this.turnsToPhone(visit, period)) this.start(visit, person ?? null, period);
      else this.queue[left++] = visit;
    }
    return left;
  }

  private turnsToPhone({ phoneAfter, arrival, language }: Arrival, period: number): boolean {
    if (phoneAfter === Infinity) return false;
    return (
      period - arrival >= phoneAfter || period === this.model.periods || this.speakers[language]!.length === 0
    );
  }

  private winsTie(person: Interpreter, rival: Interpreter): boolean {
    if (person.partTime !== rival.partTime) return person.partTime;
    return this.load[person.index]! < this.load[rival.index]!;
  }
}
