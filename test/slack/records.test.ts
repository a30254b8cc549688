import { describe, expect, test } from "vitest";
import { enterInterpreter, interpreterForm } from "../../src/desk/records/roster.ts";
import { setupSteps } from "../../src/desk/upkeep/setup.ts";
import { addDays } from "../../src/domain/time.ts";
import { activeRoster } from "../../src/store/records/roster.ts";
import { visitsOn } from "../../src/store/records/visits.ts";
import { BOSS, DAY, load, PATIENTS, ROSTER, ROSTER_HEADER, SETTINGS } from "../hospital.ts";
import { NURSE, startPaperOffice, textOf } from "./office.ts";

const rosterOf = (office) => activeRoster(office.desk.db);

async function upload({ manager }, kind: string, bytes: string | Uint8Array) {
  await manager.type(`/interpreters import ${kind}`);
  return manager.submit({ File: { name: `${kind}.csv`, bytes } });
}

describe("uploads", () => {
  test("show what would change, and store it only once confirmed", async () => {
    const office = await startPaperOffice();
    const file = `${ROSTER.replace("P1,Bea Soto,part-time,Spanish,,,30", "P1,Bea Soto,part-time,Spanish,,,32").replace(/^P5.*\n/m, "")}P6,Lee Vang,part-time,Hmong,,,40,120,30,,\n`;
    const preview = await upload(office, "roster", file);
    expect(preview).toMatch(
      /1 added, 1 changed, 1 removed[\s\S]*Remove: Omar Noor \(P5\)\nChange the fixed cost: Bea Soto \(P1\)\nAdd: Lee Vang \(P6\)/,
    );
    expect(rosterOf(office).map(({ id }) => id)).toContain("P5");

    const shown = office.manager.modal();
    expect(await office.manager.click(shown, "Import")).toContain("Roster imported");
    expect(rosterOf(office).map(({ id }) => id)).toEqual(["F1", "F2", "P1", "P2", "P3", "P4", "P6"]);
    expect(await office.manager.click(shown, "Import")).toContain("imported already");
  });

  test("list every bad row, over as many pages as that takes", async () => {
    const office = await startPaperOffice();
    const rows = Array.from(
      { length: 150 },
      (_, index) => `X${index},Someone,part-time,Spanish,,,lots,120,30,,`,
    );
    const pages = [await upload(office, "roster", [ROSTER_HEADER, ...rows].join("\n"))];
    while (pages.at(-1).includes("Next page"))
      pages.push(await office.manager.click(office.manager.modal(), "Next page"));
    expect(pages.length).toBeGreaterThan(1);
    expect(pages.join("\n").match(/row \d+, column "fixed cost"/g)).toHaveLength(150);
    expect(rosterOf(office)).toHaveLength(7);
  });

  test("with a column that could limit someone's work ask what it means, and go on once told", async () => {
    const office = await startPaperOffice();
    const { manager } = office;
    const file = ROSTER.trim().replace(/$/gm, ",2027-01-25").replace("2027-01-25", "Cleared On");
    await upload(office, "roster", file);
    await manager.click(manager.modal(), "Match columns");
    await manager.submit({ 'Column "Cleared On"': "Hire date" });
    await manager.click(manager.modal(), "Import");
    expect(rosterOf(office)[0].firstDay).toBe("2027-01-25");
  });

  test("warn before most of the roster goes", async () => {
    const office = await startPaperOffice();
    expect(await upload(office, "roster", ROSTER.split("\n").slice(0, 2).join("\n"))).toContain(
      "take 6 of the 7 interpreters off the roster",
    );
  });

  test("of patient lists are off until a manager has been told why, and names bring advice to delete the file", async () => {
    const office = await startPaperOffice({ patients: null });
    const { manager } = office;
    expect(await manager.type("/interpreters import")).not.toContain("Patient list\n");
    expect(await manager.type("/interpreters import patients")).toContain("stays in Slack");
    await manager.click(manager.reply(), "Turn on");

    const named = PATIENTS.replace("reference", "Patient Name,reference").replace(/^A/gm, "Zed Quux,A");
    const preview = await manager.submit({ File: { name: "Zed Quux.csv", bytes: named } });
    expect(preview).toMatch(/7 added[\s\S]*delete it from Slack/);
    expect(preview).not.toContain("Quux");
    expect(await manager.click(manager.modal(), "Import")).toContain("delete it from Slack");
    expect(visitsOn(office.desk.db, DAY)).toHaveLength(7);
  });

  test("of a patient list under another kind are refused, with the same advice", async () => {
    expect(await upload(await startPaperOffice(), "absences", PATIENTS)).toContain("delete it from Slack");
  });

  test("cannot name a folder on the server", async () => {
    expect(
      await upload(await startPaperOffice(), "settings", JSON.stringify({ backupFolder: "elsewhere" })),
    ).toContain("so it is set there");
  });

  test("that Slack will not hand over say so", async () => {
    const office = await startPaperOffice();
    office.slack.fail("file_download", { status: 503 });
    expect(await upload(office, "roster", ROSTER)).toContain("could not download that file");
  });
});

describe("forms", () => {
  test("add, change and remove an interpreter; an import then leaves the desk's work alone", async () => {
    const office = await startPaperOffice();
    const { manager } = office;
    await manager.type("/interpreters roster");
    await manager.click(manager.reply(), "Add an interpreter");
    await manager.submit({
      Id: "007",
      Name: "Lee Vang",
      Languages: "Hmong; ASL",
      Hours: "9am-3pm",
      "hourly rate": "thirty",
    });
    expect(Object.keys(manager.modal().errors).sort()).toEqual([
      "fixed cost",
      "hourly rate",
      "included minutes",
    ]);
    expect(
      await manager.submit({ "hourly rate": "$30", "fixed cost": "45,50", "included minutes": "120" }),
    ).toContain("Lee Vang is saved");
    expect(rosterOf(office).at(-1)).toMatchObject({
      id: "007",
      languages: ["hmn", "ase"],
      hours: [{ from: 540, to: 900 }],
      fixedCost: 4550,
    });

    await manager.type("/interpreters roster dora");
    await manager.submit({ "fixed cost": "41" });
    await manager.type("/interpreters roster Omar");
    await manager.click(manager.modal(), "Remove from the roster");

    await load(office.desk, "roster", ROSTER);
    expect(rosterOf(office).map(({ id }) => id)).toEqual(["F1", "F2", "P1", "P2", "P3", "P4", "007"]);
    expect(rosterOf(office)[4].fixedCost).toBe(4100);
  });

  test("keep a rotation, dates and an expiring tag through an unrelated change", async () => {
    const office = await startPaperOffice();
    const { manager, desk } = office;
    await manager.type("/interpreters roster F1");
    await manager.submit({
      Hours: "Week 1: Mon-Fri 8am-4pm; Week 2: off",
      Tags: "certified until 6/30/2027",
    });
    expect(Object.keys(manager.modal().errors)).toEqual(["week 1 begins"]);
    await manager.submit({
      "week 1 begins": "2027-01-04",
      "First day": "2027-01-18",
      "Last day": "2027-12-31",
    });
    expect(rosterOf(office)[0]).toMatchObject({
      rotation: { begins: "2027-01-04", weeks: [[{ days: [1, 2, 3, 4, 5] }], []] },
      tagsUntil: [{ tag: "certified", until: "2027-06-30" }],
      firstDay: "2027-01-18",
      lastDay: "2027-12-31",
    });

    // The second has more dates than Slack takes in one field.
    const dates = (days: number) => Array.from({ length: days }, (_, day) => addDays(DAY, day)).join(", ");
    enterInterpreter(desk, BOSS, { ...interpreterForm(desk, BOSS, "F2"), dates: dates(3) }, "F2");
    enterInterpreter(desk, BOSS, { ...interpreterForm(desk, BOSS, "P1"), dates: dates(300) }, "P1");
    const before = rosterOf(office).slice(0, 3);
    for (const { id } of before) {
      await manager.type(`/interpreters roster ${id}`);
      await manager.submit({ "hourly rate": "50" });
    }
    expect(rosterOf(office).slice(0, 3)).toEqual(before.map((person) => ({ ...person, hourlyRate: 5000 })));
    expect(await manager.type("/interpreters roster")).toMatch(
      /Week 2: off.*certified until 2027-06-30[\s\S]*300 dates/,
    );
  });

  test("mark a visit as telehealth, unless it needs a person too", async () => {
    const { manager, desk } = await startPaperOffice();
    await manager.type("/interpreters patients tomorrow");
    await manager.click(manager.reply(), "Change", { near: "V4" });
    await manager.submit({ Telehealth: "Yes", "in person": "Yes" });
    expect(Object.keys(manager.modal().errors)).toEqual(["telehealth"]);
    await manager.submit({ "in person": "No" });
    expect(visitsOn(desk.db, DAY).filter(({ telehealth }) => telehealth)).toMatchObject([{ ticket: "V4" }]);
  });

  test("add, change and remove a visit", async () => {
    const office = await startPaperOffice();
    const { manager } = office;
    await manager.type("/interpreters patients tomorrow");
    await manager.click(manager.reply(), "Add a visit");
    await manager.submit({ Language: "Somali", Where: "Radiology" });
    expect(Object.keys(manager.modal().errors)).toEqual(["time"]);
    expect(await manager.submit({ Time: "2:15 pm" })).toMatch(
      /V8 is saved[\s\S]*\*V8\* · 14:15 · Somali · Radiology/,
    );

    await manager.click(manager.modal(), "Change", { near: "V4" });
    expect(
      await manager.submit({
        Type: "Inpatient",
        Time: "",
        "Last day": "2027-01-14",
        Interpreter: "Omar Noor (Somali)",
      }),
    ).toContain("inpatient until Thu, Jan 14");
    await manager.click(manager.modal(), "Change", { near: "V1" });
    expect(await manager.click(manager.modal(), "Remove this visit")).toContain(
      "6 outpatients and 1 inpatient",
    );
    expect(textOf(await office.evening())).toContain("Omar Noor (for an inpatient)");
  });

  test("every settings form saves unchanged as no change", async () => {
    const settings = {
      closedDates: ["2027-12-24", "2027-12-25"],
      places: ["Ward 3, east", "X-ray"],
      phoneLanguages: ["cmn", "Somali"],
      languageAliases: { Chinese: "Cantonese" },
      phonePricePerMinute: 1.25,
    };
    const { manager } = await startPaperOffice({ settings });
    await manager.type("/interpreters settings");
    for (const near of [
      "Days and hours",
      "The evening plan",
      "Demand and files",
      "During the day",
      "Sites and travel",
      "The HL7 feed",
    ]) {
      await manager.click(manager.modal() ?? manager.reply(), "Change", { near });
      expect(await manager.submit()).toContain("Nothing has changed");
    }
  });

  test("settings are read as people type them, and an error sits beside its field", async () => {
    const office = await startPaperOffice();
    const { manager } = office;
    await manager.forge("settings-form", { group: "demand" });
    await manager.submit({
      "Emergencies per hour": "Español = 0,5\nhmong: .25",
      "Shortest emergency (min)": "90",
    });
    expect(manager.modal().errors).toEqual({ "emergencyMinutes.min": expect.any(String) });
    await manager.submit({ "Longest emergency (min)": "120" });
    expect(office.desk.settings).toMatchObject({
      emergenciesPerHour: { spa: 0.5, hmn: 0.25 },
      emergencyMinutes: { min: 90, max: 120 },
    });

    await manager.forge("settings-form", { group: "hours" });
    await manager.submit({ "Time zone": "Chicago", "Closed dates": "2027-12-24, 2027-02-30" });
    expect(Object.keys(manager.modal().errors)).toEqual(["timezone", "closedDates"]);
  });
});

describe("Home", () => {
  test("on a new installation is a checklist, which ticks itself off", async () => {
    const office = await startPaperOffice({ prepare: () => {} });
    const { manager, slack } = office;
    const home = await manager.home();
    const steps = setupSteps(office.desk);
    expect(steps.filter(({ done }) => done)).toEqual([]);
    expect(textOf(home).match(/:white_large_square:/g)).toHaveLength(steps.length);
    expect(await manager.type("/interpreters plan")).toContain("The roster is empty");

    await manager.click(home, "Set hours");
    await manager.submit({ "Time zone": SETTINGS.timezone });
    await manager.click(home, "Import roster");
    await manager.submit({ File: { name: "roster.csv", bytes: ROSTER } });
    await manager.click(manager.modal(), "Import");
    expect(textOf(slack.home(manager.id))).toMatch(
      /The time zone is America\/Chicago.\n.*The roster has 7 interpreters[\s\S]*linked for 6 of 7 interpreters/,
    );
  });

  test("shows a manager what needs a decision, and then the cover", async () => {
    const office = await startPaperOffice();
    const { manager, slack } = office;
    expect(textOf(await manager.home())).toContain("17:00 on Mon, Jan 11");
    await office.evening();
    expect(textOf(slack.home(manager.id))).toMatch(
      /Needs a decision\n\*Tue, Jan 12: book 2 agency interpreters/,
    );
    await manager.click(slack.home(manager.id), "Approve");
    expect(textOf(slack.home(manager.id))).toContain("*Approved*: 0 of 2 confirmed");
  });

  test("shows an interpreter their day, and anyone else how to ask", async () => {
    const office = await startPaperOffice();
    await office.evening();
    await office.as("F2").home();
    await office.covered();
    expect(textOf(office.slack.home("UF2"))).toContain("11:00 · Somali · Radiology · V4");
    expect(textOf(await office.as(NURSE).home())).toMatch(/^Interpreter desk\nNeed an interpreter/);
  });
});

test("the patient list opens on today while the desk is open, and takes a day as people say it", async () => {
  const office = await startPaperOffice();
  expect(await office.manager.type("/interpreters patients")).toMatch(/^.*Mon, Jan 11/);
  expect(await office.manager.type("/interpreters patients next tuesday")).toMatch(/^.*Tue, Jan (12|19)/);
  await office.evening();
  expect(await office.manager.type("/interpreters patients")).toMatch(/^.*Tue, Jan 12/);
});
