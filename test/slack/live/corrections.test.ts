// Every slip can be put right, under the manager's name, and the report follows.
import { expect, test } from "vitest";
import { at, DAY, ROSTER_HEADER } from "../../hospital.ts";
import { having, openDay, STAFF } from "./day.ts";

const staffed = (options = {}) => openDay({ roster: STAFF, ...options });
const minutesOf = (day, id: string) => day.report().interpreters.find((each) => each.id === id).minutes;

test("closing a forgotten job from the board frees its interpreter for the patient who waits", async () => {
  const day = await staffed();
  await day.ask();
  await day.work("F2", "R1", "Start");
  await day.to("09:30");
  await day.ask();
  await day.manager.type("/interpreters today");
  await day.manager.click(day.manager.reply(), "Change", { near: "R1" });
  await day.manager.click(day.manager.reply(), "Close or correct it");
  expect(await day.pushes(day.hodan, () => day.manager.submit({ "Ended at": "08:40" }))).toEqual(
    expect.arrayContaining(having("has closed this for you", "Emergency R2")),
  );
  expect(minutesOf(day, "F2")).toBe(40);
  expect(day.audited("correct")).toEqual([
    {
      actor: day.manager.id,
      detail: `R1 on ${DAY}: was in-session F2 08:00-?; now in-person F2 08:00-08:40`,
    },
  ]);
});

test("a late Done is corrected the next day, and the bill with it", async () => {
  const roster = `${ROSTER_HEADER}\nP5,Omar Noor,part-time,Somali,,,130,120,65,p5@example.org,Voices`;
  const day = await openDay({ roster });
  await day.to("11:00");
  await day.work("P5", "V1", "Start");
  await day.to("13:00");
  expect(await day.pushes(day.manager, () => day.to("14:00"))).toEqual(having("has not clicked Done"));
  await day.to("15:00");
  await day.work("P5", "V1", "Done");
  // $130 covers two hours, and two more are $65 each.
  expect(day.report().agencies).toMatchObject([{ total: 260_00 }]);
  await day.to("09:00", "2027-01-13");
  expect(await day.correct("V1", { "Ended at": "11:45" }, "yesterday")).toContain("V1 is corrected");
  expect(day.report().agencies).toMatchObject([{ total: 130_00 }]);
});

test("a no-show who turns up is reopened, and waits from then", async () => {
  const day = await staffed();
  await day.to("11:00");
  await day.work("F2", "V1", "No-show");
  await day.to("12:30");
  await day.correct("V1", { "What happened": "The patient is here now: send someone" });
  await day.to("12:33");
  await day.work("F2", "V1", "Start");
  expect(day.report().total).toMatchObject({ requests: 1, served: 1, noShows: 0, longestWaitMinutes: 3 });
  expect(day.audited("correct")).toMatchObject([
    { detail: expect.stringContaining("was no-show; now waiting") },
  ]);
});

test("a session that never came through the desk is recorded once, in person or remote", async () => {
  const day = await staffed({ settings: { phonePricePerMinute: 2 } });
  await day.to("10:00");
  const open = async () => {
    await day.manager.type("/interpreters sessions today");
    await day.manager.click(day.manager.reply(), "Record a session");
  };
  const session = { Language: "Spanish", Where: "ED", "Started at": "09:00", "Ended at": "09:25" };
  await open();
  expect(await day.manager.submit(session)).toContain("Choose who interpreted");
  const receipt = await day.manager.person.submit({ ...session, Interpreter: "Ana Ruiz (Spanish)" });
  await receipt.redeliver();
  await day.settle();
  await open();
  await day.manager.submit({ ...session, "What happened": "By phone or video" });

  expect(minutesOf(day, "F1")).toBe(25);
  // 25 minutes at $2.
  expect(day.report()).toMatchObject({
    total: { requests: 2, served: 1, byPhone: 1 },
    actual: { phone: 50_00 },
  });
  expect(day.audited("correct")).toHaveLength(2);
});

test("a session is moved to whoever really did it, and impossible times are refused", async () => {
  const day = await staffed();
  await day.ask("spanish ED");
  const [first] = day.holders("R1");
  await day.work(first, "R1", "Start");
  await day.to("08:30");
  await day.work(first, "R1", "Done");
  for (const [end, why] of [
    ["07:50", "must come after the start"],
    ["09:00", "has not come yet"],
    ["soon", "not a time"],
  ])
    expect(await day.correct("R1", { "Ended at": end })).toContain(why);
  expect(day.audited("correct")).toEqual([]);

  const [id, name] = first === "F1" ? ["F3", "Luis Mora"] : ["F1", "Ana Ruiz"];
  await day.correct("R1", { Interpreter: `${name} (Spanish)` });
  expect([minutesOf(day, first), minutesOf(day, id)]).toEqual([0, 30]);
});

test("closing an open request tells the nurse and the interpreter; a recorded call settles its alert", async () => {
  const day = await staffed();
  await day.ask();
  await day.ask("tagalog ED");
  expect(
    await day.pushes(day.nurse, () =>
      day.correct("R1", { "What happened": "It was canceled, or never needed" }),
    ),
  ).toEqual(having(/has canceled this request.*dial 4400/));
  expect(day.hodan.inbox("You are no longer needed")).toHaveLength(1);

  await day.to("08:30");
  await day.manager.click(day.posted("No interpreter is coming"), "Correct");
  await day.manager.submit({ "Ended at": "08:12" });
  expect(day.request("R2")).toMatchObject({
    state: "phone",
    ending: { at: at("08:00"), call: { minutes: 12, isTimed: true } },
  });
  expect(day.channel("No interpreter is coming")).toEqual([]);
});
