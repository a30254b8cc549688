import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { addDays } from "../../src/domain/time.ts";
import { at, DAY, ROSTER } from "../hospital.ts";
import { environmentFor, usersFor } from "../sandbox/office.ts";
import { APP } from "../sandbox/slack/identity.ts";
import { startSlack } from "../sandbox/slack/stand-in.ts";
import { startOffice } from "../slack/office.ts";
import { openTerminal } from "./terminal.ts";

async function findings({ desk }) {
  const { code, out } = await desk("doctor", "--json");
  const failed = JSON.parse(out).checks.filter(({ status }) => status === "failed");
  expect(code).toBe(failed.length > 0 ? 1 : 0);
  return Object.fromEntries(failed.map(({ name, message }) => [name, message]));
}

describe("doctor", () => {
  test("passes a working installation, and names the next run", async () => {
    const office = await startOffice();
    const terminal = openTerminal({ folder: office.folder, env: environmentFor(office.slack) });
    expect(await findings(terminal)).toEqual({});
    expect((await terminal.desk("doctor")).out).toMatch(
      /ok +bot +It is running[\s\S]*Tue 12 Jan will be planned at 17:00 on Mon 11 Jan/,
    );
  });

  test("tells a new installation what it lacks", async () => {
    expect(Object.keys(await findings(openTerminal()))).toEqual([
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
    [{ without: "files:read" }, "scopes", "lacks files:read"],
  ])("finds %j", async ({ without, ...env }: any, name, mend) => {
    const slack = await startSlack({
      transport: "socket",
      users: usersFor(ROSTER),
      scopes: APP.scopes.filter((scope) => scope !== without),
    });
    onTestFinished(() => slack.close());
    const terminal = openTerminal({ env: { ...environmentFor(slack), ...env } });
    await terminal.loadHospital();
    expect(await findings(terminal)).toEqual({ [name]: expect.stringContaining(mend) });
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
    expect(await json("export", "order", "--db", kept)).toHaveLength(2);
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

  test("are taken each night, and the oldest go", async () => {
    const office = await startOffice({ settings: { keepBackups: 2 }, patients: null });
    for (const day of [0, 1, 2]) await office.moveTo(at("03:30", addDays(DAY, day)));
    expect(readdirSync(`${office.database}-backups`)).toEqual([
      "nightly-2027-01-13.db",
      "nightly-2027-01-14.db",
    ]);
  });
});
