import type { Instant, IsoDate } from "../../domain/time.ts";

/** In milliseconds: a burst is over after this much quiet, or this long after it began. */
export interface Patience {
  quiet: number;
  most: number;
}

/** When each day's run of changes began, and when its last one came. It only delays work, so a restart may forget it. */
export class Bursts {
  private readonly runs = new Map<IsoDate, { first: Instant; last: Instant }>();

  note(date: IsoDate, now: Instant, isFirst: boolean): void {
    const first = isFirst ? now : (this.runs.get(date)?.first ?? now);
    this.runs.set(date, { first, last: now });
  }

  isUnderWay(date: IsoDate, now: Instant, { quiet, most }: Patience): boolean {
    const run = this.runs.get(date);
    return run !== undefined && run.last <= now && now < Math.min(run.last + quiet, run.first + most);
  }
}
