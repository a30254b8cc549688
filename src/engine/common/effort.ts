/** Seconds until the time limit; Infinity if there is none. The engine has no clock of its own. */
export type TimeLeft = () => number;

/** An allowance of work, in steps of roughly a nanosecond. Unlike time, it runs out at the same point in a replay. */
export class Effort {
  spent = 0;

  constructor(
    readonly limit: number,
    readonly timeLeft: TimeLeft,
  ) {}

  spend(steps: number): void {
    this.spent += steps;
  }

  get exhausted(): boolean {
    return this.spent >= this.limit || this.timeLeft() <= 0;
  }
}
