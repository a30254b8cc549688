import type { Delivery } from "../../desk/notices/delivery.ts";
import { onDuty } from "../../domain/duty.ts";
import { MANAGERS, type Notice } from "../../domain/notice.ts";
import { lines } from "../views/blocks.ts";
import { joined, mention } from "../views/markup.ts";
import type { Message } from "../views/screen.ts";
import type { Workspace } from "../workspace.ts";

const NEED_A_MANAGER: readonly Notice["kind"][] = [
  "proposal",
  "reminder",
  "alert",
  "job",
  "uncovered",
  "attention",
  "chase",
  "remote-list",
  "order",
  "unmailed",
  "reply",
];
const MOST_BLOCKS = 50;

/** Slack notifies nobody of a post in a channel unless it mentions them. An edit keeps those first mentioned. */
export function withMentions(
  { desk, environment }: Workspace,
  { queued }: Delivery,
  message: Message,
): Message {
  const { recipient, notice } = queued;
  if (recipient !== MANAGERS || !NEED_A_MANAGER.includes(notice.kind) || "quiet" in notice) return message;
  const { managersOnDuty, timezone } = desk.settings;
  const at = queued.ts === null ? desk.now() : queued.createdAt;
  const names = joined(onDuty(environment.managers, managersOnDuty, at, timezone).map(mention), " ");
  // Last, so that a push begins with what is to be done.
  return {
    text: `${message.text} ${names.source}`,
    blocks: [...message.blocks, ...lines(names)].slice(0, MOST_BLOCKS),
  };
}
