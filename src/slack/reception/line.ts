import type { MessagePort } from "node:worker_threads";

/** Another thread's functions, as this one calls them. */
export type Remote<Api> = {
  [Name in keyof Api]: Api[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

type Message =
  | { id: number; name: string; args: unknown[] }
  | { id: number; result: unknown }
  | { id: number; error: unknown };

/** Lets two threads call each other. Calls arrive in the order in which they were made. */
export function line<Theirs>(port: MessagePort, ours: object): Remote<Theirs> {
  const waiting = new Map<number, { resolve(result: unknown): void; reject(error: unknown): void }>();
  let calls = 0;
  let isClosed = false;

  const closed = (): Error => new Error("The line between the threads is closed.");
  port.once("close", () => {
    isClosed = true;
    for (const { reject } of waiting.values()) reject(closed());
  });
  port.on("message", async (message: Message) => {
    const { id } = message;
    if ("name" in message) {
      try {
        const called = Reflect.get(ours, message.name);
        port.postMessage({ id, result: await called.apply(ours, message.args) });
      } catch (error) {
        port.postMessage({ id, error });
      }
      return;
    }
    if ("error" in message) waiting.get(id)?.reject(message.error);
    else waiting.get(id)?.resolve(message.result);
    waiting.delete(id);
  });

  return new Proxy({} as Remote<Theirs>, {
    get:
      (_, name) =>
      (...args: unknown[]) =>
        new Promise((resolve, reject) => {
          if (isClosed) throw closed();
          const id = calls++;
          port.postMessage({ id, name, args });
          waiting.set(id, { resolve, reject });
        }),
  });
}
