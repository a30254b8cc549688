import type { inboxPages } from "../mail/inbox.ts";
import { directChannelOf } from "../slack/conversations.ts";
import { APP, CHANNEL } from "../slack/identity.ts";
import { enteredIn, valuesOn } from "../slack/people/entries.ts";
import type { StandIn } from "../slack/stand-in.ts";

export type Sandbox = {
  slack: StandIn;
  /** Those whose role is "manager" see the managers' channel. */
  people: { id: string; name: string; role: string }[];
  clock: {
    label(): string;
    moves: { label: string; run(): Promise<void> }[];
    /** The time zone of the messages' times. By default, the browser's. */
    zone?: string;
  };
  /** Files that a visitor can attach to a form without having any of their own. */
  samples?: { name: string; bytes: Uint8Array }[];
  /** Serves the pages under /mail. */
  inbox?: ReturnType<typeof inboxPages>;
};

/** Adds `entered`: what each control holds now, under "block_id/action_id". */
function withEntries(surface) {
  if (!surface) return undefined;
  const entries = Object.entries(valuesOn(surface)).flatMap(([blockId, controls]) =>
    Object.entries(controls).map(([actionId, entry]) => [`${blockId}/${actionId}`, enteredIn(entry)]),
  );
  return { ...surface, entered: Object.fromEntries(entries) };
}

/** All that one person's page shows. */
export function snapshotFor({ slack, people, clock, samples = [], inbox }: Sandbox, userId?: string | null) {
  const me = people.find(({ id }) => id === userId) ?? people[0];
  const isManager = me.role === "manager";
  const messages = [
    ...(isManager ? slack.messages(slack.channel) : []),
    ...slack.directMessages(me.id),
    ...slack.ephemerals(me.id),
  ];
  return {
    me,
    people,
    users: slack.users.map(({ id, name }) => ({ id, name })),
    bot: { id: APP.userId, name: APP.name },
    channel: CHANNEL,
    panes: [
      ...(isManager ? [{ id: "channel", title: `# ${CHANNEL.name}`, channel: CHANNEL.id }] : []),
      { id: "messages", title: "Direct messages", channel: directChannelOf(me.id) },
      { id: "home", title: "Home" },
    ],
    messages: messages.sort((a, b) => Number(a.ts) - Number(b.ts)).map(withEntries),
    home: withEntries(slack.home(me.id)),
    modal: withEntries(slack.modal(me.id)),
    commands: APP.commands,
    hasInbox: inbox !== undefined,
    clock: { label: clock.label(), zone: clock.zone, moves: clock.moves.map(({ label }) => label) },
    samples: samples.map(({ name }) => name),
  };
}
