import { randomBytes } from "node:crypto";
import type { Receipt } from "../desk/feed/receive.ts";
import { describeFault, type Fault } from "../domain/feed.ts";
import type { Instant } from "../domain/time.ts";

const ESCAPES: Record<string, string> = { "|": "F", "^": "S", "&": "T", "~": "R", "\\": "E" };

/** From HL7's table 0357. */
const ERROR_CODES: Record<string, string> = {
  missing: "101^Required field missing",
  unreadable: "102^Data type error",
  "unsupported MSH-9": "200^Unsupported message type",
  "unsupported MSH-11": "202^Unsupported processing id",
  "unsupported MSH-12": "203^Unsupported version id",
};
const OTHER_ERROR = "207^Application internal error";

function escaped(text = ""): string {
  return text.replace(/[|^&~\\]/g, (mark) => `\\${ESCAPES[mark]}\\`);
}

/**
 * The answer to a message, or null if its sender has asked for none. It repeats only parts of the MSH.
 * `always` is for a sender that asks for none and then waits for one.
 */
export function acknowledgment({ header, fault }: Receipt, now: Instant, always: boolean): string | null {
  const { accept = "", application = "" } = header ?? {};
  const isWanted = (when: string): boolean => when !== "NE" && when !== (fault ? "SU" : "ER");
  const isEnhanced = accept !== "" || application !== "";
  const mode = isEnhanced && isWanted(accept) ? "C" : "A";
  if (isEnhanced && mode === "A" && !always && !isWanted(application)) return null;

  const verdict = fault === null ? "A" : fault.kind === "unsupported" ? "R" : "E";
  const words = fault ? escaped(describeFault(fault)) : "";
  const parties = [...(header?.to ?? ["", ""]), ...(header?.from ?? ["", ""])];
  const segments = [
    [
      "MSH",
      "^~\\&",
      ...parties.map((name) => escaped(name.slice(0, 60))),
      `${new Date(now).toISOString().replace(/\D/g, "").slice(0, 14)}+0000`,
      "",
      header?.event ? `ACK^${header.event}^ACK` : "ACK",
      randomBytes(8).toString("hex"),
      header?.processing || "P",
      header?.version || "2.5.1",
    ],
    ["MSA", mode + verdict, escaped(header?.controlId), ...(fault ? [words] : [])],
    ...(fault ? [["ERR", "", locationOf(fault), `${codeOf(fault)}^HL70357`, "E", "", "", "", words]] : []),
  ];
  return segments.map((fields) => `${fields.join("|")}\r`).join("");
}

/** SCH-11.4 is `SCH^1^11^1^4`: the segment, its turn, the field, its repetition and the component. */
function locationOf({ field }: Fault): string {
  return field.replace(/[-.]/g, "^1^");
}

function codeOf({ kind, field }: Fault): string {
  return ERROR_CODES[kind] ?? ERROR_CODES[`${kind} ${field}`] ?? OTHER_ERROR;
}
