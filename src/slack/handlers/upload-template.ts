import { templateFile } from "../../desk/records/import-template.ts";
import type { ImportKind } from "../../desk/records/read.ts";
import { InputError } from "../../domain/errors.ts";
import type { Exchange } from "../exchange.ts";
import { failureOf } from "../failure.ts";
import { uploadOnce } from "../fetch.ts";

/** Sent at once and not through the outbox: the manager is waiting for it, and can ask again if Slack refuses. */
export function sendTemplate(exchange: Exchange, kind: ImportKind): Promise<void> {
  return upload(exchange, kind).catch((error) => {
    const failure = failureOf(error);
    if (!failure) throw error;
    throw new InputError(`I could not send the template. ${failure.fix ?? "Please try again in a minute."}`);
  });
}

async function upload({ desk, actor, workspace }: Exchange, kind: ImportKind): Promise<void> {
  const { client, environment } = workspace;
  const file = templateFile(desk, actor, kind);
  const { channel } = await client.conversations.open({ users: actor.id });
  await uploadOnce(client, environment.network, channel?.id ?? actor.id, file);
}
