import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { openDatabase } from "../../../src/store/database.ts";
import { heldJobs } from "../../../src/store/jobs.ts";
import { openTerminal } from "../../cli/terminal.ts";
import { SAMPLE_ROSTER, usersFor } from "../../sandbox/office.ts";
import { NURSE, startOffice } from "../../slack/office.ts";

const FORMATS = readdirSync(`${import.meta.dirname}/../../fixtures/releases`)
  .flatMap((name) => /^format-(\d+)\.db$/.exec(name)?.[1] ?? [])
  .map(Number);

describe.each(FORMATS)("a database of format %i", (format) => {
  const fixture = `${import.meta.dirname}/../../fixtures/releases/format-${format}`;
  const { time, printed } = JSON.parse(readFileSync(`${fixture}.json`, "utf8"));
  function openCopy() {
    const terminal = openTerminal({ time });
    copyFileSync(`${fixture}.db`, terminal.database);
    return terminal;
  }

  test.each(Object.keys(printed))("still answers %s as its release did", async (command) => {
    expect(await openCopy().json(...command.split(" "))).toMatchObject(printed[command]);
  });

  test("ends with the schema of a new one, so no released step has been edited", () => {
    const [upgraded, fresh] = [openCopy().database, ":memory:"].map((path) => {
      const db = openDatabase(path);
      const schema = db.prepare("SELECT sql FROM sqlite_schema ORDER BY name").pluck().all();
      db.close();
      return schema;
    });
    expect(upgraded).toEqual(fresh);
  });

  test("carries its day on: what was unsent goes, a session ends, and the proposal is approved", async () => {
    const office = await startOffice({ time, users: usersFor(SAMPLE_ROSTER), copyOf: `${fixture}.db` });
    // This workspace has never seen the earlier messages, so it cannot edit them.
    office.allowed.refusals.push("message_not_found");
    expect(office.as(NURSE).inbox("Spanish")).toHaveLength(1);

    const { interpreter, id } = heldJobs(office.desk.db).find(({ state }) => state === "started")!;
    await office.as(interpreter).forge("job", { id, action: "done" });
    expect(heldJobs(office.desk.db).map((job) => job.id)).not.toContain(id);

    await office.manager.click(await office.manager.home(), "Approve");
    expect(office.channel("Order for Wed 13 Jan")).toHaveLength(1);
  });
});
