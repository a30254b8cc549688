import { randomUUID } from "node:crypto";
import { setTimeout as pause } from "node:timers/promises";
import type { KnownBlock } from "@slack/types";
import type { WebClient } from "@slack/web-api";
import type { Check } from "../../desk/upkeep/check.ts";
import { InputError } from "../../domain/errors.ts";
import { tried } from "../checks.ts";
import type { Environment } from "../environment.ts";
import { failureOf } from "../failure.ts";
import { uploadOnce } from "../fetch.ts";
import { lines } from "../views/blocks.ts";
import { chart, table } from "../views/figures.ts";

const TEXT = "This is a test by interpreter-desk doctor --live. Nobody needs to do anything about it.";
/** In milliseconds. The test makes so few calls that it should hit only the limit of one per second. */
const LONGEST_WAIT = 10_000;

const FIGURES = {
  table: table([
    ["Test", "Figure"],
    ["One", "1"],
  ]),
  chart: chart({
    title: "Test",
    type: "bar",
    categories: ["One", "Two"],
    series: { Test: [1, 2] },
    word: String,
  }),
};

/** All that the bot sends. What it posts is deleted again. */
export async function sendingChecks(client: WebClient, environment: Environment): Promise<Check[]> {
  const { channel, managers } = environment;
  const [user = ""] = managers;
  return [
    ...(await messageChecks(client, channel)),
    await tried("direct message", "a direct message", async () => {
      const { channel: direct } = await client.conversations.open({ users: user });
      const address = { channel: direct?.id ?? user };
      const { ts = "" } = await patiently(() => client.chat.postMessage({ ...address, text: TEXT }));
      await client.chat.delete({ ...address, ts });
      return `A direct message was sent to ${user} and then deleted.`;
    }),
    await tried("upload", "a file", () => uploadFile(client, environment)),
    await tried("home", "the Home tab", async () => {
      const blocks = lines("The Home tab works. It will show the desk once the bot is running.");
      await client.views.publish({ user_id: user, view: { type: "home", blocks } });
      return `It was published for ${user}.`;
    }),
  ];
}

async function messageChecks(client: WebClient, channel: string): Promise<Check[]> {
  const { chat, conversations } = client;
  const id = randomUUID();
  let ts = "";
  const posted = await tried("post", "a message", async () => {
    const metadata = { event_type: "desk_test", event_payload: { id } };
    const blocks = lines(TEXT).map((block) => ({ ...block, block_id: id }));
    ts = (await patiently(() => chat.postMessage({ channel, text: TEXT, blocks, metadata }))).ts ?? "";
    return `A message was posted in ${channel}.`;
  });
  if (posted.status !== "ok") return [posted];

  const edit = (blocks: KnownBlock[]): Promise<unknown> =>
    patiently(() =>
      chat.update({ channel, ts, text: TEXT, blocks: [...lines(`${TEXT} Edited.`), ...blocks] }),
    );
  const checks = [
    posted,
    await tried("lookup", "a request for the channel's history", async () => {
      const { messages } = await conversations.history({ channel, limit: 20, include_all_metadata: true });
      if (JSON.stringify(messages ?? []).includes(id)) return "The message was found again.";
      throw new InputError(
        "The message was not found again, so one whose reply is lost may be sent twice. Ask a Slack admin whether the app may read the channel's history.",
      );
    }),
    await tried("edit", "an edit", () => edit([]).then(() => "It was edited.")),
  ];
  // One at a time, so that a refusal names its cause.
  const taken: KnownBlock[] = [];
  for (const [name, { drawn }] of Object.entries(FIGURES)) {
    const { status, message } = await tried(name, `a ${name}`, async () => {
      try {
        await edit([...taken, drawn]);
      } catch (error) {
        const code = failureOf(error)?.code;
        throw code
          ? new InputError(
              `Slack refused it (${code}). Nothing needs fixing: the bot will send text instead.`,
            )
          : error;
      }
      taken.push(drawn);
      return `Slack accepted a ${name}.`;
    });
    checks.push({ name, message, status: status === "ok" ? "ok" : "warning" });
  }
  return [
    ...checks,
    await tried("delete", "a deletion", () => chat.delete({ channel, ts }).then(() => "It was deleted.")),
  ];
}

async function uploadFile(client: WebClient, { channel, network }: Environment): Promise<string> {
  const name = "doctor-test.csv";
  const id = await uploadOnce(client, network, channel, { name, bytes: Buffer.from("test\r\n1\r\n") });
  // The bot never deletes a file, so a failure here does not matter.
  return client.files.delete({ file: id }).then(
    () => "A file was uploaded and then deleted.",
    () => `A file was uploaded. You may delete ${name} from the channel.`,
  );
}

export async function patiently<T>(call: () => Promise<T>): Promise<T> {
  try {
    return await call();
  } catch (error) {
    const asked = failureOf(error)?.pause;
    if (!asked || asked > LONGEST_WAIT) throw error;
    // A timer may fire just before the clock agrees.
    await pause(asked + 50);
    return call();
  }
}
