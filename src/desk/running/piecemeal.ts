import { setImmediate } from "node:timers/promises";

/** Maps a list whose items are slow, and lets the desk answer whoever asks in between. */
export async function piecemeal<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    await setImmediate();
    results.push(work(item));
  }
  return results;
}
