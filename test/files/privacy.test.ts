import { expect, test } from "vitest";
import { InputError } from "../../src/domain/errors.ts";
import { read, refusal, workbook } from "./reading.ts";

const PLANTED = /Quillfeather|Zebulon|2011|4471902|REF-77/i;
const HEADER = "Patient Name,DOB,MRN,reference,date,time,type,language,location,minutes";
const ROW =
  "Zebulon Quillfeather,04/23/2011,4471902,REF-77,2027-01-12,09:00,outpatient,Spanish,Cardiology,30";

function everythingSaid(kind: "patients" | "history", content: string[] | Uint8Array): string {
  try {
    return read(kind, content).warnings.join("\n");
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return JSON.stringify([error.message, error.problems]);
  }
}

test("names, birth dates and record numbers are dropped, and the import says so", () => {
  const table = read("patients", ["List for Zebulon Quillfeather", HEADER, ROW]);
  expect(table.droppedPersonalColumns).toBe(true);
  expect(table.warnings[0]).toContain('"Patient Name", "DOB" and "MRN"');
  expect(JSON.stringify(table).replace('"reference":"REF-77"', "")).not.toMatch(PLANTED);
});

test.each(["MRN", "Patient ID", "Pt #", "ID", "Medical Record Number", "Reference (MRN)", "Account Number"])(
  "a column headed %s is never the reference",
  (heading) => {
    const table = read("patients", [
      `${heading},date,time,type,language`,
      "4471902,2027-01-12,9am,outpatient,es",
    ]);
    expect(table.records[0]?.reference).toBeNull();
    expect(JSON.stringify(table)).not.toMatch(PLANTED);
  },
);

test.each(["patients", "history"] as const)(
  "no message about %s repeats a cell, whichever column it strays into",
  (kind) => {
    const cells = ROW.split(",");
    for (const secret of cells.slice(0, 4)) {
      for (const place of cells.keys()) {
        const line = cells.with(place, secret).join(",");
        expect(everythingSaid(kind, [HEADER, line, line])).not.toMatch(PLANTED);
        expect(everythingSaid(kind, [HEADER, line])).not.toMatch(PLANTED);
      }
    }
  },
);

test.each([
  ["no header", [ROW, ROW]],
  ["an open quotation mark", [HEADER, `"${ROW}`, ROW]],
  ["a name as a heading between rows", [HEADER, "Zebulon Quillfeather", ROW]],
  ["a title in the header's row", [`${HEADER},Patient: Quillfeather`, ROW]],
  ["a sheet named after a patient", workbook({ A: [HEADER.split(",")], Quillfeather: [HEADER.split(",")] })],
])("nothing is repeated from a file with %s", (_, content) => {
  const said = everythingSaid("patients", content);
  expect(said).not.toBe("");
  expect(said).not.toMatch(PLANTED);
});

test("a comma in a name cannot push the name into a column that is kept", () => {
  const lines = ["date,time,type,language,Name,location", "2027-01-12,9am,OP,es,Quillfeather, Zebulon,"];
  const [, ...problems] = refusal("patients", [...lines, "2027-01-12,9am,OP,es,Cher,Ward 3"]);
  expect(problems).toEqual([expect.stringMatching(/^row 2: The row has more cells than the header/)]);
});

test("a name that has strayed from its own column is not stored as a language or a place", () => {
  const cells = ROW.split(",");
  for (const column of ["language", "location"]) {
    const line = cells
      .with(HEADER.split(",").indexOf(column), "QUILLFEATHER, Zebulon")
      .map((each) => `"${each}"`);
    expect(refusal("patients", [HEADER, line.join(",")])[1]).toMatch(`row 2, column "${column}"`);
  }
});

test.each(["language", "location", "interpreter", "agency", "booking"])(
  "nor is it kept from a timesheet's %s, which waits in the store while its upload is previewed",
  (column) => {
    const header = "Patient Name,date,start,end,language,location,interpreter,agency,booking";
    const cells = "Zebulon Quillfeather,2027-01-12,09:00,09:30,Spanish,ED,Ana Ruiz,Lakes,B1".split(",");
    expect(JSON.stringify(read("timesheets", [header, cells.join()]))).not.toMatch(PLANTED);
    const line = cells.with(header.split(",").indexOf(column), "Zebulon Quillfeather").join();
    expect(refusal("timesheets", [header, line])[1]).toMatch(`row 2, column "${column}"`);
  },
);
