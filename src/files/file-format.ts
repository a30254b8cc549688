import { InputError } from "../domain/errors.ts";

const SAVE_AGAIN = "Open it in Excel and save it as .xlsx or CSV.";
const EXPORT_AGAIN = "Export the table as .xlsx or CSV instead.";

/** Told by how they begin, since reports often call a web page "roster.xls". */
const FOREIGN: [start: RegExp, what: string, fix: string][] = [
  [/^%PDF-/, "a PDF", EXPORT_AGAIN],
  [/^(\x89PNG|\xd8\xff|GIF8)/, "a picture", EXPORT_AGAIN],
  [/^.\x8b/s, "a gzip archive", "Unpack it and import the file inside."],
  [/^\{\\rtf/, "an RTF document", EXPORT_AGAIN],
  [
    /^(<\?xml[^>]*>\s*)?<(!doctype html|!--|html|head|body|table|meta|div|style)|^MIME-Version:/i,
    "an HTML page",
    SAVE_AGAIN,
  ],
  [/^<\?xml/i, "an XML document", SAVE_AGAIN],
  [/^(\[\s*)?\{\s*"/, "JSON", EXPORT_AGAIN],
];

export function formatOf(name: string, bytes: Uint8Array): "workbook" | "text" {
  const raw = Buffer.from(bytes.subarray(0, 1024)).toString("latin1");
  if (raw.startsWith("PK\x03\x04") || isOldWorkbook(bytes)) return "workbook";
  // Without zeros and byte-order marks, the start of a UTF-16 file reads like any other.
  const start = raw.replaceAll("\0", "").replace(/^[\xef\xbb\xbf\xfe\xff\s]+/, "");
  const foreign = FOREIGN.find(([pattern]) => pattern.test(start));
  if (foreign) throw new InputError(`${name} is ${foreign[1]}, which cannot be imported. ${foreign[2]}`);
  return "text";
}

/** An .xls file, though a workbook with a password and Word's old files begin the same way. */
export function isOldWorkbook(bytes: Uint8Array): boolean {
  return Buffer.from(bytes.subarray(0, 4)).toString("hex") === "d0cf11e0";
}

export function refuseOtherArchive(name: string, paths: string[]): void {
  const has = (pattern: RegExp): boolean => paths.some((path) => pattern.test(path));
  if (has(/^\/?xl[\\/]workbook\d*\.xml$/i)) return;
  const refuse = (what: string, fix: string): never => {
    throw new InputError(`${name} is ${what}, which cannot be imported. ${fix}`);
  };
  if (has(/^xl\/workbook\.bin$/)) refuse("a binary .xlsb workbook", SAVE_AGAIN);
  if (has(/^content\.xml$/)) refuse("an OpenDocument file", SAVE_AGAIN);
  if (has(/\.iwa$/)) refuse("an Apple Numbers file", EXPORT_AGAIN);
  if (has(/^word\//)) refuse("a Word document", EXPORT_AGAIN);
  refuse("a zip archive", "Unpack it and import the file inside.");
}
