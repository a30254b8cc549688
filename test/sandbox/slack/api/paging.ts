import { Refusal } from "../refusal.ts";

// Slack may return fewer than were asked for, so a caller that ignores the cursor must come up short here too.
const PAGE_SIZE = 100;

export function pageOf<Item>(items: Item[], { cursor, limit }: { cursor?: string; limit?: string }) {
  const start = cursor ? Number(/^from:(\d+)$/.exec(cursor)?.[1]) : 0;
  if (Number.isNaN(start)) throw new Refusal("invalid_cursor", `${cursor} was never given out`);
  const end = start + Math.min(Number(limit) || PAGE_SIZE, PAGE_SIZE);
  const has_more = end < items.length;
  return {
    page: items.slice(start, end),
    has_more,
    response_metadata: { next_cursor: has_more ? `from:${end}` : "" },
  };
}
