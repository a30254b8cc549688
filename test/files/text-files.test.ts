import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { decodeText } from "../../src/files/decode.ts";
import { read, refusal, sample } from "./reading.ts";

const mapLines = (text: string, change: (cells: string[], index: number) => string[]): string =>
  text
    .trim()
    .split("\n")
    .map((line, index) => change(line.split(","), index).join(","))
    .join("\n");

const SAVED_AS: Record<string, (text: string) => string | Uint8Array> = {
  "a byte-order mark before quoted cells": (text) =>
    `\ufeff${mapLines(text, (cells) => cells.map((each) => `"${each}"`))}`,
  "UTF-16 with tabs": (text) => iconv.encode(text.replaceAll(",", "\t"), "utf-16le", { addBOM: true }),
  "big-endian UTF-16 without a mark": (text) => iconv.encode(text, "utf-16be"),
  "accents apart from their letters": (text) => text.normalize("NFD"),
  "Windows line endings and a final Ctrl-Z": (text) => `${text.replaceAll("\n", "\r\n")}\x1a`,
  "old Mac line endings": (text) => text.replaceAll("\n", "\r"),
  semicolons: (text) => text.replaceAll(",", ";"),
  "a sep= line": (text) => `sep=;\n${text.replaceAll(",", ";")}`,
  "spaces around quoted cells": (text) => mapLines(text, (cells) => cells.map((each) => ` "${each}" `)),
  "a separator after each row": (text) =>
    mapLines(text, (cells, index) => (index > 0 ? [...cells, ""] : cells)),
  "columns reversed, in capitals": (text) =>
    mapLines(text, (cells, index) =>
      cells.reverse().map((each) => (index ? each : each.toUpperCase().replace(" ", "_"))),
    ),
  "a title, page breaks and a total": (text) => {
    const [header, first, ...rest] = text.trim().split("\n");
    const top = ["Language services, daily report", "", header];
    return [...top, first, ",,,", "Page 1 of 2", ...top, ...rest, "", "Total,,33", "Printed 1/11/2027"].join(
      "\n",
    );
  },
  "units under the headings": (text) => text.replace("\n", "\n,$,(min),-\n"),
  "a terminal's colours, inside a code fence": (text) => `\`\`\`csv\n\x1b[32m${text}\x1b[0m\`\`\``,
};

describe.each(["roster", "patients", "absences", "history"] as const)("the sample's %s", (kind) => {
  const clean = sample(kind).split("\n").slice(0, 40).join("\n").concat("\n");

  test("is read whole, without a warning", () => {
    const table = read(kind, sample(kind));
    expect(table.records).toHaveLength(sample(kind).trim().split("\n").length - 1);
    expect(table).toMatchObject({ warnings: [], skipped: 0, droppedPersonalColumns: false });
  });

  test.each(Object.entries(SAVED_AS))("reads the same with %s", (_, save) => {
    const { records, dates } = read(kind, clean);
    expect(read(kind, save(clean))).toMatchObject({ records, dates, warnings: [], skipped: 0 });
  });

  test("with only its header is an empty table", () => {
    expect(read(kind, clean.slice(0, clean.indexOf("\n")))).toMatchObject({
      records: [],
      dates: [],
      warnings: [],
    });
  });
});

describe("encodings", () => {
  test("Windows-1252 keeps its accents and its apostrophe, and the import says that it assumed so", () => {
    const text = "id,name,type,languages,hourly rate\n1,José Muñoz-O’Neil,FT,Español,€45";
    const { records, warnings } = read("roster", iconv.encode(text, "windows-1252"));
    expect(records).toMatchObject([{ name: "José Muñoz-O’Neil", languages: ["spa"], hourlyRate: 4500 }]);
    expect(warnings).toEqual([expect.stringContaining("Windows-1252")]);
  });

  test.each([
    ["windows-1251", "Ирина Волкова"],
    ["gbk", "王小明"],
    ["shift_jis", "タナカ"],
    ["euc-kr", "김민준"],
  ])("%s is refused, and not garbled", (encoding, name) => {
    expect(() => decodeText(iconv.encode(`id,name\n1,${name}`, encoding), "file")).toThrow(
      /line 2.*CSV UTF-8/,
    );
  });

  test("Western words with several accents together are not taken for another script", () => {
    const text = "Conceição, Þórður, Jääskeläinen, «\u00a0Éèa\u00a0», créée…”, ————";
    expect(decodeText(iconv.encode(text, "windows-1252"), "file")).toBe(text);
  });

  test("one Windows byte does not garble the UTF-8 around it", () => {
    const bytes = Buffer.concat([Buffer.from("Jos"), Buffer.from([0xe9]), Buffer.from(" Nguyễn")]);
    expect(decodeText(bytes, "file")).toBe("José Nguyễn");
  });

  test.each(["utf-8", "utf-16le", "utf-16be", "utf-32le"])("the mark of %s is taken off", (encoding) => {
    expect(decodeText(iconv.encode('{"a":"ñ"}', encoding, { addBOM: true }), "settings.json")).toBe(
      '{"a":"ñ"}',
    );
  });

  test("binary data is refused", () => {
    expect(() => decodeText(Buffer.from("id,date\nFT\0\0 01"), "file")).toThrow("zero byte on line 2");
  });
});

describe("rows", () => {
  test("are numbered as a spreadsheet numbers them", () => {
    const lines = ["Absences", "", "id,date,why", 'A,2027-01-12,"two\nlines"', "", "B,2027-01-13,"];
    expect(read("absences", lines).rows).toEqual([4, 6]);
  });

  test("a remark between rows is passed over with a warning, but a row cut short is a problem", () => {
    expect(read("absences", ["id,date", "ask Mai about these", "A,2027-01-12"]).warnings).toEqual([
      expect.stringMatching(/^Row 2: this looks like a note/),
    ]);
    expect(refusal("absences", ["id,date", "A,2027-01-12", "FT0"])[1]).toMatch(/^row 3, column "date"/);
  });

  test("a quotation mark that is never closed, or closed rows later, loses no rows in silence", () => {
    const lines = ["id,date,why", 'A,2027-01-12,"ill', "B,2027-01-13,away"];
    expect(refusal("absences", lines)[1]).toMatch(/^row 2: A quotation mark/);
    expect(refusal("absences", [...lines, 'C,2027-01-14,ill"'])[1]).toMatch(/^row 2: A quotation mark/);
  });
});

describe("headers", () => {
  test("unknown columns are named", () => {
    expect(read("absences", ["id,Reason,date", "A,flu,2027-01-12"]).warnings).toEqual([
      expect.stringContaining('"Reason"'),
    ]);
  });

  test("a missing column is named", () => {
    expect(refusal("history", ["time,minutes", "2027-01-12 09:00,5"])[0]).toContain(
      'upload has no "language" column',
    );
  });

  test("of two columns that could be the same, the import says which it read", () => {
    const { records, warnings } = read("absences", ["Start,Date,id", "2020-03-01,2027-01-12,A"]);
    expect(records[0]?.date).toBe("2027-01-12");
    expect(warnings).toEqual(['Read date from "Date", and ignored "Start".']);
  });

  test("one heading over two different columns is a problem", () => {
    expect(refusal("absences", ["id,date,Date", "A,2027-01-12,2027-01-13"])[1]).toContain("Columns B and C");
  });

  test.each(["#", "No."])("a column headed %s numbers the rows, and is not the id", (heading) => {
    expect(read("absences", [`${heading},Employee No.,date`, "1,FT01,2027-01-12"]).records[0]?.id).toBe(
      "FT01",
    );
  });
});
