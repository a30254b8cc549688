// The real bot and the real commands, against smtp-server and Dovecot.
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { MINUTE } from "../../src/domain/time.ts";
import { Imap } from "../../src/mail/imap.ts";
import { SignIn } from "../../src/mail/sign-in.ts";
import { openTerminal } from "../cli/terminal.ts";
import { CLINIC } from "../clinic.ts";
import { at, DAY, EVE, SETTINGS } from "../hospital.ts";
import { PATIENTLY, query, start, startWorkspace } from "../process/command.ts";
import { compose, replyTo } from "../sandbox/mail/compose.ts";
import { DESK_ADDRESS, startMailServer } from "../sandbox/mail/server.ts";
import {
  CLIENT_SECRET,
  hasDovecot,
  PASSWORD,
  REFRESH_TOKEN,
  startDovecot,
  startSignInService,
} from "./dovecot.ts";
import { HANDS, LAKES, mailEve, mailedClinic } from "./office.ts";

describe.runIf(hasDovecot)("with Dovecot", () => {
  let [dovecot, signIn, users] = [undefined, undefined, 0] as any[];
  beforeAll(async () => {
    signIn = await startSignInService();
    dovecot = await startDovecot(signIn.origin);
  });
  afterAll(() => Promise.all([dovecot?.close(), signIn?.close()]));
  const newUser = () => `desk${++users}@hospital.example`;
  /** The bot looks every ten seconds. */
  const look = (day) => day.after(10 / 60);

  test("answers are read within 30 seconds, once each, and left unread for people", async () => {
    const user = newUser();
    await dovecot.append(user, await compose({ from: LAKES, text: "An old mail, from before the bot." }));
    const day = await mailedClinic({ env: { IMAP_URL: dovecot.urlOf(user) } });

    await dovecot.append(user, await replyTo(day.lastTo(LAKES), "B0112-1 yes Amina Warsame"));
    await look(day);
    expect(day.states()).toEqual({ "B0112-1": "confirmed", "B0112-2": "asked" });
    await dovecot.append(user, await replyTo(day.lastTo(HANDS), "Let me check."));
    await look(day);
    await look(day);

    expect(day.channel("cannot record")).toHaveLength(1);
    const seen = await dovecot.using(user, async (client) => {
      await client.mailboxOpen("INBOX");
      return client.search({ seen: true });
    });
    expect(seen).toEqual([]);
  });

  test("a folder that is made again, with new UIDs, repeats nothing and loses nothing", async () => {
    const user = newUser();
    await dovecot.using(user, (client) => client.mailboxCreate("Answers"));
    const day = await mailedClinic({ env: { IMAP_URL: dovecot.urlOf(user, PASSWORD, "/Answers") } });
    const mails = [
      await replyTo(day.lastTo(LAKES), "all yes"),
      await replyTo(day.lastTo(LAKES), "B0112-1 no"),
    ];
    for (const raw of mails) await dovecot.append(user, raw, "Answers");
    await look(day);

    await dovecot.using(user, async (client) => {
      await client.mailboxDelete("Answers");
      await client.mailboxCreate("Answers");
      await client.append("Answers", await replyTo(day.lastTo(HANDS), "all yes"));
      await client.append("Answers", mails[0]);
    });
    // The first look finds that the server has hung up.
    await look(day);
    await look(day);

    expect(day.states()).toEqual({ "B0112-1": "declined", "B0112-2": "confirmed" });
  });

  test("an oversized mail is passed over by its size, and the next is read", async () => {
    const user = newUser();
    const day = await mailedClinic({ env: { IMAP_URL: dovecot.urlOf(user) } });
    const attachments = [{ filename: "scan.pdf", content: Buffer.alloc(12_000_000) }];
    await dovecot.append(user, await replyTo(day.lastTo(LAKES), "all yes", { attachments }));
    await dovecot.append(user, await replyTo(day.lastTo(HANDS), "all yes"));
    await look(day);

    expect(day.states()).toEqual({ "B0112-1": "asked", "B0112-2": "confirmed" });
    expect(day.channel("from Lakes that was too large")).toHaveLength(1);
  });

  test("an order, its amendment and its reminder are one thread, even by subject alone", async () => {
    const day = await mailedClinic();
    await day.until("17:20");
    await day.until("17:40");
    const user = newUser();
    for (const { raw } of day.sentTo(LAKES)) await dovecot.append(user, raw);

    const threads = await dovecot.using(user, async (client: any) => {
      await client.mailboxOpen("INBOX");
      const found: unknown[] = [];
      const words = ["ORDEREDSUBJECT", "UTF-8", "ALL"].map((value) => ({ type: "ATOM", value }));
      (
        await client.exec("THREAD", words, {
          untagged: { THREAD: async ({ attributes }) => found.push(...attributes) },
        })
      ).next();
      return found;
    });

    expect([day.sentTo(LAKES).length, threads.length]).toEqual([3, 1]);
  });

  test.each([
    [
      "Microsoft 365",
      { MAIL_OAUTH_TENANT: "hospital.example" },
      { grant_type: "client_credentials", scope: "https://outlook.office365.com/.default" },
    ],
    [
      "Google",
      { MAIL_OAUTH_REFRESH_TOKEN: REFRESH_TOKEN },
      { grant_type: "refresh_token", refresh_token: REFRESH_TOKEN },
    ],
  ])("%s's OAuth signs in to both servers, and a revoked token is replaced", async (_, more, grant) => {
    const user = newUser();
    signIn.owner = user;
    const asked = signIn.grants.length;
    const day = await mailEve({
      smtp: {
        authOptional: false,
        authMethods: ["XOAUTH2"],
        onAuth: ({ username, accessToken }, _, done) =>
          done(
            null,
            signIn.valid.has(accessToken) && username === DESK_ADDRESS
              ? { user: username }
              : { data: { status: "401" } },
          ),
      },
      env: {
        IMAP_URL: `imap://${encodeURIComponent(user)}@127.0.0.1:${dovecot.port}`,
        MAIL_OAUTH_CLIENT_ID: "desk",
        MAIL_OAUTH_CLIENT_SECRET: CLIENT_SECRET,
        MAIL_OAUTH_TOKEN_URL: `${signIn.origin}/token`,
        ...more,
      },
    });
    expect(signIn.grants.slice(asked)).toEqual([
      { client_id: "desk", client_secret: CLIENT_SECRET, ...grant },
    ]);

    signIn.valid.clear();
    await day.manager.click(await day.evening(), "Approve");
    await look(day);
    await dovecot.append(user, await replyTo(day.lastTo(LAKES), "all yes"));
    await look(day);

    expect(day.states()["B0112-1"]).toBe("confirmed");
    expect(day.logged.join()).not.toContain("s3cret");
  });

  test("away from loopback, a mailbox with no TLS is refused before any password is sent", async () => {
    const server = { host: "127.0.0.1", port: dovecot.port, secure: false, isLocal: false, folder: "INBOX" };
    const imap = new Imap({ ...server, user: newUser(), password: PASSWORD }, new SignIn(null));

    await expect(imap.open()).rejects.toMatchObject({
      kind: "setup",
      message: expect.stringContaining("TLS"),
    });
  });

  test("doctor --live mails itself and reads it back, and names what is wrong without any secret", async () => {
    const user = newUser();
    const server = await startMailServer();
    onTestFinished(server.close);
    server.onMail(({ raw }) => dovecot.append(user, raw));
    const doctor = async (env: object, ...flags: string[]) => {
      const { out, err } = await openTerminal({ env: { ...server.env, ...env } }).desk(
        "doctor",
        "--json",
        ...flags,
      );
      expect(out + err).not.toContain("s3cret");
      const checks = JSON.parse(out).checks.filter(({ name }) => name.includes("mail"));
      return checks.map(({ name, status, message }) => `${name}: ${status === "ok" ? status : message}`);
    };

    expect(await doctor({ IMAP_URL: dovecot.urlOf(user) })).toEqual(["mail out: ok", "mail in: ok"]);
    expect(server.sent).toEqual([]);
    expect(await doctor({ IMAP_URL: dovecot.urlOf(user) }, "--live")).toContain("test mail: ok");
    expect((await doctor({ IMAP_URL: dovecot.urlOf(newUser()) }, "--live", "--wait", "1"))[2]).toContain(
      "was not in the mailbox",
    );
    expect((await doctor({ IMAP_URL: dovecot.urlOf(user, PASSWORD, "/Nowhere") }))[1]).toContain(
      "no such folder",
    );
    expect((await doctor({ IMAP_URL: dovecot.urlOf(user, "wrong-s3cret") }))[1]).toContain(
      "refused the sign-in",
    );
    const app = {
      MAIL_OAUTH_CLIENT_ID: "desk",
      MAIL_OAUTH_CLIENT_SECRET: "old-s3cret",
      MAIL_OAUTH_TOKEN_URL: signIn.origin,
    };
    expect((await doctor(app))[0]).toContain("invalid_client");
  });

  test("after a kill at any moment, no order or answer is lost, and none counts twice", async () => {
    const terminal = openTerminal({ time: at("17:00", EVE) });
    await terminal.importAll({
      ...CLINIC,
      settings: JSON.stringify({ ...SETTINGS, ...CLINIC.settings }),
      agencies: `agency,order email\nLakes,${LAKES}\nOpen Hands,${HANDS}\n`,
    });
    await terminal.json("plan");
    await terminal.json("approve");
    const codes = query(terminal.database, "SELECT code FROM letters ORDER BY address DESC");
    const user = newUser();
    await dovecot.append(user, await compose({ from: LAKES, subject: `Re: [${codes[0]}]`, text: "all yes" }));
    await dovecot.append(
      user,
      await compose({ from: HANDS, subject: `Re: [${codes[1]}]`, text: "Let me check." }),
    );

    /** Gives the number of moments that an undisturbed run has. */
    async function run(killAt?: number) {
      const database = join(terminal.folder, `killed-${killAt}.db`);
      copyFileSync(terminal.database, database);
      const [server, workspace] = [await startMailServer(), await startWorkspace()];
      const env = {
        ...workspace.env,
        ...server.env,
        IMAP_URL: dovecot.urlOf(user),
        MOMENTS_FILE: `${database}.moments`,
      };
      const isDone = () =>
        query(database, "SELECT count(*) FROM outbox WHERE due_at IS NOT NULL")[0] === 0 &&
        query(database, "SELECT count(*) FROM mails_read")[0] === 2;
      const time = at("17:00", EVE);
      if (killAt) {
        const first = start(["serve"], { database, time, env: { ...env, KILL_AT_MOMENT: killAt } });
        await expect.poll(() => first.child.signalCode !== null || isDone(), PATIENTLY).toBe(true);
        first.child.kill("SIGKILL");
        await first.ended;
      }
      // By then the dead bot's hold on a message has lapsed.
      const bot = start(["serve"], { database, env, time: time + 3 * MINUTE });
      await expect.poll(() => bot.isReady() && isDone(), PATIENTLY).toBe(true);
      const { err } = await bot.stop();
      await server.close();

      const orders = new Set(server.sent.map(({ recipient, messageId }) => `${recipient} ${messageId}`));
      expect([...orders].map((order) => order.split(" ")[0]).sort()).toEqual([HANDS, LAKES]);
      expect(
        query(
          database,
          `SELECT code FROM booking_steps JOIN bookings ON bookings.id = booking WHERE step ->> 'kind' = 'confirm' AND date = '${DAY}'`,
        ),
      ).toEqual(["B0112-1"]);
      const { slack } = workspace;
      expect(
        slack.messages(slack.channel).filter(({ text }) => text?.includes("cannot record")),
      ).toHaveLength(1);
      expect(err).not.toContain("s3cret");
      return Number(readFileSync(env.MOMENTS_FILE, "utf8"));
    }

    const moments = await run();
    const kills = Math.min(moments, Number(process.env.KILLS ?? 5));
    for (let kill = 1; kill <= kills; kill++) await run(Math.ceil((moments * kill) / (kills + 1)));
  }, 3_600_000);
});
