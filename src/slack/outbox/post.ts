import { createHash } from "node:crypto";
import type { ConversationsHistoryResponse } from "@slack/web-api";
import { conversationWith, type Delivery } from "../../desk/notices/delivery.ts";
import { MANAGERS } from "../../domain/notice.ts";
import { HOUR } from "../../domain/time.ts";
import { failureOf } from "../failure.ts";
import { sendFile } from "../fetch.ts";
import { inWords, type Message, type Screen } from "../views/screen.ts";
import { sendBestForm, type Workspace } from "../workspace.ts";
import { withMentions } from "./mentions.ts";

type Posted = NonNullable<ConversationsHistoryResponse["messages"]>[number];

export interface Enclosure {
  name: string;
  title: string;
  bytes: Uint8Array;
}

/** A table or a chart that Slack cannot take may be refused as if the error were temporary. */
const CHOKED = ["internal_error", "fatal_error", "HTTP 500"];
const TRIES_WITH_FIGURES = 2;

/** Posts a notice once, and from then on edits it. */
export async function post(workspace: Workspace, delivery: Delivery, screen: Screen): Promise<void> {
  const { chat } = workspace.client;
  const { queued } = delivery;
  const { token } = queued;
  const channel = await channelFor(workspace, delivery).catch((error) => {
    // Opening conversations has a low limit. A post to a user's id opens one too, but cannot be looked for.
    if (queued.inDoubt || !failureOf(error)?.pause) throw error;
    return queued.recipient;
  });
  const isOurs = ({ metadata, blocks }: Posted): boolean =>
    (metadata?.event_payload as { id?: string } | undefined)?.id === token || blocks?.[0]?.block_id === token;
  if (queued.inDoubt)
    delivery.note({ channel, ts: await findPosted(workspace, delivery, channel, isOurs), inDoubt: false });

  const digest = createHash("sha256").update(JSON.stringify(screen)).digest("hex");
  const hasChoked = queued.attempts >= TRIES_WITH_FIGURES && CHOKED.includes(queued.failure ?? "");
  const shown = hasChoked ? { ...screen, blocks: inWords(screen.blocks) } : screen;
  // The token goes in twice, since Slack has been known to drop metadata.
  const marked = ({ text, blocks }: Message): Message =>
    withMentions(workspace, delivery, {
      text,
      blocks: blocks.map((block, index) => (index === 0 ? { ...block, block_id: token } : block)),
    });
  const { ts } = queued;
  if (ts === null) {
    const metadata = { event_type: "desk_letter", event_payload: { id: token } };
    const posted = await sendBestForm(shown, (message) =>
      inDoubtDuring(delivery, { channel, digest }, () =>
        chat.postMessage({ channel, ...marked(message), metadata, unfurl_links: false }),
      ),
    );
    delivery.note({ channel: posted.channel ?? channel, ts: posted.ts ?? "", inDoubt: false });
  } else if (digest !== queued.digest) {
    await sendBestForm(shown, (message) => {
      delivery.note({ digest: null });
      return chat.update({ channel, ts, ...marked(message) });
    }).catch((error) => {
      // Someone has deleted it, which is their right.
      if (failureOf(error)?.code !== "message_not_found") throw error;
    });
    delivery.note({ digest });
  }
}

/** Slack's three steps, by hand: only the last makes the file appear, so only that one can be in doubt. */
export async function upload(
  workspace: Workspace,
  delivery: Delivery,
  { name, title, bytes }: Enclosure,
): Promise<void> {
  const { files } = workspace.client;
  const { queued } = delivery;
  const channel = await channelFor(workspace, delivery);
  const isOurs = (message: Posted): boolean => message.files?.some(({ id }) => id === queued.fileId) ?? false;
  if (queued.inDoubt)
    delivery.note({ channel, ts: await findPosted(workspace, delivery, channel, isOurs), inDoubt: false });
  if (queued.ts !== null) return;

  const { upload_url = "", file_id: fileId = "" } = await files.getUploadURLExternal({
    filename: name,
    length: bytes.length,
  });
  delivery.note({ fileId });
  await sendFile(workspace.environment.network, upload_url, name, bytes);
  await inDoubtDuring(delivery, { channel }, () =>
    files.completeUploadExternal({ files: [{ id: fileId, title }], channel_id: channel }),
  );
  // Slack gives a file's message no timestamp, and nothing will edit it.
  delivery.note({ ts: "", inDoubt: false });
}

/** The doubt is saved before the call, so that it outlives a crash. A clear no from Slack lifts it. */
async function inDoubtDuring<T>(
  delivery: Delivery,
  progress: Parameters<Delivery["note"]>[0],
  call: () => Promise<T>,
): Promise<T> {
  delivery.note({ ...progress, inDoubt: true });
  try {
    return await call();
  } catch (error) {
    if ((failureOf(error)?.kind ?? "unsure") !== "unsure") delivery.note({ inDoubt: false });
    throw error;
  }
}

async function channelFor({ desk, client, environment }: Workspace, delivery: Delivery): Promise<string> {
  const { recipient, channel, ts, inDoubt } = delivery.queued;
  if (channel && channel !== recipient && (ts !== null || inDoubt)) return channel;
  if (recipient === MANAGERS) return environment.channel;
  if (/^[CG]/.test(recipient)) return recipient;
  return (
    conversationWith(desk, recipient) ??
    (await client.conversations.open({ users: recipient })).channel?.id ??
    recipient
  );
}

/** The timestamp of a post whose reply was lost, or null if it never arrived. */
async function findPosted(
  { client }: Workspace,
  delivery: Delivery,
  channel: string,
  isOurs: (message: Posted) => boolean,
): Promise<string | null> {
  // Slack's clock and ours may differ.
  const oldest = (delivery.queued.createdAt - HOUR) / 1000;
  let cursor: string | undefined;
  try {
    do {
      delivery.note({});
      const { messages = [], response_metadata } = await client.conversations.history({
        channel,
        cursor,
        limit: 200,
        include_all_metadata: true,
      });
      const found = messages.find(isOurs);
      if (found?.ts) return found.ts;
      cursor = Number(messages.at(-1)?.ts) < oldest ? undefined : response_metadata?.next_cursor;
    } while (cursor);
  } catch (error) {
    // With no right to look, a second copy is better than none.
    if (failureOf(error)?.code !== "missing_scope") throw error;
  }
  return null;
}
