import { setTimeout as pause } from "node:timers/promises";
import type { ViewResponseAction } from "@slack/bolt";
import type { ModalView } from "@slack/types";
import type { Actor } from "../desk/actor.ts";
import type { Desk } from "../desk/desk.ts";
import { tell } from "../desk/notices/tell.ts";
import { Answers } from "./answers.ts";
import { ACK_TRAVELS } from "./client.ts";
import { failureOf } from "./failure.ts";
import { postTo } from "./fetch.ts";
import { md } from "./views/markup.ts";
import { modalOf, note, type Screen } from "./views/screen.ts";
import { unopenedForm } from "./views/trouble.ts";
import { actorOf, sendBestForm, type Workspace } from "./workspace.ts";

/** Where something was typed, clicked or submitted, and the ways back there. */
export interface Origin {
  /** `reply` is a click in one of our private replies; `message` is one in a message that stays. */
  place: "command" | "reply" | "message" | "home" | "modal" | "form";
  user: string;
  /** The same if Slack delivers this again, or if one form is submitted twice. */
  id: string;
  /** Opens one modal, within three seconds. */
  trigger: string;
  replyUrl?: string;
  /** Where a command was typed. */
  channel?: string;
  view?: string;
  /** The modal under `view`, if that was pushed onto one. */
  beneath?: string;
  answers?: Answers;
  ack(response?: ViewResponseAction): Promise<void>;
}

/** One command, click or submitted form. A handler says what to show, and this finds the place for it. */
export class Exchange {
  readonly desk: Desk;
  readonly actor: Actor;
  readonly answers: Answers;
  private acknowledgment: Promise<void> | undefined;
  /** The modal that is open, if one is. */
  private view: string | undefined;

  constructor(
    readonly workspace: Workspace,
    readonly origin: Origin,
  ) {
    this.desk = workspace.desk;
    this.actor = actorOf(workspace, origin.user);
    this.answers = origin.answers ?? new Answers();
    this.view = origin.view;
  }

  /** A form that has not been answered yet can still be sent back with errors, or turned into another screen. */
  get isFormOpen(): boolean {
    return this.origin.place === "form" && !this.acknowledgment;
  }

  /** Only the first call counts. A form acknowledged with nothing closes. */
  acknowledge(response?: ViewResponseAction): Promise<void> {
    const closes = this.isFormOpen && !response;
    if (closes) this.view = undefined;
    return this.answer(closes && this.origin.beneath ? { response_action: "clear" } : response);
  }

  private answer(response?: ViewResponseAction): Promise<void> {
    // What was asked for is done even if the connection has dropped under it.
    this.acknowledgment ??= this.origin
      .ack(response)
      .catch((error) => this.desk.log.warn({ err: error }, "an acknowledgment was lost"));
    return this.acknowledgment;
  }

  /** In the modal that is open; else where the command was typed; else in a new modal. */
  async show(screen: Screen): Promise<void> {
    const { place, replyUrl, trigger, beneath } = this.origin;
    const { views } = this.workspace.client;
    const view = modalOf(screen, place === "message" ? undefined : replyUrl);
    if (this.isFormOpen) {
      if (!beneath) return this.acknowledge({ response_action: "update", view });
      // The form closes, and its result takes the place of the list that it was opened from.
      this.view = beneath;
      await this.answer();
    }
    if (!this.view && !screen.submit && place !== "message" && place !== "home")
      return this.reply(screen, place === "reply");
    try {
      if (this.view && place === "modal" && !beneath && couldLoseAnswers(view))
        this.view = (await views.push({ trigger_id: trigger, view })).view?.id;
      else if (this.view) await views.update({ view_id: this.view, view });
      else this.view = (await views.open({ trigger_id: trigger, view })).view?.id;
    } catch (error) {
      const failure = failureOf(error);
      if (!failure) throw error;
      // They closed the modal, so there is nothing to update.
      if (failure.code === "not_found") return;
      this.desk.log.warn({ code: failure.code }, "a modal could not be shown");
      await this.reply(screen.submit ? unopenedForm(failure) : screen);
    }
  }

  /** A private message, with its tables and charts. Failing that, a direct message by way of the outbox. */
  async reply(screen: Screen, replace = false): Promise<void> {
    await this.acknowledge();
    const { replyUrl, user } = this.origin;
    try {
      if (replyUrl)
        return await sendBestForm(screen, (message) =>
          postTo(this.workspace.environment.network, replyUrl, {
            ...message,
            response_type: "ephemeral",
            replace_original: replace,
          }),
        );
    } catch (error) {
      if (!failureOf(error)) throw error;
      this.desk.log.warn(
        { code: failureOf(error)?.code },
        "a reply failed, so it will be sent as a direct message",
      );
    }
    this.desk.transact(() => tell(this.desk, user, { kind: "drawn", message: screen }));
  }

  /** A short answer that leaves what was clicked as it is. */
  say(screen: Screen): Promise<void> {
    return this.view || this.origin.place === "home" ? this.show(screen) : this.reply(screen);
  }

  /** Shows that work is underway, since a trigger would not outlive it, and then shows its result. */
  async showAfter(title: string, waiting: string, work: () => Promise<Screen>): Promise<void> {
    const settling = this.isFormOpen ? pause(ACK_TRAVELS) : undefined;
    await this.show({ ...note(waiting, md`:hourglass_flowing_sand: ${waiting}`), title });
    await this.show(await work().finally(() => settling));
  }
}

/** In a modal that has been updated, Slack has been known to submit untouched answers as empty ones. */
function couldLoseAnswers({ blocks }: ModalView): boolean {
  return blocks.some(
    (block) =>
      "element" in block &&
      block.optional &&
      Object.keys(block.element).some((key) => key.startsWith("initial_")),
  );
}
