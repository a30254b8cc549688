import { randomUUID } from "node:crypto";
import { setTimeout as pause } from "node:timers/promises";
import type { BlockButtonAction } from "@slack/bolt";
import type { ModalView } from "@slack/types";
import type { WebClient } from "@slack/web-api";
import type { Check } from "../../desk/upkeep/check.ts";
import { InputError } from "../../domain/errors.ts";
import { count } from "../../domain/wording.ts";
import { tried } from "../checks.ts";
import type { Environment } from "../environment.ts";
import { postTo } from "../fetch.ts";
import { lines, plain } from "../views/blocks.ts";
import { textInput } from "../views/inputs.ts";
import { joined, md, mention } from "../views/markup.ts";
import { Ears } from "./ears.ts";
import { patiently } from "./sending.ts";

export interface Patience {
  /** For the click, and again for the form. */
  seconds: number;
  /** Tells whoever is at the terminal what to do next. */
  ask(words: string): void;
}

const BUTTON = "Test the connection";
const PREFILLED = "Leave this as it is";

/** All that needs a person: a click, a private reply, and a form. */
export async function hearingChecks(
  client: WebClient,
  environment: Environment,
  { seconds, ask }: Patience,
): Promise<Check[]> {
  const { channel, managers, transport, network } = environment;
  const id = `doctor-${randomUUID()}`;
  const timeUp = new AbortController();
  const within = <T>(awaited: Promise<T>, trouble: string): Promise<T> =>
    Promise.race([
      awaited,
      pause(1000 * seconds, undefined, { signal: timeUp.signal }).then(() =>
        Promise.reject(new InputError(trouble)),
      ),
    ]);
  const ears = new Ears(environment, id);
  let ts: string | undefined;
  let click: BlockButtonAction | undefined;
  try {
    const clicked = await tried("click", "the test's button", async () => {
      await ears.open(client);
      const text = md`${joined(managers.map(mention), " ")} To test the desk, click the button and submit its form.`;
      const button = { type: "button", action_id: id, text: plain(BUTTON, 75) } as const;
      const blocks = [...lines(text), { type: "actions", elements: [button] }];
      ({ ts } = await patiently(() => client.chat.postMessage({ channel, text: text.source, blocks })));
      ask(
        `In the managers' channel, click "${BUTTON}" and submit its form. I will wait ${count(seconds, "second")}.`,
      );
      const route =
        "appToken" in transport
          ? "no other copy of the bot is running"
          : "Slack can reach the request URL, and SLACK_SIGNING_SECRET is right";
      click = await within(
        ears.click,
        `No click arrived. If you did click, check that Interactivity is on in the app's settings, and that ${route}.`,
      );
      return "It reached this machine.";
    });
    if (!click) return [clicked];
    const { trigger_id, response_url } = click;

    const form = await tried("form", "the test's form", async () => {
      await client.views.open({ trigger_id, view: formOf(id) });
      const answers = await within(
        ears.answers,
        "It was opened, but not submitted. Run this again, and submit it.",
      );
      if (answers.one("prefilled") === PREFILLED) return "It came back with its prefilled answer.";
      throw new InputError(
        "Its prefilled answer did not come back. If you left it alone, change the roster by file, not in forms.",
      );
    });
    const reply = await tried("private reply", "a private reply", async () => {
      const text = "The test is over. Its results are in the terminal.";
      await postTo(network, response_url, { text, response_type: "ephemeral", replace_original: false });
      return "Slack accepted a private reply.";
    });
    return [clicked, form, reply];
  } finally {
    timeUp.abort();
    await ears.close();
    // The delete check has already said if this cannot be done.
    if (ts) await client.chat.delete({ channel, ts }).catch(() => {});
  }
}

function formOf(id: string): ModalView {
  return {
    type: "modal",
    callback_id: id,
    title: plain("Test", 24),
    submit: plain("Submit", 24),
    blocks: [textInput({ id: "prefilled", label: "A prefilled answer", optional: true }, PREFILLED)],
  };
}
