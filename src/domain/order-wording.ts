import type { Remark } from "./letter.ts";
import type { OrderLine, SheetStop, Whereto } from "./order.ts";
import type { IsoDate } from "./time.ts";
import { dayName, languageList, listed, spansName, timeName } from "./wording.ts";

/** `was` is what the agency was last told of a booking that has changed. */
export type WordedLine = OrderLine & { remark?: Remark | null; was?: OrderLine };

export const HEADINGS: Record<OrderLine["action"], string> = {
  cancel: "Please cancel:",
  book: "Please send:",
  change: "Please change to:",
  keep: "Unchanged:",
};

const REMARKS: Record<Remark, string> = {
  unanswered: "We had no answer in time, so we are withdrawing it. If you can still fill it, tell us.",
  "yes-taken": "We have your yes, and the booking stands after all.",
  "no-taken": "You cannot do the other hours, so these stand unless we write again.",
  "not-needed": "It is no longer needed, so please send nobody.",
};

/** "Tue, Jan 12, 2027" */
export function fullDayName(date: IsoDate): string {
  return `${dayName(date)}, ${date.slice(0, 4)}`;
}

/** The lines that have something in common, in the order in which an agency should read them. */
export function byAction<Line extends OrderLine>(lines: readonly Line[]): [heading: string, Line[]][] {
  return Object.entries(HEADINGS)
    .map(([action, heading]): [string, Line[]] => [heading, lines.filter((line) => line.action === action)])
    .filter(([, own]) => own.length > 0);
}

export function whoName({ id, name, named }: OrderLine): string {
  return named ? `${name} (${id})` : id;
}

export function whenAndWhere({ spans, site }: OrderLine, zone: string): string {
  return `${spansName(spans, zone)}${site ? ` at ${site}` : ""}`;
}

export function conditionsOf({ action, named, needs, round, askFor }: OrderLine): string[] {
  return [
    ...(needs.length > 0 ? [`must be ${listed(needs)}`] : []),
    ...(askFor && action !== "cancel" ? [`if you can, send ${askFor.join(" or ")}`] : []),
    ...(action === "book" && !named && round > 1
      ? ["in place of the interpreter you named, who cannot come"]
      : []),
  ];
}

/** `known` is what the reader has just been told, and need not read again. */
export function describeStop(stop: SheetStop, zone: string, known: Whereto = {}): string {
  const { ticket, at, place, minutes, address, contact } = stop;
  return [
    `${timeName(at, zone)} ${ticket}`,
    place,
    minutes !== null && `${minutes} min`,
    address !== known.address && address,
    contact && contact !== known.contact && `ask for ${contact}`,
  ]
    .filter(Boolean)
    .join(", ");
}

export function stopsOf(line: OrderLine, zone: string): string[] {
  if (line.action === "cancel" || !line.sheet) return [];
  return line.sheet.length === 0
    ? ["no visits are left on this run sheet, but the booking stands unless we cancel it"]
    : line.sheet.map((stop) => describeStop(stop, zone, line));
}

export function remarkOf({ remark }: WordedLine): string[] {
  return remark ? [REMARKS[remark]] : [];
}

/** The old value of each thing that has changed, so that the agency can find the entry in its own book. */
export function pastOf(line: WordedLine, zone: string): string[] {
  const { was } = line;
  if (!was) return [];
  const details: Record<string, (of: OrderLine) => string> = {
    Was: (of) => whenAndWhere(of, zone),
    "The needs were": ({ needs }) => listed(needs),
    "The address was": ({ address }) => address ?? "",
    "The run sheet was": ({ sheet }) =>
      (sheet ?? []).map(({ address, contact, ...stop }) => describeStop(stop, zone)).join("; "),
  };
  return Object.entries(details)
    .filter(([, word]) => word(was) !== word(line))
    .map(([name, word]) => `${name}: ${word(was) || "none"}`);
}

/** A booking in plain text: one line, and its details under it. */
export function describeLine(line: WordedLine, zone: string): string[] {
  const { action, languages, address, contact } = line;
  const about = [whoName(line), languageList(languages), whenAndWhere(line, zone), ...conditionsOf(line)];
  const whereto =
    action === "cancel" ? [] : [address && `Address: ${address}`, contact && `Contact: ${contact}`];
  const details = [
    ...remarkOf(line),
    ...whereto.filter(Boolean),
    ...stopsOf(line, zone),
    ...pastOf(line, zone),
  ];
  return [`- ${about.join(", ")}`, ...details.map((detail) => `    ${detail}`)];
}
