import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { read, utils } from "@e965/xlsx";
import { expect, test } from "vitest";
import { exportOf, jsonOf } from "../../src/desk/report/export.ts";
import { reportOn } from "../../src/desk/report/report.ts";
import { at, BOSS, DAY, load, scratchFolder } from "../hospital.ts";
import { NURSE, startOffice } from "./office.ts";

const NAME = /Quuxley|Zebedee/;
const IDENTIFIERS = /1948-07-23|07\/23\/1948|MRN774201/;
const REFERENCE = /REF5561\d/;
const HEADER = "Patient Name,DOB,MRN,reference,date,time,type,language,location,Notes";
const visit = (reference: number, rest: string) =>
  `"Quuxley, Zebedee",1948-07-23,MRN774201,REF5561${reference},${rest},Zebedee is deaf in one ear`;
const LIST = [
  HEADER,
  visit(1, `${DAY},09:00,outpatient,Somali,Radiology`),
  visit(2, `${DAY},,inpatient,Spanish,Ward 3`),
  visit(3, `${DAY},19:00,outpatient,Tagalog,Radiology`),
].join("\n");
/** Names and record numbers in the wrong cells, and one reference twice. */
const BROKEN = [
  HEADER,
  visit(4, "Zebedee,MRN774201,Quuxley,07/23/1948,Radiology"),
  visit(5, `${DAY},09:00,outpatient,Somali,`),
  visit(5, `${DAY},10:00,outpatient,Somali,`),
].join("\n");

function filesIn(folder: string) {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile());
}

test("planted names, birth dates, record numbers and references go nowhere they should not", async () => {
  const dropFolder = join(scratchFolder(), "drop");
  mkdirSync(dropFolder);
  const office = await startOffice({
    patients: null,
    settings: { dropFolder, patientUploads: true, keepVisitDays: 2 },
  });
  const { manager, slack } = office;
  writeFileSync(join(dropFolder, "patients Quuxley.csv"), BROKEN);
  writeFileSync(join(dropFolder, "Zebedee Quuxley MRN774201.csv"), LIST);
  writeFileSync(
    join(dropFolder, "history.csv"),
    "Patient,MRN,time,language,minutes\nZebedee Quuxley,MRN774201,2027-01-04 09:00,Somali,40\n",
  );
  for (const bytes of [BROKEN, LIST]) {
    await manager.type("/interpreters import patients");
    await manager.submit({ File: { name: "Zebedee Quuxley.csv", bytes } });
  }
  await manager.click(manager.modal(), "Import");

  await office.covered();
  await manager.click(office.posted("Approved"), "Details");
  await manager.type("/interpreters patients");
  await manager.click(manager.reply(), "Change", { near: "V1" });
  await manager.submit({ Language: "Quuxley" });
  await manager.type("/whatif duration 1.2");
  await office.moveTo(at("09:00"));
  for (const words of [
    "request somali Zebedee Quuxley",
    "request Quuxley ED",
    "Zebedee needs somali",
    "request MRN774201 07/23/1948",
  ])
    await office.as(NURSE).type(`/interpreters ${words}`);
  const hodan = office.as("F2");
  await hodan.click(hodan.message("Visit V1"), "Start");
  await office.moveTo(at("10:00"));
  await hodan.click(hodan.message("Visit V1"), "Done");
  await hodan.click(hodan.message("likely schedule"), "Calendar file");
  await manager.home();
  await manager.type("/interpreters report");
  await manager.click(manager.reply(), "Excel file");
  await office.moveTo(at("04:00", "2027-01-13"));

  const textOfFile = ({ name, bytes }) =>
    name.endsWith(".xlsx")
      ? Object.values(read(bytes).Sheets)
          .map((sheet) => utils.sheet_to_csv(sheet))
          .join()
      : String(bytes);
  const sentFiles = slack.files.filter(({ user }) => user !== manager.id);
  expect(sentFiles.map(({ name }) => name.split(".").at(-1)).sort()).toEqual(["csv", "ics", "xlsx"]);
  const sent = [
    JSON.stringify(slack.calls.filter(({ method }) => method !== "file_download")),
    ...sentFiles.map(textOfFile),
    ...office.logged,
  ].join("\n");
  expect(sent).toContain("V1");
  for (const secret of [NAME, IDENTIFIERS, REFERENCE])
    expect(sent.match(new RegExp(`.{0,80}(${secret.source}).{0,80}`))?.[0]).toBeUndefined();

  const onDisk = () =>
    filesIn(office.folder)
      .map((path) => readFileSync(path, "latin1"))
      .join();
  expect(onDisk()).toMatch(REFERENCE);
  for (const secret of [NAME, IDENTIFIERS]) expect(onDisk()).not.toMatch(secret);
  expect(JSON.stringify(jsonOf(exportOf(office.desk, BOSS, "audit")))).not.toMatch(REFERENCE);
  expect(filesIn(office.folder).map((path) => statSync(path).mode & 0o777)).toEqual(
    filesIn(office.folder).map(() => 0o600),
  );

  // Two days on, the details go and the counts stay.
  const report = reportOn(office.desk, BOSS, { from: DAY, to: DAY });
  await load(office.desk, "settings", { dropFolder: null });
  await office.moveTo(at("04:00", "2027-01-15"));
  for (const path of [office.database, `${office.database}-wal`])
    expect(readFileSync(path, "latin1")).not.toMatch(REFERENCE);
  expect(jsonOf(exportOf(office.desk, BOSS, "patients"))).toEqual([]);
  expect(jsonOf(exportOf(office.desk, BOSS, "counts"))).toEqual([
    { date: DAY, language: "som", type: "outpatient", visits: 1 },
    { date: DAY, language: "spa", type: "inpatient", visits: 1 },
    { date: DAY, language: "tgl", type: "outpatient", visits: 1 },
  ]);
  const { total, actual, agencies } = reportOn(office.desk, BOSS, { from: DAY, to: DAY });
  expect({ total, actual, agencies }).toEqual({
    total: report.total,
    actual: report.actual,
    agencies: report.agencies,
  });
});
