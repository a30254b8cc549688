import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { MAX_UNZIPPED_BYTES } from "../../src/files/limits.ts";
import { refusal } from "./reading.ts";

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
