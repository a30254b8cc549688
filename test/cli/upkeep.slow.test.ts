import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { describe, expect, onTestFinished, test } from "vitest";
import { addDays } from "../../src/domain/time.ts";
import { at, DAY, EVE, ROSTER } from "../hospital.ts";
import { environmentFor, MANAGER, NURSE, usersFor } from "../sandbox/office.ts";
import { APP } from "../sandbox/slack/identity.ts";
import { startSlack, textOf } from "../sandbox/slack/stand-in.ts";
import { startOffice } from "../slack/office.ts";
import { openTerminal } from "./terminal.ts";

async function findings({ desk }) {
  const { code, out } = await desk("doctor", "--json");
  const failed = JSON.parse(out).checks.filter(({ status }) => status === "failed");
  expect(code).toBe(failed.length > 0 ? 1 : 0);
  return Object.fromEntries(failed.map(({ name, message }) => [name, message]));
}

async function installed({ transport = "socket", scopes = APP.scopes, env = {} }: any = {}) {
  const slack = await startSlack({ transport, users: usersFor(ROSTER), scopes });
  onTestFinished(() => slack.close());
  return { slack, ...openTerminal({ env: { ...environmentFor(slack), ...env } }) };
}

describe("doctor", () => {
  test("passes a working installation, and names the next run", async () => {
    const office = await startOffice();
    const terminal = openTerminal({ folder: office.folder, env: environmentFor(office.slack) });
    expect(await findings(terminal)).toEqual({});
    expect((await terminal.desk("doctor")).out).toMatch(
      /ok +bot +It is running[\s\S]*Tue, Jan 12 will be planned at 17:00 on Mon, Jan 11/,
    );
  });

  test("does not promise a run at a time that has passed", async () => {
    const { desk, loadHospital } = openTerminal({ time: at("18:00", EVE) });
    await loadHospital();
    expect((await desk("doctor")).out).toMatch(/next run +The plan for .* is due now/);
  });

  test("tells a new installation what it lacks", async () => {
    expect(Object.keys(await findings(openTerminal()))).toEqual([
      "database",
      "hours",
      "roster",
      "emergencies",
      "environment",
    ]);
  });

  test.each([
    [{ SLACK_BOT_TOKEN: "xoxb-wrong" }, "bot token", "Copy the token"],
    [{ SLACK_APP_TOKEN: "xapp-wrong" }, "app token", "SLACK_APP_TOKEN"],
    [{ DESK_CHANNEL: "CWRONG" }, "channel", "/invite"],
    [{ DESK_CHANNEL: "#interpreters" }, "environment", "not its name"],
    [{ DESK_MANAGERS: "UWRONG" }, "managers", "DESK_MANAGERS"],
    [{ HTTPS_PROXY: "socks5://127.0.0.1:1" }, "environment", "HTTPS_PROXY is not valid"],
    [{ without: "files:read" }, "scopes", "is missing files:read"],
  ])("finds %j", async ({ without, ...env }: any, name, fix) => {
    const terminal = await installed({ env, scopes: APP.scopes.filter((scope) => scope !== without) });
    await terminal.loadHospital();
    expect(await findings(terminal)).toEqual({ [name]: expect.stringContaining(fix) });
  });

  test("finds a blocked WebSocket, and a manager who has left", async () => {
    const terminal = await installed();
    await terminal.loadHospital();
    terminal.slack.traits.sockets = "refused";
    terminal.slack.changeUser(MANAGER.id, { deleted: true });
    expect(await findings(terminal)).toEqual({
      "app token": expect.stringContaining("allow WebSockets"),
      managers: expect.stringContaining("deactivated Maria Keller"),
    });
  });

  test("finds a running bot that is deaf", async () => {
    const office = await startOffice();
    office.allowed.errors = true;
    office.slack.traits.sockets = "refused";
    office.slack.dropSocket();
    const terminal = openTerminal({ folder: office.folder, env: environmentFor(office.slack) });
    await expect
      .poll(() => findings(terminal), { timeout: 60_000 })
      .toEqual({ bot: expect.stringContaining("not reached it") });
  });

  test("finds a backup that is years old, and a folder that cannot be used", async () => {
    const terminal = await installed();
    await terminal.loadHospital();
    const folder = `${terminal.database}-backups`;
    mkdirSync(folder);
    for (const year of [2021, 2029]) writeFileSync(join(folder, `nightly-${year}-01-11.db`), "");
    expect((await findings(terminal)).backups).toContain("The latest is nightly-2021-01-11.db");
    rmSync(folder, { recursive: true });
    writeFileSync(folder, "");
    expect((await findings(terminal)).backups).toContain("cannot be used (ENOTDIR)");
  });

  test("names the zone meant by a fixed offset, which is refused unless it is already stored", async () => {
    const { database, loadHospital, desk, json, file } = await installed();
    await loadHospital();
    expect(await desk("import", "settings", file("zone.json", '{"timezone": "EST"}'))).toMatchObject({
      code: 2,
      err: expect.stringContaining("America/New_York"),
    });
    new Database(database).exec(`UPDATE settings SET value = '"EST"' WHERE name = 'timezone'`).close();
    await json("import", "settings", file("days.json", '{"days": "Mon-Fri"}'));
    expect((await json("export", "settings")).timezone).toBe("EST");
    expect((await desk("doctor")).out).toMatch(
      /warning +hours +"EST" is a fixed offset[\s\S]*America\/New_York/,
    );
  });

  test("finds a database that others can read, and one that is not a database", async () => {
    const terminal = openTerminal();
    await terminal.loadHospital();
    chmodSync(terminal.database, 0o644);
    expect((await findings(terminal)).privacy).toContain("chmod 600");
    writeFileSync(terminal.database, "x".repeat(4096));
    expect((await findings(terminal)).database).toContain("not an interpreter-desk database");
  });
});

describe("doctor --live", () => {
  async function tryLive({ slack, desk }, person: (button) => Promise<unknown>, ...flags: string[]) {
    const done = desk("doctor", "--live", "--json", ...flags);
    await person(
      await slack.until(() => slack.messages(slack.channel).find((one) => textOf(one).includes("click"))),
    );
    const { code, out } = await done;
    const { checks } = JSON.parse(out);
    const troubles = checks.filter(({ status }) => status !== "ok");
    return {
      code,
      names: checks.map(({ name }) => name),
      troubles: Object.fromEntries(
        troubles.map(({ name, status, message }) => [name, `${status}: ${message}`]),
      ),
    };
  }
  const clickAndSubmit =
    (slack, answers = {}) =>
    async (button) => {
      await slack.as(MANAGER.id).click(button, "Test the connection");
      await slack.until(() => slack.modal(MANAGER.id));
      await slack.as(MANAGER.id).submit(answers);
    };

  test.each(["socket", "http"])("tries everything over %s, and leaves nothing behind", async (transport) => {
    const terminal = await installed({ transport });
    const { slack, folder } = terminal;
    const { code, names, troubles } = await tryLive(terminal, clickAndSubmit(slack));
    expect([code, troubles, slack.refusals]).toEqual([0, {}, []]);
    expect(names.slice(5).join()).toBe(
      "post,lookup,edit,table,chart,delete,direct message,upload,home,click,form,private reply,mail",
    );
    expect([
      slack.messages(slack.channel),
      slack.directMessages(MANAGER.id),
      slack.files,
      readdirSync(folder),
    ]).toEqual([[], [], [], []]);
  });

  test("reports each failure with its fix, and goes on", async () => {
    const terminal = await installed();
    terminal.slack.refuseBlocks(["table"]);
    terminal.slack.fail("files.getUploadURLExternal", { error: "file_uploads_disabled" });
    expect(await tryLive(terminal, clickAndSubmit(terminal.slack, { prefilled: null }))).toMatchObject({
      code: 1,
      troubles: {
        table: expect.stringMatching(/^warning.*text instead/),
        upload: expect.stringMatching(/^failed.*Ask a Slack admin/),
        form: expect.stringMatching(/^failed.*did not come back/),
      },
    });
  });

  test("does not wait forever", async () => {
    const { troubles } = await tryLive(await installed(), async () => {}, "--wait", "1");
    expect(troubles).toEqual({ click: expect.stringContaining("Interactivity") });
  });

  test("will not share clicks with a running bot", async () => {
    const { folder, slack } = await startOffice();
    const { code, err } = await openTerminal({ folder, env: environmentFor(slack) }).desk("doctor", "--live");
    expect([code, err]).toEqual([2, expect.stringContaining("Stop it")]);
  });
});

describe("in a folder with no database", () => {
  test.each(["export roster", "report", "forecast", "whatif arrival-rate 1.4", "plan", "approve"])(
    "%s says so, and makes none",
    async (words) => {
      const { desk, folder } = openTerminal();
      expect(await desk(...words.split(" "))).toMatchObject({
        code: 2,
        err: expect.stringContaining("no database at"),
      });
      expect(readdirSync(folder)).toEqual([]);
    },
  );

  test("backup leaves the good copy alone, and so it does once a slip has made an empty database", async () => {
    const { desk, file, database } = openTerminal();
    const copy = file("copy.db", "the good copy");
    expect([(await desk("backup", copy)).code, (await desk("export", "settings")).code]).toEqual([2, 0]);
    expect(existsSync(database)).toBe(false);
    await desk("import", "roster", "missing.csv");
    expect(await desk("backup", copy)).toMatchObject({
      code: 2,
      err: expect.stringContaining("has no records"),
    });
    expect(readFileSync(copy, "utf8")).toBe("the good copy");
    expect((await openTerminal().desk("restore", database)).err).toContain("empty");
  });
});

describe("backups", () => {
  test("are taken while the bot runs, and restored once it has stopped", async () => {
    const office = await startOffice();
    const { desk, json, folder } = openTerminal({
      folder: office.folder,
      time: at("17:00", addDays(DAY, -1)),
    });
    const proposal = await office.evening();
    const backup = join(folder, "elsewhere", "copy.db");
    await json("backup", backup);
    await office.manager.click(proposal, "Approve");
    expect(await desk("restore", backup)).toMatchObject({
      code: 2,
      err: expect.stringContaining("The bot is running"),
    });

    await office.stop();
    const { kept } = await json("restore", backup);
    expect((await desk("export", "order")).err).toContain("no approved plan");
    expect(await json("export", "roster")).toHaveLength(7);
    expect((await json("export", "order", "--db", kept)).map(({ id }) => id)).toEqual(["P1", "P2", "P3"]);
  });

  test("replace a damaged database, and a damaged one replaces nothing", async () => {
    const { desk, json, folder, database, loadHospital } = openTerminal();
    await loadHospital();
    const [whole, cut] = [join(folder, "whole.db"), join(folder, "cut.db")];
    await json("backup", whole);
    writeFileSync(cut, readFileSync(whole).subarray(0, 20_000));
    expect(await desk("restore", cut)).toMatchObject({ code: 2, err: expect.stringContaining("damaged") });
    expect(await json("export", "roster")).toHaveLength(7);

    writeFileSync(database, readFileSync(cut));
    expect((await desk("export", "roster")).err).toContain("restore a backup");
    await json("restore", whole);
    expect(await json("export", "roster")).toHaveLength(7);
  });

  test("never replace a running bot's database, as when the two names are swapped", async () => {
    const office = await startOffice();
    const { desk, json, folder, database } = openTerminal({ folder: office.folder });
    const copy = join(folder, "copy.db");
    await json("backup", copy);
    expect(await desk("backup", database, "--db", copy)).toMatchObject({
      code: 2,
      err: expect.stringContaining("A bot is running on"),
    });
  });

  test("replace an earlier backup, and no other file", async () => {
    const { desk, json, file, folder, database, loadHospital } = openTerminal();
    await loadHospital();
    const roster = file("roster.csv", ROSTER);
    expect((await desk("backup", roster)).err).toContain("not an earlier backup");
    expect(readFileSync(roster, "utf8")).toBe(ROSTER);
    expect((await desk("backup", `${database}-wal`)).err).toContain("the database itself");
    for (const copy of [join(folder, "copy.db"), join(folder, "copy.db"), file("empty.db", "")])
      expect(await json("backup", copy)).toEqual({ backup: copy });
  });

  test("say where they were restored, in case that was the wrong folder", async () => {
    const { json, folder, loadHospital } = openTerminal();
    await loadHospital();
    await json("backup", join(folder, "copy.db"));
    const elsewhere = openTerminal();
    expect((await elsewhere.desk("restore", join(folder, "copy.db"))).out).toContain(elsewhere.database);
  });

  test("are not restored under a running bot, however damaged its database", async () => {
    const office = await startOffice();
    const { desk, json, folder, database } = openTerminal({ folder: office.folder });
    await json("backup", join(folder, "copy.db"));
    // The bot goes on with the file that it has open.
    rmSync(database);
    writeFileSync(database, "x".repeat(4096));
    expect((await desk("restore", join(folder, "copy.db"))).err).toContain("The bot is running");
  });

  test.each(["kept", "lost"])(
    "give no number twice when the database was %s, and the managers hear",
    async (fate) => {
      const office = await startOffice({ time: at("09:00", EVE), patients: null });
      const { json, folder, database } = openTerminal({ folder: office.folder, time: at("09:00", EVE) });
      const nurse = office.as(NURSE);
      const requests = () => office.desk.db.prepare("SELECT id, ticket, ending FROM requests").all() as any[];
      await json("backup", join(folder, "copy.db"));
      await nurse.type("/interpreters request somali ED");
      const [old] = requests();

      await office.stop();
      if (fate === "lost") rmSync(database);
      await json("restore", join(folder, "copy.db"));
      await office.start();
      await nurse.type("/interpreters request spanish ED");
      await nurse.forge("cancel-request", { id: old.id });
      expect(requests()).toEqual([{ id: expect.any(Number), ticket: expect.any(String), ending: null }]);
      expect(requests()[0].ticket).not.toBe(old.ticket);
      expect(office.channel(/restored from a backup.*sent twice/)).toHaveLength(1);
    },
  );
});
