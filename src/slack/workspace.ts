import type { WebClient } from "@slack/web-api";
import type { Actor } from "../desk/actor.ts";
import type { Desk } from "../desk/desk.ts";
import type { Environment } from "./environment.ts";
import { failureOf } from "./failure.ts";
import type { Recent } from "./recent.ts";
import { type Message, messagesOf, type Screen } from "./views/screen.ts";

/** The desk, joined to one Slack workspace. */
export interface Workspace {
  desk: Desk;
  client: WebClient;
  environment: Environment;
  /** What-if answers that may yet be shared, and long errors that may yet be paged through. */
  kept: { answers: Recent<Screen>; texts: Recent<string[]> };
}

export function actorOf({ environment }: Workspace, user: string): Actor {
  return { id: user, manager: environment.managers.includes(user) };
}

/** Sends the best form of a screen that Slack will take. */
export async function sendBestForm<T>(screen: Screen, send: (message: Message) => Promise<T>): Promise<T> {
  let refusal: unknown;
  for (const message of messagesOf(screen)) {
    try {
      return await send(message);
    } catch (error) {
      if (failureOf(error)?.kind !== "content") throw error;
      refusal = error;
    }
  }
  throw refusal;
}
