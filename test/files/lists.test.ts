// Patient lists, absences and invoices as offices keep them.
import { describe, expect, test } from "vitest";
import { choicesFor, parseLanguage } from "../../src/domain/language.ts";
import { UnclearColumns } from "../../src/files/find-table.ts";
import { faultsIn } from "../../src/files/lessons.ts";
import { toRows } from "../../src/files/rows.ts";
import { writeCsv } from "../../src/files/write-table.ts";
import { read, refusal, shown, weekdaysOf, workbook } from "./reading.ts";

const list = (headings: string, cells: string) => [
  `reference,date,time,${headings}`,
  `7001,2027-01-12,09:00,${cells}`,
];

/** Also checks that an export of them is read back the same. */
function visits(headings: string, cells: string) {
  const { records } = read("patients", list(headings, cells));
  expect(read("patients", writeCsv({ name: "patients", ...toRows("patients", records) })).records).toEqual(
    records,
  );
  return records;
}

describe("a guardian's language", () => {
  test.each([
    ["Guardian Language", "English,Somali", ["som"]],
    ["Parent/Guardian Preferred Language", ",Somali", ["som"]],
    ["CAREGIVER_LANG", "Unknown,som", ["som"]],
    ["Language of Parent", "Somali,English", ["som"]],
    ["Interp Lang", "English,Somali", ["som"]],
    ["Primary Language", "English,Somali", []],
    ["Family Language", "Somali,Somali", ["som"]],
    ["Guardian Language", "ASL,Spanish", ["ase", "spa"]],
    ["Mother's Language,Father's Language", "English,English,Hmong", ["hmn"]],
    ["Guardian Language,Interpreter Needed", "English,Somali,No", ["som"]],
    ["Guardian Language,Interpreter Needed", "Somali,Somali,No", []],
    ["Guardian Language,Guardian Needs Interpreter", "English,Somali,No", []],
    ["Parent Needs Interpreter?", "English,Y", ["und"]],
    ["Guardian Language", "English,Unknown", []],
    ["Guardian Language", "English,English", []],
    ["Parent Written Language", "English,Somali", []],
  ])("under %s, with %s, calls for %j", (headings, cells, languages) => {
    expect(visits(`language,${headings}`, cells).map(({ language }) => language)).toEqual(languages);
  });

  test("keeps no name, even one that strays into its column", () => {
    const table = read(
      "patients",
      list("language,Guardian,Parent Name,Guardian Language", "English,Odile Marsh,Odile Marsh,Odile Marsh"),
    );
    expect(table.records).toMatchObject([{ language: "und" }]);
    expect(table.droppedPersonalColumns).toBe(true);
    expect(JSON.stringify(table)).not.toMatch(/odile|marsh/i);
  });

  test("can be taught, though a guardian's name cannot", () => {
    expect(faultsIn({ patients: { "Guardian Lang Cd": "guardian language" } })).toEqual([]);
    expect(faultsIn({ patients: { Guardian: "location", "Parent Name": "location" } })).toHaveLength(2);
  });

  test("counts in a history too", () => {
    const lines = ["time,minutes,language,Parent Language", "2027-01-12 09:00,20,English,Somali"];
    expect(read("history", lines).records).toMatchObject([{ language: "som" }]);
  });
});

describe("telehealth", () => {
  test.each([
    ["Visit Type", "TELEMEDICINE NEW", true],
    ["Visit Type", "MyChart Video Visit", true],
    ["Appointment Type", "Nutrition (phone)", true],
    ["Visit Type,Encounter Type", "Follow-up,Telephone", true],
    ["Patient Class", "Virtual", true],
    ["Patient Class,Visit Type", "OP,Tele-psychiatry", true],
    ["Visit Mode", "Video", true],
    ["Appt Setting", "Doxy.me", true],
    ["Telehealth?", "Y", true],
    ["IS_VIRTUAL_YN", "N", false],
    ["Department", "Virtual Care", true],
    ["Department,Telehealth", "Telehealth Room,no", false],
    ["Department", "Telemetry", false],
    ["Visit Type", "Video Swallow Study", false],
    ["Visit Type", "Virtual Colonoscopy", false],
    ["Visit Type", "Non-Telehealth Visit", false],
    ["Modality", "MRI", false],
    ["Patient Class,Visit Type", "IP,Teleconsult", false],
  ])("under %s of %s is %s", (headings, cells, telehealth) => {
    expect(visits(`language,${headings}`, `Somali,${cells}`)).toMatchObject([{ telehealth }]);
  });

  test("needs nobody in the room, whatever the patient's record asks for", () => {
    expect(visits("language,Visit Type,In Person", "ASL,Telehealth,Yes")).toMatchObject([
      { telehealth: true, inPerson: false },
    ]);
  });

  test("is refused where its own column says neither yes nor no", () => {
    expect(refusal("patients", list("language,Telehealth", "Somali,maybe"))[1]).toContain(
      'column "Telehealth"',
    );
  });
});

describe("a need", () => {
  test.each([
    ["Interpreter Gender", "F", { needs: ["female"] }],
    ["Preferred Interpreter Gender", "No preference", { needs: [] }],
    ["In Person", "On-site", { inPerson: true }],
    ["Interpreter Modality", "In-Person", { inPerson: true }],
    ["In Person", "VRI", { inPerson: false }],
  ])("is read under %s of %s", (heading, cell, need) => {
    expect(visits(`language,${heading}`, `Somali,${cell}`)).toMatchObject([need]);
  });

  test.each([
    ["Female Interpreter Only", "Y"],
    ["Interpreter Type", "Certified"],
    ["Special Needs", "Tactile signing"],
    ["Dialect", "Maay"],
    ["Guarantor Language", "Arabic"],
    ["Appt Notes", "Mom speaks Arabic"],
    ["Comments", "father is Deaf"],
    ["Resource", "Telehealth"],
    ["Video Appt Flag", "Y"],
    ["Recurrence", "Weekly x 6"],
  ])("under %s is asked about, without repeating a cell", (heading, cell) => {
    const lines = list(`language,${heading}`, `Somali,${cell}`);
    expect(() => read("patients", lines)).toThrow(UnclearColumns);
    if (cell.length > 1) expect(refusal("patients", lines).join()).not.toContain(cell);
    expect(
      read("patients", lines, { columnHeadings: { patients: { [heading]: "ignore" } } }).records,
    ).toHaveLength(1);
    expect(read("patients", list(`language,${heading}`, "Somali,No")).records).toHaveLength(1);
  });
});

test.each([
  ["bih", "Bihari"],
  ["BIH", "Bihari"],
  ["bh", "Bihari"],
  ["sio", "Sioux"],
  ["tai", "Tai"],
  ["nai", "Native American"],
  ["cpf", "French Creole"],
])("%s is the code of a group of languages, and not a small language of that name", (code, name) => {
  expect(parseLanguage(code, {})).toEqual({ language: name, known: false });
  expect(choicesFor(name).map((choice) => parseLanguage(choice, {}).known)).not.toContain(false);
});

describe("leave that ends at midnight", () => {
  const office = { schedules: new Map([["A", weekdaysOf(480)]]) };
  const lastDays = (content: string[] | Uint8Array) =>
    read("absences", content, office).records.map(({ date, until }) => until ?? date);
  const leave = (headings: string, ...rows: string[]) => [`id,${headings}`, ...rows.map((row) => `A,${row}`)];

  // January 12 is a Tuesday.
  test.each([
    ["Start,End,Days", "1/12/2027 12:00 AM,1/13/2027 12:00 AM,1", "2027-01-12"],
    ["Start,End,Days", "1/12/2027 12:00 AM,1/13/2027 12:00 AM,2", "2027-01-13"],
    ["From,To,Hours", "2027-01-12T00:00:00,2027-01-14T00:00:00,16", "2027-01-13"],
    ["From,To,Duration", "2027-01-15 00:00,2027-01-19 00:00,2 days", "2027-01-18"],
    ["From,To,Duration (hours)", "2027-01-12 00:00,2027-01-13 00:00,24", "2027-01-12"],
    ["Start Date,Start Time,End Date,End Time,Days", "1/12/2027,00:00,1/13/2027,00:00,1", "2027-01-12"],
    ["Start,End", "2027-01-12 00:00,2027-01-13 00:00", "2027-01-13"],
    ["Start,End,All day event", "2027-01-12 00:00,2027-01-13 00:00,True", "2027-01-12"],
    ["Start (UTC),End (UTC)", "2027-01-12 06:00,2027-01-13 06:00", "2027-01-12"],
    ["Start,End", "2027-01-12T00:00-06:00,2027-01-13T00:00-06:00", "2027-01-12"],
    ["Start,End", "2027-01-12,2027-01-13", "2027-01-13"],
  ])("under %s of %s ends on %s", (headings, cells, last) => {
    expect(read("absences", leave(headings, cells), office).records).toEqual([
      { id: "A", date: expect.any(String), until: last, hours: null },
    ]);
  });

  test.each([
    ["Start,End", "2027-01-12 16:00,2027-01-13 00:00"],
    ["Start Date,Start Time,End Date,End Time", "1/12/2027,4pm,1/13/2027,12:00 AM"],
  ])("under %s leaves the next day alone if it began at a time of day", (headings, cells) => {
    expect(read("absences", leave(headings, cells), office).records).toEqual([
      { id: "A", date: "2027-01-12", until: null, hours: [{ from: 960, to: 1440 }] },
    ]);
  });

  test("is read as the file's other rows show, and otherwise warned of", () => {
    const open = "2027-01-19 00:00,2027-01-20 00:00,";
    const beside = (row: string) => leave("Start,End,Days", open, row);
    expect(lastDays(beside("2027-01-12 00:00,2027-01-13 00:00,1"))).toEqual(["2027-01-19", "2027-01-12"]);
    expect(lastDays(beside("2027-01-12 00:00,2027-01-12 00:00,"))).toEqual(["2027-01-20", "2027-01-12"]);
    expect(read("absences", beside("2027-01-12 00:00,2027-01-12 00:00,"), office).warnings).toEqual([]);
    expect(read("absences", leave("Start,End,Days", open), office).warnings).toHaveLength(1);
  });

  test("is read from a workbook", () => {
    const [start, end] = [46399, 46400].map((serial) => shown(serial, "m/d/yy h:mm"));
    expect(
      lastDays(
        workbook({
          Leave: [
            ["id", "Start", "End", "Days"],
            ["A", start, end, 1],
          ],
        }),
      ),
    ).toEqual(["2027-01-12"]);
  });

  test.each([
    ["Back On", "1/19/2027"],
    ["Repeats", "Every Tuesday"],
  ])("is asked about if %s could make it longer", (heading, cell) => {
    expect(() => read("absences", leave(`date,${heading}`, `1/12/2027,${cell}`))).toThrow(UnclearColumns);
  });
});

describe("a vendor's line", () => {
  const types = (headings: string, cells: string) =>
    read("history", [`time,${headings}`, `2027-01-12 09:00,${cells}`]).records.map(({ type }) => type);

  test.each([
    ["Type", "In Person", "emergency"],
    ["Type", "Face-to-Face Interpreting", "emergency"],
    ["Type", "Pre-scheduled VRI", "outpatient"],
    ["Type", "Same Day On-site", "emergency"],
    ["Type", "Unscheduled On-Site", "emergency"],
    ["Service", "OSI - Scheduled", "outpatient"],
    ["Type of Service", "Non-scheduled video", "emergency"],
    ["Product", "Sight Translation", "emergency"],
    ["Patient Class,Modality", "Routine,Scheduled phone", "routine"],
    ["Description,Amount", "Phone interpreting charge,13.20", "emergency"],
    ["Description,Amount", "Interpreting at Travel Clinic,13.20", "emergency"],
    ["Description", "Helped with tax and payment forms", "emergency"],
  ])("under %s of %s is an encounter: %s", (headings, cells, type) => {
    expect(types(`language,minutes,${headings}`, `Somali,12,${cells}`)).toEqual([type]);
  });

  test.each([
    ["Service Type", "Somali,90,Written Translation"],
    ["Job Type", "Somali,300,Doc Translation"],
    ["Type", "Somali,90,Translation"],
    ["Service", "Somali,120,Late Cancellation"],
    ["Item,Total", "Somali,30,Interpreter travel time,15.00"],
    ["Description,Charge", "Somali,12,After-hours surcharge,3.00"],
    ["Description,Charge", ",,iPad cart,35.00"],
    ["Category", "Somali,45,Translation - Discharge Instructions"],
    ["Line Description,Billed", "ASL,12,Weekend premium,6.00"],
    ["Ext. Amount", "Somali,12,($13.20)"],
    ["Amount", "Somali,-12,-$13.20"],
    ["Line Total", "Somali,12,13.20 CR"],
    ["Cost", "Dual handset,0,4.50"],
    ["Location", "Platform subscription,0,"],
  ])("under %s of %s is no encounter", (headings, cells) => {
    expect(types(`language,minutes,${headings}`, cells)).toEqual([]);
  });

  test("that is no encounter does not widen the dates that the file replaces", () => {
    const lines = [
      "time,language,minutes,amount",
      "2027-01-12 09:00,Somali,12,13.20",
      "2027-01-31 00:00,Sales tax,0,2.80",
    ];
    expect(read("history", lines)).toMatchObject({ skipped: 1, withdrawn: [], dates: ["2027-01-12"] });
  });
});
