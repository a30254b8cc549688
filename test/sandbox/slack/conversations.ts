import { APP, CHANNEL } from "./identity.ts";
import { BlamelessRefusal, Refusal } from "./refusal.ts";

export type User = { id: string; name: string; email?: string; deleted?: boolean; team?: string };

export type Message = {
  type: "message";
  channel: string;
  ts: string;
  user: string;
  bot_id: string;
  text: string;
  blocks: any[];
  files?: { id: string; name: string; title: string }[];
  metadata?: { event_type: string; event_payload: any };
  edited?: { user: string; ts: string };
  /** Set on an ephemeral message. */
  visibleTo?: string;
};

export const directChannelOf = (userId: string) => `D${userId.slice(1)}`;

/** The people, their channels and the messages. An edit makes a new object, so a kept copy goes stale. */
export class Conversations {
  readonly users: User[];
  #now: () => number;
  #messages: Message[] = [];
  #posted: Message[] = [];
  #lastMicros = 0;

  constructor(users: User[], now: () => number) {
    this.users = users;
    this.#now = now;
  }

  user(id: string): User {
    const user = this.users.find((candidate) => candidate.id === id);
    if (!user) throw new Refusal("user_not_found", `there is no user ${id}`);
    return user;
  }

  /** Refuses a direct conversation with someone whose account is deactivated. */
  reachable(channel: string) {
    if (this.users.some(({ id, deleted }) => deleted && directChannelOf(id) === channel))
      throw new BlamelessRefusal("user_disabled");
    return channel;
  }

  channel(id: string) {
    if (id === CHANNEL.id) return CHANNEL;
    if (this.users.some((user) => directChannelOf(user.id) === id)) return { id, name: "directmessage" };
    throw new Refusal("channel_not_found", `there is no channel ${id}`);
  }

  /** What would reach a person's phone by Slack's defaults: direct messages and mentions, as first posted. */
  notifications(userId: string) {
    return this.#posted.filter(
      ({ channel, text, blocks, visibleTo }) =>
        !visibleTo &&
        (channel === directChannelOf(userId) ||
          JSON.stringify(blocks.length > 0 ? blocks : text).includes(`<@${userId}>`)),
    );
  }

  /** Posting, unlike updating or reading, also takes a user's id for their direct messages. */
  destination(id: string) {
    return this.reachable(
      this.channel(this.users.some((user) => user.id === id) ? directChannelOf(id) : id).id,
    );
  }

  in(channel: string) {
    return this.#messages.filter((message) => message.channel === channel && !message.visibleTo);
  }

  ephemerals(userId: string) {
    return this.#messages.filter((message) => message.visibleTo === userId);
  }

  find(ts: string | undefined) {
    return this.#messages.find((message) => message.ts === ts);
  }

  post(channel: string, content: Pick<Message, "text" | "blocks"> & Partial<Message>): Message {
    const ts = this.#nextTimestamp();
    const message: Message = {
      type: "message",
      channel,
      ts,
      user: APP.userId,
      bot_id: APP.botId,
      ...content,
    };
    this.#messages.push(message);
    this.#posted.push(message);
    return message;
  }

  edit(message: Message, content: Partial<Message>): Message {
    const edited = { ...message, ...content, edited: { user: APP.userId, ts: this.#nextTimestamp() } };
    this.#messages[this.#messages.indexOf(message)] = edited;
    return edited;
  }

  remove(message: Message) {
    this.#messages = this.#messages.filter((other) => other !== message);
  }

  /** Unique, and just after the clock even when that stands still, as a real post is stamped after it is sent. */
  #nextTimestamp() {
    this.#lastMicros = Math.max(this.#lastMicros, Math.floor(this.#now()) * 1000) + 1;
    return String(this.#lastMicros)
      .padStart(7, "0")
      .replace(/\d{6}$/, ".$&");
  }
}
