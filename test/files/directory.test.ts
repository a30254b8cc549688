import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { changeSettings } from "../../src/desk/records/settings.ts";
import { bytesOf, exportOf } from "../../src/desk/report/export.ts";
import { agencyCalled, storedAgencies } from "../../src/store/records/agencies.ts";
import { placeCalled, storedPlaces } from "../../src/store/records/places.ts";
import { BOSS, load, openDesk } from "../hospital.ts";
import { read, refusal, shown, workbook } from "./reading.ts";

const city = (name: string) => readFileSync(new URL(`../../data/city/${name}`, import.meta.url), "utf8");
const quoted = (cell: string) => `"${cell.replaceAll('"', '""')}"`;
const agency = (column: string, cell: string) => [`agency,${column}`, `Lakes,${quoted(cell)}`];
const place = (column: string, cell: string) => [`place,${column}`, `ED,${quoted(cell)}`];

describe("a list of agencies", () => {
  test.each([
    ["order email", "Dispatch <Orders@Lakes.org>", { orderEmail: "orders@lakes.org", answersFrom: [] }],
    ["order email", "a@lakes.org\nb@lakes.org", { orderEmail: "a@lakes.org", answersFrom: ["b@lakes.org"] }],
    ["E-mail", "mailto:a@lakes.org", { orderEmail: "a@lakes.org" }],
    [
      "answers from",
      'Ruiz, Ana <ana@lakes.org>; "Li, Bo" <bo@gmail.com>, @Lakes.net and *@lakes.com',
      { answersFrom: ["ana@lakes.org", "bo@gmail.com", "lakes.net", "lakes.com"] },
    ],
    ["answers from", "https://www.lakes.org/", { answersFrom: ["lakes.org"] }],
    ["fill percent", "95%", { fillPercent: 95 }],
    ["Fill %", "95", { fillPercent: 95 }],
    ["Fill Rate", "0.57", { fillPercent: 57 }],
    ["fill percent", "1", { fillPercent: 100 }],
    ["answer minutes", "48 hours", { answerMinutes: 2880 }],
    ["Response time (hours)", "4", { answerMinutes: 240 }],
    ["Priority", "2nd", { rank: 2 }],
    ["hours", "M-F 8am-5pm", { hours: [{ days: [1, 2, 3, 4, 5], hours: [{ from: 480, to: 1020 }] }] }],
    ["hours", "24/7", { hours: [{ days: [1, 2, 3, 4, 5, 6, 7], hours: [{ from: 0, to: 1440 }] }] }],
    ["Acct #", "00123", { account: "00123" }],
  ])("reads %s written as %j", (column, cell, expected) => {
    expect(read("agencies", agency(column, cell)).records).toMatchObject([expected]);
  });

  test.each([
    ["answers from", "gmail.com", "anyone could answer"],
    ["answers from", "lakes.org; @yahoo.co.uk", "anyone could answer"],
    ["answers from", "org", "neither an email address nor a domain"],
    ["order email", "a@lakes.org\r\nBcc: b@elsewhere.org", '"bcc:" is not an email address'],
    ["order email", "lakes.org", "not an email address"],
    ["order email", "orders@lakes", "not an email address"],
    ["fill percent", "120", "0 to 100"],
    ["rank", "0", "from 1"],
  ])("refuses %s written as %j", (column, cell, words) => {
    expect(refusal("agencies", agency(column, cell))[1]).toContain(words);
  });

  test("a workbook's percentage and a report's title and total are understood", () => {
    const rows = [
      ["Our agencies"],
      ["Vendor", "Fill rate"],
      ["Total Language", shown(0.9, "0%")],
      ["Total: 1"],
      ["* * *"],
      ["==="],
    ];
    expect(read("agencies", workbook({ Sheet1: rows })).records).toMatchObject([
      { name: "Total Language", fillPercent: 90 },
    ]);
  });

  test("one agency on two rows is refused", () => {
    expect(refusal("agencies", ["agency", "Lakes", "LAKES"])[1]).toContain("also in row 2");
  });
});

describe("a list of places", () => {
  test.each([
    ["notify", "ED Desk <ED@example.org>", { notify: "mailto:ed@example.org" }],
    ["notify", "<#C0123ABC|ed>", { notify: "C0123ABC" }],
    ["notify", "@U0123ABC", { notify: "U0123ABC" }],
    ["Slack channel", "https://city.slack.com/archives/C0123ABC", { notify: "C0123ABC" }],
    ["address", "1 Main St,\r\nSuite 2", { address: "1 Main St, Suite 2" }],
    ["Cost Centre", "0610", { costCenter: "0610" }],
  ])("reads %s written as %j", (column, cell, expected) => {
    expect(read("places", place(column, cell)).records).toMatchObject([expected]);
  });

  test.each([
    ["#emergency", "Copy link"],
    ["@nora", "Copy member ID"],
    ["Nora Quist", "Copy member ID"],
    ["a@example.org, b@example.org", "more than one"],
  ])("refuses to notify %j", (cell, words) => {
    expect(refusal("places", place("notify", cell))[1]).toContain(words);
  });

  test("an address and a contact in several columns are joined", () => {
    const lines = [
      "Clinic,Street,City,State,ZIP,Contact,Phone,Billing address",
      "ED,1 Main St,Ely,MN,55731,Nora,x12,PO 4",
    ];
    expect(read("places", lines)).toMatchObject({
      records: [{ address: "1 Main St, Ely, MN 55731", contact: "Nora, x12" }],
      droppedPersonalColumns: false,
    });
  });
});

async function cityDesk() {
  const { desk } = await openDesk({
    settings: JSON.parse(city("settings.json")),
    roster: null,
    patients: null,
    rates: city("rates.csv"),
  });
  return desk;
}

describe("importing", () => {
  test.each(["agencies", "places"] as const)(
    "the city's %s, or their export, changes nothing twice",
    async (kind) => {
      const desk = await cityDesk();
      const { settings } = desk;
      expect((await load(desk, kind, city(`${kind}.csv`))).warnings).toEqual([]);
      expect(desk.settings).toEqual(settings);
      const exported = Buffer.from(await bytesOf(exportOf(desk, BOSS, kind), ".csv")).toString();
      expect(await load(desk, kind, exported)).toMatchObject({ added: 0, changed: 0, warnings: [] });
    },
  );

  test("a column or a row that a file lacks is kept, and an empty cell clears", async () => {
    const desk = await cityDesk();
    await load(desk, "agencies", city("agencies.csv"));
    const { warnings } = await load(desk, "agencies", "agency,rank,phone\nopen hands,1,\nLakes Language,2,");
    expect(warnings).toEqual([expect.stringContaining("leaves out Wirevoice")]);
    expect(storedAgencies(desk.db)).toMatchObject([
      { name: "Open Hands", orderEmail: "scheduling@openhands.example.org", phone: null },
      { name: "Lakes Language", fillPercent: 95 },
      { name: "Wirevoice", phone: "800-555-0199" },
    ]);
  });

  test.each(["Lakes Langauge", "Lakes Language, Inc."])("%s needs confirming", async (name) => {
    const desk = await cityDesk();
    await expect(load(desk, "agencies", `agency\n"${name}"`)).rejects.toThrow('looks like "Lakes Language"');
    expect(storedAgencies(desk.db)).toEqual([]);
  });

  test("an agency that the rates rename keeps its details", async () => {
    const desk = await cityDesk();
    await load(desk, "agencies", city("agencies.csv"));
    await load(desk, "rates", city("rates.csv").replace("Open Hands", "Clear Signs"));
    expect(agencyCalled(desk.db, "Clear Signs").account).toBe("7731");
    expect(await load(desk, "agencies", city("agencies.csv"))).toMatchObject({ added: 0, changed: 0 });
  });

  test("places and the settings agree, whichever is changed", async () => {
    const desk = await cityDesk();
    const { warnings } = await load(
      desk,
      "places",
      "place,site,cost center\nOncology,east,1\nLab,West,2\nICU,,3",
    );
    expect(warnings).toEqual([expect.stringContaining("West is a new site"), expect.stringContaining("ICU")]);
    const { Main, East, West } = desk.settings.sites;
    expect([Main.includes("Oncology"), Main.at(-1), East.at(-1), West]).toEqual([
      false,
      "ICU",
      "Oncology",
      ["Lab"],
    ]);

    const changed = changeSettings(desk, BOSS, {
      sites: { Main: [...Main, "Lab"], East: ["Rehabilitation"] },
    });
    expect(changed.warnings).toEqual([expect.stringContaining("no longer list Oncology")]);
    expect(placeCalled(desk.db, "lab")).toMatchObject({ place: "Lab", site: "Main", costCenter: "2" });
    expect(placeCalled(desk.db, "Oncology").costCenter).toBeNull();
  });

  test("a site whose places all go to a new name is renamed, and stays first", async () => {
    const desk = await cityDesk();
    const { warnings } = await load(desk, "places", city("places.csv").replaceAll(",Main,", ",Downtown,"));
    expect(warnings).toEqual([expect.stringContaining("Main is now called Downtown")]);
    expect(Object.keys(desk.settings.sites)).toEqual(["Downtown", "East"]);
  });

  test.each([
    ["ED,Mian", 'site "Mian" looks like "Main"'],
    ["Cardiolgy,Main", 'place "Cardiolgy" looks like "Cardiology"'],
  ])("%s needs confirming, and Ward 5 does not", async (line, words) => {
    const desk = await cityDesk();
    await expect(load(desk, "places", `place,site\n${line}`)).rejects.toThrow(words);
    expect(await load(desk, "places", "place,site\nWard 5,Main")).toMatchObject({ added: 1 });
  });

  test("an office with no sites gets the places setting", async () => {
    const { desk } = await openDesk();
    const { warnings } = await load(desk, "places", "place\nCardiology\nRadiology");
    expect(desk.settings).toMatchObject({ sites: {}, places: ["Cardiology", "Radiology"] });
    expect(storedPlaces(desk.db)).toHaveLength(2);
    expect(warnings).toEqual([expect.stringContaining("also name Obstetrics")]);
  });
});
