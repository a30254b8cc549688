import { setImmediate } from "node:timers/promises";
import type { Desk } from "../desk.ts";
import { requireRunning } from "./stopping.ts";

/** Maps a list whose items are slow, and lets the desk answer whoever asks in between. */
export async function piecemeal<Item, Result>(
  desk: Desk,
  items: readonly Item[],
  work: (item: Item) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    await setImmediate();
    requireRunning(desk);
    results.push(work(item));
  }
  return results;
}
