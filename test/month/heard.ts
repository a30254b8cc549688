// What people have been told, read from what Slack received and from nothing else.
import { CHANNEL } from "../sandbox/slack/identity.ts";
import { controlsOn } from "../sandbox/slack/people/controls.ts";
import { type StandIn, textOf } from "../sandbox/slack/stand-in.ts";

export const MANAGERS = "managers";

type Wording = { summary: string; text: string };

/** A message as it stands. `pushed` is how it first read, which is all that a phone ever announced. */
export type Heard = Wording & {
  token: string;
  channel: string;
  to: string;
  at: number;
  pushed: Wording;
  buttons: string[];
  /** What its first button is about. */
  id?: number;
  kind?: keyof typeof KINDS;
  /** The ticket, or the day's name. */
  about?: string;
};

const DAY = "(\\w{3}, \\w{3} \\d+)";
const KINDS = {
  job: /^(?:For .+?\. )?(?:Emergency|Visit) (\w+)(?: at [\d:]+)?: /,
  visit: /^Visit (\w+) /,
  request: /^([A-Z]+\d+) \(.*?\): /,
  proposal: new RegExp(`^(?:Proposal|Approved) for ${DAY}`),
  order: new RegExp(`^(?:Amended order|Order) for ${DAY}`),
  schedule: new RegExp(`^Your (?:day on|likely schedule for) ${DAY}`),
  offer: new RegExp(`^(?:Can you|You are (?:not )?booked|The office has canceled your booking).*? ${DAY}`),
  clinics: new RegExp(`^For the clinics: .*? on ${DAY}`),
  "clinics' news": new RegExp(`^Please tell the clinics: on ${DAY}`),
  clinic: new RegExp(`^(?:Interpreters|Changed) for (\\w+ on ${DAY})`),
  series: /^(?:Weekly visits|No weekly visits)/,
  uncovered: new RegExp(`^On ${DAY}, .* a person, and nobody`),
};

export class Messages {
  readonly all: Heard[] = [];
  #byToken = new Map<string, Heard>();
  #byKind = new Map<string, Heard[]>();
  #slack: StandIn;

  constructor(slack: StandIn) {
    this.#slack = slack;
  }

  /** Reads what has come since the last time, and gives the new messages. */
  read(now: number): Heard[] {
    const before = this.all.length;
    for (const { method, args } of this.#slack.calls.splice(0)) {
      if (method !== "chat.postMessage" && method !== "chat.update") continue;
      const token = args.blocks[0].block_id;
      const wording = { summary: args.text, text: textOf(args) };
      const controls = controlsOn(args).map(({ control }) => control);
      const message = this.#byToken.get(token) ?? this.#add(token, args.channel, wording, now);
      Object.assign(message, wording, { buttons: controls.map(({ text }) => text?.text) });
      message.id ??= controls[0] && JSON.parse(controls[0].value).id;
    }
    return this.all.slice(before);
  }

  /** Oldest first. A message keeps the kind that it was sent as. */
  of(kind: Heard["kind"], about?: string): Heard[] {
    return this.#byKind.get(about === undefined ? `${kind}` : `${kind} ${about}`) ?? [];
  }

  /** The jobs that someone believes they have. */
  liveJobs(ticket?: string): Heard[] {
    return this.of("job", ticket).filter(
      ({ buttons }) => buttons.includes("Can't") || buttons.includes("Done"),
    );
  }

  /** The message itself, to click in. */
  inSlack({ channel, token }: Heard) {
    return this.#slack.messages(channel).findLast(({ blocks }) => blocks[0]?.block_id === token);
  }

  #add(token: string, channel: string, pushed: Wording, at: number): Heard {
    const to = channel === CHANNEL.id ? MANAGERS : `U${channel.slice(1)}`;
    const message: Heard = { ...pushed, token, channel, to, at, pushed, buttons: [] };
    const [kind, pattern] = Object.entries(KINDS).find(([, each]) => each.test(pushed.summary)) ?? [];
    Object.assign(message, { kind, about: pattern?.exec(pushed.summary)?.[1] });
    for (const key of [`${kind}`, `${kind} ${message.about}`])
      this.#byKind.set(key, [...(this.#byKind.get(key) ?? []), message]);
    this.#byToken.set(token, message);
    this.all.push(message);
    return message;
  }
}

/** Whether a text speaks of a ticket, and not only of one that begins the same. */
export const names = (text: string, ticket: string) => new RegExp(`\\b${ticket}\\b`).test(text);

export const hasAgreed = ({ summary }: Heard) =>
  /Thank you\. Click Start|Have you (reached|connected)/.test(summary);
export const isByVideo = ({ pushed }: Heard) => pushed.summary.includes(", by video. ");
export const hasStarted = ({ buttons }: Heard) => buttons.includes("Done");
