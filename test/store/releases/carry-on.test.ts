// Each fixture was left at noon on a working day, with the next day's proposal undecided.
import { describe, expect, test } from "vitest";
import { changeSettings } from "../../../src/desk/records/settings.ts";
import { draw } from "../../../src/slack/outbox/draw.ts";
import { heldJobs, loadJob } from "../../../src/store/day/jobs.ts";
import { AGENCY_ROSTER } from "../../agency-office.ts";
import { BOSS } from "../../hospital.ts";
import { AGENCY_PEOPLE } from "../../sandbox/hospitals.ts";
import { SAMPLE_ROSTER, usersFor } from "../../sandbox/office.ts";
import { NURSE, startOffice } from "../../slack/office.ts";
import { FORMATS, released } from "./released.ts";

describe.each(FORMATS)("the half-worked day of format %i", (format) => {
  const { path, time } = released(format);
  async function carryOn() {
    const users = [...usersFor(format === 1 ? SAMPLE_ROSTER : AGENCY_ROSTER), ...AGENCY_PEOPLE];
    const office = await startOffice({ time, users, copyOf: path });
    // This workspace has never seen the earlier messages, so it cannot edit them.
    office.allowed.refusals.push("message_not_found");
    return Object.assign(office, {
      column: (query: string) => office.desk.db.prepare(query).pluck().all() as any[],
    });
  }

  test("sends what was unsent, can draw every old message, and lets each session end", async () => {
    const office = await carryOn();
    const { db } = office.desk;
    expect(office.as(NURSE).inbox("Spanish")).toHaveLength(1);
    for (const notice of office.column("SELECT notice FROM outbox WHERE via = 'slack'"))
      expect(await draw(office.desk, JSON.parse(notice)), notice).toBeTruthy();

    const started = heldJobs(db).filter(({ state }) => state === "started");
    expect(started).not.toEqual([]);
    for (const { interpreter, id } of started) {
      await office.as(interpreter).forge("job", { id, action: "done" });
      expect(loadJob(db, id)).toMatchObject({ state: "done", endedAt: time });
    }
  });

  test("explains, edits and approves the waiting proposal", async () => {
    const office = await carryOn();
    const { manager } = office;
    const home = await manager.home();
    expect(await manager.click(home, "Details")).toContain("How it was worked out");
    expect(await manager.click(home, "Why?")).toContain("Dropping one");

    await manager.click(home, "Edit");
    const [{ text }] = manager.modal().blocks.find(({ block_id }) => block_id === "remove").element.options;
    expect(await manager.submit({ "Take out": [text.text] })).toContain(`drop ${text.text}.`);

    await manager.click(home, "Approve");
    expect(office.column("SELECT state FROM proposals WHERE date = '2027-01-13'")).toEqual(["approved"]);
    expect(office.channel("Order for Wed, Jan 13")).toHaveLength(format === 1 ? 1 : 2);
    expect(office.channel("Amended order")).toEqual([]);
  });

  test("amends no order and makes no proposal over a change that touches neither day", async () => {
    const office = await carryOn();
    const standing = () => ["SELECT id FROM orders", "SELECT state FROM proposals"].map(office.column);
    const before = standing();
    changeSettings(office.desk, BOSS, { phoneService: "dial 5500" });
    await office.settle();
    expect(standing()).toEqual(before);
    expect(office.channel()).toEqual([]);
  });
});
