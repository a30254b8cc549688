import { reply } from "../api/chat.ts";
import { handleOf } from "../api/users.ts";
import { directChannelOf, type Message, type User } from "../conversations.ts";
import type { Delivery, Transport } from "../delivery/transport.ts";
import type { ReplyAddress } from "../grants.ts";
import { APP, GRID, newId, TEAM } from "../identity.ts";
import { Refusal } from "../refusal.ts";
import type { View } from "../views.ts";
import type { Workspace } from "../workspace.ts";
import { controlsOn, findButton, findField, type Located } from "./controls.ts";
import { entryOf, valuesOn } from "./entries.ts";
import { checkForm, findInput } from "./form.ts";
import { settleSubmission } from "./submission.ts";

export type Options = Pick<Delivery, "signature" | "ageSeconds"> & {
  /** Where a command is typed. By default, in the person's direct messages with the bot. */
  channel?: string;
  /** Text in the control's block or the one above, to choose among equal labels. */
  near?: string;
  staleTrigger?: boolean;
  team?: string;
};

export type Receipt = { status: number; ack: any; redeliver(): Promise<Receipt> };

type Surface = Message | View;

const isView = (surface: Surface): surface is View => surface.type !== "message";

/**
 * Someone at a Slack client. Each act resolves when the bot acknowledges it, or at once and to nothing if
 * Slack would not tell the bot of it.
 */
export class Person {
  #workspace: Workspace;
  #transport: Transport;
  #user: User;

  constructor(workspace: Workspace, transport: Transport, userId: string) {
    this.#workspace = workspace;
    this.#transport = transport;
    this.#user = workspace.conversations.user(userId);
  }

  async command(line: string, options: Options = {}) {
    const [, command, text] = /^(\S*)\s*(.*)$/s.exec(line.trim())!;
    const declared = APP.commands.find((other) => other.command === command);
    if (!declared) throw this.#undeliverable(command, "unknown_command", "manifest.yml has no such command");
    if (!this.#workspace.scopes.includes("commands"))
      throw this.#undeliverable(command, "missing_scope", "commands");

    const channel = this.#workspace.conversations.channel(options.channel ?? directChannelOf(this.#user.id));
    const address = { userId: this.#user.id, channel: channel.id };
    const { user, team: _, enterprise, ...common } = this.#interaction(options);
    const payload = {
      ...common,
      command,
      text: declared.should_escape ? this.#withMentions(text) : text,
      user_id: user.id,
      user_name: user.username,
      team_id: user.team_id,
      team_domain: TEAM.domain,
      enterprise_id: enterprise?.id,
      channel_id: channel.id,
      channel_name: channel.name,
      response_url: this.#responseUrl(address),
    };
    return this.#send("slash_commands", payload, options, (ack) => {
      if (ack?.text || ack?.blocks) reply(this.#workspace, address, ack);
    });
  }

  async click(surface: Surface | undefined, label: string, options: Options = {}) {
    const { option, ...button } = findButton(surface, label, options.near);
    return (await this.#use(surface!, button, option, options))!;
  }

  async select(surface: Surface | undefined, label: string, choice: unknown, options: Options = {}) {
    return this.#use(surface!, findField(surface, label, options.near), choice, options);
  }

  /** Uses a control by its ids, as the sandbox's page does. */
  async use(surface: Surface, blockId: string, actionId: string, value?: unknown) {
    const found = controlsOn(surface).find(
      ({ block, control }) => block.block_id === blockId && control.action_id === actionId,
    );
    if (!found) throw new Error("That control is no longer there.");
    return this.#use(surface, found, value, {});
  }

  /** A click on a button that was never drawn for this person. */
  async forge(action: { action_id: string; value?: string; block_id?: string }, options: Options = {}) {
    const channel = options.channel ?? directChannelOf(this.#user.id);
    const nowhere = { type: "message", channel, ts: "1.000000", visibleTo: this.#user.id, blocks: [] };
    return this.#act(nowhere as Message, { type: "button", block_id: newId("b"), ...action }, options);
  }

  /** Fills in the open modal by its inputs' labels or block ids. What is not named keeps its value. */
  async submit(answers: Record<string, unknown> = {}, options: Options = {}) {
    const view = this.#openModal();
    if (!view.submit) throw new Error(`The modal "${view.title.text}" has no submit button.`);
    const values = valuesOn(view);
    for (const [label, answer] of Object.entries(answers)) {
      const { block_id, element } = findInput(view, label);
      values[block_id][element.action_id] = this.#entry(element, answer);
    }
    checkForm(view, values);
    this.#workspace.views.amend(view.id, { state: { values }, errors: undefined });
    const payload = { type: "view_submission", ...this.#interaction(options), view: reported(view, values) };
    return this.#send("interactive", payload, options, (ack, attempt) => {
      // The person's client hears only the first answer.
      if (attempt === 0) settleSubmission(this.#workspace, this.#user.id, view, ack);
    });
  }

  async closeModal(options: Options = {}) {
    const { views, journal } = this.#workspace;
    const view = this.#openModal();
    if (view.clear_on_close) views.clear(this.#user.id);
    else views.close(view.id);
    journal.changed();
    if (!view.notify_on_close) return;
    const { trigger_id: _, ...common } = this.#interaction(options);
    const payload = {
      type: "view_closed",
      ...common,
      view: reported(view),
      is_cleared: !!view.clear_on_close,
    };
    return this.#send("interactive", payload, options);
  }

  async openHome(options: Options & { tab?: "home" | "messages" } = {}) {
    const { tab = "home" } = options;
    const view = tab === "home" ? this.#workspace.views.home(this.#user.id) : undefined;
    return this.#event("app_home_opened", { type: "app_home_opened", tab, view }, options);
  }

  /** Types a message to the bot. `fields` make it another kind of message, such as an edit. */
  async say(text: string, fields = {}) {
    return this.#event("message.im", { type: "message", channel_type: "im", text, ...fields }, {});
  }

  #event(subscription: string, fields, options: Options) {
    if (!APP.events.includes(subscription))
      throw this.#undeliverable(subscription, "not_subscribed", "manifest.yml has no such event");
    const { user, enterprise } = this.#interaction(options);
    const event_time = Math.floor(Date.now() / 1000);
    const payload = {
      type: "event_callback",
      team_id: user.team_id,
      enterprise_id: enterprise?.id,
      api_app_id: APP.id,
      event_id: newId("Ev"),
      event_time,
      event: {
        user: user.id,
        channel: directChannelOf(user.id),
        event_ts: `${event_time}.000000`,
        ...fields,
      },
    };
    return this.#send("events_api", payload, options);
  }

  async #use(surface: Surface, { block, control }: Located, value: unknown, options: Options) {
    const ids = { block_id: block.block_id, action_id: control.action_id };
    if (control.type === "button") {
      const { confirm: _, ...button } = control;
      return this.#act(surface, { ...button, ...ids }, options);
    }
    const entry = this.#entry(control, value);
    const values = valuesOn(surface);
    if (control.type !== "overflow") values[ids.block_id][ids.action_id] = entry;
    if (isView(surface)) this.#workspace.views.amend(surface.id, { state: { values } });
    if (block.type === "input" && !block.dispatch_action) return;
    return this.#act(surface, { ...entry, ...ids }, options, values);
  }

  #act(surface: Surface, action, options: Options, values = valuesOn(surface)) {
    const payload = {
      type: "block_actions",
      ...this.#interaction(options),
      ...(isView(surface)
        ? { container: { type: "view", view_id: surface.id }, view: reported(surface, values) }
        : { ...this.#messageContext(surface), state: { values } }),
      actions: [{ ...action, action_ts: (Date.now() / 1000).toFixed(6) }],
    };
    return this.#send("interactive", payload, options);
  }

  #messageContext({ channel, visibleTo, ...message }: Message) {
    return {
      container: { type: "message", channel_id: channel, message_ts: message.ts, is_ephemeral: !!visibleTo },
      channel: this.#workspace.conversations.channel(channel),
      // Slack does not keep an ephemeral message, so it cannot hand it back.
      message: visibleTo ? undefined : message,
      response_url: this.#responseUrl({ userId: this.#user.id, channel, ts: message.ts }),
    };
  }

  #interaction({ team = this.#user.team ?? TEAM.id, staleTrigger }: Options) {
    const { grid } = this.#workspace.traits;
    const organization = [TEAM.id, GRID.sister].includes(team) ? GRID.id : "E0OTHER";
    return {
      token: "unused-verification-token",
      api_app_id: APP.id,
      trigger_id: this.#workspace.grants.trigger(this.#user.id, staleTrigger),
      user: { id: this.#user.id, username: handleOf(this.#user), name: handleOf(this.#user), team_id: team },
      team: grid === "organization" ? null : { ...TEAM, id: team },
      enterprise: grid ? { id: organization } : null,
    };
  }

  async #send(type: Delivery["type"], payload, options: Options, settle?, attempt = 0): Promise<Receipt> {
    const { journal } = this.#workspace;
    const { signature, ageSeconds } = options;
    const { status, ack } = await this.#transport.deliver({ type, payload, attempt, signature, ageSeconds });
    if (status === 200) {
      const call = await journal.receive("ack", ack ?? {});
      try {
        settle?.(ack, attempt);
      } catch (error) {
        journal.refuse(call, error);
      }
      journal.changed();
    } else if (!signature && !ageSeconds && !options.team) {
      throw new Error(`The bot answered with HTTP ${status}.`);
    }
    return { status, ack, redeliver: () => this.#send(type, payload, options, settle, attempt + 1) };
  }

  #undeliverable(method: string, code: string, reason: string) {
    return this.#workspace.journal.refuse({ method, args: {} }, new Refusal(code, reason));
  }

  #withMentions(text: string) {
    const { users } = this.#workspace.conversations;
    return text.replace(/(?<=^|\s)@(\S+)/g, (typed, handle) => {
      const user = users.find((other) => handleOf(other) === handle.toLowerCase());
      return user ? `<@${user.id}|${handleOf(user)}>` : typed;
    });
  }

  #responseUrl(address: ReplyAddress) {
    return `${this.#workspace.origin}/respond/${this.#workspace.grants.response(address)}`;
  }

  #entry(control, value: unknown) {
    return entryOf(control, value, { workspace: this.#workspace, userId: this.#user.id });
  }

  #openModal() {
    const view = this.#workspace.views.modal(this.#user.id);
    if (!view) throw new Error(`${this.#user.name} has no modal open.`);
    return view;
  }
}

/** A view as the bot is told of it. */
const reported = ({ errors: _, ...view }: View, values = valuesOn(view)) => ({ ...view, state: { values } });
