import fc from "fast-check";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { InputError } from "../../src/domain/errors.ts";
import { MAX_FILE_BYTES, MAX_ROWS } from "../../src/files/limits.ts";
import { read, refusal, sample, workbook } from "./reading.ts";

const zipOf = (path: string, size = 1) =>
  Buffer.from(zipSync({ [path]: new Uint8Array(size) }, { level: 1 }));

test.each([
  ["an HTML page", Buffer.from("\ufeff\n<!DOCTYPE html><table>")],
  ["an HTML page", Buffer.from("\ufeff<html>", "utf16le")],
  ["a PDF", Buffer.from("%PDF-1.7")],
  ["an old .xls workbook", Buffer.from("d0cf11e0a1b11ae1", "hex")],
  ["a picture", Buffer.from("ffd8ffe0", "hex")],
  ["JSON", Buffer.from('[{"id": 1}]')],
  ["an OpenDocument file", zipOf("content.xml")],
  ["a Word document", zipOf("word/document.xml")],
  ["a zip archive", zipOf("roster.csv")],
  ["a damaged or incomplete workbook", workbook({ Sheet1: [["id"]] }).subarray(0, 900)],
  ["empty", Buffer.from("\n \n")],
])("a file that is %s is refused as such", (what, bytes) => {
  expect(refusal("roster", bytes)[0]).toContain(`upload is ${what}`);
});

test("a file past the limit on size or rows is refused", () => {
  expect(refusal("absences", new Uint8Array(MAX_FILE_BYTES + 1))[0]).toContain("over 20 MB");
  expect(refusal("absences", `id,date\n${"A,x\n".repeat(MAX_ROWS + 1)}`)[0]).toContain("over 500,000 rows");
});

test("a very long cell is refused only in a column that is read", () => {
  const essay = "word ".repeat(10_000);
  expect(read("absences", ["id,date,notes", `A,2027-01-12,${essay}`]).records).toHaveLength(1);
  expect(refusal("absences", ["id,date,hours", `A,2027-01-12,${essay}`])[1]).toContain("over 500 characters");
});

test.each([
  ["roster", Buffer.from(sample("roster").slice(0, 400))],
  ["patients", Buffer.from(sample("patients").slice(0, 600))],
  ["history", Buffer.from(sample("history").slice(0, 300))],
  [
    "absences",
    Buffer.from(
      workbook({
        Sheet1: [
          ["id", "date"],
          ["A", 46_399],
        ],
      }),
    ),
  ],
] as const)("a damaged file of %s is read or refused, and never crashes the reader", (kind, clean) => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('",\n-:/09')));
  const damage = fc.array(fc.tuple(fc.nat(clean.length - 1), byte), { minLength: 1, maxLength: 4 });
  const property = fc.property(damage, (changes) => {
    const bytes = Buffer.from(clean);
    for (const [at, value] of changes) bytes[at] = value;
    try {
      const { records, rows } = read(kind, bytes);
      expect(rows).toHaveLength(records.length);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
