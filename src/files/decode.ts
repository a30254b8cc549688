import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { InputError } from "../domain/errors.ts";

const BYTE_ORDER_MARKS: [hex: string, encoding: string][] = [
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];

export interface Decoded {
  text: string;
  /** True if the file is not Unicode, so that its accented letters rest on taking it for Windows-1252. */
  assumed: boolean;
}

/** UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array, name: string): string {
  return decode(bytes, name).text;
}

export function decode(bytes: Uint8Array, name: string): Decoded {
  const buffer = bufferOf(bytes);
  const encoding = wideEncodingOf(buffer) ?? (isUtf8(buffer) ? "utf-8" : null);
  const decoded = encoding ? iconv.decode(buffer, encoding) : decodeMixed(buffer, name);
  const text = withoutPadding(decoded.replace(/^\ufeff+/, ""));
  if (text.includes("\0")) {
    const line = text.slice(0, text.indexOf("\0")).split("\n").length;
    throw new InputError(
      `${name} has a zero byte on line ${line}, so it is damaged or is not text. Save it again, in UTF-8.`,
    );
  }
  return { text, assumed: encoding === null };
}

function wideEncodingOf(buffer: Buffer): string | undefined {
  const start = buffer.toString("hex", 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  // Without a mark, Latin letters in UTF-16 show as a zero in every other byte.
  if (/^((?!00)..00){2}$/.test(start)) return "utf-16le";
  return /^(00(?!00)..){2}$/.test(start) ? "utf-16be" : undefined;
}

/** Text pasted together from two programs can mix encodings, and valid UTF-8 is hardly ever chance. */
function decodeMixed(buffer: Buffer, name: string): string {
  const raw = buffer.toString("latin1");
  return raw.replace(/[\x80-\xff]+/g, (run, at: number) => {
    const bytes = Buffer.from(run, "latin1");
    if (isUtf8(bytes)) return bytes.toString();
    if (!isAnotherScript(run, raw.slice(at, at + 6))) return iconv.decode(bytes, "windows-1252");
    const line = raw.slice(0, at).split(/\r\n?|\n/).length;
    throw new InputError(
      `${name} has text on line ${line} in an old encoding that is not Western European. Save it again as "CSV UTF-8" or .xlsx.`,
    );
  });
}

/** Western words have few accents in a row. Cyrillic, Chinese and Korean are all such bytes, and kana every other one. */
function isAnotherScript(run: string, ahead: string): boolean {
  return new Set(run.replace(/[«»\xa0\x85\x91-\x97]/g, "")).size >= 4 || /^([\x82\x83].){3}/.test(ahead);
}

/** Old systems end a file with Ctrl-Z, or fill its last block with zeros. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (text[end - 1] === "\0" || text[end - 1] === "\x1a") end--;
  return text.slice(0, end);
}

/** The same bytes, not a copy. */
export function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
