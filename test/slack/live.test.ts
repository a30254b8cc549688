import { describe, expect, test } from "vitest";
import { requestsBetween } from "../../src/store/day/requests.ts";
import { at, DAY, load, PATIENTS, ROSTER } from "../hospital.ts";
import { usersFor } from "../sandbox/office.ts";
import { openDay } from "./live/day.ts";
import { textOf } from "./office.ts";

/** Where patients wait for a person, Bea and Carlos are booked beside Ana. */
const busyDay = () => openDay({ patients: PATIENTS, settings: { maxWaitMinutes: null } });

describe("a request", () => {
  test("says at once who is being asked, and one message follows it to its end", async () => {
    const day = await openDay();
    expect(await day.ask()).toContain("I am asking Hodan Ali");
    await day.work("F2", "R1", "On my way");
    expect(day.jobs("R1")).toMatchObject([{ interpreter: "F2", state: "accepted" }]);
    await day.moveTo(at("08:07"));
    await day.work("F2", "R1", "Start");
    expect(day.status("R1")).toContain("08:07");
    await day.moveTo(at("08:50"));
    await day.work("F2", "R1", "Done");
    expect(day.nurse.inbox().map(textOf)).toEqual([expect.stringContaining("Hodan Ali finished at 08:50")]);
  });

  test("in a queue gives its place and wait, with emergencies ahead, and moves up", async () => {
    const day = await openDay({ settings: { maxWaitMinutes: { emergency: 90, routine: 180 } } });
    await day.ask();
    await day.work("F2", "R1", "Start");
    // Every session lasts an hour.
    expect(await day.ask("somali radiology")).toMatch(/number 1 .* 09:00/);
    await day.ask("radiology somali urgent");
    expect(day.status("R2")).toMatch(/number 2 .* 10:00/);

    await day.nurse.click(day.nurse.message("request R3 ("), "Cancel request");
    expect(day.status("R2")).toContain("number 1");
    await day.work("F2", "R1", "Done");
    expect(day.status("R2")).toContain("I am asking Hodan Ali");
  });

  test("can be made in a form, and made twice counts once", async () => {
    const day = await openDay();
    await day.ask("");
    expect(await day.nurse.submit({ Where: "Radiology" })).toContain("Choose one language");
    const receipt = await day.nurse.person.submit({ Language: "Somali" });
    await receipt.redeliver();
    await day.stop();
    await day.start();
    await receipt.redeliver();
    await day.settle();
    expect(requestsBetween(day.desk.db, DAY)).toMatchObject([
      { language: "som", place: "Radiology", urgency: "routine" },
    ]);
  });

  test("that is canceled stands its interpreter down", async () => {
    const day = await openDay();
    await day.ask();
    const job = day.hodan.message("Emergency R1");
    await day.nurse.click(day.nurse.message("R1"), "Cancel request");
    expect(textOf(day.hodan.inbox().at(-1))).toContain("You are no longer needed");
    expect(await day.hodan.click(job, "Start")).toContain("R1 is no longer yours");
  });
});

describe("the phone service", () => {
  test.each([
    ["with nobody for the language", "08:00", "tagalog ED", "nobody who speaks the language is available"],
    ["outside the desk's hours", "16:00", "somali ED", "the desk is closed"],
  ])("is given %s, and a manager is told", async (_, time, words, why) => {
    const day = await openDay({ patients: null });
    await day.moveTo(at(time));
    expect(await day.ask(words)).toMatch(new RegExp(`${why}[\\s\\S]*dial 4400`));
    expect(day.channel(/No interpreter is coming for Emergency R1/)).toHaveLength(1);
  });

  test("is given past the set wait, in a new message that makes a sound", async () => {
    const day = await openDay();
    await day.ask();
    await day.work("F2", "R1", "Start");
    await day.ask();
    await day.moveTo(at("08:19"));
    expect(day.status("R2")).toContain("nobody is likely to be free soon");
    await day.moveTo(at("08:20"));
    expect(textOf(day.nurse.inbox().at(-1))).toMatch(/No interpreter is coming[\s\S]*dial 4400/);
    expect(day.channel("R2 (Somali, ED): nobody was free in time")).toHaveLength(1);
  });
});

describe("a job", () => {
  const holderOf = (day, ticket: string) =>
    ["F1", "P1", "P2"].find(
      (id) => day.as(id).inbox(new RegExp(`${ticket}:.*\\n(Please go|This may run)`)).length > 0,
    );

  test("passes on after Can't, and after no answer", async () => {
    const day = await busyDay();
    await day.ask("spanish ED");
    const first = holderOf(day, "R1");
    await day.work(first, "R1", "Can't");
    const second = holderOf(day, "R1");
    await day.moveTo(at("08:04"));
    expect(holderOf(day, "R1")).toBe(second);
    await day.moveTo(at("08:05"));
    expect([first, second, holderOf(day, "R1")].sort()).toEqual(["F1", "P1", "P2"]);
  });

  test("that is accepted and never started names its deadline, and then the true reason for the phone", async () => {
    const day = await openDay();
    await day.ask();
    await day.work("F2", "R1", "On my way");
    await day.moveTo(at("08:20"));
    expect(day.hodan.inbox("Click Start by 08:40")).toHaveLength(1);
    await day.moveTo(at("08:40"));
    expect(day.status("R1")).toContain("did not answer, or did not start, in time");
  });

  test("that would run past the shift is asked, not assigned", async () => {
    const day = await openDay({ patients: null });
    await day.moveTo(at("15:01"));
    expect(await day.ask()).toContain("I am asking Hodan Ali");
    await day.work("F2", "R1", "I'll take it");
    expect(day.status("R1")).toContain("on the way");
  });

  test("that runs far too long brings one nudge", async () => {
    const day = await openDay();
    await day.ask();
    await day.work("F2", "R1", "Start");
    await day.moveTo(at("09:59"));
    expect(day.hodan.inbox("has been running")).toEqual([]);
    await day.moveTo(at("10:00"));
    await day.moveTo(at("10:30"));
    expect(day.hodan.inbox("has been running for 2 h")).toHaveLength(1);
  });

  test("for someone not in Slack goes to the managers, who click for them", async () => {
    const day = await openDay({ roster: ROSTER.replace("f2@example.org", ""), users: usersFor(ROSTER) });
    await day.ask();
    await day.manager.click(day.posted("For Hodan Ali"), "Start");
    expect(day.jobs("R1")).toMatchObject([{ interpreter: "F2", startedAt: at("08:00") }]);
  });

  test("can be reassigned from the live board", async () => {
    const day = await busyDay();
    await day.ask("spanish ED");
    const first = holderOf(day, "R1");
    const home = await day.manager.home();
    expect(textOf(home)).toContain("0 waiting, 1 busy, 3 free");
    await day.manager.click(home, "Change", { near: "R1" });
    const [name, id] = first === "P2" ? ["Bea Soto", "P1"] : ["Carlos Gil", "P2"];
    await day.manager.submit({ "Send instead": `${name} (Spanish)` });
    expect(holderOf(day, "R1")).toBe(id);
    expect(day.as(first).inbox("a manager has given it to someone else")).toHaveLength(1);
  });

  test("whose patient is admitted keeps its interpreter for tomorrow", async () => {
    const day = await openDay({ patients: null });
    await day.ask();
    await day.work("F2", "R1", "Start");
    await day.work("F2", "R1", "Patient admitted");
    await day.work("F2", "R1", "Done");
    await day.moveTo(at("17:00"));
    await day.manager.click(day.posted("Wed, Jan 13: book"), "Approve");
    expect(await day.hodan.type("/assignments tomorrow")).toContain(
      "*With an inpatient*\n08:00–16:00 · Somali",
    );
  });
});

describe("the list", () => {
  test("enters the queue on time, with those whom the timetable named; /assignments shows now, next and done", async () => {
    const day = await busyDay();
    const told = Object.fromEntries(
      ["F1", "P1", "P2"].map((id) => [
        id,
        /09:00 .* (V\d)\n13:00 .* (V\d)/.exec(textOf(day.as(id).message("likely schedule"))).slice(1),
      ]),
    );
    await day.moveTo(at("08:54"));
    expect(day.as("F1").inbox("Please go")).toEqual([]);
    await day.moveTo(at("08:55"));
    await day.moveTo(at("09:00"));
    for (const [id, [ticket]] of Object.entries(told)) await day.work(id, ticket, "Start");

    const ana = day.as("F1");
    expect(await ana.type("/assignments")).toMatch(
      new RegExp(`Now\\*\n09:00 .* ${told.F1[0]}[\\s\\S]*Next.*\n13:00 .* ${told.F1[1]}`),
    );
    await day.moveTo(at("09:45"));
    expect(await ana.click(ana.reply(), "Done")).toMatch(/Next[\s\S]*Done\*\n09:00–09:45/);
  });

  test("a sick call re-plans the rest of the day, and proposes one more part-timer who would pay", async () => {
    const day = await busyDay();
    await day.as("F1").type("/interpreters off today");
    expect(day.hodan.inbox("has changed")).toEqual([]);
    const proposal = day.posted("Tue, Jan 12: call in Dora Paz");
    expect(textOf(proposal)).toMatch(/adds \$40 to the bookings\. Counting that, it should save \$\d+ ±\d+/);

    await day.manager.click(proposal, "Approve");
    await day.as("P3").click(day.as("P3").message("Can you interpret"), "Accept");
    expect(await day.as("P3").type("/assignments")).toMatch(/09:00 · Spanish[\s\S]*13:00 · Spanish/);
  });

  test("a cancellation and a late addition reach only the one affected", async () => {
    const day = await busyDay();
    await load(
      day.desk,
      "patients",
      PATIENTS.replace(/^A4.*\n/m, `A8,${DAY},14:00,outpatient,Somali,Cardiology,,,\n`),
    );
    await day.settle();
    expect(textOf(day.hodan.message("likely schedule"))).toMatch(
      /tentative\)\*\n14:00 · Somali · Cardiology · V8\nThis/,
    );
    expect(["F1", "P1", "P2"].flatMap((id) => day.as(id).inbox("has changed"))).toEqual([]);
    expect(day.channel("call in")).toEqual([]);
    expect(await day.pushes(day.hodan, () => day.to("11:00"))).toEqual([]);
    expect(await day.pushes(day.hodan, () => day.to("13:55"))).toEqual([
      expect.stringContaining("V8 at 14:00"),
    ]);
  });
});
