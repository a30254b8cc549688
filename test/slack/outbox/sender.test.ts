import { describe, expect, test } from "vitest";
import { healthOf } from "../../../src/desk/upkeep/health.ts";
import { MINUTE } from "../../../src/domain/time.ts";
import { at, EVE } from "../../hospital.ts";
import { MANAGER, startOffice, textOf } from "../office.ts";

const later = (office, milliseconds: number) => office.moveTo(office.now() + milliseconds);
const posts = (office) => office.slack.calls.filter(({ method }) => method === "chat.postMessage");

describe("a message arrives once", () => {
  test("after a 429, and no sooner than Slack asked", async () => {
    const office = await startOffice();
    office.slack.fail("chat.postMessage", { status: 429, retryAfter: 30 });
    await office.moveTo(at("17:00", EVE));
    await later(office, 29_000);
    expect(posts(office)).toHaveLength(1);
    await later(office, 1000);
    expect(office.channel().map(textOf)).toEqual([expect.stringContaining("hire 2 part-timers")]);
  });

  test.each([
    ["a 5xx", { status: 503 }, 2],
    ["a reply lost after Slack stored the post", "lose-reply", 1],
  ] as const)("after %s, and can still be edited", async (_, fault, tries) => {
    const office = await startOffice();
    office.slack.fail("chat.postMessage", fault);
    await office.moveTo(at("17:00", EVE));
    await later(office, MINUTE);
    expect(posts(office)).toHaveLength(tries);
    await office.manager.click(office.channel()[0], "Approve");
    expect(office.channel("hire 2 part-timers").map(textOf)).toEqual([expect.stringContaining("Approved")]);
  });

  test("after a lost reply and a restart, with the look-up failing at first", async () => {
    const office = await startOffice();
    office.slack.fail("chat.postMessage", "lose-reply");
    office.slack.fail("conversations.history", { status: 500 });
    await office.moveTo(at("17:00", EVE));
    await office.stop();
    await office.start();
    await later(office, MINUTE);
    await later(office, MINUTE);
    expect(office.channel()).toHaveLength(1);
    expect(healthOf(office.desk).outbox.waiting).toBe(0);
  });

  test.each([
    ["files.getUploadURLExternal", { status: 503 }],
    ["file_upload", "lose-reply"],
    ["files.completeUploadExternal", "lose-reply"],
    ["conversations.open", { status: 429, retryAfter: 1 }],
    ["chat.update", { status: 502 }],
  ] as const)("when %s fails in the middle of an approval", async (method, fault) => {
    const office = await startOffice();
    const proposal = await office.evening();
    office.slack.fail(method, fault);
    await office.manager.click(proposal, "Approve");
    await later(office, MINUTE);
    expect(office.slack.calls.filter((call) => call.method === method).length).toBeGreaterThan(0);
    expect(
      ["Approved", "Paste this", "order-2027-01-12.csv", "Cover for"].map(
        (text) => office.channel(text).length,
      ),
    ).toEqual([1, 1, 1, 1]);
    expect(["F1", "F2", "P1", "P2"].map((id) => office.as(id).inbox().length)).toEqual([1, 1, 2, 2]);
  });

  test("over a dropped socket whose first reconnection fails, and the bot hears again", async () => {
    const office = await startOffice();
    office.allowed.errors = true;
    const { slack } = office;
    slack.fail("apps.connections.open", { status: 503 });
    slack.dropSocket();
    const proposal = await office.evening();
    await slack.connected();
    expect(slack.calls.filter(({ method }) => method === "apps.connections.open")).toHaveLength(3);
    await office.manager.click(proposal, "Approve");
    expect(office.channel("hire 2 part-timers").map(textOf)).toEqual([expect.stringContaining("Approved")]);
  });

  test("when Slack cannot be reached at the start", async () => {
    const office = await startOffice();
    await office.stop();
    office.setClock(at("17:00", EVE));
    office.slack.fail("auth.test", { status: 503 });
    await office.start();
    expect(office.channel("hire 2 part-timers")).toHaveLength(1);
    expect(await office.manager.type("/interpreters help")).toContain("Managers");
  });
});

describe("a message that cannot be delivered", () => {
  test("holds up no other, and the managers hear of it", async () => {
    const office = await startOffice();
    office.slack.fail(
      "conversations.open",
      { error: "user_disabled" },
      { times: 9, when: ({ users }) => users === "UP1" },
    );
    await office.manager.click(await office.evening(), "Approve");
    expect(office.as("P2").inbox("Can you interpret")).toHaveLength(1);
    expect(
      office.channel("An offer of work for Bea Soto could not be delivered (user_disabled)"),
    ).toHaveLength(1);
  });

  test("for now is tried for ever, and the managers hear of the delay once", async () => {
    const office = await startOffice();
    const mend = office.slack.fail(
      "chat.postMessage",
      { status: 500 },
      { times: 99, when: ({ text }) => text.includes("Can you interpret") },
    );
    await office.manager.click(await office.evening(), "Approve");
    for (let tries = 0; tries < 8; tries++) await later(office, 3 * MINUTE);
    expect(office.channel("An offer of work for Bea Soto is delayed")).toHaveLength(1);
    mend();
    await later(office, 5 * MINUTE);
    expect(office.as("P1").inbox("Can you interpret")).toHaveLength(1);
  });

  test("to the managers' channel waits, while each manager is told how to mend it", async () => {
    const office = await startOffice();
    const mend = office.slack.fail(
      "chat.postMessage",
      { error: "not_in_channel" },
      { times: 99, when: ({ channel }) => channel === office.slack.channel },
    );
    await office.moveTo(at("17:00", EVE));
    await later(office, 20 * MINUTE);
    expect(office.as(MANAGER).inbox("/invite")).toHaveLength(1);
    expect(healthOf(office.desk)).toMatchObject({ ok: false, outbox: { stuck: true } });
    mend();
    await later(office, 5 * MINUTE);
    expect(office.channel("hire 2 part-timers")).toHaveLength(1);
  });

  test("as a private reply comes as a direct message", async () => {
    const office = await startOffice();
    office.slack.fail("response_url", { status: 500 });
    await office.manager.type("/interpreters help");
    expect(office.manager.inbox("post a proposal now")).toHaveLength(1);
  });
});
