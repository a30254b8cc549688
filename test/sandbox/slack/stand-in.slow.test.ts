import { spawn } from "node:child_process";
import { once } from "node:events";
import { LogLevel, WebClient } from "@slack/web-api";
import { expect, onTestFinished, test } from "vitest";
import { startSlack, textOf } from "./stand-in.ts";
import { table, USERS } from "./toy-app.ts";

async function start(settings = {}) {
  const slack = await startSlack({ transport: "socket", users: USERS, ...settings });
  onTestFinished(slack.close);
  const client = new WebClient(slack.env.SLACK_BOT_TOKEN, {
    slackApiUrl: slack.env.SLACK_API_URL,
    retryConfig: { retries: 0 },
    rejectRateLimitedCalls: true,
    logLevel: LogLevel.ERROR,
  });
  const { channel } = slack;
  const post = (text: string, more = {}) => client.chat.postMessage({ channel, text, ...more });
  return { slack, client, channel, post, posted: () => slack.messages(channel).map(textOf) };
}

test("a wrong token, a missing scope and an unknown channel are refused and listed", async () => {
  const { slack, client, post } = await start({ scopes: ["chat:write"] });
  expect((await client.auth.test()).response_metadata?.scopes).toEqual(["chat:write"]);
  await expect(post("Hello", { token: "xoxb-wrong" })).rejects.toThrow("invalid_auth");
  await expect(client.users.list({})).rejects.toThrow("missing_scope");
  await expect(post("Hello", { channel: "C0ELSEWHERE" })).rejects.toThrow("channel_not_found");
  expect(slack.refusals.map(({ error }) => error)).toEqual([
    "invalid_auth",
    "missing_scope",
    "channel_not_found",
  ]);
});

test("history follows the test's clock, comes in pages, and has metadata only when asked", async () => {
  let now = Date.UTC(2027, 0, 11);
  const { client, channel, post } = await start({ now: () => now });
  await post("Yesterday");
  now += 86_400_000;
  const metadata = { event_type: "outbox", event_payload: { id: 1 } };
  await post("First", { metadata });
  await post("Second", { metadata: { ...metadata, event_type: "has.dot" } });

  const pages: unknown[] = [];
  const query = { channel, oldest: String(now / 1000), limit: 1, include_all_metadata: true };
  for await (const { messages } of client.paginate("conversations.history", query)) {
    pages.push(messages.map((message) => [message.text, message.metadata]));
  }
  expect(pages).toEqual([[["Second", undefined]], [["First", metadata]]]);
  expect(JSON.stringify(await client.conversations.history({ channel }))).not.toContain("outbox");
});

test("a direct message can be posted to a user's id, but updated only by its channel's", async () => {
  const { slack, client, post } = await start();
  const { ts } = await post("Offer", { channel: "U0BEN" });
  await expect(client.chat.update({ channel: "U0BEN", ts, text: "Taken" })).rejects.toThrow(
    "channel_not_found",
  );
  const { channel } = await client.conversations.open({ users: "U0BEN" });
  await client.chat.update({ channel: channel.id, ts, text: "Taken" });
  expect(slack.directMessages("U0BEN").map(textOf)).toEqual(["Taken"]);
});

test("users come in pages, and an unknown email is no fault of the bot's", async () => {
  const users = Array.from({ length: 150 }, (_, n) => ({
    id: `U${n}`,
    name: `P ${n}`,
    email: `p${n}@example.org`,
  }));
  const { slack, client } = await start({ users });
  const first = await client.users.list({ limit: 1000 });
  const second = await client.users.list({ cursor: first.response_metadata?.next_cursor });
  // The bot is a member too.
  expect([first.members?.length, second.members?.length]).toEqual([100, 51]);
  expect((await client.users.lookupByEmail({ email: "P7@example.org" })).user?.id).toBe("U7");
  await expect(client.users.lookupByEmail({ email: "no@example.org" })).rejects.toThrow("users_not_found");
  expect(slack.refusals).toEqual([]);
});

test("an uploaded file is kept, shown in its channel and open to a search of the calls", async () => {
  const { slack, client, channel } = await start();
  await client.filesUploadV2({
    channel_id: channel,
    filename: "order.csv",
    content: "Amina",
    initial_comment: "Order",
  });
  expect(slack.files).toMatchObject([{ name: "order.csv", bytes: Buffer.from("Amina"), channel }]);
  const { messages } = await client.conversations.history({ channel });
  expect(messages).toMatchObject([{ text: "Order", files: [{ name: "order.csv" }] }]);
  expect(JSON.stringify(slack.calls)).toContain("Amina");
});

test.each([
  [{ status: 429, retryAfter: 7 }, { retryAfter: 7 }, ["Again"]],
  [{ status: 503 }, { statusCode: 503 }, ["Again"]],
  [{ error: "is_archived" }, { data: { error: "is_archived" } }, ["Again"]],
  ["lose-reply", { code: "slack_webapi_request_error" }, ["First", "Again"]],
] as const)("the fault %j strikes once", async (fault, error, stored) => {
  const { slack, post, posted } = await start();
  slack.fail("chat.postMessage", fault);
  await expect(post("First")).rejects.toMatchObject(error);
  await post("Again");
  expect([posted(), slack.refusals]).toEqual([stored, []]);
});

test("a hung call stores nothing", async () => {
  const { slack, post, posted } = await start();
  slack.fail("chat.postMessage", "hang");
  const outcome = Promise.allSettled([post("Lost")]);
  await slack.until(() => slack.calls.some(({ error }) => error === "hang"));
  await slack.close();
  expect([await outcome, posted()]).toMatchObject([[{ status: "rejected" }], []]);
});

test("a fault can be aimed and repeated", async () => {
  const { slack, post, posted } = await start();
  slack.fail("chat.postMessage", { status: 503 }, { times: 2, when: ({ text }) => text.startsWith("b") });
  for (const text of ["a", "b1", "b2", "b3"]) await Promise.allSettled([post(text)]);
  expect(posted()).toEqual(["a", "b3"]);
});

test("a workspace can lack a kind of block", async () => {
  const { slack, post } = await start();
  slack.refuseBlocks(["table"]);
  await expect(post("Costs", { blocks: [table([["a"]])] })).rejects.toThrow("invalid_blocks");
  expect(slack.refusals).toEqual([]);
});

test("a wait that fails shows the refusals and the latest messages", async () => {
  const { slack, post } = await start();
  await post("Proposal");
  await Promise.allSettled([post("")]);
  await expect(slack.until(() => false, { timeout: 0 })).rejects.toThrow(/no_text.*Proposal/s);
});

test("a post outlives a bot that is killed before the reply, and the next bot connects", async () => {
  const { slack, posted } = await start();
  const script = `
    import { startToyApp } from "${new URL("toy-app.ts", import.meta.url)}";
    const app = await startToyApp({ env: process.env, connected() {} });
    await app.client.chat.postMessage({ channel: process.env.DESK_CHANNEL, text: "Started" });`;
  function startBot() {
    const bot = spawn(process.execPath, ["--import", "tsx", "--input-type=module", "-e", script], {
      env: slack.env,
    });
    onTestFinished(() => void bot.kill("SIGKILL"));
    return bot;
  }

  const first = startBot();
  const stopKilling = slack.onCall(
    ({ method }) => method === "chat.postMessage" && first.kill("SIGKILL") && once(first, "exit"),
  );
  await slack.until(() => posted().length === 1);
  expect(first.signalCode).toBe("SIGKILL");

  stopKilling();
  startBot();
  await slack.until(() => posted().length === 2);
  await expect(slack.connected()).resolves.toBeUndefined();
});
