// Socket Mode's connections come and go in real time, so these tests wait.
import { describe, expect, onTestFinished, test } from "vitest";
import { healthOf } from "../../src/desk/upkeep/health.ts";
import { readEnvironment } from "../../src/slack/environment.ts";
import { Socket } from "../../src/slack/socket.ts";
import { environmentFor } from "../sandbox/office.ts";
import { APP } from "../sandbox/slack/identity.ts";
import { startSlack } from "../sandbox/slack/stand-in.ts";
import { startOffice } from "./office.ts";

const OPEN = "apps.connections.open";

async function quietOffice() {
  const office = await startOffice({ patients: null });
  // The library logs each failed try as an error.
  office.allowed.errors = true;
  const tries: number[] = [];
  office.slack.onCall(({ method }) => void (method === OPEN && tries.push(performance.now())));
  return Object.assign(office, {
    tries,
    isHeard: async () => (await office.manager.type("/interpreters help")).includes("Managers"),
  });
}

describe("when Slack asks for a new connection", () => {
  test.each(["warning", "refresh_requested"] as const)(
    "with a %s, commands are heard before, during and after the change",
    async (reason) => {
      const { slack, desk, tries, isHeard } = await quietOffice();
      const { promise: held, resolve: release } = withResolvers();
      slack.onCall(({ method }) => method === OPEN && held);
      const endOld = slack.refreshSocket(reason);
      await expect.poll(() => tries.length, { timeout: 5000 }).toBe(1);
      expect([await isHeard(), healthOf(desk).slack.connected]).toEqual([true, true]);

      release();
      await slack.connected(2);
      // The stand-in takes the connections in turn.
      expect([await isHeard(), await isHeard()]).toEqual([true, true]);
      endOld();
      expect([await isHeard(), healthOf(desk).slack.connected, tries.length]).toEqual([true, true, 1]);
    },
  );

  test("the old one serves while the new one is refused, and its end is noticed", async () => {
    const { slack, desk, tries, isHeard } = await quietOffice();
    slack.traits.sockets = "refused";
    const endOld = slack.refreshSocket("warning");
    await expect.poll(() => tries.length, { timeout: 8000 }).toBe(2);
    expect([await isHeard(), healthOf(desk).slack.connected]).toEqual([true, true]);
    endOld();
    await expect.poll(() => healthOf(desk).slack.connected).toBe(false);
    slack.traits.sockets = "open";
    await slack.connected();
    expect(await isHeard()).toBe(true);
  });

  test("twice over, only one is opened", async () => {
    const { slack, tries, isHeard } = await quietOffice();
    slack.refreshSocket("warning");
    const endOld = slack.refreshSocket("refresh_requested");
    await slack.connected(2);
    endOld();
    expect([await isHeard(), tries.length]).toEqual([true, 1]);
  });
});

describe("Retry-After is waited out", () => {
  // Unasked, the bot would try again after one or two seconds.
  test("on a reconnect", async () => {
    const { slack, tries } = await quietOffice();
    slack.fail(OPEN, { status: 429, retryAfter: 4 });
    slack.dropSocket();
    await slack.connected();
    expect(tries[1] - tries[0]).toBeGreaterThan(3900);
  });

  test("at the start", async () => {
    const office = await quietOffice();
    await office.stop();
    office.slack.fail(OPEN, { error: "ratelimited", retryAfter: 3 });
    await office.start();
    expect(office.tries[1] - office.tries[0]).toBeGreaterThan(2900);
  });
});

describe("a connection that Slack itself turns away is not blamed on the firewall:", () => {
  async function bareSlack() {
    const slack = await startSlack({ transport: "socket", users: [] });
    onTestFinished(slack.close);
    const open = () => {
      const socket = new Socket(readEnvironment(environmentFor(slack)), APP.appToken);
      onTestFinished(() => socket.close());
      return socket.open();
    };
    return { slack, open };
  }

  test("Socket Mode is off", async () => {
    const { slack, open } = await bareSlack();
    slack.traits.sockets = "off";
    await expect(open()).rejects.toMatchObject({ failure: { code: "link_disabled" } });
  });

  test("it is the eleventh", async () => {
    const { open } = await bareSlack();
    await Promise.all(Array.from({ length: 10 }, open));
    await expect(open()).rejects.toMatchObject({ failure: { code: "too_many_websockets" } });
  });
});

test("Socket Mode that is turned off is logged with its fix, and the bot is back once it is on", async () => {
  const { slack, logged, isHeard } = await quietOffice();
  slack.dropSocket("link_disabled");
  await slack.connected();
  expect(logged.map((line) => JSON.parse(line))).toContainEqual(
    expect.objectContaining({ code: "link_disabled", fix: expect.stringContaining("Socket Mode") }),
  );
  expect(await isHeard()).toBe(true);
});

function withResolvers() {
  let resolve = () => {};
  const promise = new Promise<void>((done) => {
    resolve = done;
  });
  return { promise, resolve };
}
