import type { Desk } from "../../desk/desk.ts";
import type { FeedImport, MessageReport, Read } from "../../desk/feed/import.ts";
import { loadFile } from "../../desk/records/read.ts";
import { count } from "../../domain/wording.ts";
import type { Terminal } from "../terminal.ts";

const RESULTS: Record<MessageReport["result"], string> = {
  added: "would add a visit",
  changed: "would change the visit",
  removed: "would cancel the visit",
  "no-show": "would record a no-show",
  skipped: "skipped, since",
  refused: "refused:",
};

export async function importHl7(terminal: Terminal, desk: Desk, file: string, dryRun = false): Promise<void> {
  // Loaded here, so that the other commands do not wait for the parser.
  const { importMessages } = await import("../../desk/feed/import.ts");
  const { messages, ...result } = importMessages(desk, terminal.actor, await loadFile(file), dryRun);
  const summary = `${count(messages.length, "message")}: ${describeCounts(result)}.`;
  terminal.warn(...result.warnings.map((warning) => `Warning: ${warning}`));
  terminal.print(
    { ...result, ...(dryRun && { messages }) },
    dryRun
      ? [...messages.flatMap(messageLines), `Would import ${summary} Nothing was stored.`]
      : [`Imported ${summary}`],
  );
}

function describeCounts({
  added,
  changed,
  removed,
  noShows,
  skipped,
  refused,
}: Omit<FeedImport, "messages">): string {
  const parts = Object.entries({
    added,
    changed,
    removed,
    "recorded as a no-show": noShows,
    skipped,
    refused,
  });
  return parts
    .flatMap(([what, number]) => (number > 0 ? `${number.toLocaleString("en-US")} ${what}` : []))
    .join(", ");
}

function messageLines({ number, event, read, result, reason }: MessageReport): string[] {
  const facts = Object.entries(read ? factsOf(read) : {}).filter(([, value]) => value !== null);
  return [
    `${number}. ${event || "Not a message"}: ${[RESULTS[result], reason].filter(Boolean).join(" ")}`,
    ...facts.map(([name, value]) => `   ${name.padEnd(19)}${value}`),
    "",
  ];
}

function factsOf(read: Read): Record<string, string | null> {
  const mode = read.telehealth ? ", telehealth" : read.inPerson ? ", needs a person" : "";
  return {
    id: read.reference ?? "none",
    start: read.start ? `${read.start.replace("T", " ")}, from ${read.startField}` : "none",
    minutes: read.minutes === null ? null : String(read.minutes),
    discharged: read.discharged?.replace("T", " ") ?? null,
    place: read.place ?? "none",
    language: read.language ?? "none that is known",
    "interpreter needed": read.needed === null ? null : read.needed ? "yes" : "no",
    "visit type": read.visitType && read.visitType + mode,
  };
}
