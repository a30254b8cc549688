// The clinic, with no penalties of its own for going remote.
import { describe, expect, test } from "vitest";
import { replayJson } from "../../src/cli/office/replay-json.ts";
import { changeSettings } from "../../src/desk/records/settings.ts";
import { replay } from "../../src/desk/replay/replay.ts";
import { setupSteps } from "../../src/desk/upkeep/setup.ts";
import { replayView } from "../../src/slack/views/replay.ts";
import { pendingProposal, proposalsOn } from "../../src/store/day/proposals.ts";
import { CLINIC, visit, visits } from "../clinic.ts";
import { at, BOSS, DAY, load, openDesk } from "../hospital.ts";
import { startClinic } from "./clinic.ts";
import { textOf } from "./office.ts";

const start = ({ settings = {}, ...options }: Parameters<typeof startClinic>[0] = {}) =>
  startClinic({ ...options, settings: { remotePenalty: null, ...settings } });
const LOWEST = { planFor: "lowest-bill" };
const MONEY_FOR_PENALTIES = /(with|plus) penalties|penalty/i;

/** Ana cannot drive to the second in time, so without video it is an hour on the phone, at $60. */
const ACROSS_TOWN = [
  visit("A1", "09:00", "Spanish,Cardiology,60,,"),
  visit("A2", "10:05", "Spanish,Rehab,60,,"),
];

describe("setup", () => {
  test("offers the lowest bill first, and one click is all that it takes", async () => {
    const office = await start();
    const home = await office.manager.home();
    expect(JSON.stringify(home)).toMatch(/Plan for the lowest bill.*Weigh penalties/);
    await office.manager.click(home, "Plan for the lowest bill");
    expect(office.desk.settings.planFor).toBe("lowest-bill");
    expect(await office.manager.type("/interpreters settings")).not.toContain("Penalty");
  });

  test("does not ask an office that already approves plans, which keeps its goal", async () => {
    const office = await start();
    const isAsked = () => !setupSteps(office.desk).find(({ name }) => name === "goal")?.done;
    expect(isAsked()).toBe(true);
    await office.approve();
    expect([isAsked(), office.desk.settings.planFor]).toEqual([false, "penalties"]);
  });

  test("names a video link that is nobody's, and staff who have none", async () => {
    const { desk } = await start();
    const { warnings } = changeSettings(desk, BOSS, {
      staffVideoMinutes: 2,
      staffVideoLinks: { Anna: "5101" },
    });
    expect(warnings).toEqual([expect.stringContaining('"Anna"'), expect.stringContaining("Ana Ruiz")]);
  });
});

describe("the proposal", () => {
  test("covers both visits that need a person, leads with cash and cover, and shows no penalty", async () => {
    const office = await start({ settings: LOWEST });
    const proposal = await office.evening();
    // Lakes' $120 though the phone would be $60, Open Hands' $185, and half an hour on the phone.
    expect(textOf(proposal)).toMatch(
      /Likely bill:\* \$335 .*\n\*Cover:\* Both listed visits.*\n.*\n\*Waits:/,
    );
    expect(pendingProposal(office.desk.db, DAY)?.warnings.join()).not.toMatch(MONEY_FOR_PENALTIES);
    for (const label of ["Details", "Why?"])
      expect(await office.manager.click(proposal, label)).not.toMatch(MONEY_FOR_PENALTIES);
    expect(textOf(office.manager.modal())).toContain("leaves 1.0 patients a day without a person");
  });

  test.each([LOWEST, { staffVideoMinutes: 2 }])("goes out of date with %j", async (change) => {
    const office = await start();
    await office.evening();
    changeSettings(office.desk, BOSS, change);
    await office.settle();
    expect(proposalsOn(office.desk.db, DAY).map(({ state }) => state)).toEqual(["outdated", "pending"]);
  });
});

describe("what-ifs", () => {
  test("try the other goal, and change nothing", async () => {
    const office = await start();
    // With no penalty the Somali visit takes the phone: $185 + $60 + $30. Its booking is $60 more.
    const answer = await office.manager.type("/whatif plan for lowest bill");
    expect(answer).toContain("Cash cost goes from about $275 to $335.");
    expect(answer).toContain("leaves fewer patients without the person they need");
    expect(office.desk.settings.planFor).toBe("penalties");
  });

  test("try staff video", async () => {
    const office = await start({ settings: LOWEST, patients: visits(...ACROSS_TOWN) });
    const answer = await office.manager.type("/whatif staff video 2");
    // On the few days when the first visit runs short she can drive, and when it runs long not even video is in time.
    const [before, after] = /from about \$(\d+) to \$(\d+)/.exec(answer)!.slice(1).map(Number);
    expect(before).toBeGreaterThan(0.75 * 60);
    expect(after).toBeLessThan(0.25 * 60);
    expect(answer).not.toMatch(MONEY_FOR_PENALTIES);
  });

  test.each([
    [LOWEST, "wait-penalty 2", "does not apply"],
    [LOWEST, "sweep wait-penalty", "does not apply"],
    [{ maxWaitMinutes: null }, "plan-for lowest-bill", "needs the longest waits"],
    [{}, "plan-for cheap", "give lowest-bill or penalties"],
    [{}, "staff-video", "give the minutes"],
  ])("with %j, %s is refused", async (settings, words, reason) => {
    const office = await start({ settings });
    expect(await office.manager.type(`/whatif ${words}`)).toContain(reason);
  });
});

test("a report shows penalties only for days that were run by them", async () => {
  const office = await start({ settings: LOWEST });
  await office.covered();
  await office.moveTo(at("17:00"));
  changeSettings(office.desk, BOSS, { planFor: "penalties" });
  await office.manager.type(`/interpreters report ${DAY}`);
  const costs = await office.manager.click(office.manager.reply(), "Costs");
  expect(JSON.stringify(office.manager.reply()) + costs).toContain("Cash in all");
  expect(JSON.stringify(office.manager.reply()) + costs).not.toMatch(MONEY_FOR_PENALTIES);
});

test("a replay gives a session by staff video its interpreter and its mode, and booking by visit has none", async () => {
  const office = await openDesk({
    ...CLINIC,
    settings: { ...CLINIC.settings, ...LOWEST, staffVideoMinutes: 6 },
    patients: visits(...ACROSS_TOWN),
    time: at("12:00", "2027-01-20"),
  });
  const history = `time,language,minutes,type,location,reference
${DAY} 09:00,Spanish,60,outpatient,Cardiology,A1
${DAY} 10:05,Spanish,60,outpatient,Rehab,A2`;
  await load(office.desk, "history", history);
  const result = await replay(office.desk, BOSS, { from: DAY, to: DAY });
  const { days, policies } = replayJson(result) as Record<string, any>;
  expect(days[0].sessions).toMatchObject([
    { mode: "in-person" },
    // Ana is free at 10:00, and connects in six minutes.
    {
      outcome: "remote",
      mode: "staff-video",
      interpreter: "F1",
      leaves: `${DAY}T10:00`,
      start: `${DAY}T10:06`,
    },
  ]);
  expect(policies.slice(0, 2)).toMatchObject([
    { policy: "plan", cash: { mean: 0 }, byStaffVideo: 1, meanWaitMinutes: 0.5 },
    { policy: "per-visit", cash: { mean: 60 }, byStaffVideo: 0, cashDifference: { mean: -60 } },
  ]);
  expect(JSON.stringify(replayView(result))).not.toMatch(MONEY_FOR_PENALTIES);
});
