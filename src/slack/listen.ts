import { setImmediate as nextTurn } from "node:timers/promises";
import type { App, BlockButtonAction, ViewSubmitAction } from "@slack/bolt";
import { tell } from "../desk/notices/tell.ts";
import { InputError } from "../domain/errors.ts";
import { tidy } from "../domain/parse/text.ts";
import { ACTIONS, type ActionName } from "./actions.ts";
import { Answers } from "./answers.ts";
import { Exchange, type Origin } from "./exchange.ts";
import type { Handler } from "./handlers/handler.ts";
import { COMMANDS, HANDLERS } from "./handlers/index.ts";
import type { Homes } from "./homes.ts";
import { Recent } from "./recent.ts";
import { refuse } from "./refuse.ts";
import { guidanceView } from "./views/guidance.ts";
import type { Memo } from "./views/screen.ts";
import { sendBestForm, type Workspace } from "./workspace.ts";

const TRIGGERS_REMEMBERED = 2000;
/** In milliseconds, of the three seconds that Slack allows. */
const WAIT_FOR_LOCK = 1500;
const EVERYTHING = /./;

/** Routes what Slack sends to the handlers. */
export function listen(app: App, workspace: Workspace, homes: Homes): void {
  const { desk, client } = workspace;
  const { log } = desk;
  const seen = new Recent<true>(TRIGGERS_REMEMBERED);

  async function handle(
    origin: Origin,
    name: string,
    handler: (exchange: Exchange) => unknown,
  ): Promise<void> {
    const exchange = new Exchange(workspace, origin);
    if (origin.trigger && seen.get(origin.trigger)) return exchange.acknowledge();
    seen.set(origin.trigger, true);
    log.info({ user: origin.user, place: origin.place, action: name }, "handling");
    await desk.waitForLock(WAIT_FOR_LOCK);

    // A handler saves its change before it first waits, so nothing is acknowledged that could still be lost.
    const work = (async () => void (await handler(exchange)))().catch((error) => refuse(exchange, error));
    await Promise.race([work, nextTurn()]).finally(() => exchange.acknowledge());
    await work;
  }

  for (const [name, handler] of Object.entries(COMMANDS)) {
    app.command(name, ({ command, ack }) =>
      handle(
        {
          place: "command",
          id: command.trigger_id,
          user: command.user_id,
          trigger: command.trigger_id,
          replyUrl: command.response_url,
          channel: command.channel_id,
          ack: () => ack(),
        },
        name,
        (exchange) => handler(exchange, tidy(unescaped(command.text ?? ""))),
      ),
    );
  }

  app.action<BlockButtonAction>(EVERYTHING, ({ body, action, ack }) => {
    const { user, view, container } = body;
    const modal = view?.type === "modal" ? view : undefined;
    const place = modal ? "modal" : view ? "home" : container?.is_ephemeral ? "reply" : "message";
    const replyUrl = modal ? memoOf(modal).replyUrl : body.response_url;
    if (place === "home") homes.used(user.id);
    const [name = ""] = action.action_id.split(":");
    return handle(
      {
        place,
        id: body.trigger_id,
        user: user.id,
        trigger: body.trigger_id,
        replyUrl,
        view: modal?.id,
        beneath: modal?.previous_view_id ?? undefined,
        ack: () => ack(),
      },
      knownName(name),
      (exchange) => act(exchange, name, parsed(action.value)),
    );
  });

  app.view<ViewSubmitAction>(EVERYTHING, ({ body, view, ack }) => {
    const { value, replyUrl } = memoOf(view);
    const answers = new Answers(view.state.values);
    return handle(
      {
        place: "form",
        id: `${view.id}:${view.hash}`,
        user: body.user.id,
        trigger: body.trigger_id,
        replyUrl,
        view: view.id,
        beneath: view.previous_view_id ?? undefined,
        answers,
        ack,
      },
      knownName(view.callback_id),
      (exchange) => act(exchange, view.callback_id, value),
    );
  });

  app.event("app_home_opened", async ({ event }) => {
    if (event.tab === "home") await homes.opened(event.user);
  });
  app.event("message", async ({ event, body }) => {
    const isTyped = event.subtype === undefined || event.subtype === "file_share";
    if (!isTyped || event.channel_type !== "im" || "bot_id" in event || seen.get(body.event_id)) return;
    seen.set(body.event_id, true);
    const guidance = guidanceView(desk.settings.phoneService);
    // It is posted directly if possible, since the outbox may have an evening's offers ahead of it.
    await sendBestForm(guidance, (message) =>
      client.chat.postMessage({ channel: event.channel, ...message }),
    ).catch(() => desk.transact(() => tell(desk, event.user, { kind: "drawn", message: guidance })));
  });
  app.error(async (error) => log.error({ err: error }, "someone could not be answered"));
}

function isAction(name: string): name is ActionName {
  return Object.hasOwn(ACTIONS, name);
}

/** Only our own words go into the log. */
function knownName(name: string): string {
  return isAction(name) ? name : "unknown";
}

function act(exchange: Exchange, name: string, value: unknown): unknown {
  const checked = isAction(name) ? ACTIONS[name].safeParse(value).data : undefined;
  if (!isAction(name) || !checked)
    throw new InputError(
      "I do not recognize that button, so nothing was changed. Start again from /interpreters help.",
    );
  return (HANDLERS[name] as Handler<ActionName>)(exchange, checked);
}

function parsed(json: string | undefined): unknown {
  try {
    return JSON.parse(json ?? "");
  } catch {
    return undefined;
  }
}

function memoOf(view: { private_metadata: string }): Memo {
  return parsed(view.private_metadata) ?? {};
}

/** Slack escapes these three in what is typed. */
function unescaped(text: string): string {
  return text.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");
}
