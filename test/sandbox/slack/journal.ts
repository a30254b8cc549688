import { BlamelessRefusal, Refusal } from "./refusal.ts";

/** A Web API method, or one of "ack", "response_url", "file_upload" and "file_download". */
export type Call = { method: string; args: any; error?: string };

/** What the bot sent and what was refused, with news of both for those who wait on them. */
export class Journal {
  readonly calls: Call[] = [];
  readonly refusals: { method: string; error: string; reasons: string[] }[] = [];
  #callListeners = new Set<(call: Call) => unknown>();
  #changeListeners = new Set<() => void>();

  /** Listeners are awaited before the call takes effect, so one can kill the bot between request and reply. */
  async receive(method: string, args): Promise<Call> {
    const call = { method, args };
    this.calls.push(call);
    for (const listener of this.#callListeners) await listener(call);
    return call;
  }

  /** Notes why a call failed. Anything but a refusal is a bug in the stand-in, and is listed so that it is seen. */
  refuse(call: Call, cause: unknown): Refusal {
    const refusal =
      cause instanceof Refusal ? cause : new Refusal("fatal_error", String((cause as Error).stack));
    call.error = refusal.code;
    if (!(refusal instanceof BlamelessRefusal)) {
      this.refusals.push({ method: call.method, error: refusal.code, reasons: refusal.reasons });
    }
    return refusal;
  }

  changed() {
    for (const listener of this.#changeListeners) listener();
  }

  onCall(listener: (call: Call) => unknown) {
    this.#callListeners.add(listener);
    return () => void this.#callListeners.delete(listener);
  }

  onChange(listener: () => void) {
    this.#changeListeners.add(listener);
    return () => void this.#changeListeners.delete(listener);
  }

  /** The first truthy value of `look`, which is asked again after every change. */
  until<T>(look: () => T, milliseconds: number, explain: () => string): Promise<NonNullable<T>> {
    // Made now, so that its stack points at the line that waits.
    const timedOut = new Error();
    return new Promise((resolve, reject) => {
      const finish = (settle, outcome) => {
        clearTimeout(timer);
        unsubscribe();
        settle(outcome);
      };
      const check = () => {
        try {
          const value = look();
          if (value) finish(resolve, value);
        } catch (error) {
          finish(reject, error);
        }
      };
      const timer = setTimeout(
        () => finish(reject, Object.assign(timedOut, { message: explain() })),
        milliseconds,
      );
      const unsubscribe = this.onChange(check);
      check();
    });
  }
}
