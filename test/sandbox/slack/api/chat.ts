import { directChannelOf } from "../conversations.ts";
import type { ReplyAddress } from "../grants.ts";
import { CHANNEL } from "../identity.ts";
import { Refusal } from "../refusal.ts";
import type { Workspace } from "../workspace.ts";
import { pageOf } from "./paging.ts";

const UPDATE_TEXT_CHARACTERS = 4000;

/** Slack drops malformed metadata, such as an event type with a dot, and still posts the message. */
const soundMetadata = ({ metadata }) =>
  /^[\w-]+$/.test(metadata?.event_type ?? "") && metadata.event_payload ? { metadata } : {};

export const chatMethods = ({ conversations, blockKit }: Workspace) => ({
  "chat.postMessage": {
    scope: "chat:write",
    run(args) {
      const channel = conversations.destination(args.channel);
      const message = conversations.post(channel, { ...blockKit.message(args), ...soundMetadata(args) });
      const warning = args.metadata && !message.metadata ? "invalid_metadata_format" : undefined;
      return { channel, ts: message.ts, message, warning };
    },
  },

  "chat.postEphemeral": {
    scope: "chat:write",
    run(args) {
      const channel = conversations.destination(args.channel);
      const visibleTo = conversations.user(args.user).id;
      if (channel !== CHANNEL.id && channel !== directChannelOf(visibleTo)) {
        throw new Refusal("user_not_in_channel", `${visibleTo} is not in ${channel}`);
      }
      return { message_ts: conversations.post(channel, { ...blockKit.message(args), visibleTo }).ts };
    },
  },

  "chat.update": {
    scope: "chat:write",
    run(args) {
      const channel = conversations.channel(args.channel).id;
      const original = conversations.in(channel).find(({ ts }) => ts === args.ts);
      if (!original) throw new Refusal("message_not_found", `there is no message ${args.ts} in ${channel}`);
      if (args.text?.length > UPDATE_TEXT_CHARACTERS) {
        throw new Refusal("msg_too_long", `an update's text takes ${UPDATE_TEXT_CHARACTERS} characters`);
      }
      const message = conversations.edit(original, { ...blockKit.message(args), ...soundMetadata(args) });
      return { channel, ts: message.ts, text: message.text, message };
    },
  },

  "chat.delete": {
    scope: "chat:write",
    run({ channel, ts }) {
      const message = conversations.in(conversations.channel(channel).id).find((other) => other.ts === ts);
      if (!message) throw new Refusal("message_not_found", `there is no message ${ts} in ${channel}`);
      conversations.remove(message);
      return { channel, ts };
    },
  },

  "conversations.open": {
    scope: "im:write",
    run: (args) => ({
      channel: { id: conversations.reachable(directChannelOf(conversations.user(args.users).id)) },
    }),
  },

  "conversations.history": {
    scope: (args) => (args.channel?.startsWith("D") ? "im:history" : "groups:history"),
    run(args) {
      const [oldest, latest] = [Number(args.oldest ?? 0), Number(args.latest ?? Infinity)];
      if (Number.isNaN(oldest)) throw new Refusal("invalid_ts_oldest", `${args.oldest} is no timestamp`);
      const inRange = (ts: number) =>
        args.inclusive ? oldest <= ts && ts <= latest : oldest < ts && ts < latest;
      const newestFirst = conversations
        .in(conversations.channel(args.channel).id)
        .filter(({ ts }) => inRange(Number(ts)))
        .reverse();
      const { page, ...more } = pageOf(newestFirst, args);
      const messages = page.map(({ channel: _, metadata, ...message }) =>
        args.include_all_metadata ? { ...message, metadata } : message,
      );
      return { messages, ...more };
    },
  },
});

/** A post to a response_url, or the payload of a command's acknowledgment. */
export function reply({ conversations, blockKit }: Workspace, { userId, channel, ts }: ReplyAddress, body) {
  const original = conversations.find(ts);
  if (body.delete_original && original) conversations.remove(original);
  if (body.delete_original && !body.text && !body.blocks) return;

  const content = blockKit.message(body);
  // In answer to a click, Slack overwrites the clicked message unless it is told not to.
  const replaces = !body.delete_original && (body.replace_original ?? true);
  if (original && replaces) conversations.edit(original, content);
  else if (body.response_type === "in_channel") conversations.post(channel, content);
  else conversations.post(channel, { ...content, visibleTo: userId });
}
