// Hodan, the only Somali speaker, is at Main. Rehab is a 30-minute drive from her, and video takes 2 minutes.
import { describe, expect, onTestFinished, test } from "vitest";
import { changeSettings } from "../../../src/desk/records/settings.ts";
import { accessLog } from "../../../src/desk/report/access-log.ts";
import { calendarOf } from "../../../src/desk/timetable/calendar.ts";
import { checkRules } from "../../../src/desk/upkeep/rules.ts";
import { at, BOSS, DAY, load } from "../../hospital.ts";
import { usersFor } from "../../sandbox/office.ts";
import { NURSE, textOf } from "../office.ts";
import { having, openDay, staffOnly, VISITS_HEADER } from "./day.ts";

const LINK = "https://video.example.org/hodan_?room=1&pin=2";
const SETTINGS = {
  emergenciesPerHour: {},
  sites: { Main: ["ED", "Radiology"], East: ["Rehab"] },
  walkMinutes: 5,
  driveMinutes: 30,
  phonePricePerMinute: 1,
  remotePenalty: { emergency: 10, routine: 10, inPerson: 400 },
  staffVideoMinutes: 2,
  staffVideoLinks: { "hodan ali": LINK },
};
const AT_REHAB = `${VISITS_HEADER}\nA1,${DAY},11:00,outpatient,Somali,Rehab,30,,`;
const NO_VISITS = `${VISITS_HEADER}\nA1,${DAY},15:00,outpatient,Spanish,Radiology,30,,`;
const TWO_SOMALI = `${staffOnly("F1", "F2")}\nF5,Omar Noor,full-time,Somali,,45,,,,,f5@example.org`;

async function videoDay({ settings = {}, ...options }: Parameters<typeof openDay>[0] = {}) {
  const day = await openDay({
    roster: staffOnly("F1", "F2"),
    patients: NO_VISITS,
    settings: { ...SETTINGS, ...settings },
    ...options,
  });
  onTestFinished(() => expect(checkRules(day.desk, "")).toEqual([]));
  return Object.assign(day, {
    held: (ticket: string) =>
      day
        .jobs(ticket)
        .flatMap(({ interpreter, byVideo, endedAt }) =>
          endedAt === null ? `${interpreter} ${byVideo ? "by video" : "in person"}` : [],
        ),
    nursesMessage: () => day.nurse.message(/request R1 \(/),
    async reassign(answers: object) {
      await day.manager.type("/interpreters today");
      await day.manager.click(day.manager.reply(), "Change");
      return day.manager.submit(answers);
    },
  });
}

describe("a request", () => {
  test("is taken by video, with the same link at both ends, and is counted as staff video at no price", async () => {
    const day = await videoDay();
    await day.ask("somali Rehab");
    expect(day.jobs("R1")).toMatchObject([{ interpreter: "F2", byVideo: true, dueAt: at("08:02") }]);
    for (const message of [day.job("F2", "R1"), day.nursesMessage()])
      expect(JSON.stringify(message.blocks)).toContain(`<${LINK.replace("&", "&amp;")}>`);
    await day.work("F2", "R1", "Connecting");
    expect(day.status("R1")).toContain("Hodan Ali is connecting by video.");
    await day.to("08:02");
    await day.work("F2", "R1", "Start");
    await day.to("08:32");
    expect(await day.pushes(NURSE, () => day.work("F2", "R1", "Done"))).toEqual([]);

    const { total, actual, departments } = day.report();
    expect(total).toMatchObject({ served: 0, outcomes: { "staff-video": 1 }, meanWaitMinutes: 2, atOnce: 0 });
    // Two minutes at $45 an hour, and the $10 for a routine patient who is remote.
    expect(actual).toMatchObject({ phone: 0, overtime: 0, waiting: 150, remotePenalty: 1000 });
    expect(departments).toMatchObject([{ name: "Rehab", encounters: 1, cost: 0 }]);
    expect(accessLog(day.desk, BOSS, { from: DAY, to: DAY }).entries).toMatchObject([
      { outcome: "staff-video", provider: "Hodan Ali", waitMinutes: 2, reason: null },
    ]);

    // She never left Main, so the next patient there is a walk away.
    await day.ask("somali Radiology in person");
    expect(day.jobs("R2")).toMatchObject([{ byVideo: false, dueAt: at("08:37") }]);
  });

  test("that needs a person is driven to", async () => {
    const day = await videoDay();
    await day.ask("somali Rehab in person");
    expect(day.jobs("R1")).toMatchObject([{ byVideo: false, dueAt: at("08:30") }]);
  });

  test("in an office with no link, each end is told whom to reach", async () => {
    const day = await videoDay({ settings: { staffVideoLinks: {} } });
    await day.ask("somali Rehab");
    expect(JSON.stringify(day.job("F2", "R1").blocks)).toContain(`message <@${NURSE.id}>`);
    expect(JSON.stringify(day.nursesMessage().blocks)).toContain("message <@UF2>");
  });

  test("a link that is put right is news at both ends, and turning video off takes no job away", async () => {
    const day = await videoDay();
    await day.ask("somali Rehab");
    const before = day.hodan!.inbox().length;
    const news = await day.pushes(NURSE, async () =>
      changeSettings(day.desk, BOSS, { staffVideoLinks: { F2: "ext. 5102" }, staffVideoMinutes: null }),
    );
    expect(news).toEqual(having("The way to connect has changed."));
    expect(day.hodan!.inbox().slice(before).map(textOf)).toEqual(having("ext. 5102"));
    expect(day.held("R1")).toEqual(["F2 by video"]);
  });

  test.each([
    ["a refusal", (day) => day.work("F2", "R1", "Can't")],
    ["silence", (day) => day.to("08:06")],
    ["a sick call", (day) => day.hodan.type("/interpreters off today")],
  ])("after %s, the nurse hears of the next interpreter, and the old link is gone", async (_, fail) => {
    const day = await videoDay({ roster: TWO_SOMALI, settings: { staffVideoService: "the video cart" } });
    await day.ask("somali Rehab");
    expect(day.held("R1")).toEqual(["F2 by video"]);
    const news = await day.pushes(NURSE, () => fail(day));
    expect(day.held("R1")).toEqual(["F5 by video"]);
    expect(news.at(-1)).toContain("I am asking Omar Noor to connect by video");
    expect(day.nurse.inbox("hodan_")).toEqual([]);
    expect(day.status("R1")).toContain("To connect with Omar Noor:* the video cart");
  });
});

describe("when video will not do", () => {
  test.each(["nurse", "hodan"])("the %s says so, and someone drives", async (who) => {
    const day = await videoDay();
    await day.ask("somali Rehab");
    const message = who === "nurse" ? day.nursesMessage() : day.job("F2", "R1");
    const news = await day.pushes(NURSE, () => day[who].click(message, "Video will not do"));
    expect(news).toEqual(having("The video call with Hodan Ali is off."));
    expect(day.jobs("R1")).toMatchObject([{ state: "withdrawn" }, { byVideo: false, dueAt: at("08:30") }]);
    // A second click on the same button changes nothing.
    await day[who].forge("needs-person", { id: day.request("R1")!.id });
    expect(day.jobs("R1")).toHaveLength(2);
  });

  test("in the middle of a session, its minutes stay counted, and the patient ends as served in person", async () => {
    const day = await videoDay();
    await day.ask("somali Rehab");
    await day.work("F2", "R1", "Start");
    await day.to("08:10");
    await day.nurse.click(day.nursesMessage(), "Video will not do");
    await day.work("F2", "R1", "On my way");
    await day.to("08:40");
    await day.work("F2", "R1", "Start");
    await day.to("09:00");
    await day.work("F2", "R1", "Done");
    expect(day.request("R1")?.state).toBe("in-person");
    expect(day.report().interpreters.find(({ id }) => id === "F2")?.minutes).toBe(10 + 20);
  });

  test("someone with no part in it cannot say so", async () => {
    const day = await videoDay();
    await day.ask("somali Rehab");
    expect(await day.as("F1").forge("needs-person", { id: day.request("R1")!.id })).toContain("Only whoever");
    expect(day.held("R1")).toEqual(["F2 by video"]);
  });

  test("for a later visit, the nurse can say so the day before", async () => {
    const day = await videoDay();
    await day.ask("somali Rehab today 13:00");
    await day.nurse.click(day.nurse.message("is planned by video"), "Video will not do");
    expect(textOf(day.nurse.inbox().at(-1))).toContain("is planned with an interpreter in person");
  });
});

describe("a manager", () => {
  test("sends someone in person in place of video, and by video in place of a walk", async () => {
    const day = await videoDay({ roster: TWO_SOMALI });
    await day.ask("somali Rehab");
    const off = await day.pushes(NURSE, () =>
      day.reassign({ interpreter: "Omar Noor, 30 min away (Somali)", how: "In person" }),
    );
    expect([day.held("R1"), off]).toEqual([["F5 in person"], having("video call with Hodan Ali is off")]);
    await day.work("F5", "R1", "On my way");
    const on = await day.pushes(NURSE, () =>
      day.reassign({ interpreter: "Hodan Ali, 30 min away (Somali)", how: "By video, from where they are" }),
    );
    expect([day.held("R1"), on]).toEqual([["F2 by video"], having("Omar Noor is not coming in person")]);
  });

  test("corrects a session either way, and a timesheet keeps it as video", async () => {
    const day = await videoDay();
    await day.ask("somali Rehab");
    await day.work("F2", "R1", "Start");
    await day.to("08:30");
    await day.correct("R1", {});
    expect(day.request("R1")?.state).toBe("staff-video");
    await day.correct("R1", { outcome: "Interpreted in person" });
    expect([day.request("R1")?.state, day.jobs("R1")[0].byVideo]).toEqual(["in-person", false]);
    await day.correct("R1", { outcome: "By video, with a staff interpreter" });
    const { warnings } = await load(
      day.desk,
      "timesheets",
      `date,start,end,interpreter,ticket\n${DAY},08:00,08:30,F2,R1`,
    );
    expect([day.request("R1")?.state, warnings]).toEqual(["staff-video", []]);
  });
});

describe("a listed visit", () => {
  async function withClinic() {
    const day = await videoDay({
      patients: AT_REHAB,
      users: [...usersFor(staffOnly("F1", "F2")), { id: "UFRONTDESK1", name: "Front Desk" }],
    });
    await load(day.desk, "places", `place,site,notify\nRehab,East,UFRONTDESK1\nED,Main,\nRadiology,Main,`);
    await day.settle();
    return day;
  }

  test("is on the schedule and in the calendar as video, and its interpreter calls a clinic that the desk cannot reach", async () => {
    const day = await videoDay({ patients: AT_REHAB });
    expect(textOf(day.hodan!.message("likely schedule"))).toContain("11:00 · Somali · Rehab · V1 · by video");
    expect(calendarOf(day.desk, DAY, "F2")).toContain("LOCATION:By video\\, with Rehab");
    expect(textOf(day.posted("For the clinics"))).toContain("staff interpreter:* V1 at 11:00 (Rehab)");
    await day.to("10:55");
    expect(textOf(day.job("F2", "V1"))).toContain("I cannot write to Rehab, so please call");
  });

  test("its clinic hears that it is by video, then gets the link, and then hears that someone will come after all", async () => {
    const day = await withClinic();
    const clinic = day.as({ id: "UFRONTDESK1" });
    expect(textOf(clinic.inbox().at(-1))).toContain(
      "Hodan Ali is to connect by video. Nobody is coming in person.",
    );
    expect(await day.pushes(clinic, () => day.to("10:55"))).toEqual(having("connecting by video"));
    expect(textOf(clinic.inbox().at(-1))).toContain("video.example.org/hodan_");
    expect(textOf(day.job("F2", "V1"))).not.toContain("cannot write");

    const news = await day.pushes(clinic, () => day.hodan!.click(day.job("F2", "V1"), "Video will not do"));
    expect(news).toEqual(having("V1 at 11:00 is planned in person"));
    // The list still says that video would do, which must not undo what was found.
    await load(day.desk, "patients", `${AT_REHAB}\nA2,${DAY},15:00,outpatient,Spanish,Radiology,30,,`);
    await day.settle();
    expect(day.held("V1")).toEqual(["F2 in person"]);
  });

  test("a telehealth patient gets a staff interpreter, and nobody can be sent in their place", async () => {
    const day = await videoDay({
      patients: `${VISITS_HEADER},telehealth\nA1,${DAY},11:00,outpatient,Somali,Radiology,30,,,yes`,
    });
    await day.to("10:55");
    expect(day.held("V1")).toEqual(["F2 by video"]);
    expect(textOf(day.job("F2", "V1"))).not.toContain("Video will not do");
    await day.work("F2", "V1", "Can't");
    await day.to("11:00");
    expect(day.request("V1")?.state).toBe("phone");
  });

  test("in an office that sends no jobs, it is assumed to be by video as scheduled", async () => {
    const day = await videoDay({ patients: AT_REHAB, settings: { liveDispatch: false } });
    await day.to("16:30");
    expect(day.request("V1")?.ending).toMatchObject({ outcome: "staff-video", source: "assumed" });
  });
});
