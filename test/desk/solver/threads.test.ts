import { afterAll, expect, test } from "vitest";
import { Threads } from "../../../src/desk/solver/threads.ts";

const module = new URL("./stubborn-worker.ts", import.meta.url);
const threads = new Threads({ count: 1, module, heapMegabytes: 64 });
afterAll(() => threads.close());

test("an abort ends a thread that hangs, and the next call gets a new one", async () => {
  await threads.call("echo", "started");
  const controller = new AbortController();
  const hanging = threads.call("hang", null, { signal: controller.signal });
  controller.abort(new Error("Enough."));
  await expect(hanging).rejects.toThrow("Enough.");
  expect(await threads.call("echo", "again")).toBe("again");
});

test("a thread that runs out of memory fails its call and nothing else", async () => {
  await expect(threads.call("hoard", null)).rejects.toMatchObject({ code: "ERR_WORKER_OUT_OF_MEMORY" });
  expect(await threads.call("echo", "again")).toBe("again");
});

test("closing rejects the calls under way", async () => {
  const hanging = expect(threads.call("hang", null)).rejects.toThrow("The solver was closed.");
  await threads.close();
  await hanging;
});

test("a module that cannot be loaded fails the call instead of hanging it", async () => {
  const broken = new Threads({ count: 1, module: new URL("./missing.ts", import.meta.url) });
  await expect(broken.call("echo", null)).rejects.toThrow(/missing/);
  await broken.close();
});
