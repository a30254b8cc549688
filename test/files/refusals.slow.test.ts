import * as XLSX from "@e965/xlsx";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { attempt } from "../../src/domain/errors.ts";
import { MAX_UNZIPPED_BYTES } from "../../src/files/limits.ts";
import { read, refusal, workbook } from "./reading.ts";

const zipOf = (path: string, size = 1) =>
  Buffer.from(zipSync({ [path]: new Uint8Array(size) }, { level: 1 }));

test("a workbook that unzips past the limit is refused, even if it declares a small size", () => {
  const bytes = zipOf("xl/workbook.xml", MAX_UNZIPPED_BYTES + 1);
  expect(refusal("roster", bytes)[0]).toContain("over 100 MB once unzipped");
  // The size stands 22 bytes into the entry's own header, and 24 into its line in the directory.
  bytes.writeUInt32LE(10, 22);
  bytes.writeUInt32LE(10, bytes.lastIndexOf("PK\x01\x02") + 24);
  expect(refusal("roster", bytes)[0]).toContain("over 100 MB once unzipped");
});

const DAYS_OFF = [["id", "date"], ...Array.from({ length: 5 }, (_, index) => [`A${index}`, 46_399 + index])];

test("damage to any byte of an .xlsx workbook's sheet is refused or changes nothing", () => {
  const clean = Buffer.from(workbook({ S: DAYS_OFF }));
  const { records } = read("absences", clean);
  expect(records).toHaveLength(5);
  const start = clean.indexOf("xl/worksheets/sheet1.xml");
  const end = clean.indexOf("PK\x03\x04", start);
  let refused = 0;
  for (let at = start; at < end; at++) {
    const bytes = Buffer.from(clean);
    bytes[at] ^= 0b101;
    const table = attempt(() => read("absences", bytes));
    if (table) expect(table.records, `byte ${at}`).toEqual(records);
    else refused++;
  }
  expect(refused).toBeGreaterThan(0.9 * (end - start));
});

test("an .xls workbook whose damage would keep the reader going forever is refused", () => {
  const book = XLSX.utils.book_new(XLSX.utils.aoa_to_sheet(DAYS_OFF), "S");
  const bytes = XLSX.write(book, { type: "buffer", bookType: "xls", bookSST: true });
  expect(read("absences", bytes).records).toHaveLength(5);
  // Random damage found this byte.
  bytes[2587] = 6;
  expect(refusal("absences", bytes)[0]).toContain("an old .xls workbook that is damaged");
});
