import { setTimeout as pause } from "node:timers/promises";
import type { ViewResponseAction } from "@slack/bolt";
import type { ModalView } from "@slack/types";
import type { WebClient } from "@slack/web-api";
import { ACK_TRAVELS } from "../client.ts";
import type { Environment } from "../environment.ts";
import { postTo } from "../fetch.ts";
import { lines } from "../views/blocks.ts";
import { md } from "../views/markup.ts";
import { modalOf, note, type Screen, screen } from "../views/screen.ts";

// What is said while the desk is too busy to acknowledge something itself, and how its own answer then gets there.

/** The parts of a command, a click, a form or an event that matter here. */
export interface Envelope {
  type?: string;
  command?: string;
  response_url?: string;
  user_id?: string;
  user?: { id: string };
  event?: { type: string; user?: string; bot_id?: string };
  view?: { id: string };
}

/** What goes back to Slack with an acknowledgment. */
export type Answer = ViewResponseAction | string | undefined;

const BUSY = "I have that, and will answer in a moment. There is no need to send it again.";

/** Whoever typed or clicked it. Nobody did for an opened Home, or for the echo of the bot's own message. */
export function senderOf({ user_id, user, event }: Envelope): string | undefined {
  if (event) return event.type === "message" && !event.bot_id ? event.user : undefined;
  return user_id ?? user?.id;
}

export function holdingAnswer({ type, command }: Envelope): Answer {
  if (command) return BUSY;
  if (type !== "view_submission") return undefined;
  return { response_action: "update", view: modal(note(BUSY, md`:hourglass_flowing_sand: ${BUSY}`)) };
}

/** Does by a call what `answer` would have done as the acknowledgment. */
export async function answerLate(
  client: WebClient,
  { network }: Environment,
  { type, view, response_url }: Envelope,
  answer: Answer,
): Promise<void> {
  if (typeof answer === "string") {
    if (response_url) await postTo(network, response_url, { text: answer, response_type: "ephemeral" });
  } else if (type === "view_submission" && view) {
    await pause(ACK_TRAVELS);
    await client.views.update({ view_id: view.id, view: viewAfter(answer) });
  }
}

/** Only an acknowledgment can close a modal, or put errors beside its fields. */
function viewAfter(answer: ViewResponseAction | undefined): ModalView {
  if (answer && "view" in answer) return answer.view as ModalView;
  if (answer?.response_action !== "errors") return modal(note("That has gone through. You can close this."));
  const again = "Nothing was saved. Close this, and fill in the form again.";
  return modal(screen("Not saved", again, lines(...Object.values(answer.errors), again)));
}

function modal(shown: Screen): ModalView {
  return modalOf(shown, undefined);
}
