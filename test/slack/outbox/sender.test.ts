import { describe, expect, test } from "vitest";
import { Delivery } from "../../../src/desk/notices/delivery.ts";
import { matchByEmail } from "../../../src/desk/records/links.ts";
import { healthOf } from "../../../src/desk/upkeep/health.ts";
import { DAY, HOUR, MINUTE } from "../../../src/domain/time.ts";
import { table } from "../../../src/slack/views/figures.ts";
import { screen } from "../../../src/slack/views/screen.ts";
import {
  claimNotice,
  closeSubject,
  deliveryOf,
  doubtUnsent,
  isQueued,
} from "../../../src/store/notices/outbox.ts";
import { slackUserOf } from "../../../src/store/records/links.ts";
import { DEPUTY, MANAGER } from "../../sandbox/office.ts";
import { directChannelOf } from "../../sandbox/slack/conversations.ts";
import { FILE, openOutbox } from "./notes.ts";

const ALWAYS = { times: Infinity };
const has = (text: string) => expect.stringContaining(text);

describe("a message arrives once", () => {
  test.each([
    ["a 5xx", { status: 503 }, 2],
    ["a reply lost after Slack stored the post", "lose-reply", 1],
    ["a network filter's page", { page: "<html>Blocked</html>" }, 2],
    ["a limit that names no time", { status: 429, retryAfter: null }, 2],
    ["a move into a Grid organization", { error: "team_added_to_org" }, 2],
    ["a Grid migration", { error: "org_login_required" }, 2],
    ["a token that was wrong for a while", { error: "invalid_auth" }, 2],
  ] as const)("after %s, and can still be edited", async (_, fault, tries) => {
    const { slack, desk, queue, reword, send, calls, inbox } = await openOutbox();
    expect(deliveryOf(desk.db, "First")).toBe("none");
    slack.fail("chat.postMessage", fault);
    queue("First", { to: "UF1" });
    await send();
    expect(deliveryOf(desk.db, "First")).toBe("waiting");
    await send(1000);
    reword("First", "Second");
    expect(deliveryOf(desk.db, "First")).toBe("posted");
    await send();
    expect([calls("chat.postMessage").length, inbox("UF1")]).toEqual([tries, ["Second"]]);
    expect(healthOf(desk).outbox).toEqual({ waiting: 0, stuck: false, failure: null });
  });

  test("when the look for a lost post fails at first, and the post is pages back", async () => {
    const { slack, queue, send, channel } = await openOutbox();
    slack.fail("chat.postMessage", "lose-reply");
    slack.fail("conversations.history", { status: 500 });
    queue("Lost");
    for (let index = 0; index < 101; index++) queue(`Later ${index}`);
    for (const pause of [0, MINUTE, MINUTE]) await send(pause);
    expect(channel().filter((text) => text === "Lost")).toHaveLength(1);
  });

  test.each(["metadata", "blocks"])("when Slack keeps only a lost post's %s", async (kept) => {
    const { slack, queue, send, channel } = await openOutbox();
    slack.fail("chat.postMessage", "lose-reply");
    queue("Lost");
    await send();
    const [message] = slack.messages(slack.channel);
    if (kept === "blocks") message.metadata = undefined;
    else message.blocks[0].block_id = "another";
    await send(MINUTE);
    expect(channel()).toEqual(["Lost"]);
  });

  test("when it was never stored, though others were", async () => {
    const { slack, queue, send, channel } = await openOutbox();
    slack.fail("chat.postMessage", { status: 503 });
    for (const text of ["First", "Second"]) queue(text);
    for (const pause of [0, MINUTE]) await send(pause);
    expect(channel()).toEqual(["Second", "First"]);
  });

  test("or twice, rather than never, when the bot may not look for it", async () => {
    const { slack, queue, send, channel } = await openOutbox();
    slack.fail("chat.postMessage", { status: 503 });
    slack.fail("conversations.history", { error: "missing_scope" }, ALWAYS);
    queue("Unsure");
    for (const pause of [0, MINUTE]) await send(pause);
    expect(channel()).toEqual(["Unsure"]);
  });

  test("past one that cannot be drawn, and one whose subject is gone", async () => {
    const { desk, queue, send, channel } = await openOutbox();
    const subjects = [
      queue({ kind: "drawn", message: {} }),
      queue({ kind: "proposal", id: 99 }),
      queue("Next"),
    ];
    await send();
    expect(subjects.map((subject) => deliveryOf(desk.db, subject))).toEqual(["waiting", "none", "posted"]);
    expect(channel()).toEqual(["Next"]);
  });

  test("for each subject, until that subject is closed", async () => {
    const { desk, queue, send, channel } = await openOutbox();
    for (const _ of [1, 2]) queue("Outage");
    await send();
    expect([isQueued(desk.db, "Outage"), channel()]).toEqual([true, ["Outage"]]);
    closeSubject(desk.db, "Outage");
    expect(isQueued(desk.db, "Outage")).toBe(false);
    queue("Outage");
    await send();
    expect(channel()).toEqual(["Outage", "Outage"]);
  });

  test("when a restored database still owes it", async () => {
    const { desk, queue, send, channel } = await openOutbox();
    queue("Sent since the backup");
    await send();
    desk.db.exec("UPDATE outbox SET due_at = 0, ts = NULL, channel = NULL");
    doubtUnsent(desk.db);
    await send();
    expect(channel()).toHaveLength(1);
  });

  test("when its sender stalls and another takes over", async () => {
    const { desk, queue, send, channel } = await openOutbox();
    queue("Held");
    const stalled = Delivery.next(desk, "slack")!;
    await send(10_000);
    stalled.note({});
    await send(10_000);
    expect(channel()).toEqual([]);
    await send(5000);
    expect(() => stalled.note({})).toThrow("taken this message over");
    expect(channel()).toEqual(["Held"]);
  });

  test.each([
    ["files.getUploadURLExternal", { status: 503 }],
    ["file_upload", "lose-reply"],
    ["file_upload", { page: "<html>Blocked</html>" }],
    ["files.completeUploadExternal", { status: 503 }],
    ["files.completeUploadExternal", "lose-reply"],
  ] as const)("as a file, when %s meets %j", async (method, fault) => {
    const { slack, desk, queue, send, channel } = await openOutbox();
    for (const earlier of [FILE, "Words"]) queue(earlier);
    await send();
    slack.fail(method, fault);
    const subject = queue(FILE);
    for (const pause of [0, MINUTE]) await send(pause);
    expect([slack.files.length, channel().length, deliveryOf(desk.db, subject)]).toEqual([2, 3, "posted"]);
  });

  test("as words, if Slack keeps failing on its table, but not if Slack is only away", async () => {
    const { slack, queue, send } = await openOutbox();
    const message = screen(
      "Costs",
      "Costs",
      table([
        ["Plan", "Cost"],
        ["Best", "$1"],
      ]),
    );
    for (const [fault, times] of [
      [{ error: "internal_error" }, 1],
      [{ status: 503 }, 2],
      [{ error: "internal_error" }, 9],
    ] as const) {
      slack.fail("chat.postMessage", fault, { times, when: ({ blocks }) => blocks[0].type === "table" });
      queue({ kind: "drawn", message });
      for (const pause of [0, 1000, 2000]) await send(pause);
    }
    expect(slack.messages(slack.channel).map(({ blocks }) => blocks[0].type)).toEqual([
      "table",
      "table",
      "section",
    ]);
  });

  test("after a retry was set by a clock that was a year ahead", async () => {
    const { slack, queue, send, channel } = await openOutbox();
    slack.fail("chat.postMessage", { status: 429, retryAfter: 30 });
    queue("Late");
    await send(365 * DAY);
    await send(-365 * DAY);
    expect(channel()).toEqual(["Late"]);
  });
});

describe("an edit", () => {
  test("is not sent if nothing has changed, nor is a message that someone deleted posted again", async () => {
    const { slack, desk, queue, reword, send, calls, channel } = await openOutbox();
    queue("Same");
    for (const text of ["Same", "Same", "New", "New"]) await send().then(() => reword("Same", text));
    await send();
    expect(calls("chat.update")).toHaveLength(1);
    slack.fail("chat.update", { error: "message_not_found" });
    reword("Same", "Newer");
    await send();
    expect([channel(), healthOf(desk).outbox.waiting]).toEqual([["New"], 0]);
  });

  test("goes where its message is, when DESK_CHANNEL has changed; what was refused goes to the new one", async () => {
    const { slack, environment, queue, reword, send, channel, inbox } = await openOutbox();
    queue("Posted");
    await send();
    slack.fail("chat.postMessage", { error: "is_archived" });
    queue("Refused");
    await send();
    environment.channel = directChannelOf("UF1");
    reword("Posted", "Edited");
    await send(MINUTE);
    expect([channel(), inbox("UF1")]).toEqual([["Edited"], ["Refused"]]);
  });

  test("that is made while the post is on its way is not lost", async () => {
    const { slack, queue, reword, send, channel } = await openOutbox();
    slack.onCall(({ method }) => method === "chat.postMessage" && reword("Old", "New"));
    queue("Old");
    await send();
    expect(channel()).toEqual(["New"]);
  });

  test("whose reply was lost can be undone", async () => {
    const { slack, queue, reword, send, channel } = await openOutbox();
    queue("Old");
    await send();
    slack.fail("chat.update", "lose-reply");
    for (const text of ["New", "Old"]) {
      reword("Old", text);
      await send(MINUTE);
    }
    expect(channel()).toEqual(["Old"]);
  });

  test("that keeps failing turns the health bad, until it goes", async () => {
    const { slack, desk, queue, reword, send } = await openOutbox();
    queue("Old");
    await send();
    const stop = slack.fail("chat.update", { status: 502 }, ALWAYS);
    reword("Old", "New");
    for (const pause of [HOUR, 15 * MINUTE]) await send(pause);
    expect(healthOf(desk).ok).toBe(true);
    await send(MINUTE);
    expect(healthOf(desk)).toMatchObject({ ok: false, outbox: { stuck: true, failure: "HTTP 502" } });
    stop();
    await send(MINUTE);
    expect(healthOf(desk).ok).toBe(true);
  });

  test("that Slack forbids is given up, and the managers hear", async () => {
    const { slack, queue, reword, send, channel } = await openOutbox();
    queue("Old");
    await send();
    slack.fail("chat.update", { error: "edit_window_closed" }, ALWAYS);
    reword("Old", "New");
    await send();
    expect(channel()).toEqual([
      "Old",
      has("for this channel could not be brought up to date (edit_window_closed)"),
    ]);
  });
});

describe("a rate limit", () => {
  test.each([{ status: 429 }, { error: "ratelimited" }])(
    "as %j pauses every call of its method, for as long as Slack asked",
    async (fault) => {
      const { slack, queue, send, calls, channel } = await openOutbox();
      slack.fail("chat.postMessage", { ...fault, retryAfter: 30 });
      for (const text of ["First", "Second"]) queue(text);
      await send();
      queue("Emergency", { rank: 2 });
      await send(29_000);
      expect(calls("chat.postMessage")).toHaveLength(1);
      await send(1000);
      expect(channel()).toEqual(["Emergency", "First", "Second"]);
      expect(calls("conversations.history")).toEqual([]);
    },
  );

  test("on an upload's own address is waited out too", async () => {
    const { slack, queue, send } = await openOutbox();
    slack.fail("file_upload", { status: 429, retryAfter: 30 });
    queue(FILE);
    for (const pause of [0, 29_000]) await send(pause);
    expect(slack.files).toHaveLength(0);
    await send(1000);
    expect(slack.files).toHaveLength(1);
  });

  test("keeps the message that met it from every other sender too", async () => {
    const { slack, desk, queue, send } = await openOutbox();
    slack.fail("chat.postMessage", { status: 429, retryAfter: 30 });
    queue("First");
    await send();
    const claimAfter = (wait: number) =>
      claimNotice(desk.db, "slack", "another", desk.now() + wait, 0)?.subject;
    expect([claimAfter(29_999), claimAfter(30_000)]).toEqual([undefined, "First"]);
  });

  test("on one busy channel holds no post to another", async () => {
    const { slack, queue, send, calls, channel, inbox } = await openOutbox();
    slack.limitRates();
    for (const text of ["First", "Second", "Third"]) queue(text, { rank: 1 });
    queue("Job", { to: "UF1", rank: 1 });
    await send();
    expect([channel(), inbox("UF1"), calls("chat.postMessage").length]).toEqual([["First"], ["Job"], 3]);
    for (const pause of [1000, 1000]) await send(pause);
    expect(channel()).toEqual(["First", "Second", "Third"]);
  });

  test("on the whole workspace is not mistaken for one channel's more than once", async () => {
    const { slack, queue, send, calls } = await openOutbox();
    queue("Earlier", { to: "UF1" });
    await send();
    slack.fail("chat.postMessage", { status: 429, retryAfter: 30 }, ALWAYS);
    for (const to of ["UF1", "UF2", "UP1", "UP2"]) queue(to, { to });
    await send();
    expect(calls("chat.postMessage")).toHaveLength(1 + 2);
  });

  test("is spared by opening each conversation once, and looking only for what is in doubt", async () => {
    const { queue, reword, send, calls } = await openOutbox();
    for (const notice of ["First", FILE, "Second"]) queue(notice, { to: "UF1" });
    await send();
    reword("First", "Edited");
    await send();
    expect([calls("conversations.open").length, calls("conversations.history").length]).toEqual([1, 0]);
  });

  test("on edits holds no post", async () => {
    const { slack, queue, reword, send, channel } = await openOutbox();
    queue("Old");
    await send();
    slack.fail("chat.update", { status: 429, retryAfter: 60 });
    reword("Old", "New");
    queue("Next");
    await send();
    expect(channel()).toEqual(["Old", "Next"]);
  });

  test("on opening conversations holds no post, even one whose reply is then lost", async () => {
    const { slack, queue, reword, send, inbox } = await openOutbox();
    slack.fail("conversations.open", { status: 429, retryAfter: 60 });
    slack.fail("chat.postMessage", "lose-reply");
    for (const to of ["UF1", "UF2"]) queue(to, { to });
    await send();
    expect([inbox("UF1"), inbox("UF2")]).toEqual([["UF1"], ["UF2"]]);
    for (const to of ["UF1", "UF2"]) reword(to, "Edited");
    for (const pause of [1000, MINUTE]) await send(pause);
    expect([inbox("UF1"), inbox("UF2"), slack.refusals]).toEqual([["Edited"], ["Edited"], []]);
  });
});

describe("a message that cannot be delivered", () => {
  test("to someone deactivated holds up no other, and unlinks them", async () => {
    const { slack, desk, queue, send, channel, inbox } = await openOutbox();
    matchByEmail(desk, slack.users as any, true);
    slack.changeUser("UP1", { deleted: true });
    for (const to of ["UP1", "UP2"]) queue(to, { to });
    await send();
    expect([deliveryOf(desk.db, "UP1"), inbox("UP2")]).toEqual(["failed", ["UP2"]]);
    expect(channel()).toEqual([
      has("for Bea Soto could not be delivered (user_disabled)"),
      has("can no longer reach Bea Soto"),
    ]);
    expect(slackUserOf(desk.db, "P1")).toBeUndefined();
  });

  test.each([
    ["chat.postMessage", "Words"],
    ["files.completeUploadExternal", FILE],
  ])("because %s cannot find the person is not blamed on the managers' channel", async (method, notice) => {
    const { slack, queue, send, channel } = await openOutbox();
    slack.fail(method, { error: "channel_not_found" });
    queue(notice, { to: "UP1" });
    await send();
    expect(channel()).toEqual([has("UP1 could not be delivered (channel_not_found)")]);
    expect(channel()[0]).not.toContain("DESK_CHANNEL");
  });

  test("is logged with its cause, and never with its words", async () => {
    const { slack, queue, send, logged } = await openOutbox();
    slack.fail("chat.postMessage", { status: 503 });
    for (const notice of ["Somali in Ward 4", { kind: "drawn", message: {} }] as const) queue(notice);
    await send();
    expect(logged).toMatchObject([
      { msg: "a message was not sent", kind: "note", code: "HTTP 503" },
      { kind: "drawn", err: { type: "TypeError" } },
    ]);
    expect(JSON.stringify(logged)).not.toContain("Ward 4");
  });

  test("for now is tried at growing intervals forever, and the managers hear of the delay once", async () => {
    const { slack, queue, send, calls, channel, inbox } = await openOutbox();
    const stop = slack.fail("conversations.open", { status: 503 }, ALWAYS);
    queue("Offer", { to: "UP1" });
    await send();
    for (const [tries, seconds] of [1, 2, 4, 8, 16, 32, 64, 128, 256, 300, 300].entries()) {
      await send(1000 * seconds - 1);
      expect([calls("conversations.open").length, channel().length]).toEqual([tries + 1, tries < 5 ? 0 : 1]);
      await send(1);
    }
    expect(channel()).toEqual([has("A message for Slack user UP1 is delayed (HTTP 503)")]);
    stop();
    await send(5 * MINUTE);
    expect(inbox("UP1")).toEqual(["Offer"]);
  });

  test("as an alert brings no alert about itself", async () => {
    const { slack, desk, queue, send } = await openOutbox();
    slack.fail("chat.postMessage", { status: 503 }, ALWAYS);
    queue({ kind: "alert", text: "Trouble" });
    for (let tries = 0; tries < 7; tries++) await send(MINUTE);
    expect(healthOf(desk).outbox.waiting).toBe(1);
  });

  test.each([
    ["not_in_channel", "/invite"],
    ["restricted_action", "Ask a Slack admin to allow"],
    ["a_new_code", "Ask a Slack admin why"],
  ])("to the managers' channel (%s) waits, while each is told the fix", async (error, fix) => {
    const { slack, desk, queue, send, channel, inbox } = await openOutbox();
    const stop = slack.fail(
      "chat.postMessage",
      { error },
      { ...ALWAYS, when: (args) => args.channel === slack.channel },
    );
    queue("Proposal");
    for (const pause of [0, 20 * MINUTE]) await send(pause);
    expect([inbox(MANAGER.id), inbox(DEPUTY.id)]).toEqual([[has(fix)], [has(fix)]]);
    expect(healthOf(desk)).toMatchObject({ ok: false, outbox: { stuck: true } });
    stop();
    await send(5 * MINUTE);
    expect(channel()).toEqual(["Proposal"]);
  });

  test("as a file waits for the managers' channel too, but blocks that Slack will never take do not", async () => {
    const { slack, desk, queue, send } = await openOutbox();
    slack.fail("files.completeUploadExternal", { error: "not_in_channel" });
    slack.fail("chat.postMessage", { error: "invalid_blocks" }, { times: 2 });
    const subjects = [queue("Malformed"), queue(FILE)];
    for (const pause of [0, MINUTE]) await send(pause);
    expect(subjects.map((subject) => deliveryOf(desk.db, subject))).toEqual(["failed", "posted"]);
  });

  test("because uploads are off is given up: the managers hear once, and whoever asked for it hears", async () => {
    const { slack, desk, queue, send, calls, channel, inbox } = await openOutbox();
    slack.fail("files.getUploadURLExternal", { error: "file_uploads_disabled" }, ALWAYS);
    for (const to of [undefined, undefined, DEPUTY.id]) {
      queue(FILE, { to });
      await send(20 * MINUTE);
    }
    const word = has("This Slack workspace does not allow the file");
    expect([channel(), inbox(MANAGER.id), inbox(DEPUTY.id)]).toEqual([[word], [], [word]]);
    expect([calls("files.getUploadURLExternal").length, healthOf(desk).ok]).toEqual([3, true]);
  });
});

describe("a post in the managers' channel notifies", () => {
  const notified = (slack) => [MANAGER, DEPUTY].map(({ id }) => slack.notifications(id).length);

  test("every manager of an alert, and none of a note or of someone else's alert", async () => {
    const { slack, queue, send, channel } = await openOutbox();
    queue("Ana is off.");
    queue({ kind: "alert", text: "Use the phone." }, { to: "UF1" });
    queue({ kind: "alert", text: "Nobody is free." });
    await send();
    expect(notified(slack)).toEqual([1, 1]);
    expect(slack.notifications(MANAGER.id)[0].text).toBe("Nobody is free. <@UMANAGER> <@UDEPUTY>");
    expect(channel()[1]).toBe(":warning: Nobody is free.\n<@UMANAGER> <@UDEPUTY>");
  });

  // It is 10:00 on a Tuesday.
  test.each([
    [["UDEPUTY"], [0, 1]],
    [
      ["UMANAGER Mon-Fri 07:00-10:00", "UDEPUTY 10am-7pm"],
      [0, 1],
    ],
    [
      ["UMANAGER Mon 22:00-10:30", "UDEPUTY Tue 22:00-10:30"],
      [1, 0],
    ],
    [
      ["UMANAGER weekends", "UNURSE"],
      [1, 1],
    ],
  ])("whoever is on duty by %j", async (managersOnDuty, expected) => {
    const { slack, queue, send } = await openOutbox({ managersOnDuty });
    queue({ kind: "alert", text: "Nobody is free." });
    await send();
    expect(notified(slack)).toEqual(expected);
  });

  test("whoever is on duty when it arrives, however late", async () => {
    const { slack, queue, send } = await openOutbox({
      managersOnDuty: ["UMANAGER 07:00-11:00", "UDEPUTY 11:00-19:00"],
    });
    queue({ kind: "alert", text: "Nobody is free." });
    await send(HOUR);
    expect(notified(slack)).toEqual([0, 1]);
  });

  test("nobody by a name, which is refused as a setting", async () => {
    await expect(openOutbox({ managersOnDuty: ["Maria"] })).rejects.toMatchObject({
      problems: [{ message: has("member id") }],
    });
  });
});
