import type { Clock, Span } from "../../domain/time.ts";

/** A time to hold off. It also ends if the clock steps back, so that a wrong clock cannot make it last a year. */
export class Cooldown {
  private span: Span = { start: 0, end: 0 };

  constructor(private readonly now: Clock) {}

  /** In milliseconds. */
  get left(): number {
    const now = this.now();
    return now < this.span.start ? 0 : Math.max(0, this.span.end - now);
  }

  start(length: number): void {
    const start = this.now();
    this.span = { start, end: start + length };
  }
}
