import { isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import iconv from "iconv-lite";
import { type HL7Node, Message } from "node-hl7-client";
import type { Fault } from "../../domain/feed.ts";
import { type Hl7Path, parseHl7Path } from "../../domain/hl7-path.ts";
import { groupBy } from "../../domain/lists.ts";
import { fold } from "../../domain/suggest.ts";

/** HL7's way to say that a value has been cleared. */
export const CLEARED = '""';

const PUNCTUATION = /[!-/:-@[-`{-~]/g;
/** The first line of each message, and the lines that wrap a batch. */
const BOUNDARY = /^(?=(?:MSH|FHS|BHS|BTS|FTS)(?:[^\w\s]|$))/m;

const paths = new Map<string, Hl7Path>();

function pathOf(text: string): Hl7Path {
  if (!paths.has(text)) paths.set(text, parseHl7Path(text));
  return paths.get(text) as Hl7Path;
}

function unescaped(node: HL7Node | undefined): string {
  try {
    return node?.toString() ?? "";
  } catch {
    // The library throws on a hex escape with an odd number of digits, which is then only text.
    return node?.toRaw() ?? "";
  }
}

/** The messages in a saved file: one after another, in a batch, or still in their frames. */
export function messagesIn(bytes: Buffer): Buffer[] {
  const isWide = bytes.subarray(0, 4).includes(0);
  return (isWide ? Buffer.from(iconv.decode(bytes, "utf-16")) : bytes)
    .toString("latin1")
    .replaceAll("\xef\xbb\xbf", "")
    .replaceAll("\x0b", "\r")
    .replaceAll("\x1c", "\r")
    .split(BOUNDARY)
    .flatMap((text) => (text.startsWith("MSH") ? Buffer.from(text, "latin1") : []));
}

/** One message, split into its parts and no more. */
export class Hl7Message {
  private readonly byName: Map<string, HL7Node[]>;
  private readonly charset: string;

  private constructor(private readonly lines: string[]) {
    const [field, mark] = [3, 6].map((at) => lines[0]?.charAt(at));
    // The library trims each segment, which could cut the last letter of a value in two.
    const whole = lines.map((line) => line + field).join("\r");
    // It also takes these letters for a second message wherever they stand, as in a facility or a surname.
    const text = whole.replace(/(?!^)MSH/g, () => `${mark}X4D${mark}SH`);
    const parsed = new Message({ text });
    this.byName = groupBy(parsed.toArray(), ({ name }) => name);
    const part = /^8859\/(\d+)$/.exec(unescaped(parsed.get("MSH.18")))?.[1];
    this.charset = part && part !== "1" && iconv.encodingExists(`iso-8859-${part}`) ? `iso-8859-${part}` : "";
  }

  /** Bytes stay bytes until a value is asked for, since hex escapes stand for bytes too. */
  static of(bytes: Buffer): Hl7Message | Fault {
    const lines = bytes
      .toString("latin1")
      .replace(/^(\xef\xbb\xbf|\s)+/, "")
      .split(/[\r\n]+/)
      .filter((line) => line.trim() !== "");
    const [first = ""] = lines;
    if (!first.startsWith("MSH"))
      return { field: "MSH", kind: "missing", trouble: "is missing. A message must begin with it." };
    if (new Set(first.slice(3, 8).match(PUNCTUATION)).size < 5)
      return { field: "MSH-2", kind: "unreadable", trouble: "must hold four different delimiters." };
    return new Hl7Message(lines);
  }

  /** The same for the same message, whatever its line ends. */
  get digest(): string {
    return createHash("sha256").update(this.lines.join("\r")).digest("hex");
  }

  count(segment: string): number {
    return this.lines.filter((line) => line.startsWith(segment)).length;
  }

  /** The first value at a path that is not empty. `component` is for a path that names none. */
  get(path: string, component = 1): string {
    return this.all(path, component)[0] ?? "";
  }

  /** The values at a path, in every segment and every repetition. */
  all(path: string, component = 1): string[] {
    return this.repetitions(pathOf(path))
      .map((repetition) => this.valueIn(repetition, pathOf(path).component ?? component))
      .filter(Boolean);
  }

  /** The first components of the first repetition that has any, which belong together as a code and its text do. */
  parts(path: string, howMany: number): string[] {
    if (pathOf(path).component !== null) return [this.get(path)];
    const each = this.repetitions(pathOf(path)).map((repetition) =>
      Array.from({ length: howMany }, (_, index) => this.valueIn(repetition, index + 1)),
    );
    return each.find((values) => values.some(Boolean)) ?? [];
  }

  private segments(name: string): HL7Node[] {
    return this.byName.get(name) ?? [];
  }

  private repetitions({ segment, field, where }: Hl7Path): HL7Node[] {
    const within = (node: HL7Node, index: number): HL7Node[] => node.read([String(index)])?.toArray() ?? [];
    const isMeant = (node: HL7Node): boolean =>
      !where ||
      within(node, where.path.field).some(
        (repetition) => fold(this.valueIn(repetition, where.path.component ?? 1)) === fold(where.is),
      );
    return this.segments(segment)
      .filter(isMeant)
      .flatMap((node) => within(node, field));
  }

  private valueIn(repetition: HL7Node, component: number): string {
    const raw = unescaped(repetition.toArray()[component - 1]);
    if (/^[ -~]*$/.test(raw)) return raw.trim();
    // Senders often name no character set, or the wrong one, and valid UTF-8 is hardly ever chance.
    const bytes = Buffer.from(raw, "latin1");
    const text = iconv.decode(bytes, this.charset || (isUtf8(bytes) ? "utf-8" : "windows-1252"));
    return text.replace(/\p{Cc}/gu, " ").trim();
  }
}
