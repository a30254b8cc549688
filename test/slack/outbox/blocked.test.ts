// What an administrator can mend, of Slack or of the network, costs no message.
import { describe, expect, onTestFinished, test } from "vitest";
import { healthOf } from "../../../src/desk/upkeep/health.ts";
import { DAY, HOUR, MINUTE } from "../../../src/domain/time.ts";
import { SignIn } from "../../../src/mail/sign-in.ts";
import { slackChecks } from "../../../src/slack/checks.ts";
import { download } from "../../../src/slack/download.ts";
import { deliveryOf } from "../../../src/store/notices/outbox.ts";
import { environmentFor, MANAGER } from "../../sandbox/office.ts";
import { GRID } from "../../sandbox/slack/identity.ts";
import { startProxy } from "../../sandbox/slack/proxy.ts";
import { FILE, openOutbox } from "./notes.ts";

const has = (text: string) => expect.stringContaining(text);

describe("a rule of Slack's", () => {
  test("against this network holds every post, edit and file, until it is lifted", async () => {
    const { slack, desk, queue, reword, send, channel, inbox } = await openOutbox();
    queue("Old", { to: "UF1" });
    await send();
    slack.traits.limitsNetworks = true;
    reword("Old", "New");
    queue("Offer", { to: "UP1" });
    queue(FILE, { to: "UF2" });
    queue("Proposal");
    for (const pause of [0, 7 * DAY]) await send(pause);
    expect(healthOf(desk).outbox).toEqual({ waiting: 4, stuck: true, failure: "accesslimited" });
    expect(await slackChecks(environmentFor(slack), true)).toMatchObject([{ message: has("IP address") }]);

    slack.traits.limitsNetworks = false;
    await send(5 * MINUTE);
    expect([inbox("UF1"), inbox("UP1"), slack.files.length]).toEqual([["New"], ["Offer"], 1]);
    expect([channel(), inbox(MANAGER.id)]).toEqual([["Proposal"], []]);
  });

  test("against one workspace holds only its people's messages, and the managers hear at once", async () => {
    const { slack, queue, send, channel, inbox } = await openOutbox();
    slack.changeUser("UP1", { team: GRID.sister });
    slack.traits.teamsWithoutApp = [GRID.sister];
    for (const text of ["Offer", "Schedule"]) queue(text, { to: "UP1" });
    queue("Job", { to: "UF1" });
    await send();
    expect([inbox("UF1"), channel()]).toEqual([["Job"], [expect.stringMatching(/UP1.*add the app/)]]);

    await send(2 * DAY);
    slack.traits.teamsWithoutApp = [];
    await send(5 * MINUTE);
    expect([inbox("UP1"), channel().length]).toEqual([["Offer", "Schedule"], 1]);
  });

  test.each([
    ["ekm_access_denied", "Ask a Slack admin"],
    ["messages_tab_disabled", "Turn on the Home and Messages tabs"],
  ])("such as %s is waited out for five days, and no longer", async (error, fix) => {
    const { slack, desk, queue, send, channel } = await openOutbox();
    const when = (args) => args.channel !== slack.channel;
    slack.fail("chat.postMessage", { error }, { times: Infinity, when });
    queue("Offer", { to: "UP1" });
    for (const pause of [0, 5 * DAY - HOUR]) await send(pause);
    expect([deliveryOf(desk.db, "Offer"), channel()]).toEqual(["waiting", [has(fix)]]);
    await send(HOUR);
    expect([deliveryOf(desk.db, "Offer"), channel().length]).toEqual(["failed", 2]);
  });
});

describe("a proxy", () => {
  async function behindProxy(login = "") {
    const proxy = await startProxy();
    onTestFinished(proxy.close);
    const env = { HTTP_PROXY: proxy.origin.replace("//", `//${login}`) };
    return { proxy, env, ...(await openOutbox({}, env)) };
  }

  test.each([
    ["wants a password", "", { login: "desk:right" }, /wants a password.*407/, "user:password@"],
    [
      "refuses the password",
      "desk:s3cret@",
      { login: "desk:right" },
      /refused the password.*407/,
      "percent-encoded",
    ],
    ["forbids Slack", "", { status: 403 }, /forbids 127.*403/, "to allow 127.0.0.1"],
    ["cannot reach Slack", "", { status: 502 }, /cannot reach 127.*502/, "runs the proxy"],
  ])("that %s is named, and what it held is sent later", async (_, login, rules, cause, fix) => {
    const { proxy, env, slack, desk, logged, queue, send, calls, inbox } = await behindProxy(login);
    Object.assign(proxy.rules, rules);
    queue("Offer", { to: "UP1" });
    await send();
    const checks = await slackChecks({ ...environmentFor(slack), ...env }, true);
    expect(healthOf(desk).outbox.failure).toMatch(cause);
    expect(checks).toMatchObject([{ message: expect.stringMatching(cause) }]);
    expect(checks[0].message).toContain(fix);
    expect(JSON.stringify([checks, logged])).not.toContain("s3cret");

    Object.assign(proxy.rules, { login: undefined, status: undefined });
    await send(MINUTE);
    expect([inbox("UP1"), calls("conversations.history")]).toEqual([["Offer"], []]);
  });

  test("takes a password with an encoded @", async () => {
    const { proxy, queue, send, channel } = await behindProxy("desk:p%40ss@");
    proxy.rules.login = "desk:p@ss";
    queue("Proposal");
    await send();
    expect(channel()).toEqual(["Proposal"]);
  });

  test("that is down is not taken for Slack", async () => {
    const { proxy, desk, queue, send } = await behindProxy();
    await proxy.close();
    queue("Proposal");
    await send();
    expect(healthOf(desk).outbox.failure).toBe("the proxy does not answer: ECONNREFUSED");
  });

  test("that refuses a download or the mail's sign-in is named there too", async () => {
    const { proxy, environment } = await behindProxy();
    proxy.rules.status = 403;
    const { apiUrl, network } = environment;
    await expect(download(environment, { url_private_download: apiUrl })).rejects.toThrow("proxy forbids");
    const signIn = new SignIn({ tokenUrl: apiUrl, grant: {}, network });
    await expect(signIn.to({ user: "desk", password: null } as any)).rejects.toThrow("proxy forbids");
  });

  test("that inspects TLS and answers 403 for Slack is not taken for an outage", async () => {
    const { slack, desk, queue, send } = await openOutbox();
    slack.fail("chat.postMessage", { status: 403 });
    queue("Proposal");
    await send();
    expect(healthOf(desk).outbox.failure).toMatch(/proxy.*403/);
  });
});
