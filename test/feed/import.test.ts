import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { openTerminal } from "../cli/terminal.ts";
import { DAY, SETTINGS } from "../hospital.ts";
import { adt, PERSONAL, siu } from "./messages.ts";

const MESSAGES = [
  siu("S12", "A1", { place: "CARD", type: "NEW" }),
  siu("S12", "A2", { start: "soon" }),
  siu("S13", "A1", { place: "CARD", start: `${DAY} 10:30` }),
  siu("S12", "A3", { language: "eng" }),
  siu("S12", "A4", { language: "77" }),
  siu("S12", "A5", { msh: { 11: "T" } }),
  adt("A01", "S1", { language: "som" }),
].join("\n");

async function office() {
  const terminal = openTerminal();
  await terminal.importAll({ settings: JSON.stringify({ ...SETTINGS, hl7Places: { CARD: "Cardiology" } }) });
  return { ...terminal, saved: terminal.file("saved.hl7", MESSAGES) };
}

test("a dry run says what each message would do and why, and stores nothing", async () => {
  const { json, desk, saved, database } = await office();
  const contents = () => {
    const db = new Database(database);
    const tables = ["visits", "lists", "marks", "audit", "outbox", "feed_subjects"];
    const rows = tables.map((table) => db.prepare(`SELECT * FROM ${table}`).all());
    db.close();
    return rows;
  };
  const before = contents();
  const { messages } = await json("import", "hl7", saved, "--dry-run");
  expect(messages.map(({ result, reason }) => [result, reason?.split(" ")[0]])).toEqual([
    ["added", undefined],
    ["refused", "SCH-11.4"],
    ["changed", undefined],
    ["skipped", "English"],
    ["skipped", "PID-15"],
    ["refused", "MSH-11"],
    ["added", undefined],
  ]);
  const read = {
    reference: "A1",
    start: `${DAY}T09:00`,
    minutes: 60,
    language: "Spanish",
    place: "Cardiology",
  };
  expect(messages[0].read).toMatchObject({ ...read, visitType: "NEW" });
  // Samples often come from a test system, and can be set up from all the same.
  expect(messages[5].read.reference).toBe("A5");
  const { out, err } = await desk("import", "hl7", saved, "--dry-run");
  expect(out).toContain("4. SIU S12: skipped, since English needs no interpreter");
  expect(PERSONAL.filter((each) => (out + err).includes(each))).toEqual([]);
  expect(contents()).toEqual(before);
});

test("the sound messages of a file are stored, and a second import changes nothing", async () => {
  const { json, saved } = await office();
  expect(await json("import", "hl7", saved)).toMatchObject({
    ...{ added: 2, changed: 1, removed: 0, skipped: 2, refused: 2 },
    warnings: [2, 6, 5].map((number) => expect.stringContaining(`Message ${number}:`)),
  });
  const list = await json("export", "patients");
  expect(list).toMatchObject([
    { reference: "S1", type: "inpatient" },
    { reference: "A1", time: "10:30" },
  ]);
  expect(await json("import", "hl7", saved)).toMatchObject({ added: 0, changed: 0, skipped: 5 });
  expect(await json("export", "patients")).toEqual(list);
});

test("a place that the office does not have is warned of, even if a code is mapped to it", async () => {
  const { json, file, importAll } = await office();
  const hl7Places = { CARD: "Cardiology", ONC: "Oncolgy" };
  await importAll({
    settings: JSON.stringify({ sites: { Main: ["Cardiology"], East: ["Oncology"] }, hl7Places }),
  });
  const messages = ["CARD", "ONC", "RAD"].map((place) => siu("S12", place, { place }));
  const { warnings } = await json("import", "hl7", file("places.hl7", messages.join("\n")), "--dry-run");
  expect(warnings).toEqual([expect.stringContaining("Messages 2 and 3: the place")]);
});

test("a file with no message is refused", async () => {
  const { desk, file } = await office();
  const { code, err } = await desk("import", "hl7", file("list.csv", "date,time\n"));
  expect([code, err]).toEqual([2, expect.stringContaining("holds no HL7 message")]);
});
