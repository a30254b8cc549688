// The bot on a hospital's own Slack and network.
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { healthOf } from "../../src/desk/upkeep/health.ts";
import { HOUR, MINUTE } from "../../src/domain/time.ts";
import { CALL_TIMEOUT } from "../../src/slack/client.ts";
import { readEnvironment } from "../../src/slack/environment.ts";
import { slackUserOf } from "../../src/store/records/links.ts";
import { activeRoster } from "../../src/store/records/roster.ts";
import { at, EVE, ROSTER, ROSTER_HEADER } from "../hospital.ts";
import { startWorkspace } from "../process/command.ts";
import { environmentFor } from "../sandbox/office.ts";
import { GRID } from "../sandbox/slack/identity.ts";
import { startProxy } from "../sandbox/slack/proxy.ts";
import { MANAGER, NURSE, startOffice, textOf } from "./office.ts";

const PATIENTLY = { timeout: 60_000, interval: 25 };

const quietOffice = (options = {}) => startOffice({ patients: null, ...options });
const later = (office, milliseconds: number) => office.moveTo(office.now() + milliseconds);

async function restart(office, env = {}) {
  await office.stop();
  await office.start(env);
}

async function uploadRoster({ manager }) {
  await manager.type("/interpreters import roster");
  return manager.submit({ file: { name: "roster.csv", bytes: ROSTER.replace("Ana Ruiz", "Ana Ruiz Paz") } });
}

test("the evening's proposal and its reminder notify the managers", async () => {
  const office = await startOffice({ settings: { agencyDeadline: "19:00", reminderMinutes: 30 } });
  await office.moveTo(at("17:00", EVE));
  expect(office.slack.notifications(MANAGER.id)).toHaveLength(1);
  await office.moveTo(at("18:30", EVE));
  expect(office.slack.notifications(MANAGER.id)).toHaveLength(2);
});

test("a message typed to the bot gets one answer that leads somewhere, and is not kept", async () => {
  const office = await quietOffice();
  const nurse = office.as(NURSE);
  await nurse.person.say("Its own words", { bot_id: "B0SANDBOX" });
  await nurse.person.say("An edit", { subtype: "message_changed" });
  await (await nurse.person.say("need Somali in ED for Zebedee")).redeliver();
  const answer = await office.slack.until(() => nurse.inbox()[0]);
  expect(textOf(answer)).toMatch(/\/interpreters request[\s\S]*\/interpreters off[\s\S]*dial 4400/);
  expect(await nurse.click(answer, "Request an interpreter")).toContain("Language");
  expect(nurse.inbox()).toHaveLength(1);
  expect(
    [office.desk.db.serialize(), office.logged, JSON.stringify(office.slack.calls)].join(),
  ).not.toContain("Zebedee");
});

test("a private reply that fails comes as a direct message", async () => {
  const office = await quietOffice();
  office.slack.fail("response_url", { status: 500 });
  await office.manager.type("/interpreters help");
  expect(office.manager.inbox("/interpreters plan")).toHaveLength(1);
});

describe("behind a proxy", () => {
  test.each([
    ["takes it for every connection", {}, true],
    ["goes direct to what NO_PROXY names", { no_proxy: "example.org,127.0.0.1" }, false],
  ])("the bot %s", async (_, more, isProxied) => {
    // First, so that it outlasts the bot.
    const proxy = await startProxy();
    onTestFinished(proxy.close);
    const office = await quietOffice();
    const { slack, manager } = office;
    await office.stop();
    slack.callers.length = 0;
    await office.start({ HTTP_PROXY: proxy.origin.replace("http://", ""), ...more });

    expect(await uploadRoster(office)).toContain("1 changed");
    await manager.type("/interpreters report");
    await manager.forge("report-file", { from: EVE, to: EVE });
    expect(slack.calls.map(({ method }) => method)).toEqual(
      expect.arrayContaining(["response_url", "file_upload", "file_download"]),
    );
    expect(new Set(slack.callers.map(proxy.carried))).toEqual(new Set([isProxied]));
  });
});

test("an https address takes HTTPS_PROXY", async () => {
  const [proxy, { slack }] = await Promise.all([startProxy(), startWorkspace()]);
  onTestFinished(proxy.close);
  const { network, apiUrl } = readEnvironment({ ...environmentFor(slack), HTTPS_PROXY: proxy.origin });
  // The stand-in speaks no TLS, so this gets only as far as its port.
  await expect(network.fetch(apiUrl.replace("http", "https"))).rejects.toThrow();
  expect(slack.callers.map(proxy.carried)).toEqual([true]);
});

describe("on Enterprise Grid", () => {
  test.each([
    ["workspace", "socket"],
    ["organization", "http"],
  ] as const)(
    "installed for the %s, it serves a sister workspace and no other organization",
    async (grid, transport) => {
      const office = await quietOffice({ transport });
      office.slack.traits.grid = grid;
      office.slack.changeUser("UF1", { team: GRID.sister });
      await restart(office);
      const { manager } = office;
      expect(await manager.type("/interpreters help", { team: GRID.sister })).toContain("Managers");
      expect(await manager.forge("roster", {}, { team: GRID.sister })).toContain("7 interpreters");
      expect(await manager.type("/interpreters help", { team: "TOTHER" })).toContain("only its own hospital");
      expect(await manager.forge("roster", {}, { team: "TOTHER" })).toBe("");
      // A workspace's token lists its own members only.
      expect(slackUserOf(office.desk.db, "F1")).toBe(grid === "organization" ? "UF1" : undefined);
    },
  );
});

describe("a download", () => {
  test("follows Slack's own redirect, with the token", async () => {
    const office = await quietOffice();
    office.slack.traits.redirectsDownloads = true;
    expect(await uploadRoster(office)).toContain("1 changed");
  });

  test("knows a sign-in page that has no content type", async () => {
    const office = await quietOffice();
    office.slack.fail("file_download", { page: "\n<!DOCTYPE html><html>Sign in" });
    expect(await uploadRoster(office)).toContain("A sign-in page came instead");
  });
});

describe("a bot that cannot hear", () => {
  test.each([
    ["whose WebSocket is refused", ({ traits }) => Object.assign(traits, { sockets: "refused" })],
    ["whose app token is refused", (slack) => slack.fail("apps.connections.open", { error: "invalid_auth" })],
  ])("%s is unhealthy, says so after two minutes, and comes back", async (_, deafen) => {
    const office = await quietOffice();
    office.allowed.errors = true;
    const { slack, desk } = office;
    deafen(slack);
    slack.dropSocket();
    await expect
      .poll(() => healthOf(desk), PATIENTLY)
      .toMatchObject({ ok: false, slack: { connected: false } });
    await later(office, 2 * MINUTE);
    expect(slack.notifications(MANAGER.id).map(textOf)).toEqual([
      expect.stringContaining("not reached me since"),
    ]);

    slack.traits.sockets = "open";
    await slack.until(() => office.channel("buttons are working again")[0]);
    expect(healthOf(desk).ok).toBe(true);
    expect(await office.manager.type("/interpreters help")).toContain("Managers");
  });

  test("gives up on a connection that hangs, and tries again", async () => {
    const office = await quietOffice();
    office.allowed.errors = true;
    const { slack } = office;
    slack.traits.sockets = "hung";
    const realTimeout = setTimeout;
    const hurried = vi
      .spyOn(globalThis, "setTimeout")
      .mockImplementation((work, delay) =>
        realTimeout(work, delay === CALL_TIMEOUT && tries < 2 ? 50 : delay),
      );
    onTestFinished(() => hurried.mockRestore());
    let tries = 0;
    slack.onCall(({ method }) => {
      if (method === "apps.connections.open" && ++tries === 2) slack.traits.sockets = "open";
    });
    slack.dropSocket();
    await slack.connected();
    expect([tries, office.channel()]).toEqual([2, []]);
  });

  test.each([
    ["auth.test", { page: "<html>Blocked by policy</html>" }],
    ["apps.connections.open", { status: 503 }],
  ])("at the start, because %s meets %j, keeps trying", async (method, fault) => {
    const office = await quietOffice();
    office.allowed.errors = true;
    office.slack.fail(method, fault);
    await restart(office);
    expect(await office.manager.type("/interpreters help")).toContain("Managers");
    expect(office.logged.join()).not.toContain("Blocked");
  });
});

test("a Home that has been open for hours keeps up, and at once after a click on it", async () => {
  const office = await quietOffice({ time: at("09:00", EVE) });
  const ana = office.as("F1");
  const home = () => textOf(office.slack.home(ana.id));
  const atWork = textOf(await ana.home());
  await later(office, 2 * HOUR);
  await office.manager.type("/interpreters off Ana today to friday");
  await later(office, MINUTE);
  const off = home();
  expect(off).not.toBe(atWork);

  await ana.click(office.slack.home(ana.id), "Time off");
  await office.manager.forge("cancel-time-off", { row: 1 });
  expect(home()).not.toBe(off);
});

describe("people come and go:", () => {
  test("one who is deactivated, or whose email changes, is unlinked, and the managers hear", async () => {
    const office = await quietOffice();
    await office.manager.type("/interpreters link Pedro <@UNURSE>");
    office.slack.changeUser(NURSE.id, { deleted: true });
    office.slack.changeUser("UF1", { email: "new@example.org" });
    for (const _ of [1, 2]) await later(office, HOUR);
    expect(["P4", "F1", "F2"].map((id) => slackUserOf(office.desk.db, id))).toEqual([
      undefined,
      undefined,
      "UF2",
    ]);
    expect(office.channel().map(textOf)).toEqual([
      expect.stringMatching(/Pedro Vega.*deactivated/),
      expect.stringMatching(/Ana Ruiz.*email/),
    ]);
  });

  test("time off takes a mention", async () => {
    const { manager, as } = await quietOffice();
    expect(await manager.type("/interpreters off @ana.ruiz tomorrow")).toContain("Ana Ruiz is off");
    expect(await manager.type("/interpreters off @nora.quist tomorrow")).toContain("not linked");
    expect(await as("F2").type("/interpreters off @hodan.ali friday")).toContain("Hodan Ali is off");
    expect(await as("F2").type("/interpreters off @ana.ruiz friday")).toContain("Only a manager");
  });

  test("changing one from the roster's modal loses nothing, though Slack drops an updated modal's answers", async () => {
    const roster = `${ROSTER_HEADER},paid by,increment minutes,site,tags,on call,call-out minutes
P1,Bea Soto,part-time,Spanish,,Mon 08:00-16:00; Wed 08:00-12:00,,120,60,p1@example.org,Lingua,clock,15,Main,female; certified,Sat 19:00-07:00,45`;
    const office = await quietOffice({ roster, settings: { sites: { Main: ["ED"] } } });
    const { manager, desk } = office;
    office.slack.traits.losesPrefills = true;
    const before = activeRoster(desk.db);
    expect(await manager.click(await manager.home(), "Roster")).toContain(
      "on call Sat 19:00-07:00 · Main · female, certified · $60.00 an hour booked, at least 120 min",
    );
    await manager.click(manager.modal(), "Change", { near: "Bea Soto" });
    expect(await manager.submit({ Name: "Bea Soto Gil" })).toContain("Bea Soto Gil is saved");
    expect(activeRoster(desk.db)).toEqual([{ ...before[0], name: "Bea Soto Gil" }]);
    await manager.person.closeModal();
    expect(manager.modal()).toBeUndefined();
  });
});
