import type { Call } from "../journal.ts";

/**
 * "lose-reply" does the work and then resets the connection; "hang" neither does it nor answers. A `page` is a
 * network filter's or a sign-in page, with status 200 and no content type. A 429 whose `retryAfter` is null is a
 * proxy's, and names no time.
 */
export type Fault =
  | { status: number; retryAfter?: number | null }
  | { error: string; retryAfter?: number }
  | { page: string }
  | "lose-reply"
  | "hang";

export type FaultOptions = { times?: number; when?: (args: any) => unknown };

export class Faults {
  #planned: { method: string; fault: Fault; left: number; when: (args: any) => unknown }[] = [];

  /** Returns a function that calls off what is left of the fault. */
  plan(method: string, fault: Fault, { times = 1, when = () => true }: FaultOptions = {}) {
    const planned = { method, fault, left: times, when };
    this.#planned.push(planned);
    return () => {
      planned.left = 0;
    };
  }

  take({ method, args }: Call): Fault | undefined {
    const planned = this.#planned.find(
      (other) => other.method === method && other.left > 0 && other.when(args),
    );
    if (planned) planned.left--;
    return planned?.fault;
  }
}
